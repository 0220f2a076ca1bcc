# FLAGS: -mtriple=riscv32 -iterations=2 -show-encoding -resource-pressure=false
# FLAGS: -mtriple=riscv32 -iterations=2 -show-encoding -resource-pressure=false -print-imm-hex -mattr=+zbb
1:  li    a0, 0xdeadbeef
    lla   x11, table+8
    flw   fa0, scale, t0
    sext.b a2, a2
    .option push
    .option norvc
    .option pic
    la    a3, table
    add   a0, a0, a1
    .option pop
    add   a0, a1, a0
    lw    s0, (fp)
    csrr  a4, 0x003
    fcvt.w.s a5, fa0, rtz
    bgt   a0, zero, 2f
    call  helper@plt
2:  ret
