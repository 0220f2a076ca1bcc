/** Instances of an opcode with the operands that aliases and compression single out. */
import type { Instruction, Operand } from '../../../server/src/model/instruction';
import { holds, type Lexicon } from '../../../server/src/targets/riscv/lexicon';
import type { CsrNamesRecord, Domain } from '../../../server/src/targets/riscv/records';
import type { OpcodeFacts } from '../facts';
import type { Example } from './examples';

const FEW = { registers: ['zero'], numbers: [0n, 1n, -1n] };
const MANY = {
  registers: ['zero', 'ra', 'sp', 'gp', 'tp', 't0'],
  numbers: [2n, 16n, 64n, 0n, 1n, -1n, 255n],
};

/** The most general come first, so that a rule is first seen with nothing alike by chance. */
export function samplesOf(
  { instruction, setting }: Example,
  facts: OpcodeFacts,
  lexicon: Lexicon,
  isThorough: boolean,
): Instruction[] {
  const domains = lexicon.domainsOf(instruction.opcode, setting.width);
  const hasCsr = domains.some((it) => it.kind === 'immediate' && it.notation === 'csr');
  const { registers, numbers } = isThorough && !hasCsr ? MANY : FEW;
  const specialsOf = (domain: Domain, earlier: readonly Operand[]): Operand[] => {
    if (domain.kind === 'mask') return [];
    if (domain.kind === 'register')
      return [...earlier, ...registers.flatMap((it) => lexicon.memberNamed(domain, it) ?? [])];
    if (domain.notation === 'csr') return unambiguousCsrs(lexicon);
    if (domain.notation === 'fence') return Object.keys(domain.names ?? {}).map(BigInt);
    return domain.notation === 'integer' ? [...numbers, ...(isThorough ? [] : [16n, 255n])] : [];
  };

  let lists = [{ operands: [] as Operand[], specials: 0 }];
  domains.forEach((domain, slot) => {
    const usual = instruction.operands[slot];
    const { tiedTo } = facts.operands[slot];
    lists = lists.flatMap(({ operands, specials }) => {
      if (tiedTo >= 0) return [{ operands: [...operands, operands[tiedTo]], specials }];
      const values = new Set([
        usual,
        ...specialsOf(domain, operands).filter((it) => holds(domain, it)),
      ]);
      return [...values].map((value) => ({
        operands: [...operands, value],
        specials: specials + (value === usual ? 0 : operands.includes(value) ? 3 : 2),
      }));
    });
  });
  return lists
    .sort((a, b) => a.specials - b.specials)
    .map(({ operands }) => ({ ...instruction, operands }));
}

function unambiguousCsrs({ pack }: Lexicon): bigint[] {
  const numbers = pack.keysUnder('csr-name/');
  return numbers
    .filter((it) => pack.get<CsrNamesRecord>(`csr-name/${it}`).length === 1)
    .map(BigInt);
}
