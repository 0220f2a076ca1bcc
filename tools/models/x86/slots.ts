import type { OpcodeFacts, Tables } from '../facts';

/** What an opcode's operand slot is for. An address takes several; `at` is the first. */
export interface Slot {
  readonly kind: SlotKind;
  readonly at: number;
  /** A register slot's class, or the class of an address's index. */
  readonly members: readonly number[];
}

export type SlotKind =
  | 'register'
  | 'tied'
  | 'immediate'
  | 'target'
  | 'rounding'
  | 'condition'
  | 'conditionFlags'
  | 'memory'
  | 'offset'
  | 'source'
  | 'destination';

/** By LLVM's operand type. The last two are x86's own. */
const PLAIN_KINDS: Record<number, SlotKind | undefined> = {
  1: 'immediate',
  4: 'target',
  13: 'rounding',
  14: 'condition',
};
const REGISTER_TYPE = 2;
const WIDTHS: Partial<Record<SlotKind, number>> = { memory: 5, offset: 2, source: 2 };

export function slotsOf({ name, operands }: OpcodeFacts, { registerClasses }: Tables): Slot[] {
  const classOf = (at: number): Tables['registerClasses'][number] | undefined =>
    registerClasses[operands[at]?.registerClass];
  const isSegment = (at: number): boolean =>
    classOf(at)?.name === 'SEGMENT_REG' && operands[at].type !== REGISTER_TYPE;

  const kindAt = (at: number): SlotKind => {
    const { type, tiedTo } = operands[at];
    if (tiedTo >= 0) return 'tied';
    if (type === REGISTER_TYPE) return 'register';
    if (/^C(CMP|TEST)/.test(name) && at === operands.length - 2) return 'conditionFlags';
    const plain = PLAIN_KINDS[type];
    if (plain) return plain;
    if (isSegment(at + 4)) return 'memory';
    if (!isSegment(at + 1)) return 'destination';
    return classOf(at) ? 'source' : 'offset';
  };

  const slots: Slot[] = [];
  for (let at = 0; at < operands.length;) {
    const kind = kindAt(at);
    slots.push({ kind, at, members: classOf(kind === 'memory' ? at + 2 : at)?.members ?? [] });
    at += WIDTHS[kind] ?? 1;
  }
  return slots;
}
