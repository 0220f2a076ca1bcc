# FLAGS: -mtriple=riscv64 -iterations=1 -timeline -resource-pressure=false
# The first instance of an opcode decides which operands of the later ones make dependencies.
xor a3, zero, a4
mul a0, a1, a1
xor a2, a0, a4
mulh zero, a1, a1
mulh a5, a1, a1
sub a6, a5, a2
