/** Puts one written operand into the slots of a form. Each function gives the reason if it does not fit. */
import { constantOf, inlineCodeOf, withSign } from './constants';
import type { Draft } from './draft';
import type { Constants, Members, OperandPiece, SourcePiece } from './records';
import { isMember } from './registers';
import { readSpecial } from './special';
import type { Source, Written } from './written';

const isPlain = ({ neg, abs, sext, forced }: Source): boolean => !neg && !abs && !sext && !forced;

export function fitOperand(
  piece: OperandPiece,
  written: Written,
  draft: Draft,
): string | undefined {
  const { operands, gpu } = draft;
  const value =
    written.kind === 'source' && isPlain(written) && written.text !== 'off'
      ? written.value
      : undefined;
  const refusal = (): string => `expected ${describe(piece, draft)}`;
  switch (piece.kind) {
    case 'text':
      return written.text === piece.text ? undefined : refusal();
    case 'partner':
      return undefined;
    case 'source':
      return written.kind === 'source' ? fitSource(piece, written, draft) : refusal();
    case 'literal': {
      if (
        written.kind !== 'source' ||
        written.register ||
        written.neg ||
        written.abs ||
        written.sext
      )
        return refusal();
      const constant = constantOf(written, gpu.pack.get(`constants/${piece.constants}`), true);
      if (typeof constant === 'string') return constant;
      operands[piece.slot] = constant;
      return undefined;
    }
    case 'number':
      return draft.setNumber(piece, value);
    case 'special':
      if (written.kind === 'calls')
        operands[piece.slot] = BigInt(readSpecial(piece.syntax, written.calls, gpu));
      else if (typeof value === 'bigint' && value >= -0x8000n && value <= 0xffffn)
        operands[piece.slot] = BigInt.asUintN(16, value);
      else return refusal();
      return undefined;
    case 'choice': {
      const entry = gpu.words(piece.words).find(([, text]) => text === written.text);
      if (entry) operands[piece.slot] = BigInt(entry[0]);
      return entry ? undefined : refusal();
    }
    case 'attribute': {
      const [, index, channel] = /^attr(\d\d?)\.([xyzw])$/.exec(written.text) ?? [];
      if (!channel || Number(index) > 32) return refusal();
      operands[piece.slot] = BigInt(index);
      operands[piece.channelSlot] = BigInt('xyzw'.indexOf(channel));
      return undefined;
    }
  }
}

function membersOf({ slot }: SourcePiece, { form, gpu }: Draft): Members | undefined {
  return form.classes[slot] < 0
    ? undefined
    : gpu.pack.get<Members>(`members/${form.classes[slot]}`);
}

function fitSource(
  piece: SourcePiece,
  written: Source & Written,
  draft: Draft,
): string | undefined {
  const { operands, gpu } = draft;
  const { register } = written;
  const refusal = (): string => `expected ${describe(piece, draft)}`;
  let modifiers = (['neg', 'abs', 'sext'] as const).filter((it) => written[it]);
  if (written.text === 'off') {
    if (!piece.enable) return refusal();
    draft.setBit(piece.enable, false);
  } else if (register) {
    const members = membersOf(piece, draft);
    if (!members || !isMember(register, members)) {
      const file = register.name.slice(0, 2);
      const isOdd =
        /^[va]\[\d*[13579]:/.test(register.name) &&
        members?.examples.some(
          (it) => it.startsWith(file) && widthOf(it) === widthOf(register.name),
        );
      return isOdd ? `on ${gpu.cpu}, this range must start at an even register` : refusal();
    }
    operands[piece.slot] = register.id;
    if (piece.high && register.name.endsWith('.h')) draft.setBit(piece.high);
  } else {
    if (piece.constants === undefined) return refusal();
    const constants = gpu.pack.get<Constants>(`constants/${piece.constants}`);
    let constant = constantOf(written, constants, false);
    if (typeof constant === 'string') return constant;
    if (
      modifiers.some((it) => !piece[it]) &&
      foldsModifiers(written, constants, draft) &&
      typeof constant === 'bigint'
    ) {
      [constant, modifiers] = [withSign(constant, written, constants), []];
    }
    if (!piece.takesLiteral && inlineCodeOf(constant, constants) === undefined) {
      return typeof written.value === 'object'
        ? refusal()
        : `on ${gpu.cpu}, this operand takes an inline constant but no literal`;
    }
    operands[piece.slot] = constant;
  }
  for (const copy of piece.copies) operands[copy] = operands[piece.slot];
  for (const modifier of modifiers) {
    const bit = piece[modifier];
    if (!bit) return `this operand does not take the modifier '${modifier}'`;
    draft.setBit(bit);
  }
  return undefined;
}

/** Where an encoding has no bits for a modifier, it can be applied to a constant at once. */
function foldsModifiers({ sext, float }: Source, { bits }: Constants, { form }: Draft): boolean {
  if (sext) return form.suffix !== '_sdwa';
  return /_b?f(?:16|32|64)_e32$/.test(form.mnemonic) && (bits < 64 || float !== undefined);
}

function widthOf(name: string): number {
  const [low, high = low] = (name.match(/\d+/g) ?? []).map(Number);
  return high - low + 1;
}

export function describe(piece: OperandPiece, draft: Draft): string {
  switch (piece.kind) {
    case 'text':
      return `'${piece.text}'`;
    case 'partner':
      return 'an instruction';
    case 'source': {
      const examples = membersOf(piece, draft)?.examples ?? [];
      const register = examples.length > 0 ? [`a register like ${examples.join(' or ')}`] : [];
      return [...register, ...(piece.constants === undefined ? [] : ['a constant'])].join(', or ');
    }
    case 'literal':
    case 'number':
      return piece.kind === 'number' && piece.takesSymbol ? 'a label' : 'a number';
    case 'special': {
      const { syntax } = piece;
      const names = draft.gpu.names[syntax];
      return `${typeof names === 'number' ? syntax : names[0].name}(...) or a 16-bit number`;
    }
    case 'choice':
      return `a name such as ${draft.gpu.words(piece.words)[0][1]}`;
    case 'attribute':
      return 'an attribute from attr0.x to attr32.w';
  }
}
