/** A compressed export has two registers of packed halves. Each is written twice. */
import type { Operand } from '../../model/instruction';
import type { Draft } from './draft';
import type { Shape, SourcePiece } from './records';

const sourcesOf = ({ operands }: Shape): SourcePiece[] =>
  operands.filter((it) => it.kind === 'source');

export function packExport(draft: Draft): void {
  const { operands } = draft;
  const sources = sourcesOf(draft.form.shape);
  const packed = [operands[sources[0].slot], operands[sources[2].slot]];
  sources.forEach(({ slot, enable }, at) => {
    operands[slot] = packed.at(at) ?? 0;
    if (enable) draft.setBit(enable, packed[at >> 1] !== 0);
  });
}

export function unpackExport(shape: Shape, operands: readonly Operand[]): Operand[] {
  const sources = sourcesOf(shape);
  const unpacked = [...operands];
  sources.forEach(({ slot }, at) => (unpacked[slot] = operands[sources[at >> 1].slot]));
  return unpacked;
}
