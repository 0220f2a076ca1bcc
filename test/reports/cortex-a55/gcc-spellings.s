// FLAGS: -mtriple=aarch64 -iterations=3 -all-views -show-encoding
// FLAGS: -mtriple=aarch64 -instruction-tables -print-imm-hex -resource-pressure=false
	hint	34
	adrp	x2, table
	ldr	q0, [x2, #:lo12:table+16]
.L3:
	ldr	x3, [x0, -8]
	str	w3, [x1], 4
	and	w4, w3, -16
	mov	w5, 808464432
	fmov	d1, 5.0e-1
	ld1	{v2.16b - v3.16b}, [x0]
	CMP	X0, -1
	bne	.L3
