# FLAGS: -iterations=20 -timeline -timeline-max-iterations=2 -resource-pressure=false -bottleneck-analysis
imulq %rax, %rbx
lzcntw %ax, %bx
addb %cl, %bl
movb %dl, %bh
addl %ecx, %ebx
mulw %cx
