/** Random instances of the pack's forms. They are only input: llvm-mca says what they mean. */
import type { Pack } from '../../../server/src/model/pack';
import { formOf, type Form } from '../../../server/src/targets/amdgpu/forms';
import { GpuView } from '../../../server/src/targets/amdgpu/gpu';
import type {
  Candidates,
  Members,
  ModifierPiece,
  NumberPiece,
  OperandPiece,
  Profile,
  SourcePiece,
} from '../../../server/src/targets/amdgpu/records';
import { suffixOf } from '../../../server/src/targets/amdgpu/records';
import { spellingOf } from '../../../server/src/targets/amdgpu/registers';
import { spellSpecial } from '../../../server/src/targets/amdgpu/special';
import { range } from '../../../tools/collections';
import type { Random } from '../../../tools/random';

export interface Spelling {
  /** The form's own, or an older name for it. */
  readonly stem: string;
  readonly form: Form;
  readonly profiles: readonly Profile[];
}

export function everySpelling(pack: Pack): Spelling[] {
  return pack.keysUnder('mnemonic/').flatMap((stem) =>
    pack.get<Candidates>(`mnemonic/${stem}`).map(([id, where]) => ({
      stem,
      form: formOf(pack, id),
      profiles: pack.get<Profile[]>(`where/${where}`),
    })),
  );
}

const INLINES = ['0', '1', '64', '-1', '-16', '0.5', '1.0', '-4.0', '0.15915494'];
const LITERALS = [
  '65',
  '-17',
  '0x1234',
  '0xffff',
  '0x3c00',
  '0x3f800000',
  '0xfffffff0',
  '1.5',
  '-1e-2',
  'sym@rel32@lo+4',
];
const SPECIAL_REGISTERS = /^(?:vcc|exec|m0|ttmp\[?4\b|null|src_scc|flat_scratch)/;
/** These must agree with the sizes of the registers, so they come from the form's sample. */
const BOUND_TO_SIZES = /^(?:dmask|dim|a16|tfe|d16|r128|cbsz|blgp|matrix_._fmt)\b/;

export class Writer {
  private readonly gpu: GpuView;
  private readonly registers = new Map<number, string[][]>();

  /** Registers are drawn from the first `spread` of each file, so a small one makes dependencies. */
  constructor(
    private readonly pack: Pack,
    profile: Profile,
    private readonly random: Random,
    private readonly spread: number,
  ) {
    this.gpu = new GpuView(pack, profile);
  }

  /** A `plain` instance has nothing but what the form needs, so the assembler seldom refuses it. */
  write({ stem, form }: Spelling, plain: boolean): string {
    const { shape } = form;
    const suffix =
      stem.startsWith('v_') && form.suffix !== '_e32' ? form.suffix : suffixOf(form.mnemonic);
    const mnemonic = stem.split('::')[0] + (!plain && this.random.oneIn(4) ? '' : suffix);
    const sample = this.pack.get<string>(`sample/${form.sample}`).split(' ').filter(Boolean);
    // Most instructions may read only one scalar value.
    const varied = plain ? -1 : this.random.below(shape.operands.length);
    const operands = shape.operands.map(
      (it, at) => it.before + this.operand(it, form, at, at === varied, plain),
    );
    const modifiers = shape.modifiers.map((it) => this.modifier(it, sample, plain));
    return [mnemonic + operands.join(''), ...modifiers.filter(Boolean)].join(' ');
  }

  private operand(
    piece: OperandPiece,
    form: Form,
    position: number,
    varied: boolean,
    plain: boolean,
  ): string {
    const { random, gpu } = this;
    switch (piece.kind) {
      case 'text':
        return piece.text;
      case 'partner':
        return form.mnemonic.split('::')[1];
      case 'source':
        return this.source(piece, form, position, varied, plain);
      case 'literal':
        return plain ? '0x1234' : random.pick([...LITERALS, ...INLINES]);
      case 'number':
        return piece.takesSymbol && random.oneIn(2) ? 'label' : this.number(piece);
      case 'special': {
        const value = random.below(random.pick([4, 128, 2048]));
        return plain || random.oneIn(2) ? String(value) : spellSpecial(piece.syntax, value, gpu);
      }
      case 'choice':
        return random.pick(gpu.words(piece.words))[1];
      case 'attribute':
        return `attr${random.below(33)}.${random.pick([...'xyzw'])}`;
    }
  }

  private source(
    piece: SourcePiece,
    form: Form,
    position: number,
    varied: boolean,
    plain: boolean,
  ): string {
    const { random } = this;
    const files = this.registersOf(form.classes[piece.slot]);
    let text: string;
    if (files.length === 0 || (varied && piece.constants !== undefined && random.oneIn(2))) {
      text = random.pick(piece.takesLiteral && random.oneIn(2) ? LITERALS : INLINES);
    } else if (varied && piece.enable) text = 'off';
    else text = this.register(varied ? random.pick(files) : files[0], form, position, plain);
    if (plain || !random.oneIn(3)) return text;
    if (piece.sext) return `sext(${text})`;
    if (piece.abs && random.oneIn(2)) return random.pick([`|${text}|`, `-abs(${text})`]);
    return piece.neg ? `neg(${text})` : text;
  }

  private register(names: readonly string[], form: Form, position: number, plain: boolean): string {
    const { random } = this;
    const { mnemonic, shape, bytes } = form;
    const from = (index: number): string =>
      names.find((it) => Number(/\d+/.exec(it)) >= index) ?? names[0];
    if (!/^[vsa][\d[]/.test(names[0])) return random.pick(names);
    if (mnemonic.startsWith('s_waitcnt')) return 'null';
    // The operands of a matrix product must not overlap in part.
    if (/mfma|mma/.test(mnemonic)) return from(32 * (position === 3 ? 0 : position));
    const isRange = names[0].includes('[');
    if (mnemonic.includes('::')) {
      // The halves must use different banks, and only the long encoding takes two even destinations.
      const half = shape.operands.findIndex(({ kind }) => kind === 'partner');
      const isLong = bytes.length > 16 && !shape.operands.some(({ kind }) => kind === 'literal');
      const bank = position < half ? 0 : isRange || isLong ? 2 : 3;
      return from(4 * (position + random.below(2) * 10) + bank);
    }
    const index = random.below(this.spread);
    return from(isRange && (plain || !random.oneIn(8)) ? index & ~1 : index);
  }

  /** A class's names, in a list for each register file. The vector registers come first. */
  private registersOf(members: number): string[][] {
    let files = this.registers.get(members);
    if (files === undefined) {
      const { runs = [] } = this.pack.find<Members>(`members/${members}`) ?? {};
      const names = runs.flatMap(([first, last]) =>
        range(last - first + 1).map((at) => spellingOf(this.pack, first + at)[0]),
      );
      const patterns = [/^v[\d[].*(?<!\.h)$/, /^a[\d[]/, /^s[\d[]/, /\.h$/, SPECIAL_REGISTERS];
      files = patterns
        .map((pattern) => names.filter((it) => pattern.test(it)))
        .filter(({ length }) => length > 0);
      this.registers.set(members, files);
    }
    return files;
  }

  private number({ min, max }: NumberPiece): string {
    const { random } = this;
    return String(
      Math.min(max, random.pick([0, 1, 4, 65, max, min, random.below(Math.min(max, 0xffff))])),
    );
  }

  private modifier(piece: ModifierPiece, sample: readonly string[], plain: boolean): string {
    const { random } = this;
    const isWanted = !plain && random.oneIn(3);
    switch (piece.kind) {
      case 'word':
        return piece.text;
      case 'number':
        return isWanted || piece.required ? `${piece.name}:${this.number(piece)}` : '';
      case 'lanes':
        return `${piece.name}:[${range(8)
          .map(() => random.below(8))
          .join()}]`;
      case 'list':
        return isWanted
          ? `${piece.name}:[${piece.elements.map((bit) => (typeof bit === 'number' ? bit : random.below(2))).join()}]`
          : '';
      case 'words': {
        const texts = this.gpu
          .words(piece.words)
          .map(([, text]) => text)
          .filter((it) => !/th:\w*0x/.test(it));
        const given = sample.find((word) => texts.includes(word));
        if (given !== undefined) return given;
        if (BOUND_TO_SIZES.test(texts[0])) return piece.required ? texts[0] : '';
        return isWanted || (piece.required && !plain)
          ? random.pick(texts)
          : piece.required
            ? texts[0]
            : '';
      }
    }
  }
}
