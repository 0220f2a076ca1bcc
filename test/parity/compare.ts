/** Runs llvm-mca-22 and our command line on the same regions, and compares their reports. */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { groupBy } from '../../tools/collections';
import { run, type Finished } from '../../tools/processes';
import { cyclelens } from '../support';

export interface Block {
  readonly lines: readonly string[];
  /** Where it came from. */
  readonly origin: string;
}

/** Blocks that are read and reported with the same flags. */
export interface Batch {
  readonly suite: string;
  readonly model: string;
  readonly flags: readonly string[];
  /** The ISA's comment mark. */
  readonly comment: string;
  /** Directives that go before the blocks. */
  readonly preamble: string;
  readonly blocks: readonly Block[];
  /** Each block is one instruction, and its report is its row of the full instruction table. */
  readonly byRow?: boolean;
  /** Its one block gets no markers, and its report is the whole output. */
  readonly unmarked?: boolean;
}

export interface Verdict {
  readonly batch: Batch;
  readonly block: Block;
  /**
   * `equal` is but for white space. With the last four there is nothing to compare: llvm-mca
   * refuses a line, neither program has timing for any line, llvm-mca dies or hangs, or it gives
   * our critical sequence for the block alone and another one within the batch.
   */
  readonly outcome:
    'identical' | 'equal' | 'different' | 'unread' | 'untimed' | 'crashed' | 'unsteady';
  readonly difference?: string;
}

const TIMEOUT_MS = 60_000;

export async function compareBatch(batch: Batch): Promise<Verdict[]> {
  const { blocks, byRow, comment } = batch;
  const lines = batch.preamble.split('\n');
  const blockOfLine = lines.map(() => -1);
  // The full instruction table repeats a C++ comment at the end of its row.
  const marked = (block: Block, index: number): string[] =>
    byRow
      ? [`${block.lines[0]} // ${index}`]
      : [`${comment} LLVM-MCA-BEGIN ${index}`, ...block.lines, `${comment} LLVM-MCA-END`];
  blocks.forEach((block, index) => {
    for (const line of batch.unmarked ? block.lines : marked(block, index)) {
      lines.push(line);
      blockOfLine.push(index);
    }
  });
  const input = `${lines.join('\n')}\n`;
  const flags = [...batch.flags, '-skip-unsupported-instructions=any'];
  const theirs = await runOracle(flags, input);
  if (theirs.status !== 0 && theirs.status !== 1) return compareHalves(batch);

  const refusals = theirs.stderr.matchAll(/^\S+\.s:(\d+):\d+: error/gm);
  const unread = new Set([...refusals].map(([, line]) => blockOfLine[Number(line) - 1]));
  const ours = cyclelens(flags, input);
  const split = byRow ? splitRows : flags.includes('-json') ? splitJson : splitText;
  const [expected, actual] = [theirs, ours].map(({ stdout }) =>
    batch.unmarked ? new Map([['0', stdout]]) : split(stdout),
  );

  const verdicts = blocks.map((block, index): Verdict => {
    const [wanted, got] = [expected.get(String(index)), actual.get(String(index))];
    if (unread.has(index)) return { batch, block, outcome: 'unread' };
    if (wanted === got)
      return { batch, block, outcome: wanted === undefined ? 'untimed' : 'identical' };
    const difference = differenceOf(
      wanted ?? '(no report)',
      got ?? `(no report, status ${ours.status})`,
    );
    return { batch, block, outcome: difference ? 'different' : 'equal', difference };
  });
  // llvm-mca breaks some ties in the critical sequence by addresses in its own heap.
  for (const [index, { block, difference }] of verdicts.entries()) {
    if (!/^llvm-mca: +(?:\||\+-)/.test(difference ?? '')) continue;
    const alone = await runOracle(flags, [batch.preamble, ...marked(block, index), ''].join('\n'));
    const name = String(index);
    if (split(alone.stdout).get(name) === actual.get(name))
      verdicts[index] = { batch, block, outcome: 'unsteady' };
  }
  return verdicts;
}

/** Through files, so that it keeps working while this process is busy with another batch. */
async function runOracle(flags: readonly string[], input: string): Promise<Finished> {
  const folder = mkdtempSync(join(tmpdir(), 'cyclelens-parity-'));
  const [source, report] = [join(folder, 'input.s'), join(folder, 'report')];
  try {
    writeFileSync(source, input);
    const finished = await run('llvm-mca-22', [...flags, source, '-o', report], '', {
      timeout: TIMEOUT_MS,
    });
    return { ...finished, stdout: finished.status === 0 ? readFileSync(report, 'utf8') : '' };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function compareHalves(batch: Batch): Promise<Verdict[]> {
  const { blocks } = batch;
  if (blocks.length === 1) return [{ batch, block: blocks[0], outcome: 'crashed' }];
  const middle = blocks.length >> 1;
  const first = await compareBatch({ ...batch, blocks: blocks.slice(0, middle) });
  return [...first, ...(await compareBatch({ ...batch, blocks: blocks.slice(middle) }))];
}

/** By region name. */
function splitText(output: string): Map<string, string> {
  const parts = output.split(/\n\[\d+\] Code Region - (\d+)\n/);
  return new Map(
    parts.flatMap((name, at) => (at % 2 === 1 ? [[name, parts[at + 1]] as const] : [])),
  );
}

function splitRows(output: string): Map<string, string> {
  const rows = groupBy(output.matchAll(/^.*\t\/\/ (\d+)$/gm), ([, index]) => index);
  return new Map(
    [...rows].map(([index, matches]) => [index, matches.map(([row]) => row).join('\n')]),
  );
}

/** Each region's own text, followed by what is said of all regions. */
function splitJson(output: string): Map<string, string> {
  const common = output.slice(output.lastIndexOf('"SimulationParameters"'));
  const regions = output.match(/^ {4}\{\n.*?^ {4}\}/gms) ?? [];
  return new Map(regions.map((text) => [/"Name": "(\d+)"/.exec(text)?.[1] ?? '', text + common]));
}

/** The first line that differs, white space aside. Undefined if there is none. */
export function differenceOf(expected: string, actual: string): string | undefined {
  const linesOf = (text: string): string[] =>
    text
      .split('\n')
      .map((line) => line.trim().replaceAll(/\s+/g, ' '))
      .filter(Boolean);
  const [wanted, got] = [linesOf(expected), linesOf(actual)];
  for (let at = 0; at < Math.max(wanted.length, got.length); at++) {
    if (wanted[at] !== got[at]) return `llvm-mca:  ${wanted[at]}\ncyclelens: ${got[at]}`;
  }
  return undefined;
}
