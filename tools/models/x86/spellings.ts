/** Learns how LLVM prints each opcode. */
import type { Bits, Pattern, PrintRecord, Spelling } from '../../../server/src/targets/x86/records';
import { storeOperand, type PackWriter } from '../pack-writer';
import { exampleOf, variantsOf, type Variant } from './examples';
import type { Placer } from './shape';
import type { Dialect, Workbench } from './workbench';

/** The letters that print.ts knows. */
const LETTERS: Partial<Record<Pattern['kind'], string>> = {
  immediate: 'i',
  target: 't',
  rounding: 'e',
  conditionFlags: 'f',
  memory: 'm',
  offset: 'o',
  source: 's',
  destination: 'd',
};

export async function writeSpellings(
  bench: Workbench,
  placer: Placer,
  pack: PackWriter,
  opcodes: readonly number[],
  bits: Bits,
): Promise<void> {
  const [att, intel] = [
    { syntax: 'att', bits },
    { syntax: 'intel', bits },
  ] as const;
  const attVariants = await variantsOf(bench, opcodes, att);
  const intelVariants = await variantsOf(bench, opcodes, intel);
  const asBytes = await printsImmediatesAsBytes(bench, opcodes, att);

  const templateOf = (variant: Variant, dialect: Dialect, bytes: boolean): Template => {
    const statement = bench.read(variant.text, dialect);
    const placement = statement && placer.place(statement, variant.instruction);
    if (!statement || !placement) throw new Error(`cannot read LLVM's own '${variant.text}'`);
    let text = variant.text;
    statement.operands.toReversed().forEach(({ start, end }, fromEnd) => {
      const pattern = placement.patterns[placement.patterns.length - 1 - fromEnd];
      text =
        text.slice(0, start) +
        placeholder(pattern, text.slice(start, end), bytes) +
        text.slice(end);
    });
    const { mnemonic, mnemonicSpan, prefixes } = statement;
    return { mnemonic, operands: text.slice(mnemonicSpan.end), prefixes };
  };

  opcodes.forEach((opcode, index) => {
    const spellings = attVariants[index].map((variant, at): Spelling => {
      const first = templateOf(variant, att, asBytes[index]);
      const second = templateOf(intelVariants[index][at], intel, asBytes[index]);
      const templates = pack.share('templates', [first.operands, second.operands]);
      const always = [first.mnemonic, second.mnemonic, templates] as const;
      const { namedSlot, instruction } = variant;
      if (namedSlot === undefined) return first.prefixes ? [...always, first.prefixes] : always;
      const value = String(storeOperand(instruction.operands[namedSlot]));
      return [...always, first.prefixes, [namedSlot, value]];
    });
    pack.set<PrintRecord>(`print/${opcode}`, spellings);
  });
}

interface Template {
  readonly mnemonic: string;
  readonly operands: string;
  readonly prefixes: number;
}

function placeholder(pattern: Pattern, printed: string, bytes: boolean): string {
  if (pattern.kind === 'register') return `<r${pattern.slots[0]}>`;
  if (pattern.kind === 'mask') return `{<r${pattern.slots[0]}>}`;
  if (!('slot' in pattern)) return printed;
  const letter = pattern.kind === 'immediate' && bytes ? 'u' : LETTERS[pattern.kind];
  return `${/^\w+ ptr /.exec(printed)?.[0] ?? ''}<${letter}${pattern.slot}>`;
}

/** Whether an immediate of -1 comes out as 255. */
async function printsImmediatesAsBytes(
  bench: Workbench,
  opcodes: readonly number[],
  dialect: Dialect,
): Promise<boolean[]> {
  const negative = opcodes.map((opcode) =>
    bench
      .slotsOf(opcode)
      .filter(({ kind }) => kind === 'immediate')
      .reduce((it, { at }) => bench.changed(it, at, -1n), exampleOf(bench, opcode, dialect.bits)),
  );
  return (await bench.print(negative, dialect)).map((text) => text.includes('$255'));
}
