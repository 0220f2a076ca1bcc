import type { Operand } from '../../model/instruction';
import { ADDRESSES_16, nameAddress16 } from './address';
import { Prefix, type Bits } from './records';
import type { Register } from './registers';

export interface Address {
  readonly base?: Register;
  readonly index?: Register;
  readonly scale: number;
  readonly displacement: Operand;
}

export interface AddressRules {
  readonly bits: Bits;
  readonly prefixes: number;
  readonly displacementUnit: number;
  readonly alwaysSib: boolean;
  /** The opcode takes only 16-bit addresses. */
  readonly isNarrow: boolean;
}

/** The r/m value that announces a SIB byte; as SIB's index it means none. */
export const SIB = 4;
/** With mod 0, this r/m value or SIB base means a 32-bit displacement in place of a register. */
const NO_BASE = 5;

/** A constant's low bytes. A symbolic value is left for the linker, as zeros. */
export function littleEndian(value: Operand, size: number): number[] {
  const number = typeof value === 'bigint' ? value : 0n;
  return Array.from({ length: size }, (_, at) => Number((number >> BigInt(8 * at)) & 255n));
}

/** ModRM with an empty reg field, then SIB and the displacement if there are any. */
export function encodeAddress(address: Address, rules: AddressRules): number[] {
  const { base, index, scale, displacement } = address;
  if (base?.kind === 'gpr16') {
    const rm = ADDRESSES_16.indexOf(nameAddress16(base, index));
    const [mod, ...bytes] = encodeDisplacement(displacement, ADDRESSES_16[rm] === 'bp', 2, rules);
    return [(mod << 6) | rm, ...bytes];
  }
  if (rules.isNarrow && !base && !index)
    return [ADDRESSES_16.indexOf('bp'), ...littleEndian(displacement, 2)];
  const relative = base?.kind === 'rip' || base?.kind === 'eip';
  const sib = (Math.log2(scale) << 6) | ((index ? index.encoding & 7 : SIB) << 3);
  if (!base || relative) {
    const short = relative || (!index && rules.bits === 32);
    return [...(short ? [NO_BASE] : [SIB, sib | NO_BASE]), ...littleEndian(displacement, 4)];
  }
  const rm = base.encoding & 7;
  const [mod, ...bytes] = encodeDisplacement(displacement, rm === NO_BASE, 4, rules);
  if (!index && rm !== SIB && !rules.alwaysSib) return [(mod << 6) | rm, ...bytes];
  return [(mod << 6) | SIB, sib | rm, ...bytes];
}

/** ModRM's mod field, followed by the displacement's bytes. */
function encodeDisplacement(
  displacement: Operand,
  required: boolean,
  fullSize: number,
  { prefixes, displacementUnit }: AddressRules,
): number[] {
  const forced = prefixes & (Prefix.disp8 | Prefix.disp32);
  // This relocation only marks a call for the linker; it has no field.
  const marksCall =
    typeof displacement === 'object' &&
    displacement.kind === 'symbol' &&
    displacement.relocation === 'tlscall';
  if (!required && (marksCall || (displacement === 0n && !forced))) return [0];
  if (typeof displacement === 'bigint' && !(prefixes & Prefix.disp32)) {
    const units = Number(BigInt.asIntN(32, displacement)) / displacementUnit;
    if (Number.isInteger(units) && units >= -128 && units < 128) return [1, units & 255];
  }
  return [2, ...littleEndian(displacement, fullSize)];
}
