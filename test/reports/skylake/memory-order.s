# FLAGS: -timeline -timeline-max-iterations=2 -show-barriers -resource-pressure=false
# FLAGS: -noalias=false -bottleneck-analysis -resource-pressure=false -instruction-info=false
# FLAGS: -lqueue=2 -squeue=1 -dispatch-stats -resource-pressure=false -instruction-info=false
# FLAGS: -disable-cb -show-barriers -resource-pressure=false
movq (%rdi), %rax
addq 8(%rdi), %rax
movq %rax, (%rsi)
lfence
movq 16(%rdi), %rcx
sfence
incq 8(%rsi)
mfence
pushq %rcx
popq %rsp
