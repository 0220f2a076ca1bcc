// Usage: probe TRIPLE CPU FEATURES. Reads a request per line and prints a JSON answer per line.
#include "probe.h"

#include "llvm/ADT/StringMap.h"
#include "llvm/Support/TargetSelect.h"

#include <csignal>
#include <iostream>
#include <unistd.h>

using namespace llvm;

Session::Session(const Target &target, const Triple &triple, StringRef cpu, StringRef features)
    : target(target), triple(triple), registers(target.createMCRegInfo(triple)),
      asmInfo(target.createMCAsmInfo(*registers, triple, options)),
      opcodes(target.createMCInstrInfo()),
      subtarget(target.createMCSubtargetInfo(triple, cpu, features)),
      analysis(target.createMCInstrAnalysis(opcodes.get())),
      context(std::make_unique<MCContext>(triple, asmInfo.get(), registers.get(), subtarget.get(),
                                          &sources)),
      objectFile(target.createMCObjectFileInfo(*context, /*PIC=*/false)) {
  context->setObjectFileInfo(objectFile.get());
  emitter.reset(target.createMCCodeEmitter(*opcodes, *context));
}

const MCSubtargetInfo &Session::subtargetOf(StringRef cpu) {
  auto &known = subtargets[cpu.str()];
  if (!known)
    known.reset(target.createMCSubtargetInfo(triple, cpu, ""));
  return *known;
}

MCInstPrinter &Session::printerOf(unsigned variant) {
  auto &known = printers[variant];
  if (!known)
    known.reset(target.createMCInstPrinter(triple, variant, *asmInfo, *opcodes, *registers));
  return *known;
}

static StringMap<Request::Answer> &requests() {
  static StringMap<Request::Answer> byName;
  return byName;
}

Request::Request(StringRef name, Answer answer) { requests()[name] = answer; }

/// LLVM may crash on an odd instruction. The answers so far tell the caller where to resume.
static void flushAndLeave(int) {
  outs().flush();
  _exit(3);
}

int main(int argc, char **argv) {
  if (argc != 4) {
    errs() << "usage: probe TRIPLE CPU FEATURES\n";
    return 2;
  }
  InitializeAllTargetInfos();
  InitializeAllTargetMCs();
  InitializeAllAsmParsers();
  InitializeAllDisassemblers();
  InitializeAllTargetMCAs();
  Triple triple(argv[1]);
  std::string error;
  const Target *target = TargetRegistry::lookupTarget(triple, error);
  if (!target) {
    errs() << error << '\n';
    return 2;
  }
  for (int crash : {SIGSEGV, SIGABRT, SIGILL, SIGBUS, SIGFPE, SIGTRAP})
    std::signal(crash, flushAndLeave);

  Session session(*target, triple, argv[2], argv[3]);
  std::ios::sync_with_stdio(false);
  for (std::string line; std::getline(std::cin, line);) {
    auto [name, rest] = StringRef(line).split(' ');
    Request::Answer answer = requests().lookup(name);
    if (!answer) {
      errs() << "unknown request: " << name << '\n';
      return 2;
    }
    std::string text;
    {
      raw_string_ostream stream(text);
      Json out(stream);
      answer(session, rest, out);
    }
    outs() << text << '\n';
  }
}
