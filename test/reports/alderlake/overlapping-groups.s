# FLAGS: -bottleneck-analysis -scheduler-stats
vphaddw %ymm0, %ymm1, %ymm2
vpmulld (%rax), %ymm3, %ymm4
shldq $3, %rax, %rbx
cmovbeq %rcx, %rdx
addq $8, %rsi
addq $80000, %rdi
