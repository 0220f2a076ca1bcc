/** The common instruction forms that this CPU runs, from the model pack's table of forms. */
import { Catalogue, Document, parseFlags } from '../../server/src/analysis';
import type { CostedInstruction } from '../../server/src/analysis';
import { nodeHost } from '../../server/src/host/node-host';
import type { Isa } from '../../server/src/model/isa';
import type {
  FormsRecord,
  Pattern,
  RegisterSet,
  Shape,
} from '../../server/src/targets/x86/records';
import { Registers } from '../../server/src/targets/x86/registers';
import { x86Semantics } from '../../server/src/targets/x86/semantics';
import { uniqueBy } from '../collections';
import { ROOT } from '../root';

/** Forms with any other feature are not run. Only these are sure to do no more than compute. */
const FEATURES =
  /^(64bit|cmov|sse[\d.]*|ssse3|avx2?|fma|f16c|bmi2?|adx|aes|vaes|v?pclmul(qdq)?|sha|popcnt|lzcnt|crc32|movbe|gfni|avxvnni|avx512(f|vl|bw|dq|cd|vnni|vbmi2?|ifma|bitalg|vpopcntdq))$/;
const INTEGER =
  /^(ADC|ADD|AND|BSF|BSR|BSWAP|CBW|CDQ|CMOV\d|CMP\d|CQO|CWD|DEC|I?DIV(32|64)r|IMUL|INC\d|LEA\d|MOV\d+(rr|ri|rm|mr|mi)|MOV[SZ]X|MUL\d|NEG|NOT|OR|RO[LR]|SA[LR]|SBB|SETCC|SH[LR]|SUB|TEST|XOR|BT[CRS]?\d+r)/;
/** These change state, bypass the cache, or take a time that depends on more than the form. */
const UNSUITABLE =
  /MXCSR|MOVNT|MASKMOVDQU|VZERO|STR[IM]|SCATTER|GATHER.*Z|FENCE|PREF|_F|^ISTT|_REV|KL$|^MMX|^V4F|(RCP|RSQRT)28/;
/** Each size of immediate has an opcode of its own. */
const IMMEDIATES = ['3', '0x1234', '0x123456789'];
/** `lea` has a form for each shape of address. */
const LEA_ADDRESSES = [
  '8(<B>)',
  '(<B>,%rcx)',
  '8(<B>,%rcx)',
  '(<B>,%rcx,4)',
  '8(<B>,%rcx,4)',
  '(,<B>,4)',
];

export const catalogue = new Catalogue(nodeHost(ROOT));

export function documentOn(cpu: string, text: string, ...flags: string[]): Document {
  const overrides = parseFlags(['-mtriple=x86_64', `-mcpu=${cpu}`, ...flags], 'command').flags;
  return new Document(catalogue, text, { overrides });
}

/** Fills a template's `<kind>` places with registers, given by their numbers. */
export class Speller {
  private readonly names = new Map<string, string>();

  constructor(isa: Isa) {
    for (const { kind, encoding, name } of new Registers(isa.pack).all)
      if (!this.names.has(kind + encoding)) this.names.set(kind + encoding, name);
  }

  spell(template: string, numberOf: (place: number, kind: string) => number): string {
    let place = 0;
    return template.replace(
      /<(\w+)>/g,
      (_, kind: string) => `%${this.names.get(kind + numberOf(place++, kind))}`,
    );
  }
}

export const placesOf = (template: string): string[] =>
  [...template.matchAll(/<(\w+)>/g)].map(([, kind]) => kind);

export interface ListedForm {
  /** In AT&T syntax, with `<kind>` for each register that may be chosen. */
  readonly template: string;
  readonly example: CostedInstruction;
}

/** An instance in which all registers differ. */
export function exampleOf(speller: Speller, template: string): string {
  return speller.spell(template, (place, kind) => (kind.startsWith('gpr') ? 8 : 1) + place);
}

export function listForms(cpu: string): ListedForm[] {
  const { target, features: present } = documentOn(cpu, '').setup;
  const { isa } = target;
  const isPresent = (feature: string): boolean => present.has(feature);
  const [registers, speller] = [new Registers(isa.pack), new Speller(isa)];
  const templates = isa.pack.keysUnder('att/').flatMap((mnemonic) =>
    isa.pack.get<FormsRecord>(`att/${mnemonic}`).flatMap(([opcode, shape, onlyIn]) => {
      const { name, features } = isa.opcode(opcode);
      const { patterns, needs } = isa.pack.at<Shape>('shape', shape);
      if (UNSUITABLE.test(name) || onlyIn === 32 || needs) return [];
      const operands = patterns.map((pattern) => spellPattern(isa, registers, pattern));
      const needed = features.filter((it) => it !== '64bit');
      const isCommon =
        needed.length > 0
          ? needed.every((it) => FEATURES.test(it) && isPresent(it))
          : INTEGER.test(name) || operands.includes('<xmm>');
      if (!isCommon || operands.includes(undefined)) return [];
      const template = `${mnemonic} ${operands.join(', ')}`.trim();
      // Compilers write tzcnt like this, so that older CPUs run it too.
      if (/^BSF(32|64)/.test(name)) return [template, `rep ${template}`];
      return name.startsWith('LEA')
        ? LEA_ADDRESSES.map((it) => template.replace('(%rsi)', it.replace('B', 'gpr64')))
        : [...new Set(IMMEDIATES.map((it) => template.replaceAll('IMMEDIATE', it)))];
    }),
  );
  const document = documentOn(cpu, templates.map((it) => exampleOf(speller, it)).join('\n'));
  const forms = templates.flatMap((template, line) =>
    document.instructionsOn(line).map((example) => ({ template, example })),
  );
  const runnable = forms.filter(({ example }) =>
    isa.opcode(example.instruction.opcode).features.every(isPresent),
  );
  const semantics = x86Semantics(isa);
  return uniqueBy(runnable, ({ example: { instruction, timing }, template }) =>
    template.startsWith('lea')
      ? template.replace(/^lea\w?/, '')
      : `${instruction.opcode} ${instruction.flags} ${timing.choice.schedClass} ${semantics.meaningOf(instruction).variant}`,
  );
}

function spellPattern(isa: Isa, registers: Registers, pattern: Pattern): string | undefined {
  const kindIn = (set: number): string | undefined =>
    isa.pack
      .at<RegisterSet>('set', set)
      .written.map((id) => registers.all[id].kind)
      .find((kind) => /^(gpr\d+|[xyz]mm|mask)$/.test(kind));
  switch (pattern.kind) {
    case 'register': {
      const kind = kindIn(pattern.set);
      return kind && `<${kind}>`;
    }
    case 'fixedRegister': {
      const { name } = registers.all[pattern.register];
      return /^(cl|xmm0|al|[er]?ax)$/.test(name) ? `%${name}` : undefined;
    }
    case 'immediate':
      return '$IMMEDIATE';
    case 'fixedImmediate':
      return `$${pattern.value}`;
    case 'memory':
      return pattern.index === undefined ? '(%rsi)' : `(%rsi,%${kindIn(pattern.index)}0,4)`;
    default:
      return undefined;
  }
}
