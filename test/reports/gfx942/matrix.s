; FLAGS: -mtriple=amdgcn -iterations=4 -show-encoding
v_accvgpr_write_b32 a3, 1.0
v_mfma_f32_32x32x8_f16 a[0:15], v[0:1], v[2:3], a[0:15] cbsz:1 blgp:2
v_pk_fma_f32 v[4:5], v[4:5], s[0:1], v[6:7] op_sel_hi:[1,0,1] neg_lo:[0,0,1]
global_atomic_add v8, v9, v10, s[2:3] sc0
v_mul_f64 v[0:1], v[0:1], 0.5
