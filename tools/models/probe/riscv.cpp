// What the RISC-V recipe needs besides: the assembler and printer under chosen features, and
// the scheduling classes that instruments select.
#include "probe.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/MC/MCParser/MCAsmParser.h"
#include "llvm/MC/MCParser/MCTargetAsmParser.h"
#include "llvm/MC/MCStreamer.h"
#include "llvm/MCA/CustomBehaviour.h"
#include "llvm/Support/MemoryBuffer.h"

using namespace llvm;

namespace {
struct LineCollector : MCStreamer {
  explicit LineCollector(MCContext &context) : MCStreamer(context) {}
  std::function<void(const MCInst &)> collect;
  void emitInstruction(const MCInst &instruction, const MCSubtargetInfo &) override {
    collect(instruction);
  }
  bool emitSymbolAttribute(MCSymbol *, MCSymbolAttr) override { return true; }
  void emitCommonSymbol(MCSymbol *, uint64_t, Align) override {}
};
} // namespace

static std::unique_ptr<MCSubtargetInfo> subtargetWith(Session &session, StringRef features) {
  return std::unique_ptr<MCSubtargetInfo>(
      session.target.createMCSubtargetInfo(session.triple, "", features));
}

/// "FEATURES LINE|LINE|...". For each line: its one instruction, or "!" and why there is none.
static void answerAssembleAll(Session &session, StringRef request, Json &out) {
  auto [features, joined] = request.split(' ');
  // The parser refuses to start with extensions that exclude each other. So it gets its features
  // later, and the two directives make it look at them.
  std::string text = ".option push; .option pop; " + joined.str() + "\n";
  std::replace(text.begin(), text.end(), '|', '\n');
  std::vector<std::string> answers(count(text, '\n'), "!");
  SourceMgr sources;
  sources.AddNewSourceBuffer(MemoryBuffer::getMemBufferCopy(text), SMLoc());
  sources.setDiagHandler(
      [](const SMDiagnostic &diagnostic, void *all) {
        auto &answers = *static_cast<std::vector<std::string> *>(all);
        size_t line = diagnostic.getLineNo() - 1;
        if (diagnostic.getKind() == SourceMgr::DK_Error && line < answers.size())
          answers[line] = "!" + diagnostic.getMessage().str();
      },
      &answers);
  LineCollector collector(*session.context);
  collector.collect = [&](const MCInst &instruction) {
    // The instructions that a macro expands to have no place.
    if (instruction.getLoc().isValid())
      answers[sources.FindLineNumber(instruction.getLoc()) - 1] = spellInstruction(instruction);
  };
  session.target.createNullTargetStreamer(collector);
  auto subtarget = subtargetWith(session, "+i");
  std::unique_ptr<MCAsmParser> parser(
      createMCAsmParser(sources, *session.context, collector, *session.asmInfo));
  std::unique_ptr<MCTargetAsmParser> targetParser(
      session.target.createMCAsmParser(*subtarget, *parser, *session.opcodes, session.options));
  subtarget->setFeatureBits(subtargetWith(session, features)->getFeatureBits());
  parser->setTargetParser(*targetParser);
  parser->Run(/*NoInitialTextSection=*/false, /*NoFinalize=*/true);
  out.value(json::Array(answers));
}

/// "FEATURES OPTION INSTRUCTION|INSTRUCTION|...". The option is the printer's, as in "no-aliases".
static void answerPrintAll(Session &session, StringRef request, Json &out) {
  auto [features, rest] = request.split(' ');
  auto [option, joined] = rest.split(' ');
  auto subtarget = subtargetWith(session, features);
  std::unique_ptr<MCInstPrinter> printer(session.target.createMCInstPrinter(
      session.triple, 0, *session.asmInfo, *session.opcodes, *session.registers));
  printer->applyTargetSpecificCLOption(option);
  out.array([&, joined = joined] {
    for (StringRef text : split(joined, '|')) {
      MCInst instruction = readInstruction(session, text);
      std::string printed;
      raw_string_ostream stream(printed);
      printer->printInst(&instruction, 0, "", *subtarget, stream);
      out.value(json::fixUTF8(StringRef(printed).trim()));
    }
  });
}

/// "OPCODE NAME=VALUE,NAME=VALUE ...". The opcode's scheduling class under each set of instruments.
static void answerInstrumented(Session &session, StringRef request, Json &out) {
  auto [opcode, sets] = request.split(' ');
  MCInst instruction;
  instruction.setOpcode(std::stoi(opcode.str()));
  std::unique_ptr<mca::InstrumentManager> manager(
      session.target.createInstrumentManager(*session.subtarget, *session.opcodes));
  out.array([&, sets = sets] {
    for (StringRef set : split(sets, ' ')) {
      SmallVector<mca::UniqueInstrument> owned;
      SmallVector<mca::Instrument *> instruments;
      for (StringRef setting : split(set, ',')) {
        auto [name, value] = setting.split('=');
        owned.push_back(manager->createInstrument(name, value));
        instruments.push_back(owned.back().get());
      }
      out.value(manager->getSchedClassID(*session.opcodes, instruction, instruments));
    }
  });
}

static Request assembleAllRequest("assemble-all", answerAssembleAll);
static Request printAllRequest("print-all", answerPrintAll);
static Request instrumentedRequest("instrumented", answerInstrumented);
