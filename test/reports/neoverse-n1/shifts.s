// FLAGS: -mtriple=aarch64 -iterations=4 -timeline
	add	x0, x0, x1, lsl #4
	add	x0, x0, x1, lsl #5
	add	x0, x0, x1, lsr #1
	add	x0, x0, w1, sxtw #2
	ldr	h0, [x0, x1, lsl #1]
	ldp	x1, x2, [sp], #16
