; FLAGS: -mtriple=arm64-apple-macos -iterations=2 -show-encoding
; FLAGS: -mtriple=arm64-apple-macos -instruction-tables -output-asm-variant=0 -resource-pressure=false
	adrp	x8, _table@PAGE	; the page
	ldr	q1, [x8, _table@PAGEOFF]
	add.4s	v0, v1, v2
	mov.s	w0, v0[1] %% movi.2d v2, #0000000000000000
