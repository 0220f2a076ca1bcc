; FLAGS: -mtriple=amdgcn -mattr=+wavefrontsize64 -iterations=2 -show-encoding -timeline
v_cmp_lt_f32 vcc, 0x40490fdb, v0
v_cndmask_b32 v1, v2, v3, vcc
image_sample v[4:6], [v0, v8], s[0:7], s[8:11] dmask:7 dim:SQ_RSRC_IMG_2D
buffer_store_dword v1, off, s[12:15], 0
s_waitcnt_vscnt null, 0
exp mrt0 v4, v4, v5, v5 done compr vm
s_sendmsg sendmsg(MSG_GS, GS_OP_EMIT, 1)
