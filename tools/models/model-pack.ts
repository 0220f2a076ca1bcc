import type { ClassesRecord } from '../../server/src/model/records';
import type { Machine, Renaming } from '../../server/src/sim/machine';
import type { ModelFacts, Tables } from './facts';
import type { PackWriter } from './pack-writer';

export function writeModel(pack: PackWriter, model: ModelFacts, tables: Tables): void {
  const inOrder = model.microOpBufferSize <= 1;
  if (!inOrder && model.resources.some(({ bufferSize }) => bufferSize === 0)) {
    throw new Error('the out-of-order pipeline does not model resources that block dispatch');
  }
  pack.set<Machine>('machine', {
    inOrder,
    issueWidth: model.issueWidth,
    reorderBufferSize: model.reorderBufferSize || model.microOpBufferSize,
    retireWidth: model.retireWidth,
    resources: model.resources,
    loadQueue: model.loadQueue,
    storeQueue: model.storeQueue,
    registerFiles: model.registerFiles.map(({ name, size, movesPerCycle, zeroMovesOnly }) => ({
      name,
      size,
      movesPerCycle,
      zeroMovesOnly,
    })),
    renaming: renamingOf(model, tables),
  });
  // Class 0 is what LLVM gives an instruction whose variant it cannot resolve.
  const classes = model.classes.map((facts, id) =>
    id === 0 || facts === null || facts === 'variant' ? -1 : pack.share('class', facts),
  );
  pack.set<ClassesRecord>('classes', classes);
}

/** A register that a file lists is renamed by itself; an unlisted part goes with the first whole. */
function renamingOf(model: ModelFacts, tables: Tables): Record<number, Renaming> {
  const renaming: Record<number, Renaming> = {};
  model.registerFiles.forEach(({ classes }, index) => {
    for (const { registerClass, cost, eliminatesMoves } of classes) {
      for (const whole of tables.registerClasses[registerClass].members) {
        renaming[whole] = [index + 1, cost, whole, eliminatesMoves];
        for (const part of tables.registers[whole].parts) {
          renaming[part] ??= [index + 1, cost, whole, false];
        }
      }
    }
  });
  return renaming;
}
