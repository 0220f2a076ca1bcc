import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { ROOT } from '../../tools/root';

await oniguruma.loadWASM(
  readFileSync(join(ROOT, 'node_modules/vscode-oniguruma/release/onig.wasm')),
);
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async (scope) =>
    JSON.parse(
      readFileSync(join(ROOT, `syntaxes/${scope.split('.').at(-1)}.tmLanguage.json`), 'utf8'),
    ),
});

/** Each coloured token as `text=kind`, where the kind is the last word of its scope. */
async function colours(isa: string, line: string): Promise<string> {
  const grammar = await registry.loadGrammar(`source.asm.${isa}`);
  const tokens = grammar!
    .tokenizeLine(line, textmate.INITIAL)
    .tokens.filter(({ scopes }) => scopes.length > 1);
  return tokens
    .map(
      ({ startIndex, endIndex, scopes }) =>
        `${line.slice(startIndex, endIndex)}=${scopes.at(-1)!.split('.').at(-2)}`,
    )
    .join(' ');
}

test.each([
  [
    '.L3: lock addq $-8, f@GOT(%rip)',
    '.L3=label lock=prefix addq=mnemonic $-8=numeric f=symbol @GOT=relocation %rip=register',
  ],
  [
    'vaddps zmm1{k1}{z}, DWORD PTR fs:[rax]',
    'vaddps=mnemonic zmm1=register k1=register {z}=decoration DWORD PTR=size fs=register rax=register',
  ],
  ['jne 1b; call raxes', 'jne=mnemonic 1b=label call=mnemonic raxes=symbol'],
  ['.ascii "#"', '.ascii=directive "=double #=double "=double'],
  ['# LLVM-MCA-BEGIN x', '#=line  =line LLVM-MCA-BEGIN=annotation  x=line'],
])('%s', async (line, expected) => expect(await colours('x86', line)).toBe(expected));

test.each([
  ['aarch64', 'ldr q0, [x1, #16] //', 'ldr=mnemonic q0=register x1=register #16=numeric //=line'],
  [
    'riscv',
    'lw a0, %lo(f)(s1) #',
    'lw=mnemonic a0=register %lo=relocation f=symbol s1=register #=line',
  ],
  ['amdgpu', 'v_mov_b64 v[0:1], 1.0 ;', 'v_mov_b64=mnemonic v[0:1]=register 1.0=numeric ;=line'],
])('%s: %s', async (isa, line, expected) => expect(await colours(isa, line)).toBe(expected));
