# FLAGS: -bottleneck-analysis -resource-pressure=false -instruction-info=false
# A byte division ends AL and AH together, and the first is blamed.
divb %cl
movzwl %ax, %eax
