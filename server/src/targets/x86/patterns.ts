import type { Operand } from '../../model/instruction';
import type { Pack } from '../../model/pack';
import type { Value } from '../../source/value';
import { fitsSigned32 } from './address';
import {
  IMMEDIATE_RANGES,
  type AddressPattern,
  type Bits,
  type Pattern,
  type RegisterSet,
} from './records';
import { isGeneral, isVector, type Register } from './registers';
import type { WrittenAddress, WrittenOperand } from './written';

const SOURCE_INDEX = 6;
const DESTINATION_INDEX = 7;

/** Whether a written operand fits one pattern of a form. */
export function fits(pattern: Pattern, operand: WrittenOperand, pack: Pack, bits: Bits): boolean {
  switch (pattern.kind) {
    case 'register':
    case 'mask':
      return operand.kind === pattern.kind && isIn(pack, pattern.set, operand.register);
    case 'fixedRegister':
      return operand.kind === 'register' && operand.register.id === pattern.register;
    case 'immediate':
      return operand.kind === 'immediate' && ((pattern.ranges >> rangeOf(operand.value)) & 1) === 1;
    case 'fixedImmediate':
      return operand.kind === 'immediate' && operand.value === BigInt(pattern.value);
    case 'target':
      return operand.kind === 'address' && operand.bare;
    case 'rounding':
    case 'conditionFlags':
      return operand.kind === pattern.kind;
    case 'token':
      return operand.kind === 'token' && operand.text === pattern.text;
    default:
      return operand.kind === 'address' && fitsAddress(pattern, operand, pack, bits);
  }
}

export function rangeOf(value: Value): number {
  if (typeof value !== 'bigint') return IMMEDIATE_RANGES.length;
  return IMMEDIATE_RANGES.findLastIndex((first) => value >= first);
}

function isIn(pack: Pack, set: number, register: Register): boolean {
  return pack.at<RegisterSet>('set', set).written.includes(register.id);
}

function fitsAddress(
  pattern: AddressPattern,
  { segment, base, index, displacement, size }: WrittenAddress,
  pack: Pack,
  bits: Bits,
): boolean {
  if (((pattern.sizes >> size) & 1) === 0) return false;
  if (pattern.kind === 'offset') return !base && !index;
  if (pattern.kind === 'memory') {
    if (pattern.index !== undefined) return index !== undefined && isIn(pack, pattern.index, index);
    if (index) return !isVector(index);
    return base !== undefined || bits === 32 || fitsSigned32(displacement);
  }
  if (!base || !isGeneral(base) || index || displacement !== 0n) return false;
  if (pattern.kind === 'source') return base.encoding === SOURCE_INDEX;
  return base.encoding === DESTINATION_INDEX && (!segment || segment.name === 'es');
}

/** Stores an operand that fits its pattern in the instruction's slots. */
export function fill(
  slots: Operand[],
  pattern: Pattern,
  operand: WrittenOperand,
  pack: Pack,
): void {
  if ('slots' in pattern && 'register' in operand) {
    const { written, stored } = pack.at<RegisterSet>('set', pattern.set);
    const { id } = operand.register;
    for (const slot of pattern.slots) slots[slot] = stored ? stored[written.indexOf(id)] : id;
  } else if ('slot' in pattern && 'value' in operand) {
    slots[pattern.slot] = operand.value;
  } else if ('slot' in pattern && operand.kind === 'address') {
    const values = addressSlots(pattern.kind, operand);
    slots.splice(pattern.slot, values.length, ...values);
  }
}

function addressSlots(kind: Pattern['kind'], address: WrittenAddress): Operand[] {
  const { scale, displacement } = address;
  const base = address.base?.id ?? 0;
  const segment = address.segment?.id ?? 0;
  if (kind === 'memory') return [base, scale, address.index?.id ?? 0, displacement, segment];
  if (kind === 'offset') return [displacement, segment];
  if (kind === 'source') return [base, segment];
  return kind === 'destination' ? [base] : [displacement];
}
