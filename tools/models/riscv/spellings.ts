/**
 * Spellings that LLVM never prints, or only for one odd operand, so that they cannot be discovered.
 * Only the texts are written here: what each means, and whether it is taken at all, is asked of the assembler.
 */
const words = (text: string): string[] => text.trim().split(/\s+/);
const each = (mnemonics: string, operands: string): string[] =>
  words(mnemonics).map((mnemonic) => `${mnemonic} ${operands}`);

export const SPECIFIERS = words(
  `%lo %hi %pcrel_lo %pcrel_hi %got_pcrel_hi %tprel_lo %tprel_hi %tprel_add %tls_ie_pcrel_hi
   %tls_gd_pcrel_hi %tlsdesc_hi %tlsdesc_load_lo %tlsdesc_add_lo %tlsdesc_call %qc.abs20`,
);

export const OLD_CSR_NAMES = words(
  'sbadaddr mbadaddr sptbr dscratch mucounteren etrigger itrigger icount mcontrol mcontrol6 tmexttrigger textra32 textra64',
);

/** The operands of a text differ from each other and from any that the spelling implies. */
export const INPUT_SPELLINGS: readonly string[] = [
  ...words('scall sbreak ntl.p1 ntl.pall ntl.s1 ntl.all qc.pcoredump qc.ppregs'),
  ...each('bgt ble bgtu bleu', 'a0, a1, 16'),
  ...each('qc.pexit qc.ppreg qc.pputc qc.pputs qc.psyscall', 'a1'),
  ...each('qc.psyscalli', '5'),
  ...each('sgt sgtu', 'a0, a1, a2'),
  ...each('move zext.b zext.h', 'a0, a1'),
  ...each('add and or xor sll srl sra slt sltu addw sllw srlw sraw', 'a0, a1, 5'),
  ...each('ror rorw bset bclr binv bext', 'a0, a1, 5'),
  ...each('jalr', 'a0, a1, 8'),
  ...each('jr jalr', 'a0, 8'),
  ...each('csrw csrs csrc', '77, 5'),
  ...each('csrrw csrrs csrrc', 'a0, 77, 5'),
  ...each('fmv.x.s', 'a0, fa1'),
  ...each('fmv.s.x', 'fa0, a1'),
  ...each('frsr fssr', 'a0'),
  ...each('fssr', 'a0, a1'),
  ...['fa1, fa2', 'a2, a4'].flatMap((sources) =>
    each('fgt.h fge.h fgt.s fge.s fgt.d fge.d fgt.q fge.q', `a0, ${sources}`),
  ),
  ...each('fgtq.h fgeq.h fgtq.s fgeq.s fgtq.d fgeq.d fgtq.q fgeq.q', 'a0, fa1, fa2'),
  ...each('sfence.vma hfence.vvma hfence.gvma sinval.vma hinval.vvma hinval.gvma', 'a0'),
  ...words('c.ntl.p1 c.ntl.pall c.ntl.s1 c.ntl.all'),
  ...each('c.slli64 c.srli64 c.srai64', 'a0'),
  ...each('c.addi', 'zero, 5'),
  ...each('c.addi', 'zero, 0'),
  ...each('vmsgt.vv vmsgtu.vv vmsge.vv vmsgeu.vv vmfgt.vv vmfge.vv', 'v8, v16, v24, v0.t'),
  ...each('vfredsum.vs vfwredsum.vs', 'v8, v16, v24, v0.t'),
  ...each('vmandnot.mm vmornot.mm', 'v8, v16, v24'),
  ...each('vmcpy.m', 'v8, v16'),
  ...each('vpopc.m', 'a0, v8, v0.t'),
  ...each('vle1.v vse1.v vl1r.v vl2r.v vl4r.v vl8r.v', 'v8, (a0)'),
  ...each('cv.muls cv.mulhhs cv.mulu cv.mulhhu cv.slet cv.sletu', 'a0, a1, a2'),
];
