// What is the same on every CPU of a target: registers, opcodes, features and CPU names.
#include "probe.h"

#include "llvm/Config/llvm-config.h"

using namespace llvm;

static void writeRegisters(Session &session, Json &out) {
  const MCRegisterInfo &info = *session.registers;
  out.attributeArray("registers", [&] {
    for (unsigned id = 0; id < info.getNumRegs(); ++id)
      out.object([&] {
        out.attribute("name", info.getName(id));
        out.attribute("encoding", info.getEncodingValue(id));
        out.attribute("constant", info.isConstant(id));
        out.attribute("artificial", info.isArtificial(id));
        std::vector<MCPhysReg> parts;
        if (id)
          append_range(parts, info.subregs(id));
        writeList(out, "parts", parts);
      });
  });
  out.attributeArray("registerClasses", [&] {
    for (const MCRegisterClass &registerClass : info.regclasses())
      out.object([&] {
        out.attribute("name", info.getRegClassName(&registerClass));
        writeList(out, "members", registerClass);
      });
  });
}

static void writeOpcode(Session &session, unsigned opcode, Json &out) {
  const MCInstrDesc &desc = session.opcodes->get(opcode);
  unsigned mode = session.subtarget->getHwMode(MCSubtargetInfo::HwMode_RegInfo);
  out.attribute("name", session.opcodes->getName(opcode));
  out.attribute("schedClass", desc.getSchedClass());
  out.attribute("definitions", desc.getNumDefs());
  out.attribute("pseudo", desc.isPseudo());
  out.attribute("mayLoad", desc.mayLoad());
  out.attribute("mayStore", desc.mayStore());
  out.attribute("sideEffects", desc.hasUnmodeledSideEffects());
  out.attribute("call", desc.isCall());
  out.attribute("return", desc.isReturn());
  out.attribute("branch", desc.isBranch());
  out.attribute("barrier", desc.isBarrier());
  writeList(out, "implicitReads", desc.implicit_uses());
  writeList(out, "implicitWrites", desc.implicit_defs());
  out.attributeArray("operands", [&] {
    for (auto [slot, operand] : enumerate(desc.operands()))
      out.object([&, slot = slot, operand = operand] {
        out.attribute("type", operand.OperandType);
        out.attribute("registerClass", session.opcodes->getOpRegClassID(operand, mode));
        out.attribute("tiedTo", desc.getOperandConstraint(slot, MCOI::TIED_TO));
      });
  });
}

static void writeCpus(Session &session, Json &out) {
  auto features = session.subtarget->getAllProcessorFeatures();
  auto writeFeatures = [&](StringRef key, const FeatureBitset &bits) {
    out.attributeArray(key, [&] {
      for (const SubtargetFeatureKV &feature : features)
        if (bits.test(feature.Value))
          out.value(feature.Key);
    });
  };
  out.attributeArray("features", [&] {
    for (const SubtargetFeatureKV &feature : features)
      out.object([&] {
        out.attribute("name", feature.Key);
        writeFeatures("implies", feature.Implies.getAsBitset());
      });
  });
  out.attributeArray("cpus", [&] {
    for (const SubtargetSubTypeKV &cpu : session.subtarget->getAllProcessorDescriptions())
      out.object([&] {
        const MCSchedModel &model = *cpu.SchedModel;
        out.attribute("name", cpu.Key);
        out.attribute("model", model.hasInstrSchedModel() ? int(model.getProcessorID()) : -1);
        writeFeatures("features", cpu.Implies.getAsBitset());
      });
  });
}

static void answerTables(Session &session, StringRef, Json &out) {
  out.object([&] {
    out.attribute("version", LLVM_VERSION_STRING);
    writeRegisters(session, out);
    out.attributeArray("opcodes", [&] {
      for (unsigned opcode = 0; opcode < session.opcodes->getNumOpcodes(); ++opcode)
        out.object([&] { writeOpcode(session, opcode, out); });
    });
    writeCpus(session, out);
  });
}

static Request tablesRequest("tables", answerTables);
