// LLVM's printer, assembler and encoder, one instruction at a time.
#include "probe.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/MC/MCExpr.h"
#include "llvm/MC/MCParser/MCAsmParser.h"
#include "llvm/MC/MCParser/MCTargetAsmParser.h"
#include "llvm/MC/MCStreamer.h"
#include "llvm/Support/MemoryBuffer.h"

using namespace llvm;

namespace {
struct Collector : MCStreamer {
  explicit Collector(MCContext &context) : MCStreamer(context) {}
  std::vector<MCInst> instructions;
  void emitInstruction(const MCInst &instruction, const MCSubtargetInfo &) override {
    instructions.push_back(instruction);
  }
  bool emitSymbolAttribute(MCSymbol *, MCSymbolAttr) override { return true; }
  void emitCommonSymbol(MCSymbol *, uint64_t, Align) override {}
};
} // namespace

MCInst readInstruction(Session &session, StringRef text) {
  SmallVector<StringRef> words;
  text.split(words, ' ', -1, /*KeepEmpty=*/false);
  auto number = [](StringRef word) { return std::stoll(word.str()); };
  MCInst instruction;
  instruction.setOpcode(number(words[0]));
  instruction.setFlags(number(words[1]));
  for (StringRef word : drop_begin(words, 2)) {
    if (word[0] == 'r')
      instruction.addOperand(MCOperand::createReg(number(word.drop_front())));
    else if (word[0] == 'i')
      instruction.addOperand(MCOperand::createImm(number(word.drop_front())));
    else
      instruction.addOperand(MCOperand::createExpr(
          MCSymbolRefExpr::create(session.context->getOrCreateSymbol("symbol"), *session.context)));
  }
  return instruction;
}

std::string spellInstruction(const MCInst &instruction) {
  std::string text = utostr(instruction.getOpcode()) + " " + utostr(instruction.getFlags());
  for (const MCOperand &operand : instruction)
    text += operand.isReg()   ? " r" + utostr(operand.getReg().id())
            : operand.isImm() ? " i" + itostr(operand.getImm())
                              : " e";
  return text;
}

static void answerPrint(Session &session, StringRef request, Json &out) {
  auto [variant, text] = request.split(' ');
  MCInst instruction = readInstruction(session, text);
  std::string printed;
  raw_string_ostream stream(printed);
  session.printerOf(variant[0] - '0').printInst(&instruction, 0, "", *session.subtarget, stream);
  out.value(json::fixUTF8(printed));
}

static void answerRegister(Session &session, StringRef request, Json &out) {
  auto [variant, id] = request.split(' ');
  std::string printed;
  raw_string_ostream stream(printed);
  session.printerOf(variant[0] - '0').printRegName(stream, std::stoi(id.str()));
  out.value(printed);
}

static void answerParse(Session &session, StringRef request, Json &out) {
  auto [variant, text] = request.split(' ');
  bool failed = false;
  SourceMgr sources;
  sources.AddNewSourceBuffer(MemoryBuffer::getMemBufferCopy(text.str() + "\n"), SMLoc());
  sources.setDiagHandler(
      [](const SMDiagnostic &diagnostic, void *flag) {
        *static_cast<bool *>(flag) |= diagnostic.getKind() == SourceMgr::DK_Error;
      },
      &failed);
  Collector collector(*session.context);
  session.target.createNullTargetStreamer(collector);
  std::unique_ptr<MCAsmParser> parser(
      createMCAsmParser(sources, *session.context, collector, *session.asmInfo));
  std::unique_ptr<MCTargetAsmParser> targetParser(session.target.createMCAsmParser(
      *session.subtarget, *parser, *session.opcodes, session.options));
  parser->setTargetParser(*targetParser);
  parser->setAssemblerDialect(variant[0] - '0');
  parser->Run(/*NoInitialTextSection=*/false, /*NoFinalize=*/true);
  out.array([&] {
    for (const MCInst &instruction : collector.instructions)
      if (!failed)
        out.value(spellInstruction(instruction));
  });
}

static void answerEncode(Session &session, StringRef text, Json &out) {
  SmallString<32> bytes;
  SmallVector<MCFixup> fixups;
  session.emitter->encodeInstruction(readInstruction(session, text), bytes, fixups,
                                     *session.subtarget);
  out.value(toHex(bytes, /*LowerCase=*/true));
}

static void answerDecode(Session &session, StringRef hex, Json &out) {
  if (!session.disassembler)
    session.disassembler.reset(
        session.target.createMCDisassembler(*session.subtarget, *session.context));
  std::string bytes = fromHex(hex);
  MCInst instruction;
  uint64_t size;
  auto status = session.disassembler->getInstruction(instruction, size, arrayRefFromStringRef(bytes),
                                                     /*Address=*/0, nulls());
  if (status == MCDisassembler::Fail)
    return out.value(nullptr);
  out.value(spellInstruction(instruction));
}

static Request printRequest("print", answerPrint);
static Request registerRequest("register", answerRegister);
static Request parseRequest("parse", answerParse);
static Request encodeRequest("encode", answerEncode);
static Request decodeRequest("decode", answerDecode);
