# FLAGS: -resource-pressure=false
# FLAGS: -resource-pressure=false -instruction-info=false -disable-im -json
nop
# LLVM-MCA-BEGIN outer
imull %eax, %eax
/* LLVM-MCA-BEGIN inner*/
addl %eax, %edx # LLVM-MCA-END outer
# LLVM-MCA-LATENCY 9
subl %edx, %ecx
# LLVM-MCA-LATENCY
# LLVM-MCA-END
# LLVM-MCA-BEGIN empty
# LLVM-MCA-END
nop # LLVM-MCA-BEGIN
xorl %eax, %eax ; callq f
