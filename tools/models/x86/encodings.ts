/** Learns each opcode's bytes, and where each operand goes, by changing one operand at a time. */
import type { Instruction, Operand } from '../../../server/src/model/instruction';
import { ADDRESS_SIZE, bytesOf, LOCK } from '../../../server/src/targets/x86/encode';
import {
  Prefix,
  type Bits,
  type EncodingRecord,
  type Field,
  type Layout,
  type Role,
} from '../../../server/src/targets/x86/records';
import { isApx, isGeneral } from '../../../server/src/targets/x86/registers';
import type { PackWriter } from '../pack-writer';
import { askGrouped } from '../probe';
import { addressRegister, exampleOf, hasVectorIndex } from './examples';
import type { Slot } from './slots';
import type { Workbench } from './workbench';

const LEGACY_PREFIXES = new Set([0x66, ADDRESS_SIZE, LOCK, 0xf2, 0xf3, 0x3e]);
/** With these, the template shows where a lock goes and has VEX in its long form. */
const TEMPLATE_FLAGS = Prefix.lock | Prefix.vex3;
/** The largest unit of an 8-bit displacement. */
const DISPLACEMENT = 64;

/** An encoding in two parts: the legacy prefixes, and the rest. */
interface Bytes {
  readonly prefixes: number[];
  readonly body: number[];
}

/** `modes` has the modes in which each opcode exists; `bits` is the one to learn in. */
export async function writeEncodings(
  bench: Workbench,
  pack: PackWriter,
  opcodes: readonly number[],
  bits: Bits,
  modes: ReadonlyMap<number, ReadonlySet<Bits>>,
): Promise<Map<number, Layout>> {
  const encode = async (instructions: Instruction[], mode = bits): Promise<Bytes[]> =>
    (await bench.probes[mode].encode(instructions)).map(split);
  const blanks = opcodes.map((opcode) => blankOf(bench, opcode, bits));
  const templates = await encode(blanks);
  const changes = await askGrouped(
    blanks.map((blank) => bench.slotsOf(blank.opcode).map((slot) => nudged(bench, blank, slot))),
    encode,
  );
  const also32 = opcodes.filter((opcode) => bits === 64 && modes.get(opcode)?.has(32));
  const in32 = await encode(
    also32.map((opcode) => blankOf(bench, opcode, 32)),
    32,
  );
  const prefixedIn32 = new Set(also32.filter((_, at) => in32[at].prefixes.includes(ADDRESS_SIZE)));
  const kinds = templates.map(({ body }) => kindOf(body));
  const extended = bits === 64 ? await takeApxRegisters(bench, opcodes, kinds) : [];

  const layouts = new Map<number, Layout>();
  opcodes.forEach((opcode, index) => {
    const { prefixes, body } = templates[index];
    const slots = bench.slotsOf(opcode);
    const changed = changes[index].map((bytes) => bytes.body);
    const fields = slots.flatMap((slot, at) => fieldsOf(slot, body, changed[at], kinds[index]));
    const memory = slots.findIndex(({ kind }) => kind === 'memory');
    const ownPrefix = prefixes.includes(ADDRESS_SIZE)
      ? bits
      : prefixedIn32.has(opcode)
        ? 32
        : undefined;
    const layout: Layout = {
      kind: kinds[index],
      prefixes: prefixes.filter((prefix) => prefix !== ADDRESS_SIZE),
      addressPrefixIn: ownPrefix,
      fields,
      displacementUnit: memory < 0 ? 1 : displacementUnitOf(body, changed[memory]),
      extendedRegisters: extended[index] ?? false,
    };
    layouts.set(opcode, layout);
    const hex = Buffer.from(body).toString('hex');
    pack.set<EncodingRecord>(`encoding/${opcode}`, [hex, pack.share('layout', layout)]);
  });
  return layouts;
}

/** An instruction that is itself a prefix keeps its last byte as its body. */
function split(hex: string): Bytes {
  const bytes = bytesOf(hex);
  const start = bytes.findIndex(
    (byte, at) => !LEGACY_PREFIXES.has(byte) || at === bytes.length - 1,
  );
  return { prefixes: bytes.slice(0, start), body: bytes.slice(start) };
}

/** In 32-bit mode these first bytes are also `les`, `bound` and `pop`, which are shorter. */
function kindOf(body: readonly number[]): Layout['kind'] {
  const kind = ({ 0xc4: 'vex', 0x8f: 'xop', 0x62: 'evex' } as const)[body[0]];
  return body.length >= 4 && kind ? kind : 'legacy';
}

function memberNumbered(bench: Workbench, { members }: Slot, encoding: number): number {
  return members.find((id) => bench.registers.all[id].encoding === encoding) ?? members[0];
}

/** The instance whose operands add no bit to the encoding. */
function blankOf(bench: Workbench, opcode: number, bits: Bits): Instruction {
  const example = exampleOf(bench, opcode, bits);
  const operands = bench.slotsOf(opcode).flatMap((slot): Operand[] => {
    // A write mask cannot be k0, but the encoder takes it and sets no bit for it.
    const isMask = bench.registers.all[slot.members[0]]?.kind === 'mask';
    const first = isMask ? bench.register('k0') : memberNumbered(bench, slot, 0);
    if (slot.kind === 'register' || slot.kind === 'tied') return [first];
    if (slot.kind === 'source') return [example.operands[slot.at], 0];
    if (slot.kind === 'destination' || slot.kind === 'target') return [example.operands[slot.at]];
    if (slot.kind === 'offset') return [0n, 0];
    if (slot.kind !== 'memory') return [0n];
    return [addressRegister(bench, 'ax', bits), 1n, hasVectorIndex(bench, slot) ? first : 0, 0n, 0];
  });
  return { opcode, operands, flags: TEMPLATE_FLAGS };
}

/** The blank instance with one slot's field made to show. */
function nudged(bench: Workbench, blank: Instruction, slot: Slot): Instruction {
  const { kind, at } = slot;
  if (kind === 'register') {
    return bench.changed(blank, at, memberNumbered(bench, slot, 2));
  }
  if (kind === 'memory') return bench.changed(blank, at + 3, BigInt(DISPLACEMENT));
  if (kind === 'immediate' || kind === 'offset')
    return bench.changed(blank, at, 0x0101010101010101n);
  const isNumber = kind === 'condition' || kind === 'rounding' || kind === 'conditionFlags';
  return isNumber ? bench.changed(blank, at, 1n) : blank;
}

function fieldsOf(
  slot: Slot,
  blank: number[],
  changed: number[],
  encoding: Layout['kind'],
): Field[] {
  const { kind } = slot;
  if (kind === 'source' || kind === 'destination') return [[kind, slot.at, 0]];
  const differing = blank.flatMap((byte, at) => (byte === changed[at] ? [] : [at]));
  if (differing.length === 0) return [];
  const [at] = differing;
  if (kind === 'memory' || kind === 'rounding' || kind === 'conditionFlags')
    return [[kind, slot.at, at]];
  if (kind === 'register') return [[roleOf(blank[at] ^ changed[at], at, encoding), slot.at, at]];
  const number: Field = ['immediate', slot.at, at, differing.length];
  return kind === 'offset' ? [number, ['segment', slot.at + 1, 0]] : [number];
}

/** From the bit that register number 2 flips. */
function roleOf(flipped: number, at: number, encoding: Layout['kind']): Role {
  if (encoding !== 'legacy' && at === 2) return 'vvvv';
  if (encoding === 'evex' && at === 3) return 'mask';
  const role = ({ 0x02: 'rm', 0x10: 'reg', 0x20: 'highNibble' } as const)[flipped];
  if (!role) throw new Error(`a register flips the bits ${flipped} of byte ${at}`);
  return role;
}

function displacementUnitOf(blank: number[], displaced: number[]): number {
  const modrm = blank.findIndex((byte, at) => byte !== displaced[at]);
  const hasSib = (blank[modrm] & 7) === 4;
  return DISPLACEMENT / displaced[modrm + (hasSib ? 2 : 1)];
}

/** Whether LLVM still chooses each opcode when one of its general registers is an APX one. */
async function takeApxRegisters(
  bench: Workbench,
  opcodes: readonly number[],
  kinds: readonly Layout['kind'][],
): Promise<boolean[]> {
  const dialect = { syntax: 'att', bits: 64 } as const;
  const { all } = bench.registers;
  const instances = opcodes.map((opcode) => {
    const example = exampleOf(bench, opcode, 64);
    const slot = bench
      .slotsOf(opcode)
      .find(
        ({ kind, members }) =>
          kind === 'memory' || (kind === 'register' && isGeneral(all[members[0]])),
      );
    if (!slot) return example;
    const register =
      slot.kind === 'memory' ? bench.register('r16') : slot.members.find((id) => isApx(all[id]));
    return register === undefined ? example : bench.changed(example, slot.at, register);
  });
  const texts = await bench.print(instances, dialect);
  const forced = texts.map((text, index) => {
    const prefix = { legacy: '{rex2} ', vex: '{vex} ', xop: '', evex: '' }[kinds[index]];
    return prefix + text.replaceAll('\t', ' ');
  });
  const parsed = await bench.parse(forced, dialect);
  return kinds.map(
    (kind, index) => kind === 'evex' || (kind === 'legacy' && parsed[index].length > 0),
  );
}
