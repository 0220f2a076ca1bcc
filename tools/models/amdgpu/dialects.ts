import { uniqueBy } from '../../collections';
import type { Tables } from '../facts';

export const TRIPLE = 'amdgcn-amd-amdhsa';

/** CPUs that print and encode alike. This table only guides the search; LLVM has the last word. */
export interface Dialect {
  /** The first of the CPUs to be asked. It has the most instructions. */
  readonly richest: string;
  /** It has the CPUs with this feature that no earlier dialect has. */
  readonly feature: string;
  /** The names of the opcodes that are worth trying. */
  readonly opcodes: RegExp;
  readonly choosesWaveSize?: true;
}

const FROM_GFX8 = /_(?:vi|gfx80?|gfx9|gfx90a|gfx940)(?:_[av]cd)?$|^IMAGE(?!.*_gfx1\d)/;

export const DIALECTS: readonly Dialect[] = [
  { richest: 'gfx1251', feature: 'gfx1250-insts', opcodes: /_gfx12(?:50|_format)?$/ },
  { richest: 'gfx1201', feature: 'gfx12', opcodes: /_gfx12(?:_format)?$/, choosesWaveSize: true },
  { richest: 'gfx1151', feature: 'gfx11', opcodes: /_gfx11$/, choosesWaveSize: true },
  { richest: 'gfx1030', feature: 'gfx10', opcodes: /_gfx10$/, choosesWaveSize: true },
  { richest: 'gfx950', feature: 'gfx940-insts', opcodes: FROM_GFX8 },
  { richest: 'gfx90a', feature: 'gfx90a-insts', opcodes: FROM_GFX8 },
  { richest: 'gfx908', feature: 'gfx9', opcodes: FROM_GFX8 },
  { richest: 'gfx810', feature: 'volcanic-islands', opcodes: FROM_GFX8 },
  { richest: 'gfx701', feature: 'sea-islands', opcodes: /_(?:gfx7|si|ci)$|^IMAGE(?!.*_gfx\d)/ },
  {
    richest: 'gfx600',
    feature: 'southern-islands',
    opcodes: /_(?:gfx6|gfx6_gfx7|si)$|^IMAGE(?!.*_gfx\d)/,
  },
];

/** The opcodes whose operands may depend on the wave size. */
export const WAVE_DEPENDENT = /^V_|_w(?:32|64)/;

/** A dialect's CPUs, with the richest first, in groups of names for the same features. */
export function cpusOf(dialect: Dialect, { cpus, features }: Tables): string[][] {
  const implied = new Map(features.map(({ name, implies }) => [name, implies]));
  const has = (own: readonly string[], feature: string): boolean =>
    own.some((it) => it === feature || has(implied.get(it) ?? [], feature));
  const members = cpus
    .filter((cpu) => cpu.model >= 0)
    .filter((cpu) => DIALECTS.find(({ feature }) => has(cpu.features, feature)) === dialect)
    .sort((a, b) => Number(b.name === dialect.richest) - Number(a.name === dialect.richest));
  return uniqueBy(members, (cpu) => cpu.features.join()).map((first) =>
    members.filter((cpu) => cpu.features.join() === first.features.join()).map(({ name }) => name),
  );
}
