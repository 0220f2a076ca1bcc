import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { aarch64 } from '../../server/src/targets/aarch64';
import { Random } from '../../tools/random';
import { ROOT } from '../../tools/root';
import { cyclelens, documentOf } from '../support';

const TRIPLE = '-mtriple=aarch64';

/** The one problem in `marked` lies between « and ». Every other line is still read. */
function check(marked: string, message: string | RegExp, flags = '') {
  const lines = `${marked}\nnop`.split('\n');
  const line = lines.findIndex((text) => text.includes('«'));
  const [start, end] = [lines[line].indexOf('«'), lines[line].indexOf('»') - 1];
  const document = documentOf(lines.join('\n').replaceAll(/[«»]/g, ''), `${TRIPLE} ${flags}`);
  expect(document.problems()).toMatchObject([{ line, value: { start, end } }]);
  expect(document.problems()[0].value.message).toMatch(message);
  expect(document.instructionsOn(lines.length - 1)).toHaveLength(1);
}

describe('problems', () => {
  test.each([
    ['«fmlaa» v0.4s, v1.4s, v2.4s', /unknown instruction 'fmlaa'; did you mean 'fml/],
    ['add x0, «w1», x2', 'expected xN'],
    ['mov x0, «w1»', 'expected xN'],
    ['add x0, x1, «#4097»', '0 to 4095'],
    ['and x0, x1, «#5»', 'no encoding'],
    ['ldp x0, x1, «[sp, #4]»', '-512 to 504 in steps of 8'],
    ['lsl w0, w1, «#32»', '1 to 31'],
    ['add z0.s, «p8/m», z0.s, z1.s', 'p0 to p7'],
    ['add z0.s, p0/m, «z1.s», z2.s', 'expected z0'],
    ['mrs x0, «tpidr_el9»', /did you mean 'TPIDR_EL/],
    ['«madd x0, x1, x2»', 'too few operands'],
    ['ret x0, «x1»', 'too many operands'],
    ['add x0, x1, «:abs_g0:name»', ':lo12:symbol'],
    ['ldr x0, [«x1»', "expected ']'"],
    ['add x0, x1 «x2»', "expected ','"],
    ['«ldr x0, [x0], #8»', 'unpredictable'],
    ['.arch armv8-a+«svee»', "did you mean 'sve'"],
    ['.cpu «cortex-a5555»', 'unknown CPU'],
    ['.arch armv8-a\n«ldadd w0, w1, [x2]»', 'a directive has turned off lse'],
    ['.arch_extension nosve\n«ptrue p0.b»', 'a directive has turned off sve'],
  ])('%s', (marked, message) => check(marked, message));

  test('a missing feature is named, with a CPU that has it', () =>
    check(
      '«smmla v0.4s, v1.16b, v2.16b»',
      /^cortex-a55 does not have i8mm \(\S+ does\)/,
      '-mcpu=cortex-a55',
    ));

  test('no damaged statement throws', () => {
    const random = new Random(1);
    const lines = [
      'ld1w { z0.s }, p0/z, [x0, #1, mul vl]',
      'ubfx x0, x1, #3, #4',
      'movz x0, #:abs_g1:name+4',
      'zero {za0.s, za1.s}',
      'ld2 {v0.s - v1.s}[1], [x0], 8',
      'fmov d0, -1.5e+1',
      'and z0.s, z0.s, #0xff',
      'ldr x0, =0x10000',
    ];
    const damaged = Array.from({ length: 2000 }, () => {
      const line = random.pick(lines);
      const at = random.below(line.length);
      const inserted = random.pick(['', ...'[]{},-#:.@%?=!x9 ', '1e999', '99999999999']);
      return line.slice(0, at) + inserted + line.slice(at + random.below(4));
    });
    const problems = documentOf(damaged.join('\n'), TRIPLE).problems();
    expect(problems.length).toBeGreaterThan(1000);
    expect(problems.filter(({ value }) => /undefined|NaN/.test(value.message))).toEqual([]);
  });
});

/** The expected texts and bytes are those of llvm-mc-22 -show-encoding. */
describe('spellings', () => {
  test.each([
    ['bcs label', '02 00 00 54 b.hs label'],
    ['ADD X0, X1, -1', '20 04 00 d1 sub x0, x1, #1'],
    ['mov w0, 4294967295', '00 00 80 12 mov w0, #-1'],
    ['ubfm w0, w1, 28, 27', '20 6c 1c 53 lsl w0, w1, #4'],
    ['uxtl v0.8h, v1.8b', '20 a4 08 2f ushll v0.8h, v1.8b, #0'],
    ['fmov d0, #0x70', '00 10 6e 1e fmov d0, #1.00000000'],
    ['msr daifset, 2', 'df 42 03 d5 msr DAIFSet, #2'],
    ['count .req x5\nadd count, count, 1', 'a5 04 00 91 add x5, x5, #1'],
    ['.set STEP, 8\nldr x0, [x1, STEP]', '20 04 40 f9 ldr x0, [x1, #8]'],
  ])('%s', (source, expected) => {
    const { stdout } = cyclelens(`${TRIPLE} -show-encoding`, source);
    expect(stdout.replaceAll(/[ \t]+/g, ' ')).toContain(`${expected}\n`);
  });

  test('a function may have the name of a register, as gcc allows', () => {
    expect(cyclelens(TRIPLE, 'bl s1').stdout).toContain('bl\ts1');
  });
});

describe('recognition', () => {
  test.each([
    ['.arch armv8-a\nret', 'aarch64-pc-linux-gnu olympus'],
    ['.cpu cortex-a53+crc\nret', 'aarch64-pc-linux-gnu cortex-a53'],
    ['stp x29, x30, [sp, -16]!', 'aarch64-pc-linux-gnu olympus'],
    ['.section __TEXT,__text\nadd w0, w0, #1 ; one', 'aarch64-apple-darwin olympus'],
    ['.section __TEXT,__text\naddl $1, %eax', 'x86_64-pc-linux-gnu skylake'],
  ])('%s', (source, expected) => {
    const document = documentOf(source);
    expect(`${document.setup.triple} ${document.setup.cpu}`).toBe(expected);
    expect(document.problems()).toEqual([]);
  });

  test.each([
    'add x1, x2, x3',
    'ld x5, 8(sp)',
    'fadd.s fa0, fa1, fa2',
    'vadd.vv v1, v2, v3, v0.t',
    'mov eax, dword ptr [rsp]',
    'addq $8, %rsp',
    's_add_u32 s0, s1, s2',
    's_load_dword s0, s[4:5], 0x0',
    'v_mov_b16_e32 v8.h, v7.l',
    'csrr x5, mcycle',
    'fsrm s1, s2',
  ])('%s is of another ISA', (line) => expect(aarch64.recognise(line)).toBeUndefined());
});

describe('the grammar', async () => {
  const read = (path: string) => readFileSync(join(ROOT, path));
  await oniguruma.loadWASM(read('node_modules/vscode-oniguruma/release/onig.wasm'));
  const grammar = await new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => JSON.parse(read('syntaxes/aarch64.tmLanguage.json').toString()),
  }).loadGrammar('source.asm.aarch64');

  test.each([
    [
      'f: add x0, sp, #:lo12:g',
      'f=label add=mnemonic x0=register sp=register #:lo12:=relocation g=symbol',
    ],
    [
      'ld1w z0.s, p0/z, [x0, #1, mul vl]',
      'ld1w=mnemonic z0.s=register p0/z=register x0=register #1=numeric mul=shift vl=shift',
    ],
    ['cset w0, eq ; x', 'cset=mnemonic w0=register eq=condition ;=line  x=line'],
    ['nop; b.ne 1b', 'nop=mnemonic b.ne=mnemonic 1b=label'],
  ])('%s', (line, expected) => {
    const coloured = grammar!
      .tokenizeLine(line, textmate.INITIAL)
      .tokens.filter(({ scopes }) => scopes.length > 1)
      .map(
        (it) => `${line.slice(it.startIndex, it.endIndex)}=${it.scopes.at(-1)!.split('.').at(-2)}`,
      );
    expect(coloured.join(' ')).toBe(expected);
  });
});
