import type { Instruction, Operand } from '../../model/instruction';
import type { Pack } from '../../model/pack';
import { spellValue } from '../../source/value';
import type { PrintStyle } from '../target';
import { CONDITION_FLAGS, Prefix, ROUNDING_MODES, SYNTAXES, type PrintRecord } from './records';
import type { Registers } from './registers';

/** Of each list, only the first that applies is printed. The tabs are LLVM's. */
const PRINTED_PREFIXES: readonly (readonly [bit: number, text: string])[][] = [
  [[Prefix.lock, 'lock\t\t']],
  [[Prefix.notrack, 'notrack\t\t']],
  [
    [Prefix.repne, 'repne\t\t'],
    [Prefix.rep, 'rep\t\t'],
  ],
  ...([['nf'], ['vex', 'vex2', 'vex3', 'evex'], ['disp8', 'disp32']] as const).map((names) =>
    names.map((name) => [Prefix[name], `{${name}}\t`] as const),
  ),
];

/** Spells an instruction as LLVM does. */
export function print(
  { opcode, operands, flags }: Instruction,
  style: PrintStyle,
  pack: Pack,
  registers: Registers,
): string {
  const spellings = pack.at<PrintRecord>('print', opcode);
  const spelling =
    spellings.find(([, , , , when]) => when && operands[when[0]] === BigInt(when[1])) ??
    spellings[spellings.length - 1];
  const [att, intel, templates, implied = 0] = spelling;
  const printer = new (isAtt(style) ? AttPrinter : IntelPrinter)(operands, registers, style);
  const template = pack.at<string[]>('templates', templates)[style.variant];
  let text = '';
  let end = 0;
  for (let open = template.indexOf('<'); open >= 0; open = template.indexOf('<', end)) {
    text += template.slice(end, open);
    end = template.indexOf('>', open) + 1;
    text += printer.operand(template[open + 1], Number(template.slice(open + 2, end - 1)));
  }
  text += template.slice(end);
  return spellPrefixes(flags | implied) + (isAtt(style) ? att : intel) + text;
}

export const isAtt = ({ variant }: PrintStyle): boolean => SYNTAXES[variant] === 'att';

function spellPrefixes(prefixes: number): string {
  if (prefixes === 0) return '';
  return PRINTED_PREFIXES.map((list) => list.find(([bit]) => prefixes & bit)?.[1] ?? '').join('');
}

/** The parts of an address, already spelt. An absent part is empty. */
interface AddressText {
  readonly base: string;
  readonly index: string;
  readonly scale: Operand;
  readonly displacement: Operand;
}

abstract class OperandPrinter {
  constructor(
    private readonly operands: readonly Operand[],
    private readonly registers: Registers,
    private readonly style: PrintStyle,
  ) {}

  protected abstract readonly registerMark: string;
  protected abstract readonly immediateMark: string;
  protected abstract readonly symbolMark: string;
  protected abstract address(parts: AddressText): string;

  operand(letter: string, slot: number): string {
    const value = this.operands[slot];
    const simple = { base: '', index: '', scale: 1n, displacement: 0n };
    switch (letter) {
      case 'r':
        return this.register(slot);
      case 'i':
        return (
          (typeof value === 'object' ? this.symbolMark : this.immediateMark) + this.number(value)
        );
      case 'u':
        return this.immediateMark + this.number(typeof value === 'bigint' ? value & 255n : value);
      case 't':
        return this.number(value);
      case 'e':
        return `{${ROUNDING_MODES[Number(value)]}}`;
      case 'f':
        return `{dfv=${CONDITION_FLAGS.filter((_, at) => Number(value) & (8 >> at)).join(',')}}`;
      case 'o':
        return this.segment(slot + 1) + this.address({ ...simple, displacement: value });
      case 's':
        return this.segment(slot + 1) + this.address({ ...simple, base: this.register(slot) });
      case 'd':
        return `${this.registerMark}es:${this.address({ ...simple, base: this.register(slot) })}`;
      default:
        return this.segment(slot + 4) + this.address(this.memoryAt(slot));
    }
  }

  protected number(value: Operand): string {
    if (typeof value === 'object') return spellValue(value);
    if (!this.style.hexImmediates) return String(value);
    return value < 0 ? `-0x${(-value).toString(16)}` : `0x${value.toString(16)}`;
  }

  private memoryAt(slot: number): AddressText {
    return {
      base: this.register(slot),
      scale: this.operands[slot + 1],
      index: this.register(slot + 2),
      displacement: this.operands[slot + 3],
    };
  }

  private register(slot: number): string {
    const id = Number(this.operands[slot]);
    if (id === 0) return '';
    const { name } = this.registers.all[id];
    // A pair of masks is written as its first one.
    if (/^K\d_K\d$/.test(name)) return `${this.registerMark}k${name[1]}`;
    return this.registerMark + (name === 'st' ? 'st(0)' : name);
  }

  private segment(slot: number): string {
    const name = this.register(slot);
    return name && `${name}:`;
  }
}

class AttPrinter extends OperandPrinter {
  protected readonly registerMark = '%';
  protected readonly immediateMark = '$';
  protected readonly symbolMark = '$';

  protected override number(value: Operand): string {
    // A name that starts with a dollar sign would read as an immediate.
    return super.number(value).replace(/^\$[\w.$]*/, '($&)');
  }

  protected address({ base, index, scale, displacement }: AddressText): string {
    if (!base && !index) return this.number(displacement);
    const scaled = index && `,${index}${scale === 1n ? '' : `,${Number(scale)}`}`;
    return `${displacement === 0n ? '' : this.number(displacement)}(${base}${scaled})`;
  }
}

class IntelPrinter extends OperandPrinter {
  protected readonly registerMark = '';
  protected readonly immediateMark = '';
  protected readonly symbolMark = 'offset ';

  protected address({ base, index, scale, displacement }: AddressText): string {
    const scaled = index && (scale === 1n && base ? index : `${Number(scale)}*${index}`);
    const registers = base && scaled ? `${base} + ${scaled}` : base || scaled;
    if (!registers) return `[${this.number(displacement)}]`;
    if (displacement === 0n) return `[${registers}]`;
    const negative = typeof displacement === 'bigint' && displacement < 0n;
    const offset = negative ? `- ${this.number(-displacement)}` : `+ ${this.number(displacement)}`;
    return `[${registers} ${offset}]`;
  }
}
