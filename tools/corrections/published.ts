/** What others have published about cores that have not been measured. Each fact names its source. */
import type { Basis, CoreRecord } from '../../server/src/refined/records';

export type Facts = Partial<Omit<CoreRecord, 'model'>>;

const published = (source: string): Basis => ({ kind: 'published', source });
const chen = (post: string): Basis =>
  published(`Jiajie Chen, github.com/jiegec/blog-source, ${post}.md`);
const FORWARDING = published(
  'Travis Downs, gist.github.com/travisdowns/bc9af3a0aaca5399824cf182f85b9e9c',
);
const LIMITS = published('Travis Downs, "Performance speed limits"');
const FUSION = published('Peter Cawley, corsix.org/content/x86-macro-op-fusion-notes');
const MICRO_FUSION = published('Peter Cordes, stackoverflow.com/questions/26046634');
const MOVES = published('sqlpey.com/c/mov-elimination-zero-latency');
const IDIOMS = published(
  'stackoverflow.com/questions/33666617; Raymond Chen, "Notes on calculating constants in SSE registers"',
);
const like = (core: string): Basis => ({ kind: 'assumed', source: `as on ${core}` });

/** The same facts, for a relative of which nothing is known. */
function assumedFrom(core: string, facts: Facts): Facts {
  const entries = Object.entries(facts).filter(([, fact]) => fact && 'basis' in fact);
  return Object.fromEntries(entries.map(([name, fact]) => [name, { ...fact, basis: like(core) }]));
}

const ANY = ['jump on order', 'jump on carry', 'jump on other'];
const COMPARING = ['jump on order', 'jump on carry'];
const withMemory = (pairs: Record<string, string[]>): Record<string, string[]> => ({
  ...pairs,
  ...Object.fromEntries(Object.entries(pairs).map(([name, jumps]) => [`${name} memory`, jumps])),
});
const ICE_LAKE_PAIRS = { test: ANY, and: ANY, cmp: COMPARING, add: COMPARING };

const SANDY_BRIDGE = {
  forwarding: { integer: 6, vector: 7, failed: 17, blocking: 17, basis: FORWARDING },
  width: { uops: 4, basis: LIMITS },
  takenBranches: { perCycle: 1, basis: LIMITS },
  macroFusion: { pairs: { ...withMemory(ICE_LAKE_PAIRS), inc: ['jump on order'] }, basis: FUSION },
  microFusion: { keepsIndexed: false, basis: MICRO_FUSION },
  idioms: {
    independent: ['zero', 'vector zero', 'ones'],
    eliminated: ['zero', 'vector zero'],
    basis: IDIOMS,
  },
} satisfies Facts;
const IVY_BRIDGE = {
  ...SANDY_BRIDGE,
  moves: { eliminated: ['move', 'vector move'], basis: MOVES },
} satisfies Facts;
const HASWELL = {
  ...IVY_BRIDGE,
  forwarding: { integer: 5, vector: 6, failed: 15, blocking: 15, basis: FORWARDING },
  microFusion: { keepsIndexed: true, basis: MICRO_FUSION },
} satisfies Facts;
const SKYLAKE: Facts = {
  ...HASWELL,
  forwarding: { integer: 4, vector: 5, failed: 14, blocking: 14, basis: FORWARDING },
};
const ICE_LAKE: Facts = {
  ...HASWELL,
  forwarding: { vector: 5, failed: 17, blocking: 17, basis: FORWARDING },
  memoryRenaming: { sizes: [4, 8], updates: false, moving: false, basis: FORWARDING },
  width: { uops: 5, basis: chen('intel-golden-cove') },
  macroFusion: { pairs: ICE_LAKE_PAIRS, basis: FUSION },
  microFusion: { keepsIndexed: true, basis: like('Skylake') },
  moves: { eliminated: ['vector move'], basis: MOVES },
};
const GOLDEN_COVE: Facts = {
  ...assumedFrom('Ice Lake', ICE_LAKE),
  forwarding: { integer: 5, failed: 19, basis: chen('intel-golden-cove') },
  memoryRenaming: {
    sizes: [1, 4, 8],
    updates: false,
    moving: false,
    basis: chen('intel-golden-cove'),
  },
  width: { uops: 6, basis: chen('intel-golden-cove') },
  takenBranches: undefined,
  moves: IVY_BRIDGE.moves,
  idioms: SANDY_BRIDGE.idioms,
};
const BULLDOZER: Facts = {
  macroFusion: { pairs: withMemory({ test: ANY, cmp: ANY }), basis: FUSION },
  moves: { eliminated: ['vector move'], basis: MOVES },
};
const ZEN = { ...BULLDOZER, moves: IVY_BRIDGE.moves, width: { uops: 5, basis: LIMITS } };

/** By CPU. Of Zen 5's six integer units, three were measured to multiply, and three to shift and to branch. */
export const BACK_ENDS: Record<string, CoreRecord['backEnd']> = {
  znver5: {
    reorderBufferSize: 448,
    registers: { Zn4IntegerPRF: 240, Zn4FpPRF: 384 },
    resources: {
      Zn4ALU1: { name: 'Zn4ALUMul', units: 3 },
      Zn4ALU12: { name: 'Zn4ALU023', members: ['Zn4ALU0', 'Zn4ALU2', 'Zn4ALU3'] },
      Zn4BRU01: { name: 'Zn4Branch', members: ['Zn4ALU0', 'Zn4ALU2', 'Zn4ALU3'] },
      Zn4ALU0123: { name: 'Zn4ALU' },
      Zn4AGU2: { units: 2 },
      Zn4LSU: { units: 4 },
      Zn4Load: { units: 4 },
      Zn4FPSt: { units: 2 },
    },
    basis: chen('amd-zen5'),
  },
};

const NEOVERSE = { integer: 5, failed: 10, joinsHalves: true } as const;

/** By ISA: patterns of CPU names, of which the first that fits holds. `zen3` is what was measured on that core. */
export function publishedFacts(zen3: Facts): Record<string, readonly (readonly [RegExp, Facts])[]> {
  const zen4 = assumedFrom('Zen 3', {
    ...zen3,
    bypass: undefined,
    forwardedLoads: undefined,
    splitLoads: undefined,
    storePairs: undefined,
  });
  return {
    x86: [
      [/^(sandybridge|corei7-avx|core_2nd_gen_avx|x86-64|x86-64-v2|generic)$/, SANDY_BRIDGE],
      [/^(ivybridge|core-avx-i|core_3rd_gen_avx)$/, IVY_BRIDGE],
      [/^(haswell|core-avx2|core_4th_gen_avx.*|x86-64-v3)$/, HASWELL],
      [
        /^(broadwell|core_5th_gen_avx.*)$/,
        { ...HASWELL, ...assumedFrom('Haswell', { forwarding: HASWELL.forwarding }) },
      ],
      [/^(skylake.*|skx|cascadelake|cooperlake|cannonlake|x86-64-v4)$/, SKYLAKE],
      [/^(icelake.*|tigerlake)$/, ICE_LAKE],
      [/^rocketlake$/, { ...assumedFrom('Ice Lake', ICE_LAKE), moves: IVY_BRIDGE.moves }],
      [/^(alderlake|raptorlake|sapphirerapids|emeraldrapids)$/, GOLDEN_COVE],
      [
        /^(meteor|arrow|lunar|panther|nova|wildcat)lake|^(granite|diamond)rapids/,
        assumedFrom('Golden Cove', { ...GOLDEN_COVE, width: undefined }),
      ],
      [
        /^(gracemont|sierraforest|grandridge|clearwaterforest)$/,
        { moves: IVY_BRIDGE.moves, ...assumedFrom('Golden Cove', { idioms: SANDY_BRIDGE.idioms }) },
      ],
      [/^(goldmont.*|tremont)$/, { moves: IVY_BRIDGE.moves }],
      [/^bdver/, BULLDOZER],
      [/^znver1$/, ZEN],
      [
        /^znver2$/,
        {
          ...ZEN,
          forwarding: { vector: 8, failed: 21, blocking: 21, basis: FORWARDING },
          memoryRenaming: { sizes: [4, 8], updates: false, moving: false, basis: FORWARDING },
        },
      ],
      [/^znver4$/, zen4],
    ],
    aarch64: [
      [/^(neoverse-v2|grace)$/, { forwarding: { ...NEOVERSE, basis: chen('arm-neoverse-v2') } }],
      [/^neoverse-v3/, { forwarding: { ...NEOVERSE, basis: chen('arm-neoverse-v3') } }],
    ],
  };
}

/** By ISA and by LLVM's tuning feature: the pairs that a CPU with it fuses at least. */
export const FUSING_FEATURES: Record<string, Record<string, Record<string, string[]>>> = {
  x86: { macrofusion: { test: ANY, cmp: COMPARING }, branchfusion: { test: ANY, cmp: ANY } },
  aarch64: {
    'cmp-bcc-fusion': { compare: ['branch on flags'] },
    'arith-bcc-fusion': {
      compare: ['branch on flags'],
      'arithmetic with flags': ['branch on flags'],
    },
    'arith-cbz-fusion': { arithmetic: ['branch on zero'] },
  },
};
