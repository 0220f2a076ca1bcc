import { layoutOf } from '../sim/layout';
import type { Demand, Machine, ResourceUse } from '../sim/machine';

export const NO_DEMAND: Demand = { uses: [], buffers: [], groups: [], groupsOverlap: false };

/** The plain resources that can serve a use. */
export function unitsOf(machine: Machine, resource: number): readonly number[] {
  const members = layoutOf(machine).members[resource];
  return members.length > 0 ? members : [resource];
}

export function shareUnits(machine: Machine, first: number, second: number): boolean {
  const others = unitsOf(machine, second);
  return unitsOf(machine, first).some((unit) => others.includes(unit));
}

export const useOf = (resource: number, cycles: number): ResourceUse => ({
  resource,
  cycles,
  units: 1,
  reserves: false,
});

/** Keys come from a machine's resources and a few counts of cycles, so there are not many. */
const variants = new WeakMap<Demand, Map<string, Demand>>();

/** The simulator prepares each demand once, so equal ones are the same object. */
function withUses(demand: Demand, uses: readonly ResourceUse[]): Demand {
  const known = variants.get(demand) ?? new Map<string, Demand>();
  variants.set(demand, known);
  let key = '';
  for (const { resource, cycles } of uses) key += `${resource}:${cycles} `;
  let variant = known.get(key);
  if (variant === undefined) known.set(key, (variant = { ...demand, uses }));
  return variant;
}

/** `resource` is a plain one that is in no group. */
export function withUse(demand: Demand, resource: number, cycles: number): Demand {
  return withUses(demand, [useOf(resource, cycles), ...demand.uses]);
}

/** Its use of `resource`, if it has one, lasts that much longer. */
export function lengthened(demand: Demand, resource: number, cycles: number): Demand {
  if (cycles === 0) return demand;
  const uses = demand.uses.map((use) =>
    use.resource === resource ? { ...use, cycles: use.cycles + cycles } : use,
  );
  return withUses(demand, uses);
}

/** Without the uses whose units `other` could take too. */
export function apartFrom(machine: Machine, demand: Demand, other: Demand): Demand {
  const uses = demand.uses.filter(
    ({ resource }) => !other.uses.some((it) => shareUnits(machine, it.resource, resource)),
  );
  return uses.length > 0 ? withUses(demand, uses) : NO_DEMAND;
}

/** Whether `demand` and `other` share units, yet some of `demand`'s are not `other`'s. */
export function overlapsInPart(machine: Machine, demand: Demand, other: Demand): boolean {
  const isShared = (unit: number): boolean =>
    other.uses.some(({ resource }) => unitsOf(machine, resource).includes(unit));
  return (
    demand.uses.some(({ resource }) => unitsOf(machine, resource).some(isShared)) &&
    !demand.uses.every(({ resource }) => unitsOf(machine, resource).every(isShared))
  );
}

/** The cycles between two independent instructions with these uses. */
export function throughputOf(machine: Machine, uses: readonly ResourceUse[]): number {
  const boundOf = ({ resource }: ResourceUse): number => {
    const own = unitsOf(machine, resource);
    const confined = uses.filter((it) =>
      unitsOf(machine, it.resource).every((unit) => own.includes(unit)),
    );
    const cycles = confined.reduce((sum, it) => sum + it.cycles, 0);
    return cycles / machine.resources[resource].units;
  };
  return Math.max(0, ...uses.map(boundOf));
}
