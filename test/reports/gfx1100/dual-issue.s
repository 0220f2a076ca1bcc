; FLAGS: -mtriple=amdgcn -iterations=2 -show-encoding
v_dual_mul_f32 v0, 1.5, v2 :: v_dual_fmaak_f32 v1, v3, v7, 1.5
s_delay_alu instid0(VALU_DEP_1) | instskip(NEXT) | instid1(SALU_CYCLE_1)
v_add_f16_e64 v4.h, v0.l, -v1.h
v_wmma_f32_16x16x16_f16 v[8:15], v[16:23], v[24:31], v[8:15]
s_load_dword s0, s[2:3], 4
s_getreg_b32 s1, hwreg(HW_REG_MODE, 4, 2)
ds_swizzle_b32 v5, v4 offset:swizzle(SWAP,2)
