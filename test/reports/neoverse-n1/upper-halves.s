// FLAGS: -mtriple=aarch64 -iterations=3 -timeline -resource-pressure=false
// A write of w0 or b0 ends the chain through the rest of the register.
	add	w0, w28, w27
	sxtw	x0, w0
	ldr	b0, [x19, x0]
	ucvtf	s0, s0
