// Questions that AMDGPU needs in bulk: it has tens of thousands of opcodes on a dozen generations.
#include "probe.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/MC/MCParser/MCAsmParser.h"
#include "llvm/MC/MCParser/MCTargetAsmParser.h"
#include "llvm/MC/MCStreamer.h"
#include "llvm/MCA/CustomBehaviour.h"
#include "llvm/MCA/Instruction.h"
#include "llvm/Support/MemoryBuffer.h"

using namespace llvm;

namespace {
/// Files each instruction, or the first error, under the statement that it came from.
struct StatementCollector : MCStreamer {
  StatementCollector(MCContext &context, SourceMgr &sources, size_t count)
      : MCStreamer(context), sources(sources), answers(count) {}
  SourceMgr &sources;
  std::vector<std::string> answers;
  std::string &answerAt(unsigned line) {
    return answers[std::min<size_t>((line - 1) / 2, answers.size() - 1)];
  }
  void emitInstruction(const MCInst &instruction, const MCSubtargetInfo &) override {
    answerAt(sources.FindLineNumber(instruction.getLoc())) = spellInstruction(instruction);
  }
  bool emitSymbolAttribute(MCSymbol *, MCSymbolAttr) override { return true; }
  void emitCommonSymbol(MCSymbol *, uint64_t, Align) override {}
};
} // namespace

/// For statements joined by `;`: each one's instruction, or `!` and the assembler's complaint.
static void answerStatements(Session &session, StringRef request, Json &out) {
  SmallVector<StringRef> statements;
  request.split(statements, ';');
  SourceMgr sources;
  // Recovery from an error may swallow the line that follows.
  sources.AddNewSourceBuffer(MemoryBuffer::getMemBufferCopy(join(statements, "\n\n") + "\n\n"),
                             SMLoc());
  StatementCollector collector(*session.context, sources, statements.size());
  sources.setDiagHandler(
      [](const SMDiagnostic &diagnostic, void *collector) {
        auto &answer =
            static_cast<StatementCollector *>(collector)->answerAt(diagnostic.getLineNo());
        if (diagnostic.getKind() == SourceMgr::DK_Error && answer.empty())
          answer = "!" + diagnostic.getMessage().str();
      },
      &collector);
  session.target.createNullTargetStreamer(collector);
  std::unique_ptr<MCAsmParser> parser(
      createMCAsmParser(sources, *session.context, collector, *session.asmInfo));
  std::unique_ptr<MCTargetAsmParser> targetParser(session.target.createMCAsmParser(
      *session.subtarget, *parser, *session.opcodes, session.options));
  parser->setTargetParser(*targetParser);
  parser->Run(/*NoInitialTextSection=*/false, /*NoFinalize=*/true);
  out.value(json::Array(collector.answers));
}

/// An opcode's target flags, then the register class of each slot on this CPU.
static void answerSlots(Session &session, StringRef opcode, Json &out) {
  const MCInstrDesc &desc = session.opcodes->get(std::stoi(opcode.str()));
  unsigned mode = session.subtarget->getHwMode(MCSubtargetInfo::HwMode_RegInfo);
  out.array([&] {
    out.value(utohexstr(desc.TSFlags));
    for (const MCOperandInfo &operand : desc.operands())
      out.value(session.opcodes->getOpRegClassID(operand, mode));
  });
}

/// For "REGISTERS;INSTRUCTION": the bits of the encoding that flip when a register slot gets each of
/// the registers, and when any other slot gets each power of two.
static void answerFlips(Session &session, StringRef request, Json &out) {
  auto [registers, text] = request.split(';');
  const MCInst base = readInstruction(session, text);
  auto encode = [&](const MCInst &instruction) {
    SmallString<32> bytes;
    SmallVector<MCFixup> fixups;
    session.emitter->encodeInstruction(instruction, bytes, fixups, *session.subtarget);
    return bytes;
  };
  const auto baseBytes = encode(base);
  std::vector<MCOperand> someRegisters, powers;
  for (StringRef id : split(registers, ','))
    someRegisters.push_back(MCOperand::createReg(std::stoi(id.str())));
  for (unsigned bit = 0; bit < 64; ++bit)
    powers.push_back(MCOperand::createImm(uint64_t(1) << bit));

  json::Array slots;
  for (unsigned slot = 0; slot < base.size(); ++slot) {
    json::Array values;
    for (const MCOperand &value : base.getOperand(slot).isReg() ? someRegisters : powers) {
      MCInst changed = base;
      changed.getOperand(slot) = value;
      auto bytes = encode(changed);
      json::Array flipped;
      for (unsigned bit = 0; bit < 8 * std::min(bytes.size(), baseBytes.size()); ++bit)
        if ((bytes[bit / 8] ^ baseBytes[bit / 8]) >> bit % 8 & 1)
          flipped.push_back(bit);
      values.push_back(std::move(flipped));
    }
    while (!values.empty() && values.back().getAsArray()->empty())
      values.pop_back();
    slots.push_back(std::move(values));
  }
  out.value(std::move(slots));
}

/// For "COPIES;INSTRUCTION;WAIT;WAIT...": whether each wait stalls while that many copies of the
/// instruction are executing.
static void answerStalls(Session &session, StringRef request, Json &out) {
  auto [copies, texts] = request.split(';');
  std::unique_ptr<mca::InstrPostProcess> postProcess(
      session.target.createInstrPostProcess(*session.subtarget, *session.opcodes));
  mca::InstrDesc desc{};
  desc.MaxLatency = 10;
  std::vector<std::unique_ptr<mca::Instruction>> region;
  for (StringRef text : split(texts, ';')) {
    MCInst instruction = readInstruction(session, text);
    region.push_back(std::make_unique<mca::Instruction>(desc, instruction.getOpcode()));
    postProcess->postProcessInstruction(*region.back(), instruction);
  }
  mca::CircularSourceMgr source(region, 1);
  std::unique_ptr<mca::CustomBehaviour> behaviour(
      session.target.createCustomBehaviour(*session.subtarget, source, *session.opcodes));
  region[0]->dispatch(0);
  region[0]->execute(0);
  std::vector<mca::InstRef> executing(std::stoi(copies.str()), mca::InstRef(0, region[0].get()));
  out.array([&] {
    for (unsigned index = 1; index < region.size(); ++index)
      out.value(int(behaviour->checkCustomHazard(executing, {index, region[index].get()}) > 0));
  });
}

/// Sends the answers so far to a caller that keeps the process for further questions.
static void answerFlush(Session &, StringRef, Json &out) {
  outs().flush();
  out.value("flushed");
}

static Request flushRequest("flush", answerFlush);
static Request statementsRequest("statements", answerStatements);
static Request slotsRequest("slots", answerSlots);
static Request flipsRequest("flips", answerFlips);
static Request stallsRequest("stalls", answerStalls);
