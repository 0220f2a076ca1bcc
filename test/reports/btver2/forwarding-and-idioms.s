# A transfer between register files arrives late; only moves of a known zero are eliminated.
# FLAGS: -iterations=40 -all-views -resource-pressure=false -timeline-max-iterations=2
addl %eax, %eax
vpinsrb $0, %eax, %xmm0, %xmm0
vxorps %xmm1, %xmm1, %xmm1
vmovaps %xmm1, %xmm2
vmovaps %xmm0, %xmm3
vperm2f128 $136, %ymm4, %ymm4, %ymm5
vperm2f128 $1, %ymm4, %ymm4, %ymm5
sbbl %ecx, %ecx
leaq 8(%rdi,%rsi,2), %rdi
leaq (%rdi), %rsi
lock xaddl %ebx, (%rdx)
