# FLAGS: -instruction-tables -show-encoding -resource-pressure=false
# FLAGS: -instruction-tables -output-asm-variant=0 -resource-pressure=false
.intel_syntax noprefix
mov eax, DWORD PTR -8[rbp]
mov eax, dword ptr table[rip+4]
mov eax, [4*rax + rbx - 200]
mov eax, [rbp][rax*2][4]
mov eax, [rax + rsp]
mov eax, [rax*1]
mov rax, qword ptr fs:40
mov eax, value
mov eax, offset value+4
mov eax, 0ffh and (1 shl 4)
cmp byte ptr [rax], -1
lea rax, [rip + .L.str]
jmp short done
jmp [table]
call qword ptr [rip + f@GOTPCREL]
movsd
fld tbyte ptr [rsp]
vaddps zmm0{k1}{z}, zmm1, dword ptr [rax]{1to16}
vcvtps2dq zmm0, zmm1, {rn-sae}
vgatherdps xmm1, [xmm2 + rax], xmm3
