/** Instances of an opcode to show to LLVM. */
import type { Instruction, Operand } from '../../../server/src/model/instruction';
import type { Bits } from '../../../server/src/targets/x86/records';
import { isVector, needs64BitMode } from '../../../server/src/targets/x86/registers';
import { range } from '../../collections';
import { SYMBOL } from '../probe';
import type { Slot } from './slots';
import type { Dialect, Workbench } from './workbench';

/** Register numbers to try, in turn. Those that some instruction takes implicitly come last. */
const ORDINARY_FIRST = [3, 6, 7, 5, 4, 2, 1, 0];
/** Above every comparison predicate that has a name of its own. */
const ORDINARY_IMMEDIATE = 37n;
const NAMED_IMMEDIATES = 32;
const CONDITIONS = 16;

export function hasVectorIndex(bench: Workbench, { kind, members }: Slot): boolean {
  return kind === 'memory' && isVector(bench.registers.all[members[0]]);
}

export function addressRegister(bench: Workbench, name: string, bits: Bits): number {
  return bench.register((bits === 64 ? 'r' : 'e') + name);
}

/** An instance whose operands all differ, so that each can be recognised in LLVM's text. */
export function exampleOf(bench: Workbench, opcode: number, bits: Bits): Instruction {
  const taken = new Set<number>();
  const takeRegister = (members: readonly number[]): number => {
    const usable = members
      .map((id) => bench.registers.all[id])
      .filter((it) => (bits === 64 ? it.kind !== 'high8' : !needs64BitMode(it)));
    for (const encoding of ORDINARY_FIRST) {
      const register = usable.find((it) => it.encoding === encoding);
      if (!register || taken.has(encoding)) continue;
      taken.add(encoding);
      // A pair of masks is printed as its first member and covers the next number too.
      if (register.kind === 'hidden') taken.add(encoding + 1);
      return register.id;
    }
    return members[0];
  };
  const operands: Operand[] = [];
  for (const slot of bench.slotsOf(opcode)) {
    const { kind, at, members } = slot;
    if (kind === 'register') operands.push(takeRegister(members));
    else if (kind === 'tied')
      operands.push(operands[bench.tables.opcodes[opcode].operands[at].tiedTo]);
    else if (kind === 'immediate') operands.push(ORDINARY_IMMEDIATE + BigInt(at));
    else if (kind === 'target') operands.push(SYMBOL);
    else if (kind === 'offset') operands.push(SYMBOL, 0);
    else if (kind === 'source') operands.push(addressRegister(bench, 'si', bits), 0);
    else if (kind === 'destination') operands.push(addressRegister(bench, 'di', bits));
    else if (kind === 'memory') {
      const index = hasVectorIndex(bench, slot) ? takeRegister(members) : 0;
      operands.push(addressRegister(bench, 'cx', bits), 1n, index, 8n, 0);
    } else operands.push(2n);
  }
  return { opcode, operands, flags: 0 };
}

export interface Variant {
  readonly instruction: Instruction;
  readonly text: string;
  /** The slot whose value is part of the mnemonic, as in `cmovne`, `cmpltps` and a bare `aam`. */
  readonly namedSlot?: number;
}

/** For each opcode, an example under every mnemonic that LLVM prints it with; the plain one last. */
export async function variantsOf(
  bench: Workbench,
  opcodes: readonly number[],
  dialect: Dialect,
): Promise<Variant[][]> {
  const candidates = opcodes.map((opcode) => {
    const example = exampleOf(bench, opcode, dialect.bits);
    const last = bench.slotsOf(opcode).at(-1);
    const count =
      last?.kind === 'condition' ? CONDITIONS : last?.kind === 'immediate' ? NAMED_IMMEDIATES : 0;
    const named = range(count).map((value) => ({
      instruction: bench.changed(example, example.operands.length - 1, BigInt(value)),
      namedSlot: example.operands.length - 1,
    }));
    return last?.kind === 'condition' ? named : [...named, { instruction: example }];
  });
  const texts = await bench.print(
    candidates.flat().map(({ instruction }) => instruction),
    dialect,
  );
  let next = 0;
  return candidates.map((group) => {
    const variants: Variant[] = group.map((candidate) => ({ ...candidate, text: texts[next++] }));
    const plain = variants.find(({ namedSlot }) => namedSlot === undefined);
    const wordsOf = (variant?: Variant): string | undefined =>
      variant?.text.replaceAll(/\d+/g, '0');
    return variants.filter((it) => it === plain || wordsOf(it) !== wordsOf(plain));
  });
}

/** For each slot, the values on which a CPU's timing might depend. */
export function timingChoicesOf(bench: Workbench, { opcode, operands }: Instruction): Operand[][] {
  const named = (...names: string[]): number[] => names.map((name) => bench.register(name));
  const constants = (count: number): bigint[] => range(count).map(BigInt);
  return bench.slotsOf(opcode).flatMap((slot): Operand[][] => {
    switch (slot.kind) {
      case 'register':
      case 'tied':
        return [slot.members.slice(0, 3)];
      case 'immediate':
        return [[...constants(256), -1n, 1024n, -1024n, 100_000n, SYMBOL]];
      case 'condition':
        return [constants(CONDITIONS)];
      case 'memory': {
        const bases = [0, ...named('rax', 'rbp', 'r13', 'rsp', 'rip', 'ebp', 'r13d')];
        const indexes = hasVectorIndex(bench, slot)
          ? slot.members.slice(0, 3)
          : [0, ...named('rax', 'rbp')];
        return [
          bases,
          [1n, 2n, 4n, 8n],
          indexes,
          [0n, 1n, -8n, 4096n, SYMBOL],
          [0, ...named('fs')],
        ];
      }
      case 'offset':
      case 'source':
        return [[operands[slot.at]], [0]];
      default:
        return [[operands[slot.at]]];
    }
  });
}
