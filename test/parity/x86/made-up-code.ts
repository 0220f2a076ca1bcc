/** Instructions that no compiler was asked for: every form, random sequences, and random bytes. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Pack } from '../../../server/src/model/pack';
import { SYNTAXES } from '../../../server/src/targets/x86/records';
import { groupBy, range } from '../../../tools/collections';
import { InstanceWriter } from '../../../tools/models/x86/instances';
import { TRIPLES, type Dialect } from '../../../tools/models/x86/workbench';
import { run } from '../../../tools/processes';
import type { Random } from '../../../tools/random';
import { ROOT } from '../../../tools/root';

const pack = new Pack(readFileSync(join(ROOT, 'server/models/x86/isa.pack')));

/** llvm-mca crashes on these unless its custom behaviour is off. */
export const CRASHES_ORACLE = /\b(?:push|pop)[wlq]?\s+%?[c-gs]s\s*$/;

/** An instance of each form in the pack. */
export function everyForm(dialect: Dialect, random: Random): { opcode: number; text: string }[] {
  const writer = new InstanceWriter(pack, dialect, random);
  return writer.allForms().map((it) => ({ opcode: it.form[0], text: writer.write(it, true) }));
}

/** Sequences over four registers of each kind, so that they are full of dependencies and idioms. */
export function randomSequences(dialect: Dialect, count: number, random: Random): string[][] {
  const writer = new InstanceWriter(pack, dialect, random, 4);
  const forms = writer.allForms().filter(({ form }) => {
    const [name] = pack.get<[string]>(`opcode/${form[0]}`);
    return !/Z|_N[DF]|_EVEX|^C(?:CMP|TEST|FCMOV)/.test(name.replace('MOVZX', ''));
  });
  const byOpcode = [...groupBy(forms, ({ form }) => form[0]).values()];
  const everyday =
    /^(?:v?mov(?:aps|dqa)?|xchg|xor|sub|sbb|cmp|v?pxor|v?xorps|v?pcmpeqd|add|lea|push|pop|[lms]fence)$/;
  const common = forms.filter(({ mnemonic }) => everyday.test(mnemonic));
  const line = (): string => {
    if (random.oneIn(60)) return `# LLVM-MCA-LATENCY ${random.pick(['', '', '0', '2', '17'])}`;
    const text = writer.write(random.pick(random.oneIn(2) ? common : random.pick(byOpcode)), false);
    return CRASHES_ORACLE.test(text) ? 'nop' : text;
  };
  return range(Math.ceil(count)).map(() => [
    ...range(1 + random.below(16)).map(line),
    '# LLVM-MCA-LATENCY',
  ]);
}

/**
 * What LLVM's disassembler makes of each opcode byte in each map, with random prefixes and operands.
 * Unlike the forms, this owes nothing to our pack, so it would show an opcode that the pack lacks.
 */
export async function decodedBytes(
  { syntax, bits }: Dialect,
  rounds: number,
  random: Random,
): Promise<string[]> {
  const byte = (): number => random.below(256);
  /** Unused register fields must be all ones, so they are most of the time. */
  const vvvv = (): number => (random.oneIn(2) ? 0x78 : random.below(16) << 3);
  const high = (): number => (bits === 64 ? random.below(8) << 5 : 0xe0);
  const legacy = (...escape: number[]): number[] => [
    ...random.pick([[], [], [0x66], [0xf2], [0xf3]]),
    ...(bits === 64 && random.oneIn(2) ? [0x40 | random.below(16)] : []),
    ...escape,
  ];
  const vex = (first: number, map: number): number[] => [
    first,
    high() | map,
    (byte() & 0x87) | vvvv(),
  ];
  const evex = (map: number): number[] => [
    0x62,
    high() | 0x10 | map,
    (byte() & 0x83) | vvvv() | 4,
    (random.oneIn(4) ? 0x80 : 0) |
      (random.below(3) << 5) |
      (random.oneIn(4) ? 0x10 : 0) |
      8 |
      random.pick([0, 0, 1, 4]),
  ];
  const encodings = range(rounds * 256).flatMap((counter) =>
    [
      ...[legacy(), legacy(0x0f), legacy(0x0f, 0x38), legacy(0x0f, 0x3a)],
      ...[1, 2, 3].map((map) => vex(0xc4, map)),
      vex(0x8f, 8 + random.below(3)),
      ...[1, 1, 2, 2, 3, 4, 5, 6].map(evex),
    ].map((prefix) => [
      ...prefix,
      counter % 256,
      random.oneIn(2) ? byte() | 0xc0 : byte(),
      ...range(9).map(() => 0x90),
    ]),
  );
  const input = encodings.map((bytes) => `[${bytes.join(' ')}]`).join('\n');
  const args = [
    '--disassemble',
    `-triple=${TRIPLES[bits]}`,
    `-output-asm-variant=${SYNTAXES.indexOf(syntax)}`,
  ];
  const { stdout } = await run('llvm-mc-22', args, input);
  const lines = stdout.split('\n').map((line) => line.replace(/\s*#.*/, '').trim());
  return [...new Set(lines)].filter((line) => line !== '' && !line.startsWith('.'));
}
