/** A statement for each way of writing that LLVM reads and never prints. */
export const INPUT_ONLY_SPELLINGS = `
  bne label; bcs label; b.cc label; b.none label; b.first label; csel x0, x1, x2, cs; ADD X0, X1, 5
  cset w0, cc; add x0, x1, x2, lsl 0; add x0, x1, w2, uxtw 0; ldr x0, [x1, x2, lsl 0]; ret lr
  ldr w0, [x1, w2, sxtw 0]; ldrb w0, [x1, x2, lsl 0]; ldxr x0, [x1, 0]; ldar w0, [x1, #0]
  ld1 {v0.16b - v3.16b}, [x0]; st2 {v31.4s - v0.4s}, [x0], 32; ld1d z0.d, p0/z, [x0, 1, mul vl]
  ld4w {z0.s, z1.s, z2.s, z3.s}, p0/z, [x0]; ld2d {z0.d - z1.d}, p0/z, [x0]; tbl z0.b, z1.b, z2.b
  ld3b {z30.b - z0.b}, p0/z, [x0]; ldff1b z0.b, p0/z, [x0]; ldff1d z0.d, p0/z, [x0, xzr, lsl 3]
  fmla za.s[w8, 0], {z0.s, z1.s}, z2.s; fmla za.s[w8, 0], {z0.s - z3.s}, z2.s; fmov d0, 1
  fmov s0, 5.0e-1; fmov v0.2d, -1.25e+0; fcmp d0, 0.0; fcmeq v0.4s, v1.4s, 0; fmov d0, #0.0
  fmov s0, #0.0; fmov z0.s, #0.0; fmov z0.d, p0/m, #0.0; fadd z0.s, p0/m, z0.s, #1; fmov d0, #0x70
  ldr x0, [x1, -8]; strh w0, [x1, 3]; ldrsw x0, [x1, 1]; str q0, [sp, 8]; prfm pldl1keep, [x0, 1]
  add x0, x1, -1; subs w0, w1, -4096; cmp x0, -1; cmn w0, -5, lsl 12; add sp, sp, 8192; cmp w0, 4096
  add x0, sp, x1, lsl 0; add x0, sp, x1, uxtx; mov z0.h, 1, lsl 8; add z0.s, z0.s, 2, lsl 8
  bic x0, x1, 15; bics w0, w1, 1; orn w0, w1, 255; eon x0, x1, 1; bic z0.s, z0.s, 1; tst w0, -2
  mov w0, 4294967295; mov w0, 0x80000000; and w0, w1, -16; mov x0, 0xffffffffffff0000; mov z0.b, 255
  and z0.s, z0.s, #0xff00ff; mov z0.s, #0xff00ff; dupm z0.h, #0xff; and z0.h, z0.h, -2
  mov z0.d, #0xff00ff00ff00ff00; mov z0.s, -65536; movz x0, 1, lsl 16; movz w0, 5; movn x0, 0
  movn w0, 0x8000, lsl 16; movk x0, 5, lsl 0; movi v0.2d, 0; movi d0, 0xff00; movi v0.4s, 0x1, lsl 0
  ubfm x0, x1, 3, 63; ubfm w0, w1, 28, 27; sbfm x0, x1, 0, 31; bfm x0, x1, 60, 3; ubfm x0, x1, 0, 7
  ubfx w0, w1, 0, 8; ubfx x0, x1, 4, 60; sbfiz x0, x1, 0, 5; ubfiz w0, w1, 4, 28; bfi x0, x1, 0, 8
  bfi w0, wzr, 3, 4; bfxil x0, xzr, 0, 4; bfc x0, 4, 4; lsl x0, x1, 0; lslv x0, x1, x2; uxtw x0, w1
  uxtb x0, w1; rev64 x0, x1; tbz x0, 3, label; tbnz x0, 40, label; uxtl v0.8h, v1.8b; hint 25
  sxtl2 v0.2d, v1.4s; cmle v0.4s, v1.4s, v2.4s; cmlo d0, d1, d2; faclt v0.2d, v1.2d, v2.2d; hint 34
  fcmlt s0, s1, s2; cmple p0.s, p1/z, z0.s, z1.s; fcmlt p0.d, p1/z, z0.d, z1.d; mov v0.4s, v1.4s
  mov v0.2s, v1.2s; ins v0.s[1], w0; umov w0, v0.s[1]; dup s0, v1.s[1]; not v0.16b, v1.16b; dmb 11
  orr x0, xzr, x1; orr w0, wzr, 1; subs xzr, x0, x1; csinc w0, wzr, wzr, eq; add fp, sp, 0; isb sy
  mrs x0, s3_3_c13_c0_2; mrs x0, tpidr_el0; msr FPCR, x0; prfm 0, [x0]; ptrue p0.b, all; bl s1+4
  cntb x0, all, mul 1; ptrue p0.s, 4; sys 3, c7, c4, 1, x0; sys 0, c7, c5, 0, xzr; DC ZVA, X0
  ldr x0, =0x10000; adrp x0, :got:name; add x0, x0, #:lo12:name+8; ldr q0, [x0, #:lo12:.LC0]
  ldraa x0, [x1]!; ldr pn8, [x0]; add.4s v0, v1, v2; b .+8; bl main; adr x0, z_buffer; mov x0, (1 << 4)
  ld1w za0h.s[w12, 0], p0/z, [x0]; zero {za}; zero {za0.s, za1.s}; zero {za0.d, za4.d}; zero {}
  smstart; smstop za; cble x0, x1, label; cbge w0, 5, label; cbbls w0, w1, label; ldr x0, [x1, 0]!
`
  .split(/[;\n]/)
  .map((line) => line.trim())
  .filter(Boolean);
