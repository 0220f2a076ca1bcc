# FLAGS: -all-views -timeline-max-iterations=1
# FLAGS: -instruction-tables -instruction-info=false
vfmaddps (%rdi), %ymm1, %ymm2, %ymm3
vpcomltb %xmm0, %xmm1, %xmm2
vcvtsi2sdq %rax, %xmm4, %xmm4
vmovq %xmm4, %rax
movq %rax, 8(%rdi)
