import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { built, cyclelens, cyclesIn } from '../support';

const IMUL = 'imull %eax, %eax\n';
const headingsOf = (flags: string) =>
  cyclelens(flags, IMUL).stdout.match(
    /^(?:Iterations|Timeline|Dynamic|Retire|Cycles with|Resources)/gm,
  ) ?? [];

describe('flags', () => {
  test.each([
    '-iterations=8',
    '--iterations=8',
    '-iterations 8',
    '-iterations=010',
    '-iterations=1 -iterations=0x8',
  ])('%s', (flags) => expect(cyclelens(flags, IMUL).stdout).toContain('Iterations:        8\n'));

  test('0 iterations stands for 100', () =>
    expect(cyclesIn(cyclelens('-iterations=0', IMUL).stdout)).toBe(303));

  test('the later of a view and its group wins', () => {
    expect(headingsOf('-timeline=false -all-views')).toContain('Timeline');
    expect(headingsOf('-all-views -timeline=false')).not.toContain('Timeline');
    expect(headingsOf('-all-views -all-stats=0')).toEqual([
      'Iterations',
      'Cycles with',
      'Resources',
      'Timeline',
    ]);
    expect(headingsOf('-all-views=false')).toEqual([]);
    expect(headingsOf('-verbose')).toEqual(['Iterations', 'Dynamic', 'Retire', 'Resources']);
  });

  test("a file's comment sets flags that the command line leaves alone", () => {
    const { stdout } = cyclelens('-iterations=3', `# cyclelens: -iterations=7 -timeline\n${IMUL}`);
    expect(stdout).toMatch(/^Iterations: +3\n.*Timeline view/s);
  });

  test('-source-lines adds line numbers to the JSON', () => {
    const regionOf = (flags: string) =>
      JSON.parse(cyclelens(flags, `\n${IMUL}\nnop; nop`).stdout).CodeRegions[0];
    expect(regionOf('-json -source-lines')).toEqual({
      ...regionOf('-json'),
      SourceLines: [2, 4, 4],
    });
  });

  test.each([
    ['-help', '-timeline-max-cycles=N'],
    ['--version', 'Host CPU: skylake'],
    ['-mcpu=help', 'znver5                  (uses the model of znver4)'],
    ['-mattr=help', '  avx512vnni\n'],
  ])('%s informs', (flags, text) => {
    expect(cyclelens(flags)).toEqual({
      status: 0,
      stdout: expect.stringContaining(text),
      stderr: '',
    });
  });

  test.each([
    ['-timelin', "unknown option '-timelin'; did you mean '-timeline'?"],
    ['-bottleneck', "did you mean '-bottleneck-analysis'?"],
    ['-mcpu=znvre3', "unknown CPU 'znvre3'; did you mean 'znver3'?"],
    ['-mcpu=constructor', "unknown CPU 'constructor'"],
    ['-mcpu=pentium4', 'no scheduling model'],
    ['-mtriple=mips-linux', "unknown target 'mips-linux'"],
    ['-march=haswell', '-mcpu names a CPU'],
    ['-iterations=-1', 'needs a whole number'],
    ['-iterations', 'needs a whole number'],
    ['-timeline=yes', "needs true or false, not 'yes'"],
    ['a.s b.s', 'expected one input file'],
  ])('%s is refused', (flags, text) => {
    expect(cyclelens(flags, IMUL)).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining(text),
    });
  });
});

describe('messages', () => {
  const MIXED = `bad\nvaddps %zmm0, %zmm1, %zmm2\n${IMUL}`;

  test('an error has its place, and no report follows', () => {
    expect(cyclelens('', `${IMUL}\taddl %eax, %rbx`)).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/^<stdin>:2:13: error: .*\n\taddl %eax, %rbx\n\t {11}\^~~~\n$/),
    });
  });

  test.each([
    ['none', ['error', 'error']],
    ['lack-sched', ['error', 'warning']],
    ['parse-failure', ['warning', 'error']],
    ['any', ['warning', 'warning']],
  ])('-skip-unsupported-instructions=%s', (skip, severities) => {
    const { status, stdout, stderr } = cyclelens(`-skip-unsupported-instructions=${skip}`, MIXED);
    expect(stderr.match(/(?<=^<stdin>:\d:1: )\w+/gm)).toEqual(severities);
    expect([status, cyclesIn(stdout)]).toEqual(skip === 'any' ? [0, 303] : [1, NaN]);
  });

  test('a marker error cannot be skipped', () => {
    expect(cyclelens('-skip-unsupported-instructions=any', `${IMUL}# LLVM-MCA-END a`).status).toBe(
      1,
    );
  });

  test('an instruction outside every region needs no timing', () => {
    const { status, stderr } = cyclelens(
      '',
      `vaddps %zmm0, %zmm1, %zmm2\n# LLVM-MCA-BEGIN\n${IMUL}`,
    );
    expect([status, stderr]).toEqual([0, '']);
  });

  test('a file without instructions is refused', () => {
    expect(cyclelens('', '.text')).toEqual({
      status: 1,
      stdout: '',
      stderr: 'error: no assembly instructions found.\n',
    });
  });

  test("calls and returns get llvm-mca's warnings, once", () => {
    expect(cyclelens('-call-latency=7', 'ret\ncall f\ncall g').stderr.split('\n')).toEqual([
      'warning: found a return instruction in the input assembly sequence.',
      'note: program counter updates are ignored.',
      'warning: found a call in the input assembly sequence.',
      'note: call instructions are not correctly modeled. Assume a latency of 7cy.',
      '',
    ]);
  });

  test('control characters do not reach the terminal', () => {
    expect(cyclelens('', 'bad # \u001b[2J').stderr).toContain('bad # ?[2J');
  });
});

describe('the built program', () => {
  const folder = mkdtempSync(join(tmpdir(), 'cyclelens-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const run = (args: string[], input = '') =>
    spawnSync(process.execPath, [built('cyclelens'), '-mcpu=skylake', ...args], {
      cwd: folder,
      input,
      encoding: 'utf8',
    });

  test('reads standard input or a file, and writes to either', () => {
    expect(cyclesIn(run([], IMUL).stdout)).toBe(303);
    writeFileSync(join(folder, '-in.s'), IMUL);
    expect(run(['-o', 'out.txt', '--', '-in.s'])).toMatchObject({ status: 0, stdout: '' });
    expect(cyclesIn(readFileSync(join(folder, 'out.txt'), 'utf8'))).toBe(303);
  });

  test('names a file that it cannot use', () => {
    expect(run(['missing.s'])).toMatchObject({
      status: 1,
      stderr: 'error: cannot read missing.s: no such file or directory\n',
    });
    expect(run(['-o', 'no/out.txt'], IMUL)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('cannot write no/out.txt'),
    });
  });

  test('ends quietly when its reader leaves', async () => {
    const child = spawn(process.execPath, [built('cyclelens'), '-mcpu=skylake']);
    let stderr = '';
    child.stderr.on('data', (chunk) => (stderr += chunk));
    child.stdin.end(`# LLVM-MCA-BEGIN\n${IMUL}# LLVM-MCA-END\n`.repeat(3000));
    child.stdout.once('data', () => child.stdout.destroy());
    expect([...(await once(child, 'close')), stderr]).toEqual([0, null, '']);
  });
});
