/** Small loops that each show one mechanism of the core. tools/corrections/measured-core.ts reads them. */
import { range } from '../collections';
import { FREE_CORE } from './bench';
import type { MeasuredMechanism } from './data';
import { PROBES } from './experiments';
import { timeSnippets, type Snippet } from './snippets';

export const FUSING: Readonly<Record<string, string>> = {
  test: 'test %r9, %r8',
  cmp: 'cmp %r9, %r8',
  and: 'and %r9, %r8',
  or: 'or %r9, %r8',
  add: 'add %r9, %r8',
  inc: 'inc %r8',
  'test memory': 'test %r8, (%rsi)',
  'cmp memory': 'cmp (%rsi), %r8',
  'and memory': 'and (%rsi), %r8',
  'or memory': 'or (%rsi), %r8',
  'add memory': 'add (%rsi), %r8',
};
/** None of them is ever taken. */
export const JUMPS: Readonly<Record<string, string>> = {
  'jump on order': 'je',
  'jump on carry': 'jb',
  'jump on other': 'jo',
};
export const IDIOMS: Readonly<Record<string, string>> = {
  zero: 'xor %eax, %eax',
  'vector zero': 'pxor %xmm0, %xmm0',
  ones: 'pcmpeqd %xmm0, %xmm0',
};
/** A fusion test has this many pairs, each followed by as many no-ops as make it PAIR_SLOTS unfused. */
export const PAIRS = 4;
export const PAIR_SLOTS = 10;
/** The no-ops of a fusion test, by the end of its name. Some cores fetch short ones slowly, and some long ones. */
export const SPACINGS: Readonly<Record<string, string>> = {
  '': PROBES.slot,
  ', spaced': PROBES.spacedSlot,
};
/** The branches in the test of jumps, with the loop's own. */
export const TAKEN = 4;
/** The copies in a test of throughput, and the slots of the longest loop of no-ops. */
export const COPIES = 24;
/** The latency of the multiplication that keeps a chain from being bound by throughput. */
export const MULTIPLY = 3;

const times = (count: number, text: string): string => `${text};`.repeat(count);
const slowed = (text: string): Snippet => ({ body: `${text}; imul %rax, %rax` });
const chase = (load: string): Snippet => ({ setup: 'movq $0, (%rsi); xor %eax, %eax', body: load });

const SNIPPETS: Readonly<Record<string, Snippet>> = {
  ...Object.fromEntries(range(COPIES).map((it) => [`slots ${it + 1}`, { body: times(it, 'nop') }])),
  ...Object.fromEntries(
    Object.entries(FUSING).flatMap(([first, text]) =>
      Object.entries(JUMPS).flatMap(([second, jump]) =>
        Object.entries(SPACINGS).map(([spacing, nop]) => [
          `${first}, ${second}${spacing}`,
          {
            setup: 'mov $5, %r8d; mov $1, %r9d; movq $1, (%rsi); clc',
            body: times(PAIRS, `${text}; ${jump} 1b; ${times(PAIR_SLOTS - 2, nop)}`),
          },
        ]),
      ),
    ),
  ),
  ...Object.fromEntries(
    Object.entries(IDIOMS).flatMap(([name, text]) => [
      [
        `${name} chain`,
        {
          body: `imul %eax, %eax; pmullw %xmm0, %xmm0; ${text}; ${IDIOMS[name === 'zero' ? 'vector zero' : 'zero']}`,
        },
      ],
      [`${name} throughput`, { body: times(COPIES - 1, text) }],
    ]),
  ),
  jumps: { body: times(TAKEN - 1, 'jmp 2f; 2:') },
  'move chain': { body: times(6, 'mov %rax, %rbx; mov %rbx, %rax') },
  'vector move chain': { body: times(6, 'movaps %xmm0, %xmm1; movaps %xmm1, %xmm0') },
  load: chase('mov (%rsi,%rax), %eax'),
  'scaled load': chase('mov (%rsi,%rax,4), %eax'),
  'signed load': chase('movslq (%rsi,%rax), %rax'),
  'integer forwarding': slowed('mov %rax, (%rsi); mov 4(%rsi), %eax'),
  'vector forwarding': { body: 'movaps %xmm0, (%rsi); movaps (%rsi), %xmm0' },
  'wide forwarding': { body: 'vmovaps %ymm0, (%rsi); vmovaps (%rsi), %ymm0' },
  'widest forwarding': { body: 'vmovaps %zmm0, (%rsi); vmovaps (%rsi), %zmm0' },
  'failed forwarding': { body: 'movsd %xmm0, (%rsi); movaps (%rsi), %xmm0' },
  'failed forwarding in a word': { body: 'mov %ax, (%rsi); mov (%rsi), %eax' },
  'independent failures': { body: 'mov %r8d, (%rsi); mov (%rsi), %rax' },
  'renaming 1': slowed('mov %al, (%rsi); movzbl (%rsi), %eax'),
  'renaming 2': slowed('mov %ax, (%rsi); movzwl (%rsi), %eax'),
  'renaming 4': slowed('mov %eax, (%rsi); mov (%rsi), %eax'),
  'renaming 8': slowed('mov %rax, (%rsi); mov (%rsi), %rax'),
  'moving renaming': slowed('mov %rax, 8(%rsi); add $8, %rsi; mov (%rsi), %rax'),
  'renaming for work': slowed('mov %rax, (%rsi); mov $1, %eax; add (%rsi), %rax'),
  'indexed renaming': slowed('mov %rax, (%rsi,%rcx,8); mov $1, %eax; add (%rsi,%rcx,8), %rax'),
  'merge with zero': {
    setup: 'movsd (%rsi), %xmm0',
    body: 'cvtsi2sd %eax, %xmm0; mulsd %xmm1, %xmm0; mulsd %xmm1, %xmm0',
  },
  update: { body: 'add %rax, (%rsi)' },
  'forwarded loads': { body: `mov %rax, (%rsi); ${times(COPIES - 1, 'mov (%rsi), %rbx')}` },
  'loads across lines': { body: times(COPIES, 'movups 56(%rsi), %xmm0') },
  'vector loads': { body: times(COPIES, 'movaps (%rsi), %xmm0') },
  'stores to one line': { body: times(COPIES / 2, 'mov %rax, (%rsi); mov %rax, 8(%rsi)') },
  'byte and word to two lines': { body: 'mov %al, (%rdx); mov %eax, (%rsi)' },
  'stores to two lines': { body: times(COPIES / 2, 'mov %rax, (%rsi); mov %rax, (%rdx)') },
};

export async function measureMechanisms(hasAvx512: boolean): Promise<MeasuredMechanism[]> {
  const all = Object.entries(SNIPPETS).filter(([, { body }]) => hasAvx512 || !body.includes('zmm'));
  const outcomes = await timeSnippets(
    all.map(([, snippet]) => snippet),
    256,
    FREE_CORE,
  );
  return all.map(([name], at) => ({ name, ...outcomes[at] }));
}
