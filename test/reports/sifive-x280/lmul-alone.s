# FLAGS: -mtriple=riscv64 -iterations=3 -timeline
# FLAGS: -mtriple=riscv64 -iterations=3 -timeline -disable-im
# LLVM-MCA-RISCV-LMUL M2
vadd.vv v2, v2, v2
