/** Pseudo-instructions that the assembler expands. They are tried where no form is available. */
import type { Operand } from '../../model/instruction';
import { FRESH_LABEL, type Value } from '../../source/value';
import type { Lexicon } from './lexicon';
import { stepsToLoad } from './load-constant';
import type { Shape } from './match';
import type { Options } from './mode';
import type { Domain, ImmediateDomain, Piece, RegisterDomain } from './records';

/** An opcode by LLVM's name, and its operands. */
export type Expanded = readonly [opcode: string, ...operands: Operand[]];

export interface Macro extends Shape {
  /** Nothing if the macro does not take these values after all. */
  expand(values: readonly Operand[]): Expanded[];
}

const immediate = (ranges: ImmediateDomain['ranges'], specifiers: string[] = []): Domain => ({
  kind: 'immediate',
  notation: 'integer',
  ranges,
  step: 1,
  specifiers,
});
const SYMBOL = immediate([], ['']);
const CONSTANT = {
  32: immediate([[-(2 ** 31), 2 ** 31 - 1]]),
  64: immediate([[-(2 ** 63), 2 ** 63]]),
};
const ONE_ABOVE_SIMM5 = immediate([[-15, 16]]);
const LOW_PART: Value = {
  kind: 'unary',
  operator: '%pcrel_lo',
  operand: { kind: 'symbol', name: `.Lpcrel_hi${FRESH_LABEL}` },
};

/** The bits that are kept, and the shift that brings them back down. */
const EXTENSIONS: ReadonlyMap<string, readonly [number, string]> = new Map([
  ['sext.b', [8, 'SRAI']],
  ['sext.h', [16, 'SRAI']],
  ['zext.h', [16, 'SRLI']],
  ['zext.w', [32, 'SRLI']],
]);
const TABLE_ENTRIES = new Map([
  ['lga', '%got_pcrel_hi'],
  ['la.tls.ie', '%tls_ie_pcrel_hi'],
]);
const COMPARISON = /^vms(ge|lt)(u?)\.v([ix])$/;

/** Those that no form has. */
export const MACRO_NAMES: readonly string[] = [
  ...['la', 'lla', 'la.tls.gd', ...TABLE_ENTRIES.keys()],
  ...['vmsge.vi', 'vmsgeu.vi', 'vmslt.vi', 'vmsltu.vi', 'vmsge.vx', 'vmsgeu.vx'],
];

function macro(domains: readonly Domain[], expand: Macro['expand']): Macro {
  const pieces = domains.flatMap((domain, slot): Piece[] =>
    slot === 0 || domain.kind === 'mask' ? [slot] : [',', slot],
  );
  return { pieces, domains, expand };
}

export function macrosOf(mnemonic: string, lexicon: Lexicon, { profile, pic }: Options): Macro[] {
  const { width, features } = profile;
  const domainsOf = (name: string): Domain[] => lexicon.domainsOf(lexicon.opcodeNamed(name), width);
  const integer = domainsOf('ADD')[0] as RegisterDomain;
  const zero = lexicon.memberNamed(integer, 'zero') ?? 0;

  const constant = macro([integer, CONSTANT[width]], ([target, value]) =>
    stepsToLoad(value as bigint, features).map(([opcode, number], index): Expanded => {
      const source = index === 0 ? zero : target;
      if (opcode === 'LUI' || opcode.endsWith('_LI')) return [opcode, target, number];
      if (opcode === 'ADD_UW') return [opcode, target, source, zero];
      return [opcode, target, source, /^SH|^PACK/.test(opcode) ? source : number];
    }),
  );
  const relative = (opcode: string, operator: string, domains = [integer, SYMBOL]): Macro =>
    macro(domains, ([register, symbol, temporary = register]) => [
      ['AUIPC', temporary, { kind: 'unary', operator, operand: symbol as Value }],
      [opcode, register, temporary, LOW_PART],
    ]);
  const loadPointer = width === 64 ? 'LD' : 'LW';

  // LLVM takes the distance between two labels to fit in twelve bits.
  const distance = macro([integer, SYMBOL], ([target, value]) =>
    isDistance(value) ? [['ADDI', target, zero, value]] : [],
  );

  if (mnemonic === 'li') return [constant, distance];
  if (mnemonic === 'la' && pic) return [constant, relative(loadPointer, '%got_pcrel_hi')];
  if (mnemonic === 'la' || mnemonic === 'lla') return [constant, relative('ADDI', '%pcrel_hi')];
  if (mnemonic === 'la.tls.gd') return [relative('ADDI', '%tls_gd_pcrel_hi')];
  const entry = TABLE_ENTRIES.get(mnemonic);
  if (entry !== undefined) return [relative(loadPointer, entry)];

  const opcode = mnemonic.toUpperCase();
  if (/^l(?:[bhw]u?|d)$/.test(mnemonic)) return [relative(opcode, '%pcrel_hi')];
  if (/^(?:s[bhwd]|f[ls][hwdq])$/.test(mnemonic))
    return [relative(opcode, '%pcrel_hi', [domainsOf(opcode)[0], SYMBOL, integer])];

  const [kept, shiftDown] = EXTENSIONS.get(mnemonic) ?? [width, ''];
  if (kept < width) {
    const shift = BigInt(width - kept);
    const expand: Macro['expand'] = ([target, source]) => [
      ['SLLI', target, source, shift],
      [shiftDown, target, target, shift],
    ];
    return [macro([integer, integer], expand)];
  }
  const isComparison = COMPARISON.test(mnemonic) && MACRO_NAMES.includes(mnemonic);
  return isComparison ? comparisons(mnemonic, domainsOf('VMSLT_VX'), lexicon) : [];
}

function isDistance(value: Operand): boolean {
  if (typeof value !== 'object' || value.kind !== 'binary' || value.operator !== '-') return false;
  return [value.left, value.right].every((it) => typeof it === 'object' && it.kind === 'symbol');
}

/** The vector specification builds these from the comparisons that exist. */
function comparisons(mnemonic: string, domains: readonly Domain[], lexicon: Lexicon): Macro[] {
  const [, relation, unsigned, operand] = COMPARISON.exec(mnemonic.toLowerCase()) ?? [];
  const sign = unsigned.toUpperCase();
  const [vector, , , mask] = domains;
  if (operand === 'i') {
    const [nearest, trivial] = relation === 'ge' ? ['VMSGT', 'VMSEQ_VV'] : ['VMSLE', 'VMSNE_VV'];
    const expand: Macro['expand'] = ([target, source, bound, masking]) => [
      unsigned && bound === 0n
        ? [trivial, target, source, source, masking]
        : [`${nearest}${sign}_VI`, target, source, (bound as bigint) - 1n, masking],
    ];
    return [macro([vector, vector, ONE_ABOVE_SIMM5, mask], expand)];
  }
  const less = `VMSLT${sign}_VX`;
  const { members } = vector as RegisterDomain;
  const v0 = lexicon.memberNamed(vector as RegisterDomain, 'v0') ?? 0;
  const notV0: Domain = { kind: 'register', members: members.filter((it) => it !== v0) };
  return [
    macro(domains.slice(0, 3), ([target, source, bound]) => [
      [less, target, source, bound, 0],
      ['VMNAND_MM', target, target, target],
    ]),
    macro(domains.with(0, notV0), ([target, source, bound]) => [
      [less, target, source, bound, v0],
      ['VMXOR_MM', target, target, v0],
    ]),
    macro([...domains, notV0], ([target, source, bound, , temporary]) => [
      [less, temporary, source, bound, 0],
      ...(target === v0
        ? [['VMANDN_MM', target, target, temporary] as const]
        : [
            ['VMANDN_MM', temporary, v0, temporary] as const,
            ['VMANDN_MM', target, target, v0] as const,
            ['VMOR_MM', target, temporary, target] as const,
          ]),
    ]),
  ];
}
