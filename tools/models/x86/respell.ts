/**
 * Guesses at other ways to write what LLVM prints. Most guesses are wrong; LLVM's assembler says
 * which are right, and what they mean.
 */
import type { Syntax } from '../../../server/src/targets/x86/records';
import type { WrittenStatement } from '../../../server/src/targets/x86/written';
import type { Workbench } from './workbench';

/** A statement in pieces. An operand includes the braces that follow it. */
export interface Draft {
  readonly prefix: string;
  readonly mnemonic: string;
  readonly operands: readonly string[];
}

export function draftOf(text: string, { mnemonic, mnemonicSpan }: WrittenStatement): Draft {
  const operands = text.slice(mnemonicSpan.end).trim().replaceAll('\t', ' ');
  return {
    prefix: text.slice(0, mnemonicSpan.start).replaceAll(/\s+/g, ' '),
    mnemonic,
    operands: operands === '' ? [] : operands.split(', '),
  };
}

export function textOf({ prefix, mnemonic, operands }: Draft): string {
  return `${prefix}${mnemonic} ${operands.join(', ')}`;
}

const pairs = (text: string): string[][] => text.split(/\s+/).map((pair) => pair.split('='));

const CONDITION_SYNONYMS = pairs(
  'b=c=nae ae=nb=nc e=z ne=nz be=na a=nbe p=pe np=po l=nge ge=nl le=ng g=nle',
);
const CONDITIONAL = /^(j|setzu|set|cmov|cfcmov|ccmp|ctest|cmp)([a-z]+?)(xadd|[bwlq])?$/;

/** A mnemonic that starts with the first of a row may also be written with each of the others. */
const STEM_SYNONYMS = pairs(
  `shl=sal loope=loopz loopne=loopnz wait=fwait fn=f ud2=ud2a ud1=ud2b movq=movd vmovq=vmovd
   movd=movq movs=movsx=movsxd movz=movzx movabs=mov mov=movabs fcmove=fcmovz fcmovb=fcmovnae
   fcmovbe=fcmovna fcmovnb=fcmovae fcmovnbe=fcmova fcmovne=fcmovnz fcompi=fcomip fucompi=fucomip
   fildll=fildq fistpll=fistpq fisttpll=fisttpq ljmp=jmp lcall=call lret=retf ret=retn
   movs=smov lods=slod stos=ssto scas=ssca xor=clr xstore=xstorerng pushal=pushad popal=popad`,
);

/** The long names of comparison predicates that LLVM prints in short. */
const PREDICATE_SYNONYMS = pairs(
  `eq=eq_oq lt=lt_os le=le_os unord=unord_q neq=neq_uq nlt=nlt_us nle=nle_us ord=ord_q
   nge=nge_us ngt=ngt_us false=false_oq ge=ge_os gt=gt_os true=true_uq`,
);

const SUFFIXES: Record<Syntax, readonly string[]> = {
  att: ['', 'b', 'w', 'l', 'q', 's', 'x', 'y', 'z', '.s'],
  intel: ['', 'b', 'w', 'd', 'q'],
};

/** `otherMnemonic` is the same instruction's mnemonic in the other syntax. */
export function respellings(mnemonic: string, otherMnemonic: string, syntax: Syntax): string[] {
  const stems = [mnemonic, otherMnemonic, mnemonic.replace(/[bwlqsdtxyz]$/, '')];
  const all = [...stems, ...stems.flatMap(synonymsOf)].flatMap((stem) =>
    SUFFIXES[syntax].map((suffix) => stem + suffix),
  );
  return [...new Set(all)].filter((it) => it !== mnemonic);
}

function synonymsOf(mnemonic: string): string[] {
  const synonyms = STEM_SYNONYMS.flatMap(([stem, ...others]) =>
    mnemonic.startsWith(stem) ? others.map((other) => other + mnemonic.slice(stem.length)) : [],
  );
  const [, family, condition, rest = ''] = CONDITIONAL.exec(mnemonic) ?? [];
  for (const [usual, ...others] of CONDITION_SYNONYMS) {
    // A condition's last letter may look like a size suffix, as in `setle` and `cmovl`.
    const endings = [usual === condition ? [rest] : [], usual === condition + rest ? [''] : []];
    for (const ending of endings.flat()) synonyms.push(...others.map((it) => family + it + ending));
  }
  const [, compare, predicate, type] = /^(vcmp)(\w+)([ps][sdh]|bf16)$/.exec(mnemonic) ?? [];
  for (const [short, long] of PREDICATE_SYNONYMS) {
    if (short === predicate) synonyms.push(compare + long + type);
  }
  return synonyms;
}

const IMMEDIATES = ['1', '3', '9', '1000', '100000', '0x123456789'];
const WIDTHS = ['gpr16', 'gpr32', 'gpr64'];

/** The same operands with one left out, two swapped, a register at another width, or another number. */
export function rearrangements(bench: Workbench, operands: readonly string[]): string[][] {
  const changedOne = operands.flatMap((operand, at) =>
    alternativesTo(bench, operand).map((other) => operands.with(at, other)),
  );
  if (operands.some((operand) => operand.includes('{'))) return changedOne;
  const shortened = operands.map((_, at) => operands.toSpliced(at, 1));
  const swapped = operands.length === 2 ? [operands.toReversed(), []] : [];
  return [...changedOne, ...shortened, ...swapped];
}

function alternativesTo(bench: Workbench, operand: string): string[] {
  if (/^\$?\d+$/.test(operand)) return IMMEDIATES.map((value) => operand.replace(/\d+/, value));
  if (operand.includes('symbol')) return [operand.replace('symbol', '0x123456789')];
  const name = operand.replace('%', '');
  const register = bench.registers.named(name);
  if (!register || !WIDTHS.includes(register.kind)) return [];
  return bench.registers.all
    .filter(
      (it) => it !== register && it.encoding === register.encoding && WIDTHS.includes(it.kind),
    )
    .map((it) => operand.replace(name, it.name));
}

/** Aliases that no rearrangement reaches, in AT&T's order and without its marks. M is memory. */
const ALIASES = `
  xchg eax,eax | xchg rax,rax | xchg ax,ax | aad 10 | aam 10
  div bl,al | div bx,ax | div ebx,eax | div rbx,rax | divb M,al | divw M,ax | divl M,eax | divq M,rax
  idiv bl,al | idiv bx,ax | idiv ebx,eax | idiv rbx,rax
  idivb M,al | idivw M,ax | idivl M,eax | idivq M,rax
  monitor eax,ecx,edx | monitor rax,rcx,rdx | mwait eax,ecx | mwait rax,rcx
  monitorx eax,ecx,edx | monitorx rax,rcx,rdx | mwaitx eax,ecx,ebx | mwaitx rax,rcx,rbx
  clzero eax | clzero rax | invlpga eax,ecx | invlpga rax,ecx | skinit eax
  vmrun eax | vmrun rax | vmload eax | vmload rax | vmsave eax | vmsave rax
  invlpgb eax,edx | invlpgb rax,edx | pvalidate eax | pvalidate rax | psmash rax | rmpupdate rax
  rmpadjust rax | rmpquery rax | fnstsw al | fnstsw eax
  faddp st(3),st | fmulp st(3),st | fsubp st(3),st | fsubrp st(3),st | fdivp st(3),st
  fdivrp st(3),st | fcom st(3),st | fcomp st(3),st | fucom st(3),st | fucomp st(3),st
  fadd st,st | fmul st,st | fsub st,st | fsubr st,st | fdiv st,st | fdivr st,st
  movdir64b M,ebx | movdir64b M,r16d | movdir64b M16,bx | enqcmd M,ebx | enqcmd M,r16d
  enqcmd M16,bx | enqcmds M,ebx | enqcmds M,r16d | enqcmds M16,bx`;

const CARRYLESS_HALVES = ['lqlq', 'hqlq', 'lqhq', 'hqhq'];

export function aliasDrafts(syntax: Syntax): Draft[] {
  const mark = (operand: string): string => {
    const base = { M: 'ecx', M16: 'si' }[operand];
    if (syntax === 'intel') return base ? `[${base}]` : operand;
    return base ? `(%${base})` : (/^\d/.test(operand) ? '$' : '%') + operand;
  };
  return ALIASES.trim()
    .split(/\s*[|\n]\s*/)
    .map((alias) => {
      const [mnemonic, list] = alias.split(' ');
      const operands = list.split(',').map(mark);
      return { prefix: '', mnemonic, operands: syntax === 'att' ? operands : operands.reverse() };
    });
}

/** `pclmulhqlqdq` and its kin, whose names stand for an immediate. */
export function carrylessDrafts(draft: Draft): Draft[] {
  if (!/^v?pclmulqdq$/.test(draft.mnemonic)) return [];
  const operands = draft.operands.filter((operand) => !/^\$?\d+$/.test(operand));
  return CARRYLESS_HALVES.map((halves) => {
    const mnemonic = draft.mnemonic.replace('qdq', `${halves}dq`);
    return { ...draft, mnemonic, operands };
  });
}
