import { Isa } from '../model/isa';
import type { PackLoader } from '../model/pack';
import type { Target, TargetEntry } from '../targets/target';

/** What the analysis needs from the machine that it runs on. */
export interface Host {
  readonly loadPack: PackLoader;
  /** The parts of the default triple after the architecture, such as `pc-linux-gnu`. */
  readonly system: string;
  /** LLVM's name for the host's CPU, if it is known. */
  cpu(): string | undefined;
}

/** The targets in use. Each loads its pack when a file first needs it. */
export class Catalogue {
  private readonly targets = new Map<TargetEntry, Target>();

  constructor(readonly host: Host) {}

  target(entry: TargetEntry): Target {
    let target = this.targets.get(entry);
    if (target === undefined) {
      target = entry.create(new Isa(entry.name, this.host.loadPack));
      this.targets.set(entry, target);
    }
    return target;
  }
}
