import { expect, test } from 'vitest';
import { assumptionsOf } from '../../server/src/analysis';
import { cyclelens, documentOf } from '../support';

const documentWith = (code: string) => documentOf(code.replaceAll('; ', '\n'), '-loops');
const linesOf = (code: string) =>
  documentWith(code)
    .regions()
    .map(({ instructions }) => instructions.map(({ line }) => line));

test.each([
  ['a backward branch closes a loop', 'nop; a:; nop; jne a; ret', [[2, 3]]],
  ['only the innermost counts', 'a:; nop; b:; nop; jne b; jne a', [[3, 4]]],
  ['loops in a row', 'a:; jne a; b:; jne b', [[1], [3]]],
  [
    'numeric labels',
    '1:; nop; jne 1b; 1:; jne 1f; jne 1b; 1:; ret',
    [
      [1, 2],
      [4, 5],
    ],
  ],
  ['a jump back to shared code that returns is no loop', 'a:; ret; b:; nop; jmp a', [[1, 3, 4]]],
  ['a recursive call is no loop', 'nop; f:; call f', [[0, 2]]],
  ['markers come first', 'a:; nop; # LLVM-MCA-BEGIN; nop; # LLVM-MCA-END; jne a', [[3]]],
])('%s', (_, code, lines) => {
  expect(linesOf(code)).toEqual(lines);
});

test('a region says what was assumed of inner branches and calls', () => {
  const document = documentWith('a:; je b; call f; b:; nop; jne a');
  expect(assumptionsOf(document.regions()[0], document.setup)).toEqual([
    '1 inner branch: all arms simulated in a row',
    '1 call taken as 100 cycles',
  ]);
});

test('-loops prints what markers around the loop would', () => {
  const body = 'imull %eax, %eax\njne .L1\n';
  const found = cyclelens('-loops', `xorl %eax, %eax\n.L1:\n${body}ret\n`);
  const marked = cyclelens('', `.L1:\n# LLVM-MCA-BEGIN .L1\n${body}# LLVM-MCA-END\n`);
  expect(found).toEqual(marked);
  expect(found.stdout).toContain('Instructions:      200');
});
