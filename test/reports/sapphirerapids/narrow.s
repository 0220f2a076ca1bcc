# FLAGS: -mtriple=i386 -instruction-tables -show-encoding -resource-pressure=false
# Forms that LLVM encodes in its own way in 32-bit mode.
cvtsi2sdq -16(%eax), %xmm0
enqcmd 4096, %bx
