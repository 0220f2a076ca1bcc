import type { Instruction, Operand } from '../../../server/src/model/instruction';
import { Pack } from '../../../server/src/model/pack';
import { StatementError } from '../../../server/src/source/problems';
import { Symbols } from '../../../server/src/source/symbols';
import { Tokens } from '../../../server/src/source/tokens';
import { RELOCATIONS } from '../../../server/src/targets/x86';
import {
  SYNTAXES,
  type Bits,
  type RegisterKind,
  type RegistersRecord,
  type Syntax,
} from '../../../server/src/targets/x86/records';
import { Registers } from '../../../server/src/targets/x86/registers';
import { readStatement } from '../../../server/src/targets/x86/statement';
import type { WrittenStatement } from '../../../server/src/targets/x86/written';
import { range } from '../../collections';
import type { Tables } from '../facts';
import { PackWriter } from '../pack-writer';
import { Probe } from '../probe';
import { slotsOf, type Slot } from './slots';

export interface Dialect {
  readonly syntax: Syntax;
  readonly bits: Bits;
}

export const MODES: readonly Bits[] = [64, 32];
export const DIALECTS: readonly Dialect[] = SYNTAXES.flatMap((syntax) =>
  MODES.map((bits) => ({ syntax, bits })),
);
export const TRIPLES = { 64: 'x86_64-unknown-linux-gnu', 32: 'i386-unknown-linux-gnu' };

/** The first of these classes that holds a register gives its kind. */
const KINDS_BY_CLASS: Record<string, RegisterKind> = {
  GR8_ABCD_H: 'high8',
  GR8: 'gpr8',
  GR16: 'gpr16',
  GR32: 'gpr32',
  GR64: 'gpr64',
  SEGMENT_REG: 'segment',
  CONTROL_REG: 'control',
  DEBUG_REG: 'debug',
  RST: 'x87',
  VR64: 'mmx',
  VR128X: 'xmm',
  VR256X: 'ymm',
  VR512: 'zmm',
  VK16: 'mask',
  TILE: 'tile',
};

/** LLVM's x86 tables, its assembler in both modes, and our own reader of operands. */
export class Workbench {
  readonly registers: Registers;
  readonly probes: Record<Bits, Probe>;
  private readonly slots: Slot[][] = [];

  private constructor(
    program: string,
    readonly tables: Tables,
    readonly registersRecord: RegistersRecord,
  ) {
    this.probes = { 64: new Probe(program, TRIPLES[64]), 32: new Probe(program, TRIPLES[32]) };
    const pack = new PackWriter();
    pack.set('registers', registersRecord);
    this.registers = new Registers(new Pack(pack.bytes()));
  }

  static async open(program: string, tables: Tables): Promise<Workbench> {
    const ids = range(tables.registers.length).slice(1);
    const names = ['', ...(await new Probe(program, TRIPLES[64]).registerNames(1, ids))];
    const record = names.map((name = '', id) => {
      const kind = kindOf(id, name, tables);
      return [name, kind, tables.registers[id].encoding] as const;
    });
    return new Workbench(program, tables, record);
  }

  slotsOf(opcode: number): Slot[] {
    return (this.slots[opcode] ??= slotsOf(this.tables.opcodes[opcode], this.tables));
  }

  nameOf({ opcode }: Pick<Instruction, 'opcode'>): string {
    return this.tables.opcodes[opcode].name;
  }

  register(name: string): number {
    const register = this.registers.named(name);
    if (!register) throw new Error(`there is no register ${name}`);
    return register.id;
  }

  /** The instruction with one slot changed, and with it every slot that is tied to it. */
  changed(instruction: Instruction, slot: number, value: Operand): Instruction {
    const facts = this.tables.opcodes[instruction.opcode].operands;
    const operands = instruction.operands.map((old, at) =>
      at === slot || facts[at].tiedTo === slot ? value : old,
    );
    return { ...instruction, operands };
  }

  /** Our reading of a text's operands. Undefined unless it is one well-formed statement. */
  read(text: string, dialect: Dialect): WrittenStatement | undefined {
    const tokens = new Tokens(text, { start: 0, end: text.length });
    const { registers } = this;
    const context = { ...dialect, registers, relocations: RELOCATIONS, symbols: Symbols.none };
    try {
      const statement = readStatement(tokens, context);
      return tokens.atEnd() ? statement : undefined;
    } catch (error) {
      if (error instanceof StatementError) return undefined;
      throw error;
    }
  }

  parse(texts: readonly string[], { syntax, bits }: Dialect): Promise<Instruction[][]> {
    return this.probes[bits].parse(SYNTAXES.indexOf(syntax), texts);
  }

  async print(instructions: readonly Instruction[], { syntax, bits }: Dialect): Promise<string[]> {
    const texts = await this.probes[bits].print(SYNTAXES.indexOf(syntax), instructions);
    return texts.map((text = '') => text.trim());
  }
}

function kindOf(id: number, name: string, { registerClasses }: Tables): RegisterKind {
  if (name === 'rip' || name === 'eip' || name === 'riz' || name === 'eiz') return name;
  const holds = (className: string): boolean =>
    registerClasses.some((it) => it.name === className && it.members.includes(id));
  return Object.entries(KINDS_BY_CLASS).find(([className]) => holds(className))?.[1] ?? 'hidden';
}
