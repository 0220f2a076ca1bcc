# cyclelens: -mcpu=skylake -loops
#
# The same dot product twice. Try another CPU, or change an instruction.

# Each FMA waits for the one before it.
one_accumulator:
    vmovups     (%rdi,%rax,4), %ymm4
    vfmadd231ps (%rsi,%rax,4), %ymm4, %ymm0
    addq        $8, %rax
    cmpq        %rdx, %rax
    jb          one_accumulator

# Four times the work in the same time.
four_accumulators:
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
    jb          four_accumulators
