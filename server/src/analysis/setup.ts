import type { CpuModel } from '../model/cpu-model';
import type { Isa } from '../model/isa';
import { didYouMean } from '../source/problems';
import { suggest } from '../source/suggest';
import { TARGETS } from '../targets/registry';
import type { Architecture, Mode, Target, TargetEntry } from '../targets/target';
import type { Catalogue } from './catalogue';
import { OPTIONS, valuesOf, type Flag, type OptionValues } from './options';

/** What a file is analysed for. */
export interface Setup {
  readonly entry: TargetEntry;
  readonly target: Target;
  readonly triple: string;
  readonly initialMode: Mode;
  readonly cpu: string;
  readonly model: CpuModel;
  readonly features: ReadonlySet<string>;
  readonly options: OptionValues;
}

/** A flag that could not be followed. The setup is as if it had not been given. */
export interface SetupFault {
  /** Absent if the fault is in the default CPU. */
  readonly flag?: Flag;
  readonly message: string;
  readonly fatal: boolean;
}

export interface SetupRequest {
  /** From the weakest to the strongest. */
  readonly flags: readonly Flag[];
  /** What the file's own text suggests. */
  readonly recognised?: Architecture;
  /** By ISA. */
  readonly defaultCpus?: Readonly<Record<string, string | undefined>>;
}

const ARCHITECTURES = TARGETS.flatMap(({ architectures }) => architectures);

export function chooseSetup(
  catalogue: Catalogue,
  request: SetupRequest,
): { setup: Setup; faults: SetupFault[] } {
  const { flags } = request;
  const faults: SetupFault[] = [];
  const { architecture, triple } = chooseTriple(request, catalogue.host.system, faults);
  const entry =
    TARGETS.find(({ architectures }) => architectures.includes(architecture)) ?? TARGETS[0];
  const target = catalogue.target(entry);
  const { isa } = target;

  const cpu =
    chooseCpu(isa, request.defaultCpus?.[entry.name], flags, faults) ?? catalogue.nativeCpu(entry);
  const model = isa.model(isa.modelNameOf(cpu) ?? cpu);
  const features = isa.featuresOf(cpu, featureChanges(isa, flags, faults));
  const options = valuesOf(flags, model.machine.inOrder);
  const variant = options['x86-asm-syntax'] === OPTIONS['x86-asm-syntax'].initial ? 0 : 1;
  const initialMode = target.initialMode(architecture, variant);
  return { setup: { entry, target, triple, initialMode, cpu, model, features, options }, faults };
}

function chooseTriple(
  { flags, recognised = ARCHITECTURES[0] }: SetupRequest,
  system: string,
  faults: SetupFault[],
): { architecture: Architecture; triple: string } {
  let architecture = recognised;
  let parts = [architecture.tripleNames[0], system];
  const known = `Cyclelens knows ${ARCHITECTURES.map(({ name }) => name).join(' and ')}`;

  for (const flag of flags) {
    if (flag.name !== 'mtriple' || flag.value === '') continue;
    const given = flag.value.split('-');
    const found = ARCHITECTURES.find(({ tripleNames }) => tripleNames.includes(given[0]));
    if (found) [architecture, parts] = [found, given];
    else faults.push({ flag, fatal: true, message: `unknown target '${flag.value}'; ${known}` });
  }
  for (const flag of flags) {
    if (flag.name !== 'march' || flag.value === '') continue;
    const found = ARCHITECTURES.find(({ name, tripleNames }) =>
      [name, ...tripleNames].includes(flag.value),
    );
    if (found) [architecture, parts] = [found, parts.with(0, found.tripleNames[0])];
    else {
      const message = `unknown architecture '${flag.value}'; ${known}, and -mcpu names a CPU`;
      faults.push({ flag, fatal: true, message });
    }
  }
  return { architecture, triple: parts.join('-') };
}

/** The strongest choice that has a model. Undefined stands for the host's CPU. */
function chooseCpu(
  isa: Isa,
  fallback: string | undefined,
  flags: readonly Flag[],
  faults: SetupFault[],
): string | undefined {
  const choices = flags.flatMap((flag) =>
    flag.name === 'mcpu' ? [{ flag, cpu: flag.value }] : [],
  );
  for (const { flag, cpu = '' } of [{ flag: undefined, cpu: fallback }, ...choices].reverse()) {
    if (cpu === 'native' || cpu === '') return undefined;
    if (isa.modelNameOf(cpu) !== undefined) return cpu;
    const message = isa.knowsCpu(cpu)
      ? `LLVM has no scheduling model for the CPU '${cpu}'`
      : `unknown CPU '${cpu}'${didYouMean(suggest(cpu, isa.cpuNames()))}`;
    faults.push({ flag, fatal: true, message });
  }
  return undefined;
}

function featureChanges(isa: Isa, flags: readonly Flag[], faults: SetupFault[]): string[] {
  const changes: string[] = [];
  for (const flag of flags) {
    if (flag.name !== 'mattr') continue;
    const known = isa.featureNames();
    for (const change of flag.value.toLowerCase().split(',').filter(Boolean)) {
      const feature = change.replace(/^[+-]/, '');
      if (known.includes(feature)) changes.push((change.startsWith('-') ? '-' : '+') + feature);
      else {
        const message = `ignoring the unknown feature '${feature}'${didYouMean(suggest(feature, known))}`;
        faults.push({ flag, fatal: false, message });
      }
    }
  }
  return changes;
}
