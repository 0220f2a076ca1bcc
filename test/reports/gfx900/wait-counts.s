; FLAGS: -mtriple=amdgcn -iterations=3 -all-views -show-encoding
; FLAGS: -mtriple=amdgcn -iterations=3 -disable-cb
s_load_dwordx2 s[0:1], s[4:5], 0x10
global_load_dword v1, v[2:3], off offset:-8 glc
buffer_load_dword v4, v0, s[8:11], 0 offen offset:16
ds_read2_b32 v[6:7], v0 offset0:1 offset1:65
s_waitcnt vmcnt(1) & lgkmcnt(1)
v_add_f32 v5, -|v8|, s2 clamp mul:2
s_waitcnt 0
v_add_u32_sdwa v9, sext(v6), v7 src0_sel:BYTE_1
v_mov_b32 v9, v9 row_shr:1 bound_ctrl:0
