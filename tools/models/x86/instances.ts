/** Writes random statements of the forms in a pack. The parity run uses them too. */
import type { Pack } from '../../../server/src/model/pack';
import { Forms } from '../../../server/src/targets/x86/forms';
import {
  CONDITION_FLAGS,
  IMMEDIATE_RANGES,
  MEMORY_SIZES,
  Prefix,
  ROUNDING_MODES,
  type AddressPattern,
  type Form,
  type Pattern,
  type RegisterSet,
} from '../../../server/src/targets/x86/records';
import { encodingOf } from '../../../server/src/targets/x86/encode';
import {
  isApx,
  needs64BitMode,
  Registers,
  type Register,
} from '../../../server/src/targets/x86/registers';
import { range } from '../../collections';
import type { Random } from '../../random';
import type { Dialect } from './workbench';

export interface NamedForm {
  readonly mnemonic: string;
  readonly form: Form;
}

const DISPLACEMENTS = [
  '',
  '',
  '8',
  '-16',
  '64',
  '127',
  '128',
  '-4096',
  '8192',
  'symbol',
  'symbol+4',
];

export class InstanceWriter {
  private readonly registers: Registers;
  private readonly forms: Forms;
  private readonly att: boolean;
  /** Whether the statement being written may use r16 to r31. */
  private apx = false;

  /** With few registers, statements often repeat one and depend on each other. */
  constructor(
    private readonly pack: Pack,
    private readonly dialect: Dialect,
    private readonly random: Random,
    private readonly registerLimit = 32,
  ) {
    this.registers = new Registers(pack);
    this.forms = new Forms(pack, this.registers);
    this.att = dialect.syntax === 'att';
  }

  allForms(): NamedForm[] {
    const { syntax, bits } = this.dialect;
    return this.forms.mnemonics(syntax).flatMap((mnemonic) =>
      this.forms
        .of(syntax, mnemonic)
        .filter(([, , onlyIn = bits]) => onlyIn === bits)
        .map((form) => ({ mnemonic, form })),
    );
  }

  /** With `forced`, a pseudo-prefix keeps a shorter encoding from being chosen instead. */
  write({ mnemonic, form }: NamedForm, forced: boolean): string {
    const { patterns, needs = 0 } = this.forms.shapeOf(form);
    const { kind, extendedRegisters } = encodingOf(this.pack, form[0]).layout;
    this.apx = extendedRegisters && this.random.oneIn(4);
    let text = forced && (kind === 'vex' || kind === 'evex') ? `{${kind}} ` : '';
    if (needs) text = needs === Prefix.nf ? '{nf} ' : '{disp32} ';
    text += mnemonic;
    patterns.forEach((pattern, at) => {
      const previous = patterns[at - 1] as Pattern | undefined;
      const isToken = pattern.kind === 'token' && /^\{(z|1to)/.test(pattern.text);
      const afterStar = previous?.kind === 'token' && previous.text === '*';
      const spaced = !previous || previous.kind === 'conditionFlags';
      const joiner = isToken || afterStar || pattern.kind === 'mask' ? '' : spaced ? ' ' : ', ';
      text += joiner + this.operand(pattern);
    });
    return text;
  }

  private operand(pattern: Pattern): string {
    const { random } = this;
    switch (pattern.kind) {
      case 'register':
        return this.registerOf(pattern.set);
      case 'mask':
        return `{${this.registerOf(pattern.set)}}`;
      case 'fixedRegister':
        return this.spell(this.registers.all[pattern.register]);
      case 'immediate':
        return this.immediate(pattern.ranges);
      case 'fixedImmediate':
        return (this.att ? '$' : '') + pattern.value;
      case 'target':
        return 'label';
      case 'rounding':
        return `{${random.pick(ROUNDING_MODES)}}`;
      case 'conditionFlags':
        return `{dfv=${CONDITION_FLAGS.filter(() => random.oneIn(2)).join(',')}}`;
      case 'token':
        return pattern.text;
      default: {
        const size = MEMORY_SIZES[this.bitOf(pattern.sizes)];
        return (size ? `${size} ptr ` : '') + this.address(pattern);
      }
    }
  }

  private immediate(ranges: number): string {
    const first = IMMEDIATE_RANGES.at(this.bitOf(ranges));
    if (first === undefined) return this.att ? '$symbol' : 'offset symbol';
    return (this.att ? '$' : '') + String(first + BigInt(this.random.below(16)));
  }

  private address({ kind, index: indexSet }: AddressPattern): string {
    const { random, att } = this;
    const wide = this.dialect.bits === 64 && !random.oneIn(12);
    const named = (name: string): string => (att ? '%' : '') + (wide ? 'r' : 'e') + name;
    if (kind === 'source' || kind === 'destination') {
      const register = named(kind === 'source' ? 'si' : 'di');
      return att ? `(${register})` : `[${register}]`;
    }
    const segment = random.oneIn(12) ? `${att ? '%' : ''}fs:` : '';
    if (kind === 'offset' || (indexSet === undefined && random.oneIn(16))) {
      const large = kind === 'offset' && wide ? ['0x123456789'] : [];
      const absolute = random.pick(['symbol', '4096', ...large]);
      return segment + (att ? absolute : `[${absolute}]`);
    }
    const general = this.registers.all.filter((it) => it.kind === (wide ? 'gpr64' : 'gpr32'));
    const relative = indexSet === undefined && wide && random.oneIn(10);
    let index = indexSet === undefined ? '' : this.registerOf(indexSet);
    if (!index && !relative && random.oneIn(2)) {
      index = this.anyOf(general.filter(({ encoding }) => encoding !== 4));
    }
    const base = relative ? named('ip') : index && random.oneIn(8) ? '' : this.anyOf(general);
    const [scale, displacement] = [random.pick([1, 2, 4, 8]), random.pick(DISPLACEMENTS)];
    if (att) return `${segment}${displacement}(${base}${index && `,${index},${scale}`})`;
    const terms = [base, index && `${index}*${scale}`, displacement].filter(Boolean);
    return `${segment}[${terms.join(' + ')}]`;
  }

  private registerOf(set: number): string {
    const { written } = this.pack.get<RegisterSet>(`set/${set}`);
    return this.anyOf(written.map((id) => this.registers.all[id]));
  }

  private anyOf(registers: readonly Register[]): string {
    const limit = this.random.oneIn(2) ? Math.min(8, this.registerLimit) : this.registerLimit;
    const usable = registers.filter(
      (it) =>
        it.encoding < limit &&
        (this.dialect.bits === 64 || !needs64BitMode(it)) &&
        (this.apx || !isApx(it)) &&
        (it.kind !== 'high8' || this.random.oneIn(2)),
    );
    return this.spell(this.random.pick(usable.length > 0 ? usable : registers));
  }

  private spell({ name }: Register): string {
    return this.att ? `%${name}` : name;
  }

  private bitOf(mask: number): number {
    return this.random.pick(range(16).filter((bit) => (mask >> bit) & 1));
  }
}
