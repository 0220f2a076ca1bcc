/** Figures for znver3 and znver5 were measured on those CPUs. The others follow from the facts in tools/corrections/published.ts. */
import { describe, expect, test } from 'vitest';
import { refinementOf } from '../../server/src/analysis/refinement';
import { TARGETS } from '../../server/src/targets/registry';
import { catalogue, cyclelens, cyclesIn, documentOf } from '../support';

const textOf = (loop: string) => loop.replaceAll('; ', '\n');

function pace(flags: string, loop: string): number {
  const [short, long] = [120, 240].map((count) => {
    const { stdout, stderr, status } = cyclelens(`${flags} -iterations=${count}`, textOf(loop));
    expect(status, stderr).toBe(0);
    return cyclesIn(stdout);
  });
  return (long - short) / 120;
}
const refined = (cpu: string, loop: string) => pace(`-mcpu=${cpu} -refined`, loop);

function correctionsOf(cpu: string, loop: string) {
  const document = documentOf(textOf(loop), `-mcpu=${cpu} -refined`);
  expect(document.problems()).toEqual([]);
  const region = document.regionOfLines(0, document.lines.length - 1);
  return refinementOf(document.setup, region)?.corrections ?? [];
}

/** Each as `load<store@iterations`, by the instructions' indexes, with `!` if forwarding fails. */
const linksOf = (cpu: string, loop: string) =>
  correctionsOf(cpu, loop)
    .flatMap((own, load) =>
      own.flatMap(({ store, name }) =>
        store ? `${load}<${store.index}@${store.iterations}${/Failed/.test(name) ? '!' : ''}` : [],
      ),
    )
    .join(' ');

describe('a load follows the store that it reads, and no other', () => {
  test.each([
    ['mov %rdi, (%rsp); mov (%rsp), %rdi', '1<0@0'],
    ['mov (%rdi), %rax; mov %rax, (%rdi)', '0<1@1'],
    ['mov (%rdi), %rax; mov %rax, 8(%rdi)', ''],
    ['mov (%rdi), %rax; mov %rax, (%rsi)', ''],
    ['mov (%rdi), %rax; mov %rax, (%rdi); add $8, %rdi', ''],
    ['mov (%rdi), %rax; mov %rax, 24(%rdi); add $8, %rdi', '0<1@3'],
    ['mov (%rdi), %rax; mov %rax, -8(%rdi); add $8, %rdi', ''],
    ['mov (%rdi), %rax; mov %rax, -8(%rdi); sub $8, %rdi', '0<1@1'],
    ['mov -8(%rdi,%rcx,4), %eax; mov %eax, (%rdi,%rcx,4); inc %rcx', '0<1@2'],
    ['mov (%rdi), %eax; add %rdx, %rdi; mov %eax, (%rdi)', '0<2@1'],
    ['mov (%rdi), %eax; mov %eax, (%rdi,%rdx,2); add %rdx, %rdi', '0<1@2'],
    ['mov %rdi, %rsi; mov %eax, (%rsi); lea 4(%rdi), %rdx; mov -4(%rdx), %eax', '3<1@0'],
    ['mov %eax, (%rdi); mov %ebx, (%rdi); mov (%rdi), %eax', '2<1@0'],
    ['mov %eax, (%rdi); mov (%rdi), %rdi; mov (%rdi), %eax', '1<0@0!'],
    ['mov %al, 3(%rdi); mov (%rdi), %eax', '1<0@0!'],
    ['mov %rax, (%rdi); movzbl 3(%rdi), %eax', '1<0@0'],
    ['mov %eax, (%rdi); mov 4(%rdi), %eax', ''],
    ['movups (%rdi), %xmm0; movups %xmm0, 12(%rdi); add $8, %rdi', '0<1@1!'],
    ['addl $1, total+4(%rip); addl $1, total(%rip); addl $1, other(%rip)', '0<0@1 1<1@1 2<2@1'],
    ['mov %eax, %fs:8; mov 8, %eax', ''],
    ['push %rax; push %rbx; pop %rcx; pop %rdx', '2<1@0 3<0@0'],
    ['mov %eax, (%rdi); call f; mov (%rdi), %eax', ''],
    ['mov %eax, 8(%rsp); call f; mov 8(%rsp), %eax', '2<0@0'],
    // A sum into an element that the walk passes once.
    ['mov (%rdi,%rcx,4), %eax; mov %eax, 8(%rdi); inc %rcx; mov %rcx, %rdx', ''],
    // Counters whose indexes come from data, or from two bytes of one register.
    ['movzbl (%rsi), %eax; incl (%rdi,%rax,4); inc %rsi', ''],
    [
      'mov (%rsi), %eax; movzbl %al, %ebx; movzbl %ah, %ecx; incl (%rdi,%rbx,4); incl (%rdi,%rcx,4); inc %rsi',
      '',
    ],
    // A ring, and an index that is kept in memory.
    [
      'mov %ecx, %eax; and $63, %eax; mov (%rdi,%rax,4), %edx; inc %ecx; mov %ecx, %eax; and $63, %eax; mov %edx, (%rdi,%rax,4)',
      '2<6@1',
    ],
    [
      'mov -8(%rbp), %rax; mov (%rdi,%rax,4), %edx; mov %edx, 4(%rdi,%rax,4); addq $1, -8(%rbp)',
      '0<3@1 1<2@1 3<3@1',
    ],
    ['vmaskmovps %ymm0, %ymm1, (%rdi); stmxcsr (%rsi)', ''],
    ['fldl (%rdi); fstpl (%rdi); xchg %eax, (%rsi); pushq (%rdx)', '0<1@1 2<2@1'],
    ['mov %eax, (%rdi); prefetcht0 (%rdi); nopl (%rdi); lea (%rdi), %rax', ''],
  ])('x86: %s', (loop, links) => expect(linksOf('skylake', loop)).toBe(links));

  test.each([
    ['str x0, [sp, #8]; ldr x0, [sp, #8]', '1<0@0'],
    ['str x0, [sp, #8]; ldr x0, [sp, #16]', ''],
    ['ldr d0, [x1], #8; str d0, [x1]', '0<1@1'],
    ['ldr d0, [x1]; str d0, [x1], #8', ''],
    ['ldur w0, [x1, #-8]; str w0, [x1, #4]!', '0<1@3'],
    ['ldr w0, [x1, x2, lsl #2]; add x2, x2, #1; str w0, [x1, w2, sxtw #2]', '0<2@1'],
    ['lsl x3, x2, #3; add x3, x1, x3; str x0, [x3]; ldr x0, [x1, x2, lsl #3]', '3<2@0'],
    ['stp x0, x1, [sp, #-16]!; ldr x0, [sp, #8]; ldp x2, x3, [sp], #16', '1<0@0 2<0@0 2<0@0'],
    ['strb w0, [x1, #1]; ldr w0, [x1]', '1<0@0!'],
    ['st1 {v0.4s, v1.4s}, [x1], #32; ldur q0, [x1, #-16]', '1<0@0'],
    ['adrp x1, n; ldr w0, [x1, :lo12:n+4]; add x2, x1, :lo12:n; str w0, [x2, #4]', '1<3@1'],
    ['ld1w {z0.s}, p0/z, [x0, x1, lsl #2]; incw x1; st1w {z0.s}, p0, [x0, x1, lsl #2]', '0<2@1'],
    ['ld1w {z0.s}, p0/z, [x0, x1, lsl #2]; st1w {z0.s}, p0, [x0, x1, lsl #2]; incw x1', ''],
    // This core joins the halves of a load.
    ['stp w0, w1, [x2]; ldr x0, [x2]', '1<0@0'],
  ])('AArch64: %s', (loop, links) => expect(linksOf('neoverse-v2', loop)).toBe(links));

  test.each([
    ['sd a0, 8(sp); ld a0, 8(sp)', '1<0@0'],
    ['sd a0, 8(sp); ld a0, 16(sp)', ''],
    ['fld fa0, 0(a1); fsd fa0, 16(a1); addi a1, a1, 8', '0<1@2'],
    ['lw a0, 0(a1); sw a0, 0(a1); addi a1, a1, 4', ''],
    ['sh2add a3, a2, a1; lw a0, -4(a3); sw a0, 0(a3); addi a2, a2, 1', '1<2@1'],
    ['sb a0, 1(a1); lw a0, 0(a1)', '1<0@0!'],
    ['lui a1, %hi(n); lw a0, %lo(n)(a1); sw a0, %lo(n+4)(a1); sw a0, %lo(n)(a1)', '1<3@1'],
    [
      'vsetvli t0, a0, e32, m1; vle32.v v0, (a1); vse32.v v0, (a1); sh2add a1, t0, a1; sub a0, a0, t0',
      '',
    ],
  ])('RISC-V: %s', (loop, links) => expect(linksOf('sifive-p670', loop)).toBe(links));
});

describe('store forwarding', () => {
  const RELOAD = 'movq %rdi, (%rsp); movq (%rsp), %rdi';

  test('a reload takes the published time, where llvm-mca sees no dependency', () => {
    expect(pace('-mcpu=skylake', RELOAD)).toBe(1);
    expect(Math.abs(refined('skylake', RELOAD) - 4.43)).toBeLessThan(0.5);
    expect(refined('neoverse-v2', 'str x0, [sp]; ldr x0, [sp]')).toBe(5);
  });

  test.each([
    ['cortex-a55', 'str x0, [sp]; ldr x0, [sp]', 'ldr x0, [x0]'],
    ['sifive-p670', 'sd a0, 0(sp); ld a0, 0(sp)', 'ld a0, 0(a0)'],
    ['sifive-u74', 'sd a0, 0(sp); ld a0, 0(sp)', 'ld a0, 0(a0)'],
  ])('on %s, of which nothing is known, it takes about as long as a load', (cpu, loop, chase) =>
    expect(Math.abs(refined(cpu, loop) - pace(`-mcpu=${cpu}`, chase))).toBeLessThanOrEqual(1),
  );

  test.each([
    ['skylake', 'movsd (%rdi), %xmm0; addsd %xmm1, %xmm0; movsd %xmm0, (%rsi)'],
    ['skylake', 'movsd (%rdi), %xmm0; addsd %xmm1, %xmm0; movsd %xmm0, (%rdi); add $8, %rdi'],
    ['neoverse-n1', 'ldr d0, [x0]; fadd d0, d0, d1; str d0, [x0]; add x0, x0, #8'],
    ['sifive-p670', 'fld fa0, 0(a0); fadd.d fa0, fa0, fa1; fsd fa0, 0(a0); addi a0, a0, 8'],
    ['cortex-a55', 'ldr w2, [x0]; add w2, w2, #1; str w2, [x1]'],
  ])('separate addresses are not slowed on %s: %s', (cpu, loop) =>
    expect(refined(cpu, loop)).toBeLessThanOrEqual(pace(`-mcpu=${cpu}`, loop)),
  );
});

test.each([
  ['movsd (%rsi), %xmm0; addsd %xmm1, %xmm0; movsd %xmm0, (%rsi)', 11.95],
  ['vpaddd (%rsi), %ymm1, %ymm0; vmovdqa %ymm0, (%rsi)', 10.98],
  ['mov (%rsi), %rax; imul %rax, %rax; mov %rax, (%rsi)', 2.99],
  ['mov %ax, (%rsi); movzwl (%rsi), %eax; imul %eax, %eax', 8.98],
  ['mov %eax, (%rsi); movslq (%rsi), %rax; imul %eax, %eax', 10],
  ['imul (%rsi), %rax; mov %rax, (%rsi); mov $1, %eax', 9],
  ['mov %r8d, (%rsi); mov (%rsi), %rax; mov %r8d, 64(%rsi); mov 64(%rsi), %rbx', 35.94],
  ['mov (%rsi), %eax; mov %eax, 5(%rsi); add $4, %rsi', 25.03],
  ['mov %al, 64(%rdx); mov %rax, 64(%rsi); mov %rax, 128(%rsi)', 5.98],
  ['mov (%rsi), %r8; imul %r8, %r8; imul %r8, %r8; mov %r8, 16(%rsi); add $8, %rsi', 5.98],
  ['mov $1, %eax; imul (%rsi,%rcx,4), %eax; mov %eax, (%rsi,%rcx,4)', 3],
  ['cvtsi2sd %eax, %xmm0; mulsd %xmm1, %xmm0; mulsd %xmm1, %xmm0', 8.98],
  ['cvtsi2sd %eax, %xmm0; movsd (%rsi), %xmm1; mulsd %xmm0, %xmm1; movaps %xmm1, %xmm0', 1.01],
  ['xor (%rsi,%rax,4), %eax', 5.95],
  ['addps %xmm1, %xmm0; pshufd $1, %xmm0, %xmm0', 5.98],
  ['mulps %xmm1, %xmm0; movaps %xmm0, %xmm2; addps %xmm2, %xmm0', 5.99],
  ['movq %rax, %xmm0; movq %xmm0, %rax', 5.98],
  ['movss %xmm3, (%rsi); movd %xmm2, %ecx', 2],
  ['nop; '.repeat(7), 1.34],
  ['nop; '.repeat(8), 2],
  ['nopl 1(%rax,%rax); '.repeat(13), 2.99],
])('znver3 runs %s as measured', (body, cycles) => {
  const loop = `1: ${body.replace(/; $/, '')}; dec %rdi; jnz 1b`;
  expect(Math.abs(refined('znver3', loop) / cycles - 1)).toBeLessThan(0.03);
});

describe('renaming and fusion', () => {
  test('a zero idiom and an all-ones idiom break a chain', () => {
    const zero = 'xorl %eax, %eax; imull %eax, %eax';
    expect([pace('-mcpu=alderlake', zero), refined('alderlake', zero)]).toEqual([5, 1]);
    expect(refined('skylake', 'pcmpeqd %xmm0, %xmm0; pmullw %xmm0, %xmm0')).toBe(1);
  });

  test('moves are eliminated only where the core does so', () => {
    const loop = 'imul %eax, %eax; mov %eax, %ebx; mov %ebx, %eax';
    const cpus = ['sandybridge', 'ivybridge', 'skylake', 'icelake-server', 'rocketlake'];
    expect(cpus.map((cpu) => refined(cpu, loop))).toEqual([5, 3, 3, 5, 3]);
    expect(refined('skylake', 'imul %eax, %eax; mov %eax, %eax')).toBe(4);
  });

  test('a copy keeps its value when its source is written again', () =>
    expect(refined('znver3', 'mov %rax, %rbx; add $1, %rax; imul %rbx, %rbx; mov %rbx, %rax')).toBe(
      3,
    ));

  test.each([
    ['skylake', 'cmp %eax, %ebx; jne x', true],
    ['skylake', 'cmp %eax, %ebx; js x', false],
    ['skylake', 'cmpl $1, (%rax); jne x', false],
    ['skylake', 'dec %eax; jne x', true],
    ['skylake', 'dec %eax; jb x', false],
    ['skylake', 'cmp %eax, %ebx; nop; jne x', false],
    ['znver2', 'sub %eax, %ebx; jne x', false],
    ['znver3', 'xor %eax, %ebx; jne x', true],
    ['btver2', 'cmp %eax, %ebx; jne x', false],
    ['neoverse-v2', 'cmp x0, x1; b.ne x', true],
    ['neoverse-v2', 'cmp x0, x1, lsl #2; b.ne x', false],
    ['neoverse-v2', 'subs x0, x0, #1; b.ne x', false],
    ['apple-m1', 'subs x0, x0, #1; b.ne x', true],
    ['apple-m1', 'sub x0, x0, #1; cbnz x0, x', true],
    ['neoverse-n1', 'cmp x0, x1; b.ne x', false],
  ])('on %s, %s fuses: %s', (cpu, loop, fuses) =>
    expect(correctionsOf(cpu, loop)[0].some(({ name }) => name === 'Macro-fusion')).toBe(fuses),
  );

  test('Skylake renames four fused uops a cycle, and an index can part them', () => {
    const loop = (address: string) =>
      `1: vaddps ${address}, %ymm0, %ymm1; vaddps ${address}, %ymm0, %ymm2; ${'nop; '.repeat(5)}dec %eax; jne 1b`;
    expect(refined('skylake', loop('(%rsi)'))).toBe(2);
    expect(refined('skylake', loop('(%rsi,%rdx)'))).toBe(2.5);
  });

  test('one branch is taken a cycle', () =>
    expect(refined('znver3', 'jmp a; a: jmp b; b: jmp a')).toBe(3));

  test('a load does not hold up a chain through the other source', () =>
    expect(refined('skylake', 'add (%rsi), %rax; rol $3, %rax')).toBe(2));

  test("a constant in an opcode's first instance hides no dependency", () => {
    const loop = 'orr x2, xzr, x3; orr x0, x0, x1; mul x0, x0, x0';
    expect(refined('neoverse-n1', loop)).toBe(pace('-mcpu=neoverse-n1', loop.replace('xzr', 'x3')));
  });

  test('a latency comment stands', () =>
    expect(refined('znver3', '# LLVM-MCA-LATENCY 7; popcnt %rax, %rax')).toBe(7));
});

test.each(['cmova', 'cmove'])('on Zen 3, %s from memory is two uops', (mnemonic) =>
  expect(correctionsOf('znver3', `${mnemonic} (%rsi), %r8`)[0][0].effect).toBe('2 uops, not 1'),
);

describe('Zen 5', () => {
  const LOOPED = 'dec %rdi; jne 1b';
  const copies = (count: number, text: string) => `${text}; `.repeat(count);
  const eight = (text: string) => [4, 5, 6, 7, 8, 9, 10, 11].map((it) => text + it).join('; ');

  test.each([
    ['vaddps %ymm1, %ymm0, %ymm0', 2],
    ['vaddps %zmm1, %zmm5, %zmm5{%k1}', 3],
    ['vaddps %xmm1, %xmm0, %xmm0; vpaddd %xmm1, %xmm0, %xmm0', 5],
    ['movsd (%rsi), %xmm0; addsd %xmm1, %xmm0; movsd %xmm0, (%rsi)', 12],
    ['movsd (%rsi), %xmm0; mulsd %xmm1, %xmm0; movsd %xmm0, (%rsi)', 12],
    ['vaddps (%rsi), %zmm1, %zmm0; vmovaps %zmm0, (%rsi)', 14],
    [eight('vfmadd231ps %zmm1, %zmm2, %zmm'), 4],
    ['vmovdqu8 %zmm1, %zmm5{%k1}; vmovdqu8 %zmm5, %zmm1{%k1}', 4],
    ['cmp %r8, %rax; cmovg %r8, %rax', 3],
    ['cmp %r8, %rax; cmove %r8, %rax', 2],
    ['add %rax, (%rsi)', 1],
    ['mov %rax, (%rsi); imul $3, (%rsi), %rax', 3],
    ['imul $3, %r8, %r9; imul $3, %r8, %r10; imul $3, %r8, %r11', 1],
    ['jmp a; a: jmp b; b: jmp c; c: jmp a', 2],
    [`1: ${LOOPED}`, 1],
    [`1: ${copies(11, 'nop')}${LOOPED}`, 1.5],
    [`1: ${copies(12, 'nop')}${LOOPED}`, 3],
    [`1: ${copies(24, 'nop')}${LOOPED}`, 5],
    [`1: ${copies(27, 'nopl 1(%rax)')}${LOOPED}`, 4],
    [`1: ${copies(39, 'nopw 1(%rax,%rax)')}${LOOPED}`, 5],
  ])('%s takes %s', (loop, cycles) => expect(refined('znver5', loop)).toBe(cycles));

  test('a masked form is not said to be measured', () => {
    const kindsOf = (text: string) => correctionsOf('znver5', text)[0].map((it) => it.basis?.kind);
    expect(kindsOf('vpaddd %zmm1, %zmm2, %zmm3')).toEqual(['measured']);
    expect(kindsOf('vpaddd %zmm1, %zmm2, %zmm3{%k1}')).toEqual(['assumed']);
  });
});

test('every CPU of the three ISAs has corrections that fit its machine', () => {
  const loops: Record<string, string> = {
    x86: '1: addl $1, (%esi)\nmovb %al, (%edi)\nmovl (%edi), %eax\ncmpl %eax, %ebx\njne 1b',
    aarch64: '1: strb w0, [x1]\nldr w0, [x1]\ncmp w0, w2\nb.ne 1b',
    riscv: '1: sb a0, 0(a1)\nlw a0, 0(a1)\nbnez a0, 1b',
  };
  for (const entry of TARGETS.filter(({ name }) => name in loops)) {
    const { isa } = catalogue.target(entry);
    const cpus = new Map(
      isa
        .cpuNames()
        .map((cpu) => [`${isa.modelNameOf(cpu)} ${isa.corrections.get(`cpu/${cpu}`)}`, cpu]),
    );
    for (const cpu of cpus.values()) {
      const flags = `-mcpu=${cpu} -refined -iterations=10 -all-views -skip-unsupported-instructions=any`;
      const { stdout, stderr } = cyclelens(flags, loops[entry.name]);
      expect(stdout, `${cpu}: ${stderr}`).toMatch(/Total Cycles/);
    }
  }
});

describe('reports', () => {
  const LOOP = 'movq %rdi, (%rsp)\nmovq (%rsp), %rdi';

  test('name the mode, each correction and its basis', () => {
    const { stdout } = cyclelens('-mcpu=skylake -refined', LOOP);
    expect(stdout).toMatch(/^Mode: +refined\nIterations/);
    expect(stdout).toMatch(
      /^1 +Store forwarding +it reads the store on line 1; .* published: Travis/m,
    );
    const json = JSON.parse(cyclelens('-mcpu=skylake -refined -json', LOOP).stdout);
    expect(json.SimulationParameters['-refined']).toBe(true);
    expect(json.CodeRegions[0].Corrections).toMatchObject([{ Instruction: 1 }]);
    expect(cyclelens('-mcpu=skylake -json', LOOP).stdout).not.toMatch(/refined|Correction/);
  });

  test('are the same on AMDGPU', () => {
    const [plain, asked] = ['', '-refined'].map((flag) =>
      cyclelens(`-mcpu=gfx900 ${flag}`, 'v_mov_b32 v0, v1'),
    );
    expect(plain.stdout).toMatch(/Total Cycles/);
    expect(asked.stdout).toBe(plain.stdout);
  });
});
