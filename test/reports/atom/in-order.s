# FLAGS: -all-views -timeline-max-iterations=2
# FLAGS: -noalias=false -retire-stats -bottleneck-analysis -resource-pressure=false -instruction-info=false
movl (%rdi), %eax
imull %eax, %ebx
addl $1, %ecx
movl %ebx, (%rsi)
mulps %xmm0, %xmm1
xorl %edx, %edx
