# FLAGS: -mtriple=riscv64 -iterations=3 -timeline
vsetvl a0, a1, a2
# LLVM-MCA-RISCV-LMUL M1
vadd.vv v12, v12, v12
vsetvl a0, a1, a2
# LLVM-MCA-RISCV-LMUL M4
vadd.vv v12, v12, v12
