# FLAGS: -mtriple=i686 -instruction-tables -show-encoding -resource-pressure=false
pushl %ebp
incl %eax
movl value, %eax
movl value@GOTOFF(%ebx), %ecx
movw 2(%bx,%si), %ax
leal (,%eax,4), %edx
rep movsl
jecxz .L1
aam
flds 8(%ebp)
calll *%gs:16
addl $_GLOBAL_OFFSET_TABLE_+(.L2-.L1), %ebx
retl $4
