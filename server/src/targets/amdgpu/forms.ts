import type { Pack } from '../../model/pack';
import type { OpcodeRecord } from '../../model/records';
import type { GpuView } from './gpu';
import {
  stemOf,
  suffixOf,
  type Candidates,
  type FormRecord,
  type Profile,
  type Shape,
} from './records';

/** One way to write one opcode. See `FormRecord`. */
export interface Form {
  readonly id: number;
  readonly mnemonic: string;
  readonly opcode: number;
  readonly shape: Shape;
  readonly classes: readonly number[];
  readonly bytes: string;
  readonly counters: number;
  readonly sample: number;
  readonly suffix: string;
}

export function formOf(pack: Pack, id: number): Form {
  const [mnemonic, opcode, shape, classes, bytes, counters, sample, suffix] = pack.get<FormRecord>(
    `form/${id}`,
  );
  return {
    id,
    mnemonic,
    opcode,
    shape: pack.get(`shape/${shape}`),
    classes: pack.get(`classes/${classes}`),
    bytes,
    counters,
    sample,
    suffix,
  };
}

export class Forms {
  private readonly known = new Map<string, Form[]>();
  private readonly namesByProfile = new Map<Profile | undefined, ReadonlySet<string>>();

  constructor(private readonly pack: Pack) {}

  /** In the assembler's order of preference. */
  of(mnemonic: string, { profile, hasTrue16 }: GpuView): Form[] {
    const key = `${mnemonic} ${profile} ${hasTrue16}`;
    let forms = this.known.get(key);
    if (forms === undefined) {
      forms = this.candidates(mnemonic)
        .filter(([, where]) => this.profilesIn(where).includes(profile))
        .map(([id]) => formOf(this.pack, id))
        // On GFX6 and GFX7, the later names such as `v_add_co_u32` stand for the long encoding only.
        .filter((form) => !(mnemonic.includes('_co_u32') && form.mnemonic.endsWith('_i32_e32')))
        .filter(({ suffix }) => suffix.endsWith(suffixOf(mnemonic)));
      forms = this.byTrue16(forms, hasTrue16);
      if (forms.length > 0) this.known.set(key, forms);
    }
    return forms;
  }

  /** The profiles that have the mnemonic in any encoding. */
  profilesWith(mnemonic: string): Profile[] {
    return [...new Set(this.candidates(mnemonic).flatMap(([, where]) => this.profilesIn(where)))];
  }

  /** The stems of one profile or of all, with each half of a dual-issue pair by itself. */
  names(profile?: Profile): ReadonlySet<string> {
    let names = this.namesByProfile.get(profile);
    if (names === undefined) {
      const isOwn = (stem: string): boolean =>
        profile === undefined ||
        this.candidates(stem).some(([, where]) => this.profilesIn(where).includes(profile));
      names = new Set(
        this.pack
          .keysUnder('mnemonic/')
          .filter(isOwn)
          .flatMap((stem) => stem.split('::')),
      );
      this.namesByProfile.set(profile, names);
    }
    return names;
  }

  /** Operands that name no half of a register fit both of LLVM's opcodes for a 16-bit instruction. */
  private byTrue16(forms: readonly Form[], hasTrue16: boolean): Form[] {
    const rankOf = ({ opcode, suffix }: Form): number => {
      const [name] = this.pack.get<OpcodeRecord>(`opcode/${opcode}`);
      // LLVM's assembler lists the two `v_align` instructions the other way round.
      const prefersTrue16 = hasTrue16 && !name.startsWith('V_ALIGN');
      const isSecondChoice = name.includes(prefersTrue16 ? '_fake16' : '_t16');
      return 2 * forms.findIndex((it) => it.suffix === suffix) + Number(isSecondChoice);
    };
    return forms.toSorted((a, b) => rankOf(a) - rankOf(b));
  }

  private candidates(mnemonic: string): Candidates {
    return this.pack.find<Candidates>(`mnemonic/${stemOf(mnemonic)}`) ?? [];
  }

  private profilesIn(where: number): readonly Profile[] {
    return this.pack.get(`where/${where}`);
  }
}
