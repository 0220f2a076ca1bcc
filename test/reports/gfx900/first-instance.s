; The second v_bcnt does not wait for v10: in llvm-mca, the first decides which slots are read.
; FLAGS: -mtriple=amdgcn -iterations=2 -timeline -resource-pressure=false
v_bcnt_u32_b32 v1, v0, 0
v_rcp_f64 v[10:11], v[2:3]
v_bcnt_u32_b32 v9, v0, v10
