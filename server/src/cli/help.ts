import { version } from '../../../package.json';
import { helpOf, OPTION_NAMES, OPTIONS, usageOf, type Catalogue, type Setup } from '../analysis';
import { lines } from '../report/text/format';
import { TARGETS } from '../targets/registry';

const USAGE_WIDTH = 30;

export function helpText(): string {
  const sections = [...new Set(OPTION_NAMES.map((name) => OPTIONS[name].section))];
  const describe = (usage: string, help: string): string =>
    usage.length < USAGE_WIDTH
      ? `  ${usage.padEnd(USAGE_WIDTH)}${help}`
      : `  ${usage}\n  ${' '.repeat(USAGE_WIDTH)}${help}`;
  return lines([
    'Usage: cyclelens [options] [file]',
    '',
    'Simulates assembly on a CPU model and reports as llvm-mca does. Without a file, or with -,',
    'it reads standard input. Options take one dash or two; -switch=false turns a switch off.',
    ...sections.flatMap((section) => [
      `\n${section}:`,
      ...OPTION_NAMES.filter((name) => OPTIONS[name].section === section).map((name) =>
        describe(usageOf(name), helpOf(name)),
      ),
    ]),
  ]);
}

export function versionText({ host }: Catalogue): string {
  const architectures = TARGETS.flatMap((target) => target.architectures.map(({ name }) => name));
  return lines([
    `Cyclelens ${version}, with the models of LLVM version 22`,
    `  Host CPU: ${host.cpu() ?? '(unknown)'}`,
    `  Architectures: ${architectures.join(', ')}`,
  ]);
}

export function cpuListText({ target: { isa } }: Setup): string {
  const cpus = isa.cpuNames().map((cpu) => {
    const model = isa.modelNameOf(cpu);
    return model === cpu ? `  ${cpu}` : `  ${cpu.padEnd(24)}(uses the model of ${model})`;
  });
  return lines([
    'Available CPUs for this target:\n',
    ...cpus,
    '\nAvailable features for this target:\n',
    ...isa.featureNames().map((feature) => `  ${feature}`),
  ]);
}
