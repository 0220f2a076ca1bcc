import type { Instruction } from '../../model/instruction';
import type { Pack } from '../../model/pack';
import { encodeAddress, littleEndian, SIB } from './encode-address';
import { Prefix, type Bits, type EncodingRecord, type Layout } from './records';
import { addressBitsOf, isVector, needsRex, type Register, type Registers } from './registers';

export const LOCK = 0xf0;
export const ADDRESS_SIZE = 0x67;
const REX = 0x40;
const REX2 = 0xd5;
const ESCAPE = 0x0f;
/** By the segment register's encoding. */
const SEGMENT_PREFIXES = [0x26, 0x2e, 0x36, 0x3e, 0x64, 0x65];

export function encodingOf(pack: Pack, opcode: number): { template: number[]; layout: Layout } {
  const [hex, layout] = pack.at<EncodingRecord>('encoding', opcode);
  return { template: bytesOf(hex), layout: pack.at<Layout>('layout', layout) };
}

export function bytesOf(hex: string): number[] {
  return (hex.match(/../g) ?? []).map((pair) => parseInt(pair, 16));
}

/** The operands' parts that go into prefixes. The numbers are whole register encodings. */
interface PrefixOperands {
  reg: number;
  /** ModRM's r/m, the address's base, or the register in the opcode byte. */
  base?: Register;
  index?: Register;
  vvvv: number;
  /** A memory operand's goes before `rep`, and that of an offset or a string after it. */
  segment?: Register;
  lateSegment?: Register;
  addressBits?: number;
}

/** The bytes that LLVM emits. Undefined for `ah` to `bh` with a prefix that renames them. */
export function encode(
  { opcode, operands, flags }: Instruction,
  bits: Bits,
  pack: Pack,
  registers: Registers,
): number[] | undefined {
  const { template: bytes, layout } = encodingOf(pack, opcode);
  const registerAt = (slot: number): Register | undefined =>
    typeof operands[slot] === 'number' && operands[slot] !== 0
      ? registers.all[operands[slot]]
      : undefined;
  const found: PrefixOperands = { reg: 0, vvvv: 0 };
  let address: { at: number; bytes: number[] } | undefined;

  for (const [role, slot, at, size = 1] of layout.fields) {
    const register = registerAt(slot);
    const number = register ? register.encoding : littleEndian(operands[slot], 1)[0];
    if (role === 'reg') bytes[at] |= ((found.reg = number) & 7) << 3;
    else if (role === 'rm') [bytes[at], found.base] = [bytes[at] | (number & 7), register];
    else if (role === 'vvvv') found.vvvv = number;
    else if (role === 'mask') bytes[at] |= number;
    else if (role === 'highNibble') bytes[at] |= number << 4;
    else if (role === 'rounding') bytes[at] |= number << 5;
    else if (role === 'conditionFlags') bytes[at] |= number << 3;
    else if (role === 'segment') found.lateSegment = register;
    else if (role === 'immediate') {
      littleEndian(operands[slot], size).forEach((byte, offset) => (bytes[at + offset] |= byte));
    } else if (role === 'memory') {
      const [base, index] = [registerAt(slot), registerAt(slot + 2)];
      const parts = {
        base,
        index,
        scale: Number(operands[slot + 1]),
        displacement: operands[slot + 3],
      };
      const { displacementUnit } = layout;
      const alwaysSib = (bytes[at] & 7) === SIB;
      const isNarrow = bits === 32 && layout.addressPrefixIn === 32;
      address = {
        at,
        bytes: encodeAddress(parts, {
          bits,
          prefixes: flags,
          displacementUnit,
          alwaysSib,
          isNarrow,
        }),
      };
      const sizing = base ?? index;
      const addressBits = sizing && addressBitsOf(sizing);
      Object.assign(found, { base, index, addressBits, segment: registerAt(slot + 4) });
    } else {
      found.addressBits = register && addressBitsOf(register);
      const segment = role === 'source' ? registerAt(slot + 1) : undefined;
      if (segment && segment.name !== 'ds') found.lateSegment = segment;
    }
  }
  if (address) {
    const [modrm, ...rest] = address.bytes;
    const { at } = address;
    bytes.splice(at, (bytes[at] & 7) === SIB ? 2 : 1, (bytes[at] & 0x38) | modrm, ...rest);
  }

  const used = operands.flatMap((_, slot) => registerAt(slot) ?? []);
  if (layout.kind === 'evex') extendEvex(bytes, found);
  else if (layout.kind !== 'legacy')
    extendVex(bytes, found, layout.kind === 'vex' && !(flags & Prefix.vex3));
  // LLVM takes a few 64-bit forms in 32-bit mode, and drops their REX.W there.
  if (bits === 32 && layout.kind === 'legacy' && bytes.length > 1 && bytes[0] === (REX | 8))
    bytes.shift();
  const hasRex =
    layout.kind === 'legacy' && bits === 64 && extendRex(bytes, found, flags, used.some(needsRex));
  if ((hasRex || layout.kind === 'evex') && used.some(({ kind }) => kind === 'high8'))
    return undefined;
  return [...legacyPrefixes(layout, found, flags, bits), ...bytes];
}

function legacyPrefixes(
  layout: Layout,
  found: PrefixOperands,
  flags: number,
  bits: Bits,
): number[] {
  const prefixes: number[] = [];
  if (found.segment) prefixes.push(SEGMENT_PREFIXES[found.segment.encoding]);
  if (flags & Prefix.rep) prefixes.push(0xf3);
  if (flags & Prefix.repne) prefixes.push(0xf2);
  const otherWidth = (found.addressBits ?? bits) !== bits;
  if (otherWidth || layout.addressPrefixIn === bits) prefixes.push(ADDRESS_SIZE);
  if (found.lateSegment) prefixes.push(SEGMENT_PREFIXES[found.lateSegment.encoding]);
  for (const prefix of layout.prefixes) {
    if (prefix !== LOCK || flags & Prefix.lock) prefixes.push(prefix);
    if (prefix === LOCK && flags & Prefix.notrack) prefixes.push(0x3e);
  }
  return prefixes;
}

/** One bit of each of reg, index and base, in REX's order R, X, B. */
function rxb({ reg, index, base }: PrefixOperands, bit: number): number {
  const of = (number = 0): number => (number >> bit) & 1;
  return (of(reg) << 2) | (of(index?.encoding) << 1) | of(base?.encoding);
}

/** Adds or completes a REX or REX2 prefix if one is needed, and tells whether there is one. */
function extendRex(
  bytes: number[],
  found: PrefixOperands,
  flags: number,
  forced: boolean,
): boolean {
  const [low, high] = [rxb(found, 3), rxb(found, 4) << 4];
  if (bytes[0] === REX2 && bytes.length > 2) {
    bytes[1] |= low | high;
    return true;
  }
  const ownRex = bytes.length > 1 && (bytes[0] & 0xf0) === REX ? bytes.splice(0, 1)[0] & 15 : 0;
  if (high !== 0 || flags & Prefix.rex2) {
    const escaped = bytes[0] === ESCAPE ? 1 : 0;
    bytes.splice(0, escaped, REX2, (escaped << 7) | high | ownRex | low);
  } else if (ownRex || low || forced || flags & Prefix.rex) bytes.unshift(REX | ownRex | low);
  else return false;
  return true;
}

/** VEX and EVEX store most register bits inverted; the template has them set, so XOR fills them. */
function extendVex(bytes: number[], found: PrefixOperands, mayShorten: boolean): void {
  bytes[1] ^= rxb(found, 3) << 5;
  bytes[2] ^= found.vvvv << 3;
  const fitsTwoBytes = (bytes[1] & 0x7f) === 0x61 && bytes[2] < 0x80;
  if (mayShorten && fitsTwoBytes) bytes.splice(0, 3, 0xc5, (bytes[1] & 0x80) | bytes[2]);
}

function extendEvex(bytes: number[], found: PrefixOperands): void {
  const { reg, base, index, vvvv } = found;
  bytes[1] ^= (rxb(found, 3) << 5) | (reg & 16);
  bytes[2] ^= (vvvv & 15) << 3;
  if (vvvv > 15) bytes[3] ^= 0x08;
  // The fifth bit of a vector register and that of an APX register have different places.
  if (base && base.encoding > 15) bytes[1] ^= isVector(base) ? 0x40 : 0x08;
  if (index && index.encoding > 15) {
    if (isVector(index)) bytes[3] ^= 0x08;
    else bytes[2] ^= 0x04;
  }
}
