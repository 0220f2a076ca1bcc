# FLAGS: -mtriple=riscv64 -iterations=1 -show-encoding -resource-pressure=false
li a0, 0x7fffffff
li a1, 0xffffffff
li a2, 0x8000000000000000
li a3, 0x123456789abcdef0
li a4, 0xff0fffffffffffff
zext.w a5, a0
