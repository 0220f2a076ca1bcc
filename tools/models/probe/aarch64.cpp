// Questions about 32-bit instruction words, which are too many to put one word at a time.
#include "probe.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/MC/MCParser/MCAsmParser.h"
#include "llvm/MC/MCParser/MCTargetAsmParser.h"
#include "llvm/MC/MCStreamer.h"
#include "llvm/Support/Endian.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/TargetParser/AArch64TargetParser.h"

using namespace llvm;

namespace {
struct LastInstruction : MCStreamer {
  explicit LastInstruction(MCContext &context) : MCStreamer(context) {}
  std::optional<MCInst> instruction;
  void emitInstruction(const MCInst &it, const MCSubtargetInfo &) override { instruction = it; }
  bool emitSymbolAttribute(MCSymbol *, MCSymbolAttr) override { return true; }
  void emitCommonSymbol(MCSymbol *, uint64_t, Align) override {}
};
} // namespace

static std::vector<uint32_t> numbersIn(StringRef text) {
  std::vector<uint32_t> numbers;
  for (StringRef word : split(text, ' '))
    word.getAsInteger(10, numbers.emplace_back());
  return numbers;
}

/// The opcode is 0 if the word is no instruction.
static MCInst decode(Session &session, uint32_t word) {
  if (!session.disassembler)
    session.disassembler.reset(
        session.target.createMCDisassembler(*session.subtarget, *session.context));
  uint8_t bytes[4];
  support::endian::write32le(bytes, word);
  MCInst instruction;
  uint64_t size;
  auto status = session.disassembler->getInstruction(instruction, size, bytes, 0, nulls());
  return status == MCDisassembler::Fail ? MCInst() : instruction;
}

static uint32_t encode(Session &session, const MCInst &instruction) {
  SmallString<8> bytes;
  SmallVector<MCFixup> fixups;
  session.emitter->encodeInstruction(instruction, bytes, fixups, *session.subtarget);
  return bytes.size() == 4 ? support::endian::read32le(bytes.data()) : 0;
}

/// Bit 0 of `printer` is the variant, and bit 1 turns aliases off.
static std::string print(Session &session, const MCInst &instruction, unsigned printer,
                         bool hex = false) {
  MCInstPrinter &chosen = session.printerOf(printer & 1);
  static std::unique_ptr<MCInstPrinter> plain[2];
  auto &own = plain[printer & 1];
  if (!own) {
    own.reset(session.target.createMCInstPrinter(session.triple, printer & 1, *session.asmInfo,
                                                 *session.opcodes, *session.registers));
    own->applyTargetSpecificCLOption("no-aliases");
  }
  std::string text;
  raw_string_ostream stream(text);
  MCInstPrinter &used = printer & 2 ? *own : chosen;
  used.setPrintImmHex(hex);
  used.printInst(&instruction, 0, "", *session.subtarget, stream);
  return text;
}

static int64_t valueOf(const MCOperand &operand) {
  return operand.isReg() ? operand.getReg().id() : operand.getImm();
}

/// INSTRUCTION: its word and how that decodes, or null if it decodes as another opcode.
static void answerRoundTrip(Session &session, StringRef text, Json &out) {
  MCInst given = readInstruction(session, text);
  MCInst decoded = decode(session, encode(session, given));
  if (decoded.getOpcode() != given.getOpcode())
    return out.value(nullptr);
  out.value(json::Array{encode(session, decoded), spellInstruction(decoded)});
}

/// WORD: [bit, slot, what setting the bit adds to the slot] for each bit that an operand has. A bit
/// that cannot be flipped in the word itself is tried in the word's neighbours.
static void answerFlips(Session &session, StringRef text, Json &out) {
  std::vector<uint32_t> starts = numbersIn(text);
  unsigned opcode = decode(session, starts[0]).getOpcode();
  uint32_t found = 0;
  out.array([&] {
    for (unsigned at = 0; at < starts.size(); ++at) {
      uint32_t start = starts[at];
      MCInst before = decode(session, start);
      for (unsigned bit = 0; bit < 32; ++bit) {
        if (found >> bit & 1)
          continue;
        uint32_t word = start ^ 1u << bit;
        MCInst after = decode(session, word);
        if (after.getOpcode() != opcode || encode(session, after) != word)
          continue;
        found |= 1u << bit;
        starts.push_back(word);
        for (unsigned slot = 0; slot < after.size(); ++slot)
          if (int64_t step = valueOf(after.getOperand(slot)) - valueOf(before.getOperand(slot)))
            out.value(json::Array{bit, slot, word >> bit & 1 ? step : -step});
      }
    }
  });
}

/// OPCODE SLOT WORD...: the slot's value in each word, or null where the opcode is another.
static void answerSlot(Session &session, StringRef text, Json &out) {
  std::vector<uint32_t> numbers = numbersIn(text);
  out.array([&] {
    for (uint32_t word : drop_begin(numbers, 2)) {
      MCInst instruction = decode(session, word);
      if (instruction.getOpcode() == numbers[0])
        out.value(valueOf(instruction.getOperand(numbers[1])));
      else
        out.value(nullptr);
    }
  });
}

/// OPCODE PRINTER WORD...: each word's text, then `|` and its text in hexadecimal if that differs.
/// It is empty where the opcode is another, or the assembler would set other bits.
static void answerTexts(Session &session, StringRef request, Json &out) {
  std::vector<uint32_t> numbers = numbersIn(request);
  std::string all;
  for (uint32_t word : drop_begin(numbers, 2)) {
    MCInst instruction = decode(session, word);
    if (instruction.getOpcode() == numbers[0] && encode(session, instruction) == word) {
      std::string text = print(session, instruction, numbers[1]);
      all += text;
      if (any_of(instruction, [](const MCOperand &it) { return it.isImm(); }) ||
          StringRef(text).contains('#'))
        if (std::string hex = print(session, instruction, numbers[1], true); hex != text)
          all += "|" + hex;
    }
    all += ';';
  }
  out.value(all);
}

/// Lists of features, such that `holds` needs one feature of each list.
static void writeNeeds(Session &session, function_ref<bool()> holds, Json &out) {
  MCSubtargetInfo &cpu = *session.subtarget;
  const FeatureBitset original = cpu.getFeatureBits();
  auto holdsWith = [&](const FeatureBitset &bits) { return cpu.setFeatureBits(bits), holds(); };

  // What cannot join a set for which `holds` fails is one list. Halving finds it in few steps.
  FeatureBitset granted, failing;
  std::vector<SubtargetFeatureKV> list;
  std::function<void(ArrayRef<SubtargetFeatureKV>)> grow = [&](ArrayRef<SubtargetFeatureKV> part) {
    FeatureBitset grown = failing;
    for (const SubtargetFeatureKV &feature : part)
      grown.set(feature.Value);
    if (!holdsWith(grown))
      failing = grown;
    else if (part.size() == 1)
      list.push_back(part[0]);
    else {
      grow(part.take_front(part.size() / 2));
      grow(part.drop_front(part.size() / 2));
    }
  };
  out.array([&] {
    while (!holdsWith(failing = granted)) {
      list.clear();
      grow(cpu.getAllProcessorFeatures());
      if (list.empty())
        break;
      out.array([&] {
        for (const SubtargetFeatureKV &feature : list)
          out.value(feature.Key);
      });
      // `all` is in most lists, and would hide the others.
      granted.set((StringRef(list.back().Key) == "all" ? list.front() : list.back()).Value);
    }
  });
  cpu.setFeatureBits(original);
}

/// WORD: the features without which it is not this opcode.
static void answerOpcodeNeeds(Session &session, StringRef text, Json &out) {
  uint32_t word = numbersIn(text)[0];
  unsigned opcode = decode(session, word).getOpcode();
  writeNeeds(session, [&] { return decode(session, word).getOpcode() == opcode; }, out);
}

/// PRINTER WORD: the features without which it is printed differently.
static void answerTextNeeds(Session &session, StringRef request, Json &out) {
  std::vector<uint32_t> numbers = numbersIn(request);
  MCInst instruction = decode(session, numbers[1]);
  std::string text = print(session, instruction, numbers[0]);
  writeNeeds(session, [&] { return print(session, instruction, numbers[0]) == text; }, out);
}

/// TEXT: [instruction, word, printed text], or null if it is refused. Relocations are kept.
static void answerAssemble(Session &session, StringRef text, Json &out) {
  SourceMgr sources;
  sources.AddNewSourceBuffer(MemoryBuffer::getMemBufferCopy(text.str() + "\n"), SMLoc());
  sources.setDiagHandler([](const SMDiagnostic &, void *) {});
  LastInstruction last(*session.context);
  session.target.createNullTargetStreamer(last);
  std::unique_ptr<MCAsmParser> parser(
      createMCAsmParser(sources, *session.context, last, *session.asmInfo));
  std::unique_ptr<MCTargetAsmParser> targetParser(session.target.createMCAsmParser(
      *session.subtarget, *parser, *session.opcodes, session.options));
  parser->setTargetParser(*targetParser);
  parser->Run(/*NoInitialTextSection=*/false, /*NoFinalize=*/true);
  if (!last.instruction)
    return out.value(nullptr);
  const MCInst &it = *last.instruction;
  out.value(json::Array{spellInstruction(it), encode(session, it), print(session, it, 0)});
}

/// The features behind the names that `.arch` and `.arch_extension` take.
static void answerArchitectures(Session &, StringRef, Json &out) {
  json::Object architectures, extensions;
  for (const AArch64::ArchInfo *architecture : AArch64::ArchInfos) {
    std::vector<StringRef> features{architecture->ArchFeature};
    AArch64::getExtensionFeatures(architecture->DefaultExts, features);
    architectures[architecture->Name] = json::Array(features);
  }
  for (const AArch64::ExtensionInfo &extension : AArch64::Extensions)
    for (StringRef name : {extension.UserVisibleName, extension.Alias.value_or("")})
      if (!name.empty())
        extensions[name] = extension.PosTargetFeature;
  out.value(json::Object{{"architectures", std::move(architectures)},
                         {"extensions", std::move(extensions)}});
}

static void answerCpuAliases(Session &, StringRef, Json &out) {
  out.object([&] {
    for (const AArch64::Alias &alias : AArch64::CpuAliases)
      out.attribute(alias.AltName, alias.Name);
  });
}

static Request cpuAliasesRequest("aarch64-cpu-aliases", answerCpuAliases);
static Request roundTripRequest("word-round-trip", answerRoundTrip);
static Request flipsRequest("word-flips", answerFlips);
static Request slotRequest("word-slot", answerSlot);
static Request textsRequest("word-texts", answerTexts);
static Request opcodeNeedsRequest("word-opcode-needs", answerOpcodeNeeds);
static Request textNeedsRequest("word-text-needs", answerTextNeeds);
static Request assembleRequest("word-assemble", answerAssemble);
static Request architecturesRequest("aarch64-architectures", answerArchitectures);
