; FLAGS: -mtriple=amdgcn -iterations=2 -show-encoding
s_mov_b64 s[0:1], 0x123456789
v_add_f64 v[0:1], 1.1, v[2:3]
global_load_b64 v[4:5], v6, s[0:1] scale_offset th:TH_LOAD_NT scope:SCOPE_DEV
s_wait_loadcnt 0
s_barrier_signal -1
v_dual_add_f32 v8, v0, v1 :: v_dual_mul_f32 v10, v2, v3
