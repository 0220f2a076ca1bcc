import type { Pack } from '../../model/pack';
import { fail } from '../../source/problems';
import type { Tokens } from '../../source/tokens';
import type { GpuView } from './gpu';
import type { Members, NamedRegister, RegisterSpelling } from './records';

export interface Register {
  readonly name: string;
  /** As the CPU's assembler numbers it. */
  readonly id: number;
  /** Its numbers on all CPUs. Register classes list only one of them. */
  readonly ids: readonly number[];
}

const SHORT_NAMES: ReadonlyMap<string, string> = new Map(
  'shared_base shared_limit private_base private_limit pops_exiting_wave_id lds_direct vccz execz scc'
    .split(' ')
    .map((name) => [name, `src_${name}`]),
);
const NUMBERED = /^(v|s|a|acc|ttmp)(\d*)(\.[lh])?$/;

export const spellingOf = (pack: Pack, id: number): RegisterSpelling => pack.get(`spelling/${id}`);

/** Takes a register if one comes next. `readIndex` reads the expressions in `v[1:2]`. */
export function readRegister(
  tokens: Tokens,
  gpu: GpuView,
  readIndex: () => bigint,
): Register | undefined {
  const first = tokens.peek();
  if (first.kind !== 'name') return undefined;
  const numbered = NUMBERED.exec(first.text);
  if (numbered === null || (numbered[2] === '' && !tokens.at('[', 1))) {
    const name = SHORT_NAMES.get(first.text) ?? first.text;
    if (gpu.pack.find(`named/${name}`) === undefined) return undefined;
    tokens.next();
    return (
      registerNamed(name, gpu) ??
      fail('bad-operands', first, `${gpu.cpu} has no register ${first.text}`)
    );
  }
  tokens.next();
  const file = numbered[1] === 'acc' ? 'a' : numbered[1];
  let name = `${file}${Number(numbered[2])}${numbered.at(3) ?? ''}`;
  if (numbered[2] === '') {
    tokens.expect('[');
    const low = readIndex();
    const high = tokens.accept(':') ? readIndex() : low;
    tokens.expect(']');
    name =
      rangeName(file, low, high) + (tokens.at('.l') || tokens.at('.h') ? tokens.next().text : '');
  }
  return (
    registerNamed(name, gpu) ??
    fail('bad-operands', tokens.spanFrom(first), whyNoRegister(name, gpu))
  );
}

export const rangeName = (file: string, low: bigint, high: bigint): string =>
  low === high ? `${file}${low}` : `${file}[${low}:${high}]`;

export function registerNamed(name: string, gpu: GpuView): Register | undefined {
  const record = gpu.pack.find<NamedRegister>(`named/${name}`);
  const id = record?.byDialect?.[gpu.dialect] ?? record?.ids[0];
  return record && id ? { name, id, ids: record.ids } : undefined;
}

function whyNoRegister(name: string, gpu: GpuView): string {
  const [, file, low, high] = /^([a-z]+)\[(\d+):(\d+)\]$/.exec(name) ?? [];
  const lack = `${gpu.cpu} has no register ${name}`;
  if (!file) return lack;
  if (Number(high) < Number(low)) return `the range ${name} ends before it starts`;
  const exists = (other: string): boolean => registerNamed(other, gpu) !== undefined;
  if (!exists(`${file}${high}`)) return `${lack}: there is no ${file}${high}`;
  const width = Number(high) - Number(low) + 1;
  if (!exists(`${file}[0:${width - 1}]`)) return `${lack}: no range has ${width} registers`;
  return `${lack}: a range of ${width} must start at a multiple of ${Math.min(width, 4) === 2 ? 2 : 4}`;
}

export function isMember({ name, ids }: Register, { runs, examples }: Members): boolean {
  if (ids.some((id) => runs.some(([first, last]) => id >= first && id <= last))) return true;
  // These have no width of their own.
  return (name === 'null' || name.startsWith('src_')) && examples.some((it) => it.startsWith('s'));
}
