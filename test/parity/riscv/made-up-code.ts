/** The assembler's macros, which no form describes. */
import type { Width } from '../../../server/src/targets/riscv/records';
import { range } from '../../../tools/collections';
import type { Random } from '../../../tools/random';

/** Constants with the runs and repeats of bits that `li` has short cuts for. */
export function randomConstant(width: Width, random: Random): bigint {
  const bits = (count: number): bigint =>
    BigInt.asUintN(count, (BigInt(random.below(2 ** 32)) << 32n) | BigInt(random.below(2 ** 32)));
  const sparse = range(1 + random.below(3)).reduce(
    (value) => value | (bits(1 + random.below(20)) << BigInt(random.below(width))),
    0n,
  );
  const word = BigInt.asIntN(32, bits(32));
  const value = random.pick([
    sparse,
    ~sparse,
    sparse | bits(31),
    bits(1 + random.below(width)),
    word * random.pick([3n, 5n, 9n]) * random.pick([1n, 4096n]) + random.pick([0n, bits(11)]),
    bits(32) * 0x100000001n,
    bits(32) << BigInt(random.below(33)),
  ]);
  return BigInt.asIntN(width, value);
}

export const MACRO_LINES = `la a0, x; lla a1, x+4; lga a2, x; la.tls.ie a3, x; la.tls.gd a4, x; la a0, 70000
  .option pic; la a0, x; lb a0, x; lbu a0, x; lh a0, x; lhu a0, x; lw s0, x-8; flw fa0, x, t0
  fld fa0, x, t1; sb a0, x, t0; sh a0, x, t0; sw a0, x, a1; fsw fa0, x, t0; fsd fa0, x, t0
  sext.b a0, a1; sext.h a0, a0; zext.h a0, a1; .option push; .option norvc; li a0, 4097
  .option pop; li a0, 4097; vmsge.vi v1, v2, 16; vmsgeu.vi v1, v2, 0, v0.t; vmslt.vi v1, v2, -15
  vmsltu.vi v1, v2, 0; vmsltu.vi v1, v2, 5; vmsge.vx v1, v2, a0; vmsgeu.vx v1, v2, a0, v0.t
  vmsge.vx v0, v2, a0, v0.t, v3; vmsgeu.vx v1, v2, a0, v0.t, v3; call x@plt; lw a0, (a1)
  lr.w a0, 0(a1); add x10, x8, fp; jalr (a0); 7: beqz a0, 7b; bnez a0, 8f; j x+2; 8: jr (t0)
  li a0, y-x`;
export const RV64_MACRO_LINES = 'ld a0, x; lwu a0, x; sd a0, x, t0; zext.w a0, a1';
