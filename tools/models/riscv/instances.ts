/** Instances of every form, with random operands. */
import type { Operand } from '../../../server/src/model/instruction';
import type { Pack } from '../../../server/src/model/pack';
import { inRange, isWidth, Lexicon } from '../../../server/src/targets/riscv/lexicon';
import { fill } from '../../../server/src/targets/riscv/patterns';
import { print } from '../../../server/src/targets/riscv/print';
import type { Domain, Form, Width } from '../../../server/src/targets/riscv/records';
import type { Random } from '../../random';

export interface NamedForm extends Form {
  readonly mnemonic: string;
}

/**
 * Three aliases take less than their opcodes do, which a form cannot say. And LLVM compresses some of
 * Qualcomm's long instructions although a symbol will not fit, and takes the only operand of
 * `ri.vzero.v` for a mask.
 */
const KNOWN_TO_DIFFER =
  /^(?:lpad\t%|qc\.psyscalli\t(?!\d{1,3}$)|qc\.c\.delay\t0(?:x0)?$|qc\.e\.(?:\w+ai|li)\t.*place|ri\.vzero\.v\tv0)/;

export class FormWriter {
  readonly lexicon: Lexicon;
  private readonly forms: readonly NamedForm[];

  constructor(
    pack: Pack,
    private readonly random: Random,
  ) {
    this.lexicon = new Lexicon(pack);
    this.forms = pack
      .keysUnder('form/')
      .flatMap((mnemonic) =>
        pack.get<Form[]>(`form/${mnemonic}`).map((it) => ({ ...it, mnemonic })),
      );
  }

  /** The forms of a width, each with a set of extensions that it needs. */
  formsOf(width: Width): { form: NamedForm; features: string[] }[] {
    return this.forms.flatMap((form) => {
      const sets = this.lexicon
        .needs(form.needs)
        .filter((set) => set.every((it) => !isWidth(it) || it === `${width}bit`));
      return sets.slice(0, 1).map((set) => ({ form, features: set.filter((it) => !isWidth(it)) }));
    });
  }

  /** With `few`, registers come from a small set, so that instructions depend on each other. */
  write(form: NamedForm, width: Width, few = false): string {
    const { lexicon } = this;
    const { opcode, pattern } = form;
    const domains = lexicon.domainsOf(opcode, width);
    const operands = fill(
      pattern,
      domains.map((it) => this.operandOf(it, few)),
    );
    const nameIn = (slot: number): string => lexicon.registerName(operands[slot] as number);
    const clashes = lexicon.layoutOf(opcode).distinct?.some(([a, b]) => nameIn(a) === nameIn(b));
    if (clashes) return this.write(form, width);
    const profile = { width, features: new Set([`${width}bit`]) };
    const printing = { lexicon, profile, hexImmediates: this.random.oneIn(4) };
    const text = print({ opcode, operands, flags: 0 }, printing, [{ ...form, needs: [] }]);
    return KNOWN_TO_DIFFER.test(text) ? this.write(form, width) : text;
  }

  private operandOf(domain: Domain, few: boolean): Operand {
    const { random, lexicon } = this;
    if (domain.kind === 'mask') return random.pick([0, domain.register]);
    if (domain.kind === 'register') {
      const usual = domain.members.filter((it) => [0, 2, 8, 10].includes(lexicon.encodingOf(it)));
      return random.pick(usual.length > 0 && (few || random.oneIn(2)) ? usual : domain.members);
    }
    const { ranges, step, specifiers, notation } = domain;
    // llvm-mca crashes on a reserved LMUL or SEW.
    if (notation === 'vtype') return BigInt(random.below(4) * 65 + 8 * random.below(4));
    if (specifiers.length > 0 && (ranges.length === 0 || random.oneIn(5))) {
      const [operator, operand] = [
        random.pick(specifiers),
        { kind: 'symbol', name: 'place' } as const,
      ];
      return operator === '' ? operand : { kind: 'unary', operator, operand };
    }
    const [from, to] = random.pick(ranges);
    const any = from + step * random.below((to - from) / step + 1);
    const values = [from, to, any, any, 0, step, step * random.below(32)].map(BigInt);
    return random.pick(values.filter((it) => inRange(domain, it)));
  }
}
