import type { Isa } from '../../model/isa';
import type { Mode } from '../target';
import { isWidth, type Profile } from './lexicon';
import type { Lmul, Sew, Width } from './records';

/** What `.option push` saves. */
export interface Options {
  readonly profile: Profile;
  readonly pic: boolean;
}

export interface VectorState {
  readonly lmul?: Lmul;
  readonly sew?: Sew;
  /** Set by a `vsetvl`, which hides the true value. llvm-mca goes on with the one before. */
  readonly staleLmul?: true;
  readonly staleSew?: true;
  /** Whether a problem has already said that it is unknown. */
  readonly reportedLmul?: true;
  readonly reportedSew?: true;
}

export interface State extends Options {
  /** The mode at the last `.option push`. */
  readonly pushed?: Mode;
  /** Undefined with -disable-im. */
  readonly vector?: VectorState;
}

/** Numbers the states, so that a mode is a short string however many features are on. */
export class Modes {
  private readonly profiles = new Map<string, Profile>();
  private readonly profileNumbers = new Map<Profile, number>();
  private readonly modes = new Map<string, Mode>();
  private readonly states: State[] = [];

  constructor(private readonly isa: Isa) {}

  stateOf(mode: Mode): State {
    return this.states[Number(mode)];
  }

  /** The profile must come from `profileOf`. */
  modeOf(state: State): Mode {
    const { profile, pic, pushed, vector: it } = state;
    const vector = it && [
      it.lmul,
      it.sew,
      it.staleLmul,
      it.staleSew,
      it.reportedLmul,
      it.reportedSew,
    ];
    const key = JSON.stringify([this.profileNumbers.get(profile), pic, pushed, vector]);
    let mode = this.modes.get(key);
    if (mode === undefined) this.modes.set(key, (mode = String(this.states.push(state) - 1)));
    return mode;
  }

  /** The features after changes such as `+v` and `-c`, with all that they entail. */
  profileOf(width: Width, features: Iterable<string>, changes: readonly string[] = []): Profile {
    const kept = [...features, `${width}bit`].filter((it) => !isWidth(it) || it === `${width}bit`);
    // The CPU `generic` has no extensions of its own.
    const all = this.isa.featuresOf('generic', [...kept.map((it) => `+${it}`), ...changes]);
    const key = [...all].sort().join();
    let profile = this.profiles.get(key);
    if (profile === undefined) {
      this.profiles.set(key, (profile = { width, features: all }));
      this.profileNumbers.set(profile, this.profileNumbers.size);
    }
    return profile;
  }
}
