import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Isa } from '../../server/src/model/isa';
import { chunks, groupBy, uniqueBy } from '../../tools/collections';
import type { Random } from '../../tools/random';
import { ROOT } from '../../tools/root';
import type { Batch, Block } from './compare';

/** What blocks must have in common to share a file. */
export interface Setting {
  /** Such as the triple. */
  readonly flags: readonly string[];
  readonly preamble: string;
  /** The CPUs that it may run on. */
  readonly cpus: readonly string[];
}

export interface SetBlock extends Block {
  /** Blocks are grouped by this object's identity. */
  readonly setting: Setting;
}

const TABLE_FLAGS = ['-instruction-tables=full', '-show-encoding', '-resource-pressure=false'];
/** llvm-mca's time for a full table grows with the square of the file's size. */
const ROWS_PER_FILE = 20_000;

export class BatchMaker {
  readonly isa: Isa;

  /** `comment` is the ISA's comment mark. */
  constructor(
    name: string,
    private readonly comment: string,
    private readonly random: Random,
  ) {
    this.isa = new Isa(name, (pack) => readFileSync(join(ROOT, 'server/models', `${pack}.pack`)));
  }

  modelOf(cpu: string): string {
    return this.isa.modelNameOf(cpu) ?? cpu;
  }

  /** Deals blocks out to the models, each to the least used that may run it. */
  spread(suite: string, blocks: readonly SetBlock[], size: number, flags: () => string[]): Batch[] {
    const load = new Map<string, number>();
    const loadOf = (model: string): number => load.get(model) ?? 0;
    // The settings with the fewest CPUs go first, so that the others can even out the load.
    const bySetting = [...groupBy(blocks, ({ setting }) => setting)].sort(
      ([a], [b]) => a.cpus.length - b.cpus.length,
    );
    return bySetting.flatMap(([setting, group]) => {
      const cpusByModel = groupBy(setting.cpus, (cpu) => this.modelOf(cpu));
      const evenSize = Math.ceil(group.length / Math.ceil(group.length / size));
      return chunks(group, evenSize).map((part) => {
        const [model, cpus] = [...cpusByModel].reduce((best, it) =>
          loadOf(it[0]) < loadOf(best[0]) ? it : best,
        );
        load.set(model, loadOf(model) + part.length);
        return this.batch(suite, setting, this.random.pick(cpus), flags(), part);
      });
    });
  }

  /** Compares instructions one by one: each row of the full instruction table counts as a report. */
  singly(
    suite: string,
    setting: Setting,
    cpu: string,
    lines: readonly string[],
    flags: readonly string[] = [],
  ): Batch[] {
    const blocks = lines.map((line) => ({ lines: [line], origin: suite }));
    return chunks(blocks, ROWS_PER_FILE).map((part) => ({
      ...this.batch(suite, setting, cpu, [...TABLE_FLAGS, ...flags], part),
      byRow: true,
    }));
  }

  /** A compiler's output as it stands, with all its directives. */
  wholeFile(setting: Setting, cpu: string, origin: string, text: string): Batch {
    const flags = ['-iterations=2', '-all-views', '-show-encoding'];
    return this.batch('whole files', { ...setting, preamble: '' }, cpu, flags, [
      { origin, lines: text.split('\n') },
    ]);
  }

  private batch(
    suite: string,
    setting: Setting,
    cpu: string,
    flags: readonly string[],
    blocks: readonly Block[],
  ): Batch {
    const { comment } = this;
    const all = [...setting.flags, `-mcpu=${cpu}`, ...flags];
    return {
      suite,
      model: this.modelOf(cpu),
      flags: all,
      comment,
      preamble: setting.preamble,
      blocks,
    };
  }
}

/** Blocks that differ only in labels and numbers count as one. */
function essenceOf({ lines }: Block): string {
  return lines
    .join(';')
    .replaceAll(/\.L\w+|-?\b(?:0x[\da-f]+|\d+)\b/g, 'N')
    .replaceAll(/\s+/g, ' ');
}

/** Distinct blocks, taken from each source in turn so that no large one crowds out the others. */
export function sampleEvenly<B extends Block>(
  sources: readonly B[][],
  count: number,
  random: Random,
): B[] {
  const ranked = sources.flatMap((blocks) =>
    random
      .shuffled(uniqueBy(random.shuffled(blocks).slice(0, 4 * count), essenceOf))
      .map((block, rank) => ({ block, rank })),
  );
  const inTurns = ranked.sort((a, b) => a.rank - b.rank).map(({ block }) => block);
  return random.shuffled(uniqueBy(inTurns, essenceOf).slice(0, count));
}

/** Longer runs of straight-line code are cut, to keep llvm-mca's time in bounds. */
const LONGEST_BLOCK = 60;

/** Basic blocks of two instructions or more. An empty line stands for a label. */
export function cutIntoBlocks(lines: readonly string[], endsBlock: RegExp): string[][] {
  const blocks: string[][] = [[]];
  for (const line of lines) {
    const block = blocks[blocks.length - 1];
    if (line !== '') block.push(line);
    if (line === '' || endsBlock.test(line) || block.length === LONGEST_BLOCK) blocks.push([]);
  }
  return blocks.filter(({ length }) => length > 1);
}

/** From matches of an address and a text in objdump's listing. An empty line precedes each branch target. */
export function linesOfListing(rows: readonly RegExpMatchArray[]): string[] {
  const target = /\b([\da-f]+) <.*>$/;
  const targets = new Set(rows.map(([, , text]) => target.exec(text)?.[1]));
  return rows.flatMap(([, address, text]) => [
    ...(targets.has(address) ? [''] : []),
    text.trim().replace(target, '.L$1'),
  ]);
}
