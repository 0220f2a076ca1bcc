import type {
  Members,
  NamedRegister,
  RegisterFile,
  RegisterSpelling,
} from '../../../server/src/targets/amdgpu/records';
import type { RegisterRecord } from '../../../server/src/model/records';
import { groupBy, range, uniqueBy } from '../../collections';
import type { Tables } from '../facts';
import type { PackWriter } from '../pack-writer';
import type { Bench } from './bench';
import { isNumbered } from './parts';

export interface NumberedRegister {
  readonly id: number;
  readonly file: string;
  readonly index: number;
  readonly width: number;
}

/** Between them, these take a scalar register of any width. */
const CARRIERS = [
  'v_mov_b32 v0, #',
  's_mov_b64 s[0:1], #',
  ...['b96', 'dwordx4', 'dwordx8', 'dwordx16'].map((size) => `s_load_${size} #, s[0:1], 0`),
];

export class Registers {
  private readonly ids: Map<string, number[]>;
  private readonly numberedByClass = new Map<number, NumberedRegister[]>();
  private readonly membersByClass = new Map<number, Members>();

  /** `names` is empty for a register that no text can name. */
  private constructor(
    private readonly tables: Tables,
    readonly names: readonly string[],
  ) {
    this.ids = groupBy(range(names.length), (id) => names[id]);
    this.ids.delete('');
  }

  static async learn(tables: Tables, bench: Bench): Promise<Registers> {
    const opcode = tables.opcodes.findIndex(({ name }) => name === 'S_GETPC_B64_vi');
    const printed = await bench.print(
      tables.registers.map((_, id) => ({ opcode, flags: 0, operands: [id] })),
    );
    const names = printed.map((text, id) => {
      const name = /^\S+ ([a-z]\w*(?:\.[lh]|\[\d+:\d+\])?)/.exec(text)?.[1] ?? '';
      const { name: own, artificial } = tables.registers[id];
      // Only v0 to v255 can be written, and only vector registers have halves.
      const isBeyond = [...own.matchAll(/VGPR(\d+)/g)].some(([, index]) => Number(index) > 255);
      const isHalf = /_(?:LO|HI)16$/.test(own) && !own.startsWith('VGPR');
      return id === 0 || artificial || isBeyond || isHalf ? '' : name;
    });
    return new Registers(tables, names);
  }

  idOf(name: string): number {
    const id = this.ids.get(name)?.[0];
    if (id === undefined) throw new Error(`LLVM has no register ${name}`);
    return id;
  }

  /** A class's vector, accumulator and scalar registers, in that order. High halves are left out. */
  numbered(registerClass: number): NumberedRegister[] {
    let numbered = this.numberedByClass.get(registerClass);
    if (numbered === undefined) {
      numbered = this.tables.registerClasses[registerClass].members
        .filter((id) => isNumbered(this.names[id]) && !this.names[id].endsWith('.h'))
        .map((id) => {
          const [index, last = index] = (this.names[id].match(/\d+/g) ?? []).map(Number);
          return { id, file: this.names[id][0], index, width: last - index + 1 };
        })
        .sort((a, b) => 'vas'.indexOf(a.file) - 'vas'.indexOf(b.file) || a.index - b.index);
      this.numberedByClass.set(registerClass, numbered);
    }
    return numbered;
  }

  membersOf(registerClass: number): Members {
    let members = this.membersByClass.get(registerClass);
    if (members === undefined) {
      const ids = this.tables.registerClasses[registerClass].members.filter((id) => this.names[id]);
      const runs: [number, number][] = [];
      for (const id of ids.toSorted((a, b) => a - b)) {
        if (runs.at(-1)?.[1] === id - 1) runs[runs.length - 1][1] = id;
        else runs.push([id, id]);
      }
      const firsts = uniqueBy(this.numbered(registerClass), ({ file }) => file).map(({ id }) => id);
      const examples = (firsts.length > 0 ? firsts : ids.slice(0, 1)).map((id) => this.names[id]);
      this.membersByClass.set(registerClass, (members = { runs, examples }));
    }
    return members;
  }

  /** `benches` has one for each dialect. */
  async write(pack: PackWriter, benches: readonly Bench[]): Promise<void> {
    const varying = [...this.ids.keys()].filter((it) => !isNumbered(it) || /^s.*10\d/.test(it));
    const texts = varying.flatMap((name) => CARRIERS.map((it) => it.replace('#', name)));
    const answers = await Promise.all(benches.map((bench) => bench.parse(texts)));
    for (const [name, ids] of this.ids) {
      const start = varying.indexOf(name) * CARRIERS.length;
      const byDialect = answers.map((parsed) => {
        const operands = parsed
          .slice(start, start + CARRIERS.length)
          .flatMap((it) => (typeof it === 'string' ? [] : it.operands));
        return ids.find((id) => operands.includes(id)) ?? 0;
      });
      if (start < 0) pack.set<NamedRegister>(`named/${name}`, { ids });
      else if (byDialect.some(Boolean))
        pack.set<NamedRegister>(`named/${name}`, { ids, byDialect });
      for (const id of ids) {
        const file = name.endsWith('.h') ? 'h' : isNumbered(name) ? (name[0] as RegisterFile) : 's';
        const code = this.tables.registers[id].encoding & 0xff;
        pack.set<RegisterSpelling>(`spelling/${id}`, [name, code, file]);
      }
    }
    // The lists of parts of thousands of tuples that cannot be written would double the pack.
    this.tables.registers.forEach(({ name, parts, constant }, id) => {
      if (this.names[id] !== '' || !/VGPR\d{3}/.test(name) || parts.length === 0) return;
      pack.set<RegisterRecord>(`register/${id}`, { name: '', parts: [], constant });
    });
  }
}
