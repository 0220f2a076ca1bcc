/** Turns seeds into forms, and files them under their mnemonics. */
import {
  stemOf,
  suffixOf,
  type Candidates,
  type FormRecord,
  type Profile,
  type Shape,
} from '../../../server/src/targets/amdgpu/records';
import { groupBy, uniqueBy } from '../../collections';
import type { PackWriter } from '../pack-writer';
import type { Bench } from './bench';
import { blankOf, holdsCode, kindsOf, type SlotKind } from './layout';
import { mnemonicOf, REGISTER } from './parts';
import type { Registers } from './registers';
import type { Seed } from './seeds';
import { learnShape } from './shape';

export interface PlacedSeed extends Seed {
  readonly profiles: readonly Profile[];
  readonly counters: number;
}

interface Entry {
  readonly form: number;
  readonly profiles: readonly Profile[];
  readonly rank: readonly number[];
}

/** The order in which LLVM's assembler tries the encodings. */
const SUFFIXES = ['_e32', '_e64', '_sdwa', '_dpp', '_e64_dpp'];

export class FormTable {
  private readonly byStem = new Map<string, Entry[]>();
  private readonly texts = new Map<string, Map<string, string>>();

  constructor(
    private readonly pack: PackWriter,
    private readonly registers: Registers,
    private readonly modifiersType: number,
  ) {}

  /** Opcodes that print and encode alike share a shape, which is learnt from the first of them. */
  async add(seeds: readonly PlacedSeed[]): Promise<void> {
    const { pack, registers } = this;
    const described = await Promise.all(seeds.map((seed) => this.describe(seed)));
    const groups = [...groupBy(described, ({ likeness }) => likeness).values()];
    const writers = await Promise.all(
      groups.map(([{ seed, kinds }]) => learnShape(seed, kinds, registers)),
    );
    const membersByClass = new Map([[-1, -1]]);
    const membersOf = (registerClass: number): number => {
      const members =
        membersByClass.get(registerClass) ??
        pack.share('members', registers.membersOf(registerClass));
      membersByClass.set(registerClass, members);
      return members;
    };
    groups.forEach((group, at) => {
      const shape = writers[at](pack);
      const shapeId = pack.share('shape', shape);
      for (const { seed, mnemonic, bytes } of group) {
        const { opcode } = seed.instruction;
        const suffix = suffixOf(mnemonic) || unprintedSuffixOf(seed, bytes);
        const form = pack.share<FormRecord>('form', [
          mnemonic,
          opcode,
          shapeId,
          pack.share('classes', seed.classes.map(membersOf)),
          bytes,
          seed.counters,
          pack.share('sample', seed.sample),
          suffix,
        ]);
        const rank = [SUFFIXES.indexOf(suffix), -demandsOf(shape), bytes.length, form];
        this.file(stemOf(mnemonic), { form, profiles: seed.profiles, rank });
        const texts = this.texts.get(stemOf(mnemonic)) ?? new Map<string, string>();
        // A few texts of each kind are enough to find out whether another generation takes the name.
        const kind = [seed.bench.cpu, suffix === '_e64', /glc|sc0|th:/.test(seed.sample)].join();
        this.texts.set(stemOf(mnemonic), texts.set(kind, texts.get(kind) ?? seed.text));
      }
    });
  }

  /** Later generations renamed many instructions, and their assemblers still take the old names. */
  async addAliases(bench: Bench, profiles: readonly Profile[]): Promise<void> {
    const isOwn = ({ profiles: all }: Entry): boolean => all.some((it) => profiles.includes(it));
    const foreign = [...this.texts].filter(([stem]) => !this.byStem.get(stem)?.some(isOwn));
    const tries = foreign.flatMap(([stem, texts]) => {
      const plain = [...texts.values()].flatMap((text) => [text, text.replace(/^\S+/, stemOf)]);
      const all = new Set(plain.flatMap((text) => [text, text.replaceAll(/\bvcc\b/g, 'vcc_lo')]));
      return [...all].map((text) => ({ stem, text }));
    });
    const parsed = await bench.parse(tries.map(({ text }) => text));
    const taken = uniqueBy(
      parsed.flatMap((instruction, at) =>
        typeof instruction === 'string' ? [] : [{ ...tries[at], instruction }],
      ),
      ({ stem }) => stem,
    );
    const printed = await bench.print(taken.map(({ instruction }) => instruction));
    taken.forEach(({ stem }, at) => {
      for (const entry of this.byStem.get(stemOf(mnemonicOf(printed[at])))?.filter(isOwn) ?? []) {
        this.file(stem, {
          ...entry,
          profiles: entry.profiles.filter((it) => profiles.includes(it)),
        });
      }
    });
  }

  write(): void {
    for (const [stem, entries] of this.byStem) {
      const sorted = entries.toSorted(
        (a, b) => a.rank.map((it, at) => it - b.rank[at]).find(Boolean) ?? 0,
      );
      const candidates = [...groupBy(sorted, ({ form }) => form)].map(
        ([form, same]) =>
          [
            form,
            this.pack.share(
              'where',
              same.flatMap((it) => it.profiles),
            ),
          ] as const,
      );
      this.pack.set<Candidates>(`mnemonic/${stem}`, candidates);
    }
  }

  private file(stem: string, entry: Entry): void {
    const entries = this.byStem.get(stem) ?? [];
    entries.push(entry);
    this.byStem.set(stem, entries);
  }

  /** Prints and encodes an instance in which every slot shows, to tell opcodes of one shape. */
  private async describe(seed: PlacedSeed): Promise<{
    seed: PlacedSeed;
    kinds: SlotKind[];
    mnemonic: string;
    bytes: string;
    likeness: string;
  }> {
    const { bench, facts, instruction } = seed;
    const { registers } = this;
    const kinds = kindsOf(seed, this.modifiersType);
    const loud = instruction.operands.map((it, slot) =>
      holdsCode(kinds[slot]) ? it : kinds[slot] === 'modifiers' ? 31n : 1n,
    );
    const numbered = loud.map((it, slot) =>
      holdsCode(kinds[slot]) ? registers.idOf(`v${255 - 7 * slot}`) : it,
    );
    // Scalar instructions have many styles of number, which 1 alone does not tell apart.
    const others = (facts.name.startsWith('S_') ? [0n, 67n] : []).map((value) =>
      loud.map((it) => (it === 1n ? value : it)),
    );
    const [texts, [bytes, loudBytes]] = await Promise.all([
      bench.print([loud, ...others].map((operands) => ({ ...instruction, operands }))),
      bench.encode([blankOf(seed, kinds, registers), { ...instruction, operands: numbered }]),
    ]);
    const slotOf = (name: string): number =>
      loud.findIndex(
        (it) => typeof it === 'number' && registers.names[it].replace('.l', '') === name,
      );
    const likeness = [
      bench.cpu,
      seed.targetFlags,
      !seed.text.includes(' ') && (await bench.endsInSpace(instruction)),
      facts.implicitReads,
      facts.operands.map(({ type }) => type),
      instruction.operands.map((it, slot) =>
        kinds[slot] === 'modifiers' ? Number(it) : typeof it === 'number' && loud.indexOf(it),
      ),
      texts.map((it) =>
        it.replaceAll(/(?:^|:: )\S+/g, '').replaceAll(REGISTER, (name) => `#${slotOf(name)}`),
      ),
      // The offset into a buffer cannot be negative.
      facts.name.includes('BUFFER'),
      // Whether a constant is allowed can depend on the one register file that an operand has.
      seed.classes.map((it) => (it < 0 ? '' : registers.numbered(it).at(-1)?.file)),
      /glc|sc0|th:|row_/.test(seed.sample),
      bytes.length,
      BigInt(`0x0${bytes}`) ^ BigInt(`0x0${loudBytes}`),
    ].join(';');
    return { seed, kinds, mnemonic: mnemonicOf(texts[0]), bytes, likeness };
  }
}

/** The assembler counts all that is no VOP3, SDWA or DPP as `_e32`. */
function unprintedSuffixOf({ facts }: Seed, bytes: string): string {
  const named = /_(?:e64_dpp|sdwa|dpp|e64|e32)/.exec(facts.name)?.[0];
  const isLong =
    facts.name.startsWith('V_') && bytes.length > 8 && !/MA[AM]K|MAD[AM]K|DUAL/.test(facts.name);
  return facts.name.includes('DUAL') ? '_e32' : (named ?? (isLong ? '_e64' : '_e32'));
}

/** A form that asks for particular words goes before one that would take them as well. */
function demandsOf({ operands, modifiers }: Shape): number {
  const words = modifiers.filter(
    (it) => it.kind === 'word' || (it.kind === 'words' && it.requiredBits !== 0),
  );
  return operands.filter(({ kind }) => kind === 'text').length + words.length;
}
