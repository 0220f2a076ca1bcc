/** Learns the register operands of a shape, and what the modifier slots beside them print. */
import type { Instruction } from '../../../server/src/model/instruction';
import type { ListPiece, SlotBit } from '../../../server/src/targets/amdgpu/records';
import { groupBy, range } from '../../collections';
import { isOpcode, withOperand } from './bench';
import type { SlotKind } from './layout';
import { textsOf, without } from './parts';
import type { Seed } from './seeds';

const MODIFIER_MASKS = [1, 2, 4, 8, 16];

export interface ModifierBits {
  /** By the text that the bit makes of a register, such as `-v2` and `|v2|`. */
  readonly wrappers: ReadonlyMap<string, SlotBit>;
  readonly lists: readonly ListPiece[];
}

export function toggled(instruction: Instruction, [slot, mask]: SlotBit): Instruction {
  return withOperand(instruction, slot, (instruction.operands[slot] as bigint) ^ BigInt(mask));
}

export async function learnModifierBits(
  { bench, instruction }: Seed,
  kinds: readonly SlotKind[],
): Promise<ModifierBits> {
  const bits = range(kinds.length)
    .filter((slot) => kinds[slot] === 'modifiers')
    .flatMap((slot) => MODIFIER_MASKS.map((mask): SlotBit => [slot, mask]));
  const [plain, ...printed] = await bench.print([
    instruction,
    ...bits.map((bit) => toggled(instruction, bit)),
  ]);
  const parsed = await bench.parse(printed);
  const changes = bits.flatMap((bit, at) => {
    const reread = parsed[at];
    const isIgnored =
      isOpcode(reread, instruction.opcode) &&
      reread.operands[bit[0]] === instruction.operands[bit[0]];
    return without(textsOf(printed[at]), textsOf(plain)).map((text) => ({ bit, text, isIgnored }));
  });
  const inLists = changes.filter(({ text }) => text.includes(':['));
  const lists = [...groupBy(inLists, ({ text }) => text.split(':')[0])].map(
    ([name, group]): ListPiece => {
      const digitsOf = (text: string): string[] => text.split(':')[1].match(/\d/g) ?? [];
      const elements = digitsOf(group[0].text).map((digit): SlotBit | number => Number(digit));
      const [slot, mask] = group[0].bit;
      const wasSet = (Number(instruction.operands[slot]) & mask) !== 0;
      const before = textsOf(plain).find((it) => it.startsWith(`${name}:`));
      for (const { bit, text, isIgnored } of group) {
        const usual =
          before === undefined ? elements.map(() => (wasSet ? '1' : '0')) : digitsOf(before);
        const at = digitsOf(text).findIndex((digit, index) => digit !== usual[index]);
        // The assembler takes some elements and then drops them.
        if (typeof elements[at] === 'number') elements[at] = isIgnored ? Number(usual[at]) : bit;
      }
      return { kind: 'list', name, elements, silent: before === undefined ? wasSet : !wasSet };
    },
  );
  return { wrappers: new Map(changes.toReversed().map(({ text, bit }) => [text, bit])), lists };
}

/** The bit of some immediate that changes when the assembler is given another text. */
export async function sideEffectOf(
  { bench, instruction }: Seed,
  text: string,
): Promise<SlotBit | undefined> {
  const [parsed] = await bench.parse([text]);
  if (!isOpcode(parsed, instruction.opcode)) return undefined;
  for (const [slot, before] of instruction.operands.entries()) {
    const after = parsed.operands[slot];
    if (typeof before === 'bigint' && typeof after === 'bigint' && before !== after) {
      return [slot, Number(before ^ after)];
    }
  }
  return undefined;
}
