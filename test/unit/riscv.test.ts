import { describe, expect, test } from 'vitest';
import { riscv } from '../../server/src/targets/riscv';
import { cyclelens, cyclesIn, documentOf } from '../support';

const RV64 = '-mtriple=riscv64';

/** The one problem in `marked` lies between « and ». The next line is still read. */
function check(marked: string, message: string, flags = RV64) {
  const lines = `${marked}\nnop`.split('\n');
  const line = lines.findIndex((text) => text.includes('«'));
  const [start, end] = [lines[line].indexOf('«'), lines[line].indexOf('»') - 1];
  const document = documentOf(lines.join('\n').replaceAll(/[«»]/g, ''), flags);
  expect(document.problems()).toMatchObject([{ line, value: { start, end } }]);
  expect(document.problems()[0].value.message).toContain(message);
  expect(document.instructionsOn(lines.length - 1)).toHaveLength(1);
}

describe('errors', () => {
  test.each([
    ['«adid» a0, a0, 1', "unknown instruction 'adid'; did you mean 'addi'?"],
    ['add a0, «a8», a1', "unknown register 'a8'"],
    ['add a0, «fa0», a1', 'expected an integer register'],
    ['fadd.d fa0, fa1, «a0»', 'expected a floating-point register'],
    ['addi a0, a0, «2047+1»', 'from -2048 to 2047'],
    ['addi a0, a0, «%hi(x)»', '%lo(symbol)'],
    ['lui a0, «%high»(x)', "unknown relocation '%high'"],
    ['beq a0, a1, «3»', 'a multiple of 2 from -4096 to 4094'],
    ['c.lw «t0», 0(a0)', 'one of s0, s1, a0'],
    ['lw a0, 0(«a9»)', "unknown register 'a9'"],
    ['lw a0, 0(«a1»', "expected ')'"],
    ['«add a0, a1»', 'too few operands'],
    ['mv a0, a1, «a2»', 'too many operands'],
    ['fadd.s fa0, fa1, fa2, «up»', 'one of rne, rtz, rdn, rup, rmm, dyn'],
    ['csrr a0, «mstatsu»', "did you mean 'mstatus'?"],
    ['vsetvli a0, a1, e32, «m3», ta, ma', 'm1, m2, m4, m8'],
    ['vwadd.vv «v2», v2, v4', "'v2' may not overlap"],
    ['.option «norcv»', "did you mean 'norvc'?"],
    ['.option «pop»', "no '.option push'"],
    ['.option arch, +«zbq»', "unknown extension 'zbq'"],
    ['.attribute arch, «"rv32imc"»', 'this is RV32 code'],
    ['.attribute arch, "rv64imc"\n«fadd.d fa0, fa0, fa0»', 'a directive has turned off d'],
    ['# «LLVM-MCA-RISCV-LMUL M3»', 'M1, M2, M4, M8, MF2, MF4, MF8'],
    ['# «LLVM-MCA-RISCV-SEW»', 'E8, E16, E32, E64'],
    ['# «LLVM-MCA-RISCV-VL 4»', 'LLVM-MCA-RISCV-LMUL, LLVM-MCA-RISCV-SEW'],
  ])('%s', (marked, message) => check(marked, message));

  test.each([
    ['«sh1add a0, a0, a1»', 'sifive-u74 does not have zba', '-mcpu=sifive-u74'],
    ['«addw a0, a0, a1»', 'does not have 64bit', '-mcpu=sifive-e76'],
    ['slli a0, a0, «32»', 'from 0 to 31', '-mcpu=sifive-e76'],
    ['li a0, «0x100000000»', 'to 2147483647', '-mcpu=sifive-e76'],
  ])('%s on another CPU', (marked, message, flags) => check(marked, message, flags));

  test('no start of a statement throws', () => {
    const statements = [
      'vsetvli a0, a1, e32, m1, ta, ma',
      'cm.push {ra, s0-s2}, -32',
      'lw a0, %lo(x+4)(a1)',
      'fli.s fa0, 0x1p-1',
      'vmsge.vx v1, v2, a0, v0.t, v3',
      '.option arch, +v, rv64gc',
      '.attribute arch, "rv64gc_zba1p0"',
    ];
    const starts = statements.flatMap((text) => [...text].map((_, at) => text.slice(0, at + 1)));
    for (const text of starts) {
      const document = documentOf(text, RV64);
      for (const { value } of document.problems()) expect(value.end).toBeGreaterThan(value.start);
    }
  });
});

describe('recognition', () => {
  test.each([
    ['\t.attribute\t5, "rv32i2p1_m2p0"', 'riscv32'],
    ['.attribute arch, "rv64gc"', 'riscv64'],
    ['loop: addi x5, x5, 1', 'riscv64'],
    ['add a0, a1, s2', 'riscv64'],
    ['vadd.vv v2, v2, v2', 'riscv64'],
    ['fmadd.d f0, f1, f2, f3', 'riscv64'],
    ['# LLVM-MCA-RISCV-LMUL M2', 'riscv64'],
  ])('%s', (line, name) => expect(riscv.recognise(line)?.architecture.name).toBe(name));

  test.each([
    'mov eax, a0',
    'call t1',
    'addq %rax, %rbx',
    'add x0, x1, x2',
    'fadd s0, s1, s2',
    'fadd.4s v0, v1, v2',
    'fmul.s s0, s1, v2[1]',
    'sub sp, sp, #16',
    'v_accvgpr_write_b32 a0, v1',
    's_add_u32 s0, s1, s2',
    '.option pic',
  ])('not %s', (line) => expect(riscv.recognise(line)).toBeUndefined());

  test("a file's own extensions are read without flags", () => {
    const document = documentOf('.attribute 5, "rv32i2p1_zbs1p0"\nbseti a0, a0, 31');
    expect(document.problems()).toEqual([]);
    expect(document.setup.architecture.name).toBe('riscv32');
  });
});

describe('instruments', () => {
  const DIVISION = 'vdiv.vv v8, v8, v16';

  test.each([
    ['vsetvli a0, a1, e32, m2, ta, ma', 'e32 m2'],
    ['vsetivli a0, 4, e8, mf4, ta, ma\n# LLVM-MCA-RISCV-SEW E16', 'e16 mf4'],
    ['vsetvli a0, a1, e32, m2\nvsetvl a0, a1, a2', 'e32? m2?'],
    ['.option push\nvsetvli a0, a1, e64, m8\n.option pop', 'e64 m8'],
    ['nop', 'e? m?'],
  ])('the remark after %s', (before, remark) => {
    const document = documentOf(`${before}\n${DIVISION}`, RV64);
    expect(document.instructionsOn(before.split('\n').length)).toMatchObject([{ remark }]);
  });

  test('what vsetvl hides is reported once, and a fix settles it', () => {
    const lines = ['vsetvl a0, a1, a2', 'vadd.vv v8, v8, v8', 'vadd.vv v8, v8, v8'];
    const problems = documentOf(lines.join('\n'), RV64).problems();
    expect(problems).toMatchObject([{ line: 1, value: { code: 'missing-instrument' } }]);
    const fixes = problems[0].value.fixes ?? [];
    expect(fixes).toHaveLength(7);
    for (const fix of fixes) {
      expect(documentOf(lines.toSpliced(1, 0, ...fix.lines).join('\n'), RV64).problems()).toEqual(
        [],
      );
    }
  });

  test('SEW is asked for only where timing depends on it', () => {
    check(`# LLVM-MCA-RISCV-LMUL M1\nvadd.vv v8, v8, v8\n«${DIVISION}»`, 'SEW has not been set');
  });

  test('-disable-im leaves the worst case, and says nothing', () => {
    const { stdout, stderr } = cyclelens(
      `${RV64} -disable-im`,
      `# LLVM-MCA-RISCV-LMUL M1\n${DIVISION}`,
    );
    expect(cyclesIn(stdout)).toBe(cyclesIn(cyclelens(RV64, DIVISION).stdout));
    expect(stderr).toBe('');
  });
});

test('a marked region keeps what a macro expands to, which llvm-mca drops', () => {
  const text = '# LLVM-MCA-BEGIN\nli a0, 0x12345678\nlla a1, x\n# LLVM-MCA-END';
  expect(documentOf(text, RV64).regions()[0].instructions).toHaveLength(4);
});

test.each([
  ['j x', 'jump'],
  ['jal x', 'call'],
  ['jr a0', 'jump'],
  ['ret', 'return'],
  ['bnez a0, x', 'branch'],
])('the flow of %s is the same compressed or not', (line, flow) => {
  const document = documentOf(`${line}\n.option norvc\n${line}`, RV64);
  expect([0, 2].map((at) => document.instructionsOn(at)[0].flow)).toEqual([flow, flow]);
});
