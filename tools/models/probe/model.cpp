// One CPU's scheduling model: its resources, register files and scheduling classes.
#include "probe.h"

#include "llvm/MCA/InstrBuilder.h"
#include "llvm/MCA/Support.h"

using namespace llvm;

namespace {
/// Makes InstrBuilder describe a class of our choice, whatever the instruction.
struct ClassChooser : mca::InstrumentManager {
  using InstrumentManager::InstrumentManager;
  unsigned chosen = 0;
  unsigned getSchedClassID(const MCInstrInfo &, const MCInst &,
                           const SmallVector<mca::Instrument *> &) const override {
    return chosen;
  }
};
} // namespace

static MCInst instructionWithoutOperands(const MCInstrInfo &opcodes) {
  unsigned opcode = 0;
  while (opcodes.get(opcode).getNumOperands() || opcodes.get(opcode).isCall() ||
         opcodes.get(opcode).isReturn())
    ++opcode;
  MCInst instruction;
  instruction.setOpcode(opcode);
  return instruction;
}

static void writeResources(const MCSchedModel &model, Json &out) {
  out.attributeArray("resources", [&] {
    for (unsigned id = 1; id < model.getNumProcResourceKinds(); ++id)
      out.object([&] {
        const MCProcResourceDesc &resource = *model.getProcResource(id);
        out.attribute("name", resource.Name);
        out.attribute("units", resource.NumUnits);
        out.attribute("bufferSize", resource.BufferSize);
        out.attributeArray("members", [&] {
          for (unsigned i = 0; resource.SubUnitsIdxBegin && i < resource.NumUnits; ++i)
            out.value(resource.SubUnitsIdxBegin[i] - 1);
        });
      });
  });
}

static void writeQueues(const MCSchedModel &model, Json &out) {
  MCExtraProcessorInfo extra{};
  if (model.hasExtraProcessorInfo())
    extra = model.getExtraProcessorInfo();
  out.attribute("reorderBufferSize", extra.ReorderBufferSize);
  out.attribute("retireWidth", extra.MaxRetirePerCycle);
  out.attribute("loadQueue", int(extra.LoadQueueID) - 1);
  out.attribute("storeQueue", int(extra.StoreQueueID) - 1);
  out.attributeArray("registerFiles", [&] {
    for (unsigned id = 1; id < extra.NumRegisterFiles; ++id)
      out.object([&] {
        const MCRegisterFileDesc &file = extra.RegisterFiles[id];
        out.attribute("name", file.Name);
        out.attribute("size", file.NumPhysRegs);
        out.attribute("movesPerCycle", file.MaxMovesEliminatedPerCycle);
        out.attribute("zeroMovesOnly", file.AllowZeroMoveEliminationOnly);
        out.attributeArray("classes", [&] {
          for (auto &entry : ArrayRef(extra.RegisterCostTable + file.RegisterCostEntryIdx,
                                      file.NumRegisterCostEntries))
            out.object([&] {
              out.attribute("registerClass", entry.RegisterClassID);
              out.attribute("cost", entry.Cost);
              out.attribute("eliminatesMoves", entry.AllowMoveElimination);
            });
        });
      });
  });
}

/// The class as the model's author wrote it.
static void writeDeclared(const MCSubtargetInfo &cpu, const MCSchedClassDesc &desc, Json &out) {
  auto tuple = [&](int a, int b, int c) { out.value(json::Array{a, b, c}); };
  auto advances = cpu.getReadAdvanceEntries(desc);
  int latency = MCSchedModel::computeInstrLatency(cpu, desc);
  int shownLatency = latency + MCSchedModel::getForwardingDelayCycles(advances);
  out.attribute("uops", desc.NumMicroOps);
  out.attribute("shownLatency", shownLatency);
  out.attribute("bypassLatency", shownLatency - int(MCSchedModel::getBypassDelayCycles(cpu, desc)));
  out.attribute("reciprocalThroughput", MCSchedModel::getReciprocalThroughput(cpu, desc));
  out.attribute("beginsGroup", bool(desc.BeginGroup));
  out.attribute("endsGroup", bool(desc.EndGroup));
  out.attribute("retiresOutOfOrder", bool(desc.RetireOOO));
  out.attributeArray("writes", [&] {
    for (unsigned i = 0; i < desc.NumWriteLatencyEntries; ++i) {
      const MCWriteLatencyEntry &write = *cpu.getWriteLatencyEntry(&desc, i);
      out.value(json::Array{write.Cycles, write.WriteResourceID});
    }
  });
  out.attributeArray("advances", [&] {
    for (const MCReadAdvanceEntry &advance : advances)
      tuple(advance.UseIdx, advance.WriteResourceID, advance.Cycles);
  });
  out.attributeArray("declaredUses", [&] {
    for (auto &use : make_range(cpu.getWriteProcResBegin(&desc), cpu.getWriteProcResEnd(&desc)))
      tuple(use.ProcResourceIdx - 1, use.AcquireAtCycle, use.ReleaseAtCycle);
  });
}

/// The class as the pipeline sees it, with each cycle counted on one resource only.
static void writeDemand(const mca::InstrDesc &desc, ArrayRef<uint64_t> masks, Json &out) {
  auto resourcesIn = [&](uint64_t ownBits) {
    std::vector<int> ids;
    for (unsigned id = 1; id < masks.size(); ++id)
      if (ownBits & bit_floor(masks[id]))
        ids.push_back(id - 1);
    return ids;
  };
  out.attribute("latency", desc.MaxLatency);
  out.attributeObject("demand", [&] {
    out.attributeArray("uses", [&] {
      for (auto &use : desc.Resources)
        out.object([&] {
          out.attribute("resource", resourcesIn(bit_floor(use.first))[0]);
          out.attribute("cycles", use.second.size());
          out.attribute("units", use.second.NumUnits);
          out.attribute("reserves", use.second.isReserved());
        });
    });
    writeList(out, "buffers", resourcesIn(desc.UsedBuffers));
    writeList(out, "groups", resourcesIn(desc.UsedProcResGroups));
    out.attribute("groupsOverlap", bool(desc.HasPartiallyOverlappingGroups));
  });
}

static void answerModel(Session &session, StringRef name, Json &out) {
  const MCSubtargetInfo &cpu = session.subtargetOf(name);
  const MCSchedModel &model = cpu.getSchedModel();
  SmallVector<uint64_t> masks(model.getNumProcResourceKinds());
  mca::computeProcResourceMasks(model, masks);
  ClassChooser chooser(cpu, *session.opcodes);
  mca::InstrBuilder builder(cpu, *session.opcodes, *session.registers, session.analysis.get(),
                            chooser, /*CallLatency=*/100);
  MCInst blank = instructionWithoutOperands(*session.opcodes);

  auto writeClass = [&](unsigned id) {
    const MCSchedClassDesc &desc = *model.getSchedClassDesc(id);
    if (desc.isVariant())
      return out.value("variant");
    chooser.chosen = id;
    auto built = builder.createInstruction(blank, {});
    if (!built) {
      consumeError(built.takeError());
      return out.value(nullptr);
    }
    out.object([&] {
      writeDeclared(cpu, desc, out);
      writeDemand((*built)->getDesc(), masks, out);
    });
  };
  out.object([&] {
    out.attribute("issueWidth", model.IssueWidth);
    out.attribute("microOpBufferSize", model.MicroOpBufferSize);
    writeResources(model, out);
    writeQueues(model, out);
    out.attributeArray("classes", [&] {
      for (unsigned id = 0; id < model.NumSchedClasses; ++id)
        writeClass(id);
    });
  });
}

static Request modelRequest("model", answerModel);
