/** Finds texts that between them show every form that LLVM's assembler takes. */
import type { Instruction } from '../../../server/src/model/instruction';
import { range, uniqueBy } from '../../collections';
import { askGrouped } from '../probe';
import { variantsOf } from './examples';
import {
  aliasDrafts,
  carrylessDrafts,
  draftOf,
  rearrangements,
  respellings,
  textOf,
  type Draft,
} from './respell';
import type { Dialect, Workbench } from './workbench';

/** A text, and what LLVM's assembler makes of it. */
export interface Seed {
  readonly text: string;
  readonly instructions: readonly Instruction[];
}

interface Origin {
  readonly draft: Draft;
  readonly otherMnemonic: string;
}

export async function findSeeds(bench: Workbench, dialect: Dialect): Promise<Seed[]> {
  const seeds = new Map<string, Seed>();
  const refused = new Set<string>();
  /** Of each group of drafts, those that LLVM takes. */
  const tryAll = async (groups: Draft[][]): Promise<Draft[][]> => {
    const fresh = [...new Set(groups.flat().map(textOf))].filter(
      (it) => !seeds.has(it) && !refused.has(it),
    );
    (await bench.parse(fresh, dialect)).forEach((instructions, index) => {
      const text = fresh[index];
      if (instructions.length > 0) seeds.set(text, { text, instructions });
      else refused.add(text);
    });
    return groups.map((drafts) => drafts.filter((draft) => seeds.has(textOf(draft))));
  };

  const origins = await findOrigins(bench, dialect);
  const rearranged = origins.map(({ draft }) =>
    [draft.operands, ...rearrangements(bench, draft.operands)].map((operands) => ({
      ...draft,
      operands,
    })),
  );
  const validShapes = await tryAll(rearranged);

  // A mask changes no mnemonic's synonyms, so masked forms only try what unmasked ones took.
  const isMasked = ({ operands }: Draft): boolean => operands.some((it) => /\{%?k/.test(it));
  const guesses = origins.map(({ draft, otherMnemonic }) =>
    respellings(draft.mnemonic, otherMnemonic, dialect.syntax).map((mnemonic) => ({
      ...draft,
      mnemonic,
    })),
  );
  const unmasked = await tryAll(guesses.map((drafts) => drafts.filter((it) => !isMasked(it))));
  const known = new Set(unmasked.flat().map(({ mnemonic }) => mnemonic));

  await tryAll(
    origins.map(({ draft }, index) => {
      const names = guesses[index].filter(({ mnemonic }) => known.has(mnemonic));
      // The older instructions have aliases that change both the name and the operands.
      const isOld =
        draft.prefix === '' && !draft.mnemonic.startsWith('v') && draft.operands.length < 3;
      const shapes = isOld ? rearranged[index] : validShapes[index];
      return names.flatMap(({ mnemonic }) => shapes.map((shape) => ({ ...shape, mnemonic })));
    }),
  );
  return [...seeds.values()];
}

/** What LLVM prints for each opcode, with the pseudo-prefix that it takes to get that opcode back. */
async function findOrigins(bench: Workbench, dialect: Dialect): Promise<Origin[]> {
  const { opcodes } = bench.tables;
  const real = range(opcodes.length).filter((opcode) => !opcodes[opcode].pseudo);
  const other = { ...dialect, syntax: dialect.syntax === 'att' ? 'intel' : 'att' } as const;
  const counterparts = (await variantsOf(bench, real, other)).flat();
  const printed = (await variantsOf(bench, real, dialect)).flat().flatMap((variant, index) => {
    const statement = bench.read(variant.text, dialect);
    if (!statement) return [];
    const otherMnemonic =
      bench.read(counterparts[index].text, other)?.mnemonic ?? statement.mnemonic;
    return [
      {
        draft: draftOf(variant.text, statement),
        otherMnemonic,
        opcode: variant.instruction.opcode,
      },
    ];
  });

  const prefixed = printed.map(({ draft }) =>
    ['', '{evex} ', '{disp32} '].map((prefix) => ({ ...draft, prefix: prefix + draft.prefix })),
  );
  const parsed = await askGrouped(prefixed, (drafts) => bench.parse(drafts.map(textOf), dialect));
  const origins = printed.flatMap(({ draft, otherMnemonic, opcode }, index) => {
    const returns = parsed[index].findIndex((instructions) => instructions[0]?.opcode === opcode);
    const chosen = prefixed[index][returns] ?? draft;
    return [chosen, ...carrylessDrafts(chosen)].map((it) => ({ draft: it, otherMnemonic }));
  });
  const aliases = aliasDrafts(dialect.syntax).map((draft) => ({
    draft,
    otherMnemonic: draft.mnemonic,
  }));
  return uniqueBy([...origins, ...aliases], ({ draft }) => textOf(draft));
}
