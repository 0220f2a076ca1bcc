import type { Pack } from '../../model/pack';
import type { Mode } from '../target';
import { wave64Of, type Gpu, type Names, type Profile, type Waits, type Words } from './records';

/**
 * A mode is a profile, then this mark if the CPU has `real-true16`, and inside a block of metadata a
 * space and the directive that ends the block.
 */
export const TRUE16_MARK = '+';
export const outsideBlock = (mode: Mode): Mode => mode.split(' ')[0];

/** The pack as one CPU sees it at one wave size. */
export class GpuView {
  readonly cpu: string;
  readonly dialect: number;
  private readonly record: Gpu;

  constructor(
    readonly pack: Pack,
    readonly profile: Profile,
    readonly hasTrue16 = false,
  ) {
    this.cpu = profile.split('/')[0];
    this.record = pack.get<Gpu>(`gpu/${this.cpu}`);
    this.dialect = this.record.dialect;
  }

  /** The same CPU at the other wave size, if it has two. */
  get otherProfile(): Profile | undefined {
    if (!this.record.choosesWaveSize) return undefined;
    return this.profile === this.cpu ? wave64Of(this.cpu) : this.cpu;
  }

  get names(): Names {
    return this.pack.get(`names/${this.record.names}`);
  }

  get waits(): Waits {
    return this.pack.get(`waits/${this.record.waits}`);
  }

  words(table: number): Words {
    return this.pack.get(`words/${table}`);
  }
}

export const textOfValue = (words: Words, value: number): string | undefined =>
  words.find(([own]) => own === value)?.[1];
