/**
 * Which CPU features an opcode needs. LLVM's x86 assembler does not record this, so iced-x86 decodes
 * each opcode's bytes and names its CPUID bits. Extensions newer than that decoder go by their names.
 */
import iced from 'iced-x86';
import type { Bits } from '../../../server/src/targets/x86/records';
import { exampleOf } from './examples';
import type { Workbench } from './workbench';

/** Where LLVM's name is not the decoder's in lower case without underscores. */
const LLVM_NAMES: Record<string, string | undefined> = {
  AMX_BF16: 'amx-bf16',
  AMX_COMPLEX: 'amx-complex',
  AMX_FP16: 'amx-fp16',
  AMX_INT8: 'amx-int8',
  AMX_TILE: 'amx-tile',
  BMI1: 'bmi',
  CMPXCHG16B: 'cx16',
  MONITORX: 'mwaitx',
  PCLMULQDQ: 'pclmul',
  PREFETCHITI: 'prefetchi',
  PREFETCHW: 'prfchw',
  RDRAND: 'rdrnd',
  SSE4_1: 'sse4.1',
  SSE4_2: 'sse4.2',
};

/** Every CPU with a model has these, whether or not LLVM lists them for it. */
const BASELINE = new Set(['cmov', 'cx8', 'fxsr', 'mmx', 'sse', 'sse2']);

/** APX's opcodes are named after the instruction that they extend. */
const APX_SUFFIX = /(_NF|_ND|_EVEX)/g;

const BY_NAME: readonly (readonly [RegExp, string])[] = [
  [/_NF/, 'nf'],
  [/_ND/, 'ndd'],
  [/_EVEX|^JMPABS/, 'egpr'],
  [/^C(CMP|TEST)/, 'ccmp'],
  [/^CFCMOV/, 'cf'],
  [/^(PUSH|POP)2/, 'push2pop2'],
  [/^(PUSH|POP)2?P(64r)?$/, 'ppx'],
  [/^(IMUL|SET)ZU/, 'zu'],
  [/^U(RD|WR)MSR/, 'usermsr'],
  [/^V?MOVRS|^PREFETCHRST2/, 'movrs'],
  [/^TILELOADDRS/, 'amx-movrs'],
  [/^TCVTROW|^TILEMOVROW/, 'amx-avx512'],
  [/^TDP\w+F8PS/, 'amx-fp8'],
  [/^TMMULTF32/, 'amx-tf32'],
  [/^VSM4/, 'sm4'],
  [/^V(?!M[CLRSX]|ER)/, 'avx10.2'],
];

export async function learnFeatures(
  bench: Workbench,
  modes: ReadonlyMap<number, Bits>,
): Promise<Map<number, string[]>> {
  const known = new Set(bench.tables.features.map(({ name }) => name));
  const decoded = new Map<string, string[]>();
  for (const bits of [64, 32] as const) {
    const opcodes = [...modes.keys()].filter((opcode) => modes.get(opcode) === bits);
    const encodings = await bench.probes[bits].encode(
      opcodes.map((it) => exampleOf(bench, it, bits)),
    );
    opcodes.forEach((opcode, index) => {
      const names = cpuidNames(Buffer.from(encodings[index], 'hex'), bits)
        ?.map((name) => LLVM_NAMES[name] ?? name.toLowerCase().replaceAll('_', ''))
        .filter((name) => known.has(name) && !BASELINE.has(name));
      if (names) decoded.set(bench.nameOf({ opcode }), names);
    });
  }
  const featuresOf = (name: string): string[] =>
    decoded.get(name) ?? [
      ...(decoded.get(name.replaceAll(APX_SUFFIX, '')) ?? []),
      ...BY_NAME.filter(([pattern]) => pattern.test(name)).map(([, feature]) => feature),
    ];
  return new Map([...modes.keys()].map((opcode) => [opcode, featuresOf(bench.nameOf({ opcode }))]));
}

function cpuidNames(bytes: Uint8Array, bits: Bits): string[] | undefined {
  const decoder = new iced.Decoder(bits, bytes, iced.DecoderOptions.None);
  const instruction = decoder.decode();
  const isSame = !instruction.isInvalid && instruction.length === bytes.length;
  const names = [...instruction.cpuidFeatures()].map((feature) => iced.CpuidFeature[feature]);
  instruction.free();
  decoder.free();
  return isSame ? names : undefined;
}
