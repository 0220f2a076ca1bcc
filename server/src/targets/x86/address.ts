import { fail } from '../../source/problems';
import type { Value } from '../../source/value';
import type { Bits } from './records';
import { addressBitsOf, isGeneral, isVector, type Register } from './registers';
import type { WrittenAddress } from './written';

export function fitsSigned32(value: Value): boolean {
  return typeof value !== 'bigint' || BigInt.asIntN(32, value) === value;
}

/** The ModRM r/m value of each 16-bit address. There are no others. */
export const ADDRESSES_16: readonly string[] = 'bx+si bx+di bp+si bp+di si di bp bx'.split(' ');

export function nameAddress16(base: Register, index?: Register): string {
  return index ? `${base.name}+${index.name}` : base.name;
}

/** Refuses an address that the hardware cannot form. */
export function checked(address: WrittenAddress, bits: Bits): WrittenAddress {
  const reason = faultOf(address, bits);
  return reason === undefined ? address : fail('bad-operands', address, reason);
}

function faultOf(address: WrittenAddress, bits: Bits): string | undefined {
  const { segment, base, index, scale, displacement } = address;
  if (segment && segment.kind !== 'segment') return `'${segment.name}' is not a segment register`;
  if (scale !== 1n && scale !== 2n && scale !== 4n && scale !== 8n) {
    return 'the scale must be 1, 2, 4 or 8';
  }
  const relative = base?.kind === 'rip' || base?.kind === 'eip';
  if (base && !relative && !(isGeneral(base) && addressBitsOf(base))) {
    return `'${base.name}' cannot be the base of an address`;
  }
  if (index && !canIndex(index)) return `'${index.name}' cannot be the index of an address`;
  if (index && relative) return `an address relative to '${base.name}' cannot have an index`;

  const indexBits = index && addressBitsOf(index);
  const width = base ? addressBitsOf(base) : indexBits;
  if (indexBits !== undefined && indexBits !== width) {
    return 'the base and the index must have the same width';
  }
  if (width === 16) {
    if (bits === 64) return '16-bit addresses are not available in 64-bit mode';
    const exists = base && scale === 1n && ADDRESSES_16.includes(nameAddress16(base, index));
    return exists ? undefined : `a 16-bit address must be one of ${ADDRESSES_16.join(', ')}`;
  }
  const fits = width !== 64 || fitsSigned32(displacement);
  return fits ? undefined : 'the displacement does not fit in 32 bits';
}

function canIndex(register: Register): boolean {
  if (isGeneral(register)) return addressBitsOf(register) !== undefined && register.encoding !== 4;
  return isVector(register) || register.kind === 'eiz' || register.kind === 'riz';
}
