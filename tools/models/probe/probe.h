// Asks libLLVM for facts and prints them as JSON. It knows no ISA and draws no conclusions:
// the TypeScript beside it chooses the questions and shapes the answers into packs.
#pragma once

#include "llvm/MC/MCAsmInfo.h"
#include "llvm/MC/MCCodeEmitter.h"
#include "llvm/MC/MCContext.h"
#include "llvm/MC/MCDisassembler/MCDisassembler.h"
#include "llvm/MC/MCInst.h"
#include "llvm/MC/MCInstPrinter.h"
#include "llvm/MC/MCInstrAnalysis.h"
#include "llvm/MC/MCInstrInfo.h"
#include "llvm/MC/MCObjectFileInfo.h"
#include "llvm/MC/MCRegisterInfo.h"
#include "llvm/MC/MCSubtargetInfo.h"
#include "llvm/MC/MCTargetOptions.h"
#include "llvm/MC/TargetRegistry.h"
#include "llvm/Support/JSON.h"
#include "llvm/Support/SourceMgr.h"

#include <map>
#include <memory>

/// LLVM's machine-code layer for one triple, CPU and feature string.
struct Session {
  Session(const llvm::Target &target, const llvm::Triple &triple, llvm::StringRef cpu,
          llvm::StringRef features);

  const llvm::MCSubtargetInfo &subtargetOf(llvm::StringRef cpu);
  llvm::MCInstPrinter &printerOf(unsigned variant);

  const llvm::Target &target;
  llvm::Triple triple;
  llvm::MCTargetOptions options;
  llvm::SourceMgr sources;
  std::unique_ptr<llvm::MCRegisterInfo> registers;
  std::unique_ptr<llvm::MCAsmInfo> asmInfo;
  std::unique_ptr<llvm::MCInstrInfo> opcodes;
  std::unique_ptr<llvm::MCSubtargetInfo> subtarget;
  std::unique_ptr<llvm::MCInstrAnalysis> analysis;
  std::unique_ptr<llvm::MCContext> context;
  std::unique_ptr<llvm::MCObjectFileInfo> objectFile;
  std::unique_ptr<llvm::MCCodeEmitter> emitter;
  std::unique_ptr<llvm::MCDisassembler> disassembler;

private:
  std::map<std::string, std::unique_ptr<llvm::MCSubtargetInfo>, std::less<>> subtargets;
  std::map<unsigned, std::unique_ptr<llvm::MCInstPrinter>> printers;
};

using Json = llvm::json::OStream;

/// A static instance adds a request. Its answer gets the text after the request's name.
struct Request {
  using Answer = void (*)(Session &, llvm::StringRef, Json &);
  Request(llvm::StringRef name, Answer answer);
};

/// Reads "OPCODE FLAGS r5 i-1 e": a register, an immediate and a symbolic expression.
llvm::MCInst readInstruction(Session &, llvm::StringRef text);
std::string spellInstruction(const llvm::MCInst &);

template <typename Range> void writeList(Json &out, llvm::StringRef key, const Range &values) {
  out.attributeArray(key, [&] {
    for (auto value : values)
      out.value(static_cast<int64_t>(value));
  });
}
