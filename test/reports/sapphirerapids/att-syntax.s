# FLAGS: -instruction-tables=full -show-encoding -resource-pressure=false
# FLAGS: -instruction-tables -output-asm-variant=1 -print-imm-hex -resource-pressure=false
	.text
	.globl f
	.type f, @function
SIZE = 4 * 8
	.set pointer, %rdi
f: "a label": add $SIZE + 1, %eax
	ADDL $1000, %EAX
	addl $0xffffffff, %ebx
	sal $1, %eax
	mov $0x123456789, %rax
	movl $'a' | 1 << 4 + 010, %eax
	movl $(a + 4) * 2 - -b, %eax
	movl (SIZE)(pointer), %eax
	movl "odd name"(%rip), %eax
	movl %fs:x@tpoff+4, %eax
	movl 0x180000000, %eax
	leaq -8+f(,%r13,8), %r12
	movb %ah, (%rbp)
	movb %sil, (%r12)
	movzx %al, %eax
	cdqe
	imul $3, %eax
	xchg %rax, %rax
	test (%rax), %ecx
1:	jz 2f
2:	jnae 1b
	jmp 2b
	jmp .+2
	{disp32} jmp f
	call memcpy@PLT
	notrack jmp *(%rax,%rbx,8)
	lock; incl (%rax)
	lock cmpxchgw %cx, (%rdx)
	rep stosq
	data16 cs nopw 0(%rax,%rax,1)
	in (%dx), %al
	int $3
	finit
	fadd %st(1)
	fsubrp
	cmpps $1, %xmm1, %xmm2
	pshufd $-1, %xmm1, %xmm2
	pmovmskb %xmm0, %rax
	vmovaps %xmm8, %xmm1
	vaddps %xmm9, %xmm2, %xmm3
	{vex3} vaddps %xmm9, %xmm2, %xmm3
	{vex} vpdpbusd %xmm1, %xmm2, %xmm3
	vpclmulhqlqdq %xmm1, %xmm2, %xmm3
	vcmplt_oqpd %zmm1, %zmm2, %k1{%k2}
	vaddps {rz-sae}, %zmm1, %zmm22, %zmm3{z}{%k1}
	vaddps 64(%rax){1to16}, %zmm2, %zmm3
	vmovups 64(%rax), %zmm31
	vgatherdps (%rax,%zmm17,4), %zmm1{%k1}
	tileloadd (%rax,%rbx,1), %tmm1
	addl %r16d, (%r17,%r31)
	{nf} addl %eax, %ebx, %ecx
	ccmpel {dfv=of,cf} %eax, %ebx
	push2 %rax, %r20
	ret
