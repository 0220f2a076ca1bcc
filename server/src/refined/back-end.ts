/** For a core that is larger than the older one whose model LLVM gives it. */
import type { Machine, Resource } from '../sim/machine';
import type { BackEnd } from './records';

/** The resources keep their numbers, so the model's demands still hold. */
export function enlarged(model: Machine, backEnd: BackEnd | undefined): Machine {
  if (backEnd === undefined) return model;
  const { reorderBufferSize, registers } = backEnd;
  const growth = reorderBufferSize / model.reorderBufferSize;
  const numberOf = (name: string): number => model.resources.findIndex((it) => it.name === name);
  const unitsOf = (resource: number): number => {
    const { name, units } = model.resources[resource];
    return backEnd.resources[name]?.units ?? units;
  };
  const resources = model.resources.map((resource, number): Resource => {
    const change = backEnd.resources[resource.name];
    const members = [...new Set(change?.members?.map(numberOf) ?? resource.members)].flatMap((it) =>
      new Array<number>(unitsOf(it)).fill(it),
    );
    const { name, bufferSize } = resource;
    return {
      name: change?.name ?? name,
      units: members.length || unitsOf(number),
      bufferSize: bufferSize > 0 ? Math.round(bufferSize * growth) : bufferSize,
      members,
    };
  });
  const registerFiles = model.registerFiles.map((file) => ({
    ...file,
    size: registers[file.name] ?? file.size,
  }));
  return { ...model, reorderBufferSize, resources, registerFiles };
}
