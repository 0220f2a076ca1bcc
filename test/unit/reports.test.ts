import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { recordedCases } from '../../tools/recorded-cases';
import { cyclelens, cyclesIn } from '../support';

test.each(recordedCases())('$name is as llvm-mca-22 prints it', ({ flags, source, reportPath }) => {
  const { status, stdout } = cyclelens(flags, source);
  expect(stdout).toBe(readFileSync(reportPath, 'utf8'));
  expect(status).toBe(0);
});

const DOT_PRODUCT =
  'vmulps %xmm0,%xmm1,%xmm2\nvhaddps %xmm2,%xmm2,%xmm3\nvhaddps %xmm3,%xmm3,%xmm4';

test("the manual's dot product takes 611 cycles", () => {
  expect(cyclesIn(cyclelens('-mcpu=btver2 -iterations=300', DOT_PRODUCT).stdout)).toBe(611);
});

test("the manual's dot product is limited by JFPA", () => {
  const { stdout } = cyclelens('-mcpu=btver2 -iterations=500 -bottleneck-analysis', DOT_PRODUCT);
  expect(stdout).toContain('backend pressure increase [ 48.07% ]');
  expect(stdout).toContain('- JFPA  [ 47.77% ]');
});

test('-max-retire-per-cycle limits retirement', () => {
  // 400 independent instructions, one per cycle, after the 3 cycles that the first takes to retire.
  const block = 'movl $1, %eax\n'.repeat(4);
  const { stdout } = cyclelens('-max-retire-per-cycle=1 -retire-stats', block);
  expect(cyclesIn(stdout)).toBe(403);
  expect(stdout).toMatch(/^ 1, +400 /m);
});

test('an instruction on which llvm-mca never ends is simulated', () => {
  // A chain of 100, each with the 14 cycles of llvm-mca-22's -instruction-tables, and 3 to retire.
  expect(cyclesIn(cyclelens('-mcpu=alderlake', 'dpps $1, %xmm0, %xmm0').stdout)).toBe(1403);
});

test('an instruction on which llvm-mca crashes is simulated', () => {
  const { status, stdout } = cyclelens('', 'pushq %fs');
  expect(status).toBe(0);
  expect(stdout).toContain('pushq\t%fs');
});

test('counts go past 32 bits', () => {
  // llvm-mca-22 gives 303 cycles for 100 iterations and 3003 for 1,000.
  expect(cyclesIn(cyclelens('-iterations=4000000000', 'imull %eax, %eax').stdout)).toBe(
    12_000_000_003,
  );
});

test('a run that is too long to simulate is refused', () => {
  const { status, stderr } = cyclelens('-call-latency=4000000000', 'nop\ncall f');
  expect(status).toBe(1);
  expect(stderr).toMatch(/^<stdin>:\d:1: error: the run takes more than/m);
});
