# An eliminated move aliases the source register, even after that is written again.
# FLAGS: -all-views -resource-pressure=false -timeline-max-iterations=2
# FLAGS: -dispatch=12 -register-file-stats -instruction-info=false -resource-pressure=false
# FLAGS: -instruction-tables -json -instruction-info=false
movq %rax, %rbx
imulq %rax, %rax
addq %rbx, %rcx
xchgq %rcx, %rdx
xorl %esi, %esi
movl %esi, %edi
movl %edi, %r8d
movl %edx, %r9d
movw %ax, %r10w
vmovaps %ymm0, %ymm1
vpcmpeqd %ymm1, %ymm1, %ymm0
