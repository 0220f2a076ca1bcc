// FLAGS: -mtriple=aarch64 -iterations=20 -bottleneck-analysis -show-encoding
// LLVM-MCA-BEGIN saxpy
	ld1w	z1.s, p0/z, [x0, x3, lsl 2]
	ld1w	{ z2.s }, p0/z, [x1, #1, mul vl]
	fmla	z2.s, p1/m, z1.s, z0.s
	st1w	z2.s, p0, [x1, x3, lsl 2]
	incw	x3
	mov	p1.b, p0.b
	whilelo	p0.s, w3, w2
	b.any	.L3
// LLVM-MCA-END
