/** Masks, broadcasts and registers above 15 give a form further opcodes, which are not measured. */
import type { Setup } from '../../server/src/analysis';
import type { Basis, FormRecord } from '../../server/src/refined/records';
import type { FormCorrection } from './measured-forms';

const EVEX =
  /^(?<stem>\w+?)Z(?<width>128|256)?(?<operands>[rm]+?)b?(?<immediate>i?)(?<mask>kz?)?(?<rest>_Int)?$/;
const BASIS: Basis = { kind: 'assumed', source: 'as measured for its plain form' };
/** Distinct registers, so that no idiom is chosen. */
const OPERANDS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];

/** Each gets its plain form's correction. `measured` has the names of all measured forms. */
export function* evexVariants(
  { target: { isa }, model }: Setup,
  measured: ReadonlySet<string>,
  corrections: readonly FormCorrection[],
): Generator<FormCorrection> {
  const records = new Map<string, FormRecord>(corrections.map(([name, , it]) => [name, it]));
  for (const opcode of isa.pack.keysUnder('opcode/').map(Number)) {
    const { name, schedClass, is } = isa.opcode(opcode);
    const parts = EVEX.exec(name.replace(/_Int(kz?)$/, '$1_Int'))?.groups;
    if (parts === undefined || measured.has(name)) continue;
    const { stem, width = '', operands, immediate, mask, rest = '' } = parts;
    // A plain move needs no unit that computes. Between registers, a masked one is timed as an `or`.
    const isBlend = mask && operands === 'rr' && /^VMOV(DQ|[AU]P)/.test(stem);
    if (mask && !isBlend && (is.mayStore || /^V(MOV|P?BROADCAST)/.test(stem))) continue;
    const plain = [`Z${width}`, width === '256' ? 'Y' : '']
      .map((it) => stem + it + operands + immediate + rest)
      .find((it) => measured.has(it));
    const record = records.get(isBlend ? 'VPORDZrr' : (plain ?? ''));
    const timing = record && model.timingOf({ opcode, operands: OPERANDS, flags: 0 }, schedClass);
    // A chain of merging additions was measured to take no shortcut.
    const shortcut = mask === 'k' ? undefined : record?.shortcut;
    if (timing) yield [name, timing.choice.schedClass, { ...record, shortcut, basis: BASIS }];
  }
}
