import { describe, expect, test } from 'vitest';
import { cyclelens, documentOf } from '../support';

const INTEL = '.intel_syntax noprefix\n';

/** The plain spelling is one that llvm-mca reads, and test/reports/ holds such spellings to it. */
function checkReadsAs(written: string | Uint8Array, plain: string, flags = '') {
  const report = (input: string | Uint8Array, more = '') =>
    cyclelens(`-mcpu=sapphirerapids -show-encoding -output-asm-variant=0 ${more}`, input);
  const expected = report(plain, flags);
  expect(expected.status).toBe(0);
  expect(report(written)).toEqual(expected);
}

describe('spellings that GNU as takes and llvm-mca does not', () => {
  test.each([
    [`${INTEL}mov eax, OFFSET FLAT:table+4`, 'movl $table+4, %eax'],
    [`${INTEL}movsx r9, edx`, 'movslq %edx, %r9'],
    [`${INTEL}movsx rax, DWORD PTR [rdi]`, 'movslq (%rdi), %rax'],
    [`${INTEL}jmp [QWORD PTR .L4[0+rax*8]]`, 'jmpq *.L4(,%rax,8)'],
    [`${INTEL}call [QWORD PTR f@GOTPCREL[rip]]`, 'callq *f@GOTPCREL(%rip)'],
    [`${INTEL}mov eax, [rax + a - b]`, 'movl a-b(%rax), %eax'],
    [`${INTEL}mov %eax, %ebx`, 'movl %ebx, %eax'],
    [`${INTEL}jne 256`, 'jne 256'],
    [`${INTEL}vaddps zmm0, zmm1, zmm2{rn-sae}`, 'vaddps {rn-sae}, %zmm2, %zmm1, %zmm0'],
    [`${INTEL}vaddps zmm0, zmm1, DWORD BCST [rax]`, 'vaddps (%rax){1to16}, %zmm1, %zmm0'],
    ['.loc 1 10 1 view -0\nnop', 'nop'],
    ['movl $0b101, %eax', 'movl $5, %eax'],
    ["movb $'a, %al", 'movb $97, %al'],
    ['@feat.00 = 0\n.data_region jt32\n.long 1\n.end_data_region\nnop', 'nop'],
    ['bnd jmp *%rax', 'repne jmp *%rax'],
    ['REP STOSB', 'rep stosb'],
    ['xlat %ds:(%rbx)', 'xlatb'],
    ['movsx %edx, %r9', 'movslq %edx, %r9'],
    ['## LLVM-MCA-BEGIN a\nnop', '# LLVM-MCA-BEGIN a\nnop'],
  ])('%s', (written, plain) => checkReadsAs(written, plain));

  test('a name may hold an @ that is no relocation', () => {
    const { stdout } = cyclelens('', 'movss __real@3f800000(%rip), %xmm0\ncall memcpy@GLIBC_2.14');
    expect(stdout).toContain('movss\t__real@3f800000(%rip), %xmm0');
    expect(stdout).toContain('callq\tmemcpy@GLIBC_2.14');
  });
});

describe('files as they are saved', () => {
  const plain = '# LLVM-MCA-BEGIN a\naddl %eax, %ebx # é\n# LLVM-MCA-END a\n';
  const utf16 = Buffer.from(`\ufeff${plain}`, 'utf16le');
  test.each([
    ['CRLF', plain.replaceAll('\n', '\r\n')],
    ['CR', plain.replaceAll('\n', '\r')],
    ['a byte-order mark', `\ufeff${plain}`],
    ['UTF-16LE', utf16],
    ['UTF-16BE', Buffer.from(utf16).swap16()],
    ['Latin-1 in a comment', Buffer.from(plain, 'latin1')],
    ['no-break spaces', plain.replaceAll(' ', '\u00a0')],
    ['trailing spaces', plain.replace('BEGIN a', 'BEGIN a  ')],
  ])('%s', (_, written) => checkReadsAs(written, plain));
});

describe('comments and strings', () => {
  test.each([
    ['/* addl $1, %eax\n subl $1, %eax */ nop', 'nop'],
    ['addl /* one */ $1, %eax // two', 'addl $1, %eax'],
    ['.data\n.ascii "; ret # \\" /*"\n.text\nnop', 'nop'],
    ["cmpb $'#', %al; cmpb $';', %al", 'cmpb $35, %al\ncmpb $59, %al'],
  ])('%s', (written, plain) => checkReadsAs(written, plain));
});

describe('the mode', () => {
  test('32-bit code is recognised', () => {
    checkReadsAs('pushl %ebp\nincl %eax', 'pushl %ebp\nincl %eax', '-mtriple=i686');
    checkReadsAs(`${INTEL}push ebp`, 'pushl %ebp', '-march=x86');
  });

  test('.code32 and .code64 switch it', () => {
    const { stdout } = cyclelens(
      '-show-encoding',
      '.code32\npushl %eax\nincl %eax\n.code64\nincl %eax',
    );
    expect(stdout.match(/(?<= )[\da-f ]+(?= +incl)/g)?.map((it) => it.trim())).toEqual(
      expect.arrayContaining(['1     40', '2     ff c0']),
    );
  });

  test('-x86-asm-syntax sets the syntax of both input and report', () => {
    expect(cyclelens('-x86-asm-syntax=intel', 'add eax, [rbx]').stdout).toContain(
      'add\teax, dword ptr [rbx]',
    );
  });
});

test('a symbol has the value that it was last given', () => {
  const document = documentOf(
    'n = 1\nmovl $n, %eax\n.set n, n + 1\nmovl $n, %eax\nn = other\nmovl $n, %eax',
  );
  const valueOn = (line: number) => document.instructionsOn(line)[0].instruction.operands[1];
  expect([1, 3, 5].map(valueOn)).toEqual([1n, 2n, { kind: 'symbol', name: 'n' }]);
});
