# FLAGS: -mtriple=riscv64 -iterations=2 -show-encoding -resource-pressure=false
vsetivli zero, 4, e16, mf2, ta, ma
vle32.v v8, (a0), v0.t
vdiv.vv v8, v8, v9
# LLVM-MCA-RISCV-SEW E64
vdiv.vv v8, v8, v9
vsetvli a0, a1, e32, m4
vmsge.vx v1, v4, a0
vfmacc.vf v8, fa0, v12
