# cyclelens: -mcpu=skylake
#
# The same dot product twice. Try another CPU above, or change an instruction.

# One accumulator: each FMA waits for the one before it.
# LLVM-MCA-BEGIN one accumulator, 8 floats
.Lone:
    vmovups     (%rdi,%rax,4), %ymm4
    vfmadd231ps (%rsi,%rax,4), %ymm4, %ymm0
    addq        $8, %rax
    cmpq        %rdx, %rax
    jb          .Lone
# LLVM-MCA-END

# Four accumulators: four times the work in the same time.
# LLVM-MCA-BEGIN four accumulators, 32 floats
.Lfour:
    vmovups     (%rdi,%rax,4), %ymm4
    vmovups     32(%rdi,%rax,4), %ymm5
    vmovups     64(%rdi,%rax,4), %ymm6
    vmovups     96(%rdi,%rax,4), %ymm7
    vfmadd231ps (%rsi,%rax,4), %ymm4, %ymm0
    vfmadd231ps 32(%rsi,%rax,4), %ymm5, %ymm1
    vfmadd231ps 64(%rsi,%rax,4), %ymm6, %ymm2
    vfmadd231ps 96(%rsi,%rax,4), %ymm7, %ymm3
    addq        $32, %rax
    cmpq        %rdx, %rax
    jb          .Lfour
# LLVM-MCA-END
