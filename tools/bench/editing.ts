/** The language server, from a client's message to the answers. */
import { setTimeout as sleep } from 'node:timers/promises';
import { Random } from '../random';
import { EditorClient } from './editor-client';
import { inMb, inMs, median, quantile, times, type Row } from './figures';
import { LLVM_MCA, saved, timed } from './programs';
import { marked, stretchesOf, type RealCode } from './real-code';

const LENGTH = 50;
/** As many as fit in 20,000 lines. */
const REGIONS = 385;
const EDITS = 200;
/** Edits in a row are over within a second, so the programs take turns to meet the same disturbances. */
const ROUNDS = 5;
/** Between two keystrokes. The diagnostics of one arrive before the next. */
const PAUSE_MS = 50;

/** From the change until the hints are there, and until the lens is too. */
interface Timed {
  readonly hintsMs: number;
  readonly ms: number;
}

const totalsOf = (edits: readonly Timed[]): number[] => edits.map(({ ms }) => ms);

/** A buffer of marked regions, in which edits put one real instruction in the place of another. */
class EditedText {
  readonly regions: string[][];
  private readonly random = new Random(1);

  /** Past `regionCount` regions, it is filled with code that is in none. */
  constructor(
    private readonly code: RealCode,
    private readonly lineCount: number,
    regionCount: number,
    private readonly flags = '',
  ) {
    this.regions = stretchesOf(code, regionCount, LENGTH);
  }

  text(): string {
    const { code, flags, regions, lineCount } = this;
    const rest = Array.from(
      { length: Math.max(0, lineCount - regions.length * (LENGTH + 2)) },
      (_, at) => `\t${code.instructions[at % code.instructions.length]}\n`,
    );
    return `# cyclelens: ${code.flags.join(' ')} ${flags}\n${marked(regions)}${rest.join('')}`;
  }

  /** `region` has the new lines. */
  async edit(client: EditorClient): Promise<Timed & { region: string[] }> {
    const { random, regions, code } = this;
    const [index, offset] = [random.below(regions.length), random.below(LENGTH)];
    const line = 2 + index * (LENGTH + 2) + offset;
    let text = regions[index][offset];
    while (text === regions[index][offset]) text = random.pick(code.instructions);
    regions[index][offset] = text;

    const start = performance.now();
    let hintsMs = 0;
    const [, hints, lens] = await Promise.all([
      client.edit(line, 1, `\t${text}\n`),
      client.hintsAround(line).finally(() => (hintsMs = performance.now() - start)),
      client.lensAbove(line),
    ]);
    const ms = performance.now() - start;
    if (!hints.some(({ position }) => position.line === line) || !lens?.includes('cycles per'))
      throw new Error(`no hint or lens for '${text}': ${lens}`);
    return { ms, hintsMs, region: regions[index] };
  }

  /** The times of edits that follow the opening, each with whatever `between` does after it. */
  editTimes(between?: (region: string[]) => Promise<void> | void): Promise<Timed[]> {
    return EditorClient.using(async (client) => {
      await client.open(this.text());
      await client.lenses();
      await client.idle();
      const all: Timed[] = [];
      while (all.length < EDITS) {
        const { region, ...times } = await this.edit(client);
        all.push(times);
        await between?.(region);
      }
      return all;
    });
  }
}

/** With a pause before each run the processor's caches are cold, for both programs. */
export async function oneEdit(code: RealCode, flags = ''): Promise<Row[]> {
  const timeOf = (region: string[]): number =>
    timed([...LLVM_MCA, ...code.flags, saved('input.s', marked([region]))]).ms;
  const rowOf = (how: string, ours: number[], theirs: number[]): Row => ({
    work: `${how}, ${code.isa}${flags && `, \`${flags}\``}`,
    ours: `${inMs(median(ours))} (9 in 10 under ${inMs(quantile(ours, 0.9))})`,
    theirs: inMs(median(theirs)),
    result: times(median(theirs) / median(ours)),
    target: '10×',
    isMet: median(theirs) / median(ours) >= 10,
  });
  const inARow: Record<'ours' | 'theirs', number[]> = { ours: [], theirs: [] };
  for (let round = 0; round < ROUNDS; round++) {
    const edited: string[][] = [];
    const edits = await new EditedText(code, 20_000, REGIONS, flags).editTimes(
      (region) => void edited.push([...region]),
    );
    inARow.ours.push(...totalsOf(edits));
    inARow.theirs.push(...edited.filter((_, at) => at % ROUNDS === round).map(timeOf));
  }
  const first = rowOf('Edits in a row', inARow.ours, inARow.theirs);
  const theirs: number[] = [];
  const paused = await new EditedText(code, 20_000, REGIONS, flags).editTimes(async (region) => {
    await sleep(PAUSE_MS);
    theirs.push(timeOf(region));
    await sleep(PAUSE_MS);
  });
  return [first, rowOf('An edit after a pause', totalsOf(paused), theirs)];
}

export async function editGrowth(code: RealCode): Promise<Row[]> {
  const costOf = async (lines: number, regions: number): Promise<Timed> => {
    const edits = await new EditedText(code, lines, regions).editTimes();
    return { ms: median(totalsOf(edits)), hintsMs: median(edits.map(({ hintsMs }) => hintsMs)) };
  };
  const base = await costOf(20_000, REGIONS);
  const rowOf = (what: string, { ms, hintsMs }: Timed): Row => ({
    work: `An edit with ten times the ${what}, ${code.isa}`,
    ours: `${inMs(ms)}, the hints after ${inMs(hintsMs)}`,
    result: `${times(ms / base.ms)} the time, the hints ${times(hintsMs / base.hintsMs)}`,
    target: 'no growth',
    isMet: ms / base.ms < 1.25,
  });
  return [
    rowOf('lines', await costOf(200_000, REGIONS)),
    rowOf('lines and regions', await costOf(200_000, 10 * REGIONS)),
  ];
}

/** An edit that makes or breaks a branch in a file without markers. */
export async function branchEdit(code: RealCode): Promise<Row> {
  const costOf = (lineCount: number): Promise<number> =>
    EditorClient.using(async (client) => {
      const { text, places } = compilerOutput(code, lineCount);
      await client.open(text);
      await client.idle();
      const all: number[] = [];
      for (let at = 0; at < 40; at++) {
        const start = performance.now();
        const change = client.edit(places[1], at % 2, at % 2 === 0 ? '\tjne nowhere\n' : '');
        await Promise.all([change, client.hintsAround(places[1]), client.lenses()]);
        all.push(performance.now() - start);
      }
      return median(all);
    });
  const [small, large] = [await costOf(20_000), await costOf(200_000)];
  return {
    work: `An edit of a branch among unmarked loops, ${code.isa}`,
    ours: `${inMs(small)} in 20,000 lines, ${inMs(large)} in 200,000`,
    result: `${times(large / small)} the time`,
    target: 'no growth',
    isMet: large / small < 1.25,
  };
}

/** Compiler output of this many lines, and the middle and the last line of its code. */
function compilerOutput(
  { files, flags }: RealCode,
  lineCount: number,
): { text: string; places: number[] } {
  // Output with debugging information has few instructions for its length.
  const lines = files.filter((it) => !it.includes('.debug_info')).flatMap((it) => it.split('\n'));
  const copies = Array.from({ length: lineCount }, (_, at) =>
    lines[at % lines.length].replaceAll(/\.L(?=\w)/g, `.L${Math.floor(at / lines.length)}_`),
  );
  const inCode = (before: number): number =>
    copies.findLastIndex((it, at) => at < before && /^\t[a-z]/.test(it));
  return {
    text: `# cyclelens: ${flags.join(' ')}\n${copies.join('\n')}\n`,
    places: [30, inCode(lineCount / 2), inCode(lineCount)],
  };
}

async function opening(
  code: RealCode,
  lineCount: number,
): Promise<{ hintsMs: number[]; ms: number; bytes: number; loops: number }> {
  const { text, places } = compilerOutput(code, lineCount);
  const runs = [];
  for (const line of [...places, ...places, ...places]) {
    runs.push(
      await EditorClient.using(async (client) => {
        const start = performance.now();
        const [, hints] = await Promise.all([client.open(text), client.hintsAround(line)]);
        const hintsMs = performance.now() - start;
        const ms = (await client.idle()) - start;
        const lenses = await client.lenses();
        if (hints.length === 0 || !lenses.every(({ command }) => command))
          throw new Error('a hint or a lens is missing');
        return { line, hintsMs, ms, bytes: client.peakMemory(), loops: lenses.length };
      }),
    );
  }
  const all = runs;
  return {
    hintsMs: places.map((place) =>
      median(all.filter(({ line }) => line === place).map((it) => it.hintsMs)),
    ),
    ms: median(all.map(({ ms }) => ms)),
    bytes: Math.max(...all.map(({ bytes }) => bytes)),
    loops: all[0].loops,
  };
}

export async function openingLarge(code: RealCode): Promise<Row[]> {
  const [small, large] = [await opening(code, 20_000), await opening(code, 200_000)];
  const [time, memory] = [large.ms / small.ms, large.bytes / small.bytes];
  return [
    {
      work: `Opening 200,000 lines, ${code.isa}`,
      ours: `all ${large.loops.toLocaleString('en-US')} loops in ${inMs(large.ms)}`,
      result: `hints at the top, middle and end in ${large.hintsMs.map(inMs).join(', ')}; ${inMb(large.bytes)}`,
      target: '300 ms, 400 MB',
      isMet: Math.max(...large.hintsMs) <= 300 && large.bytes < 400e6,
    },
    {
      work: `The same against 20,000 lines, ${code.isa}`,
      ours: `against ${inMs(small.ms)}, ${inMb(small.bytes)}`,
      result: `${times(time)} the time, ${times(memory)} the memory`,
      target: '12×',
      isMet: Math.max(time, memory) <= 12,
    },
  ];
}

/** The caches fill during the first fifth. */
export async function steadyMemory(code: RealCode): Promise<Row[]> {
  const rowOf = (
    work: string,
    count: number,
    step: (client: EditorClient, at: number) => Promise<unknown>,
  ): Promise<Row> =>
    EditorClient.using(async (client) => {
      let early = 0;
      for (let at = 0; at < count; at++) {
        if (at === count / 5) early = await client.liveHeap();
        await step(client, at);
      }
      const late = await client.liveHeap();
      const ours = `live heap ${inMb(early)} after a fifth, ${inMb(late)} at the end; peak ${inMb(client.peakMemory())}`;
      return {
        work: `${work}, ${code.isa}`,
        ours,
        result: times(late / early),
        target: 'flat',
        isMet: late / early < 1.1,
      };
    }, true);
  const buffer = new EditedText(code, 20_000, REGIONS);
  const files = stretchesOf(code, 1000, 300);
  return [
    await rowOf('10,000 edits', 10_000, async (client, at) => {
      if (at === 0) await client.open(buffer.text());
      await buffer.edit(client);
    }),
    await rowOf('1,000 files opened and closed', files.length, async (client, at) => {
      await client.open(`# cyclelens: ${code.flags.join(' ')}\n${marked([files[at]])}`);
      await Promise.all([client.hintsAround(0), client.lenses()]);
      await client.close();
    }),
  ];
}
