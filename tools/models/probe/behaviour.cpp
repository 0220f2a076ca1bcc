// The logic that LLVM compiles in rather than tabulates, called on one instruction at a time.
#include "probe.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/MCA/CustomBehaviour.h"
#include "llvm/MCA/Instruction.h"

using namespace llvm;

/// For each CPU: [resolved class, zero idiom, optimisable move, mask of independent reads].
/// The mask is -1 where no dependency is broken, and 0 where every explicit read is independent.
static void answerTiming(Session &session, StringRef request, Json &out) {
  auto [cpus, rest] = request.split(' ');
  auto [firstClass, text] = rest.split(' ');
  MCInst instruction = readInstruction(session, text);
  const MCInstrAnalysis &analysis = *session.analysis;
  out.array([&, cpus = cpus, firstClass = std::stoi(firstClass.str())] {
    for (StringRef name : split(cpus, ',')) {
      const MCSubtargetInfo &cpu = session.subtargetOf(name);
      const MCSchedModel &model = cpu.getSchedModel();
      unsigned id = model.getProcessorID();
      unsigned schedClass = firstClass;
      while (schedClass && model.getSchedClassDesc(schedClass)->isVariant())
        schedClass =
            cpu.resolveVariantSchedClass(schedClass, &instruction, session.opcodes.get(), id);
      APInt mask;
      bool zeroes = analysis.isZeroIdiom(instruction, mask, id);
      bool breaks = zeroes || analysis.isDependencyBreaking(instruction, mask, id);
      out.value(json::Array{schedClass, int(zeroes),
                            int(analysis.isOptimizableRegisterMove(instruction, id)),
                            breaks ? int64_t(mask.getZExtValue()) : -1});
    }
  });
}

/// Which writes clear their super-registers, and what the target's post-processing changes.
/// Writes are numbered explicit first, then implicit.
static void answerEffects(Session &session, StringRef text, Json &out) {
  MCInst instruction = readInstruction(session, text);
  const MCInstrDesc &opcode = session.opcodes->get(instruction.getOpcode());
  std::vector<MCPhysReg> written;
  for (const MCOperand &operand : instruction)
    if (operand.isReg() && written.size() < opcode.getNumDefs())
      written.push_back(operand.getReg().id());
  append_range(written, opcode.implicit_defs());
  APInt clearing(written.size(), 0);
  if (!written.empty())
    session.analysis->clearsSuperRegisters(*session.registers, instruction, clearing);

  // Each write carries its number as its latency, to be known again afterwards.
  mca::InstrDesc desc{};
  mca::Instruction processed(desc, instruction.getOpcode());
  std::vector<mca::WriteDescriptor> writes(written.size());
  for (unsigned index = 0; index < written.size(); ++index) {
    writes[index].Latency = index;
    processed.getDefs().emplace_back(writes[index], written[index]);
  }
  std::unique_ptr<mca::InstrPostProcess> postProcess(
      session.target.createInstrPostProcess(*session.subtarget, *session.opcodes));
  if (postProcess)
    postProcess->postProcessInstruction(processed, instruction);

  std::vector<unsigned> clearingWrites, ignoredWrites;
  for (unsigned index = 0; index < written.size(); ++index) {
    if (clearing[index])
      clearingWrites.push_back(index);
    if (none_of(processed.getDefs(), [&](auto &write) { return write.getLatency() == index; }))
      ignoredWrites.push_back(index);
  }
  out.object([&] {
    writeList(out, "clearingWrites", clearingWrites);
    writeList(out, "ignoredWrites", ignoredWrites);
    out.attribute("loadBarrier", processed.isALoadBarrier());
    out.attribute("storeBarrier", processed.isAStoreBarrier());
  });
}

static Request timingRequest("timing", answerTiming);
static Request effectsRequest("effects", answerEffects);
