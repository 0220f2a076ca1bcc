# FLAGS: -iterations=20 -all-views -timeline-max-iterations=1
fxrstor (%rsp)
addl %eax, %ebx
vdpps $7, %ymm0, %ymm1, %ymm2
shlq %cl, %rdx
vdivps %ymm3, %ymm4, %ymm5
