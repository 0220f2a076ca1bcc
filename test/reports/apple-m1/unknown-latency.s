// FLAGS: -mtriple=aarch64 -iterations=2 -call-latency=7 -resource-pressure=false
// The model has no latency for system instructions.
	mrs	x0, fpsr
	add	x1, x1, x0
