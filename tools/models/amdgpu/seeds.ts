/** Finds, for each opcode, a statement that LLVM's assembler turns into it. */
import type { Instruction, Operand } from '../../../server/src/model/instruction';
import { Random } from '../../random';
import type { OpcodeFacts, Tables } from '../facts';
import { isOpcode, type Bench } from './bench';
import { withoutLists } from './parts';
import type { Registers } from './registers';

export interface Seed {
  readonly bench: Bench;
  readonly facts: OpcodeFacts;
  readonly targetFlags: string;
  /** The register class of each slot, or -1. */
  readonly classes: readonly number[];
  readonly text: string;
  /** The modifiers that the search had to add. */
  readonly sample: string;
  /** As the assembler made it. No two of its written registers are the same. */
  readonly instruction: Instruction;
}

/** Modifiers to try in turn for as long as the assembler makes a certain complaint. */
interface Remedy {
  readonly complaint: RegExp;
  readonly tries: readonly string[];
}

const OTHER_OPCODE = 'another opcode';
const DIMENSIONS = ['2D', '3D', '1D', '1D_ARRAY', '2D_ARRAY', '2D_MSAA', '2D_MSAA_ARRAY'].map(
  (name) => `dim:SQ_RSRC_IMG_${name}`,
);
const FORMAT_PAIRS = ['8', '6', '4'].flatMap((a, _, all) =>
  all.map((b) => `matrix_a_fmt:MATRIX_FMT_FP${a} matrix_b_fmt:MATRIX_FMT_FP${b}`),
);
const RETURNING: Remedy = {
  complaint: /must use|another opcode/,
  tries: ['glc', 'sc0', 'th:TH_ATOMIC_RETURN'],
};
const WIDE_DPP: Remedy = { complaint: /DP ALU/, tries: ['row_newbcast:1', 'row_share:1'] };
const REMEDIES: readonly Remedy[] = [
  {
    complaint: /data size|dmask|d16/,
    tries: ['3', 'f', '7', '1', 'f tfe', '1 tfe', '3 tfe', '1 d16', '1 tfe d16'].map(
      (it) => `dmask:0x${it}`,
    ),
  },
  { complaint: /address size|dim/, tries: [...DIMENSIONS, ...DIMENSIONS.map((it) => `${it} a16`)] },
  RETURNING,
  WIDE_DPP,
  { complaint: /cbsz/, tries: ['cbsz:2', 'cbsz:4'] },
  { complaint: /blgp/, tries: ['blgp:2', 'blgp:4'] },
  { complaint: /MATRIX_FMT/, tries: FORMAT_PAIRS },
];
/** The assembler insists on this order. */
const ORDER = 'dmask dim glc sc0 th a16 tfe d16 cbsz blgp matrix_a matrix_b'.split(' ');
const BAD_REGISTERS = /bank|even|odd|align|distinct|different|overlap|constant bus|must be null/;
const REDRAWS = 40;

/** Where the search fails, it gives the assembler's last complaint. */
export async function findSeed(
  bench: Bench,
  opcode: number,
  tables: Tables,
  registers: Registers,
): Promise<Seed | string> {
  const facts = tables.opcodes[opcode];
  const [slots] = await bench.ask<[string, ...number[]]>([`slots ${opcode}`]);
  if (slots === undefined) return 'crashed';
  const [targetFlags, ...classes] = slots;
  const random = new Random(opcode);
  const progress = new Map<Remedy, number>();
  let [printed, draws] = ['', 0];
  for (;;) {
    if (printed === '') {
      const operands = drawOperands(facts, classes, registers, draws++, random);
      [printed] = await bench.print([{ opcode, flags: 0, operands }]);
      if (printed === '') return 'crashed';
      // Without operands, the long encodings are printed like the short one.
      if (/^v_[a-z]+$/.test(printed)) printed += /_(?:e64|sdwa)/.exec(facts.name)?.[0] ?? '';
      // The CPUs of one dialect differ in their counters.
      printed = printed.replace(/ depctr_.*/, ' 0');
      if (WIDE_DPP.complaint.test(printed)) progress.set(WIDE_DPP, 0);
    }
    const sample = [...progress].flatMap(([{ tries }, at]) => tries[at].split(' '));
    sample.sort((a, b) => rankOf(a) - rankOf(b));
    const text = withModifiers(withoutLists(printed), sample);
    const [instruction] = await bench.parse([text]);
    if (isOpcode(instruction, opcode)) {
      return { bench, facts, targetFlags, classes, text, sample: sample.join(' '), instruction };
    }
    const complaint = typeof instruction === 'string' ? instruction : OTHER_OPCODE;
    // The longer encoding of a dual-issue pair is taken for registers that the shorter cannot hold.
    const wantsOtherRegisters =
      complaint === OTHER_OPCODE ? facts.name.includes('_e96') : BAD_REGISTERS.test(complaint);
    if (wantsOtherRegisters && draws < REDRAWS) {
      printed = '';
      continue;
    }
    if (complaint === OTHER_OPCODE && !/ATOMIC(?!.*_NORTN)/.test(facts.name)) return complaint;
    // A generation refuses the others' spellings.
    const misspelt = [RETURNING, WIDE_DPP].find(
      (it) => progress.has(it) && /cache policy|modifier|operand/.test(complaint),
    );
    const remedy = misspelt ?? REMEDIES.find((it) => it.complaint.test(complaint));
    if (remedy === undefined) return complaint;
    const next = (progress.get(remedy) ?? -1) + 1;
    if (next === remedy.tries.length) return remedy === RETURNING ? OTHER_OPCODE : complaint;
    progress.set(remedy, next);
  }
}

const rankOf = (word: string): number => ORDER.findIndex((start) => word.startsWith(start));

/** Adds modifiers to a statement that has none but those which are always printed. */
export function withModifiers(text: string, words: readonly string[]): string {
  const control = words.find((word) => word.startsWith('row_'));
  if (control !== undefined) return text.replace(/quad_perm:\S+|\/\*.*\*\//, control);
  const dimension = / (dim:\S+)/.exec(text);
  if (dimension === null) return [text, ...words.filter((it) => !it.startsWith('dim:'))].join(' ');
  const all = words.some((word) => word.startsWith('dim:')) ? words : [...words, dimension[1]];
  return [text.replace(dimension[0], ''), ...all.toSorted((a, b) => rankOf(a) - rankOf(b))].join(
    ' ',
  );
}

/** Registers that do not overlap. Later draws leave random gaps, to land in other banks. */
function drawOperands(
  facts: OpcodeFacts,
  classes: readonly number[],
  registers: Registers,
  draw: number,
  random: Random,
): Operand[] {
  const next: Record<string, number> = { v: 2, a: 2, s: 4 };
  const operands: Operand[] = [];
  facts.operands.forEach(({ tiedTo }, slot) => {
    if (tiedTo >= 0) return operands.push(operands[tiedTo]);
    // An export's last slot says which of its sources are written.
    const isMask = facts.name.startsWith('EXP') && slot === classes.length - 1;
    // GFX7 has a longer encoding for offsets that need it.
    const isFar = facts.name.endsWith('_IMM_ci') && slot === 2;
    if (classes[slot] < 0) return operands.push(isMask ? 15n : isFar ? 0x12345n : 0n);
    if (draw === 1 && facts.name.startsWith('S_WAITCNT'))
      return operands.push(registers.idOf('null'));
    const gap = draw === 0 ? 0 : random.below(4);
    const register = registers
      .numbered(classes[slot])
      .find((it) => it.index >= next[it.file] + gap);
    if (register === undefined)
      return operands.push(registers.membersOf(classes[slot]).runs[0]?.[0] ?? 0);
    next[register.file] = register.index + register.width;
    // Before GFX10, only m0 may be a second scalar source.
    const isSecondScalar =
      draw === 1 && register.file === 's' && slot === 2 && register.width === 1;
    return operands.push(isSecondScalar ? registers.idOf('m0') : register.id);
  });
  return operands;
}
