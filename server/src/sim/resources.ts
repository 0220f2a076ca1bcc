import { int32Arrays } from './arrays';
import { layoutOf } from './layout';
import type { Demand, Machine, ResourceUse } from './machine';
import { NOT_YET } from './window';

/** A set of resources as two words. See `Layout` for the bits. */
export class ResourceSet {
  low = 0;
  high = 0;

  clear(): void {
    this.low = this.high = 0;
  }

  add(bit: number): void {
    if (bit < 32) this.low |= 1 << bit;
    else this.high |= 1 << (bit - 32);
  }
}

function countBits(mask: number): number {
  let count = 0;
  for (let rest = mask; rest !== 0; rest &= rest - 1) count++;
  return count;
}

const highestBit = (mask: number): number => 31 - Math.clz32(mask);

/**
 * The execution units, and the choice among them. A plain resource chooses among its units and a
 * group among its members; both take turns from the highest bit of their masks to the lowest.
 * A unit is held from the cycle of issue: later acquisition is not modelled.
 */
export class Resources {
  readonly unitCount: number;
  /** The units that the last `take` chose, and for how long. */
  readonly takenUnit: Int32Array;
  readonly takenCycles: Int32Array;
  takenCount = 0;
  nextRelease = NOT_YET;

  private readonly all: Int32Array;
  private readonly free: Int32Array;
  /** Those whose turn in this round is still to come, and those that sit out the next round. */
  private readonly waitingTurn: Int32Array;
  private readonly sittingOut: Int32Array;
  private readonly reserved: Int32Array;
  private readonly members: readonly (readonly number[])[];
  /** For a plain resource: pairs of a group that the block uses and its bit in that group. */
  private readonly memberships: readonly number[][];
  private readonly firstUnit: Int32Array;
  private readonly bitInSet: Int32Array;

  /** What is held: a unit of a plain resource, or a whole group. */
  private readonly heldResource: Int32Array;
  private readonly heldBit: Int32Array;
  private readonly heldUntil: Int32Array;
  private heldCount = 0;

  private readonly spareUnits: Int32Array;
  /** Demands that fail to share out even on an idle machine, where llvm-mca would wait for ever. */
  private readonly unshareable: ReadonlySet<Demand['uses']>;
  private readonly undecided: ResourceUse[] = [];

  constructor(
    private readonly machine: Machine,
    demands: readonly Demand[],
  ) {
    const { resources } = machine;
    const layout = layoutOf(machine);
    this.unitCount = layout.units.length;
    this.members = layout.members;
    this.all = layout.choices;
    this.firstUnit = layout.firstUnit;
    this.bitInSet = layout.bitOfResource;
    const perResource = int32Arrays(5, resources.length);
    (this.free = perResource()).set(this.all);
    (this.waitingTurn = perResource()).set(this.all);
    this.sittingOut = perResource();
    this.spareUnits = perResource();
    this.reserved = perResource();

    this.memberships = resources.map(() => []);
    const used = new Set<number>();
    for (const { uses } of demands) for (const { resource } of uses) used.add(resource);
    for (const group of used) {
      this.members[group].forEach((member, at) => this.memberships[member].push(group, 1 << at));
    }
    const perHold = int32Arrays(5, this.unitCount + resources.length);
    this.heldResource = perHold();
    this.heldBit = perHold();
    this.heldUntil = perHold();
    this.takenUnit = perHold();
    this.takenCycles = perHold();
    const overlapping = demands.filter((it) => it.groupsOverlap).map(({ uses }) => uses);
    this.unshareable = new Set(overlapping.filter((uses) => !this.canShareOut(uses)));
  }

  /** Whether a demand can be met now. If not, and `busy` is given, what is in the way is added. */
  canMeet({ uses, groups, groupsOverlap }: Demand, busy?: ResourceSet): boolean {
    let met = true;
    for (let at = 0; at < uses.length; at++) {
      const { resource, units, reserves } = uses[at];
      const free = this.free[resource];
      const enough = reserves || (units === 1 ? free !== 0 : countBits(free) >= units);
      if (enough && !this.isBlocked(resource)) continue;
      if (busy === undefined) return false;
      met = false;
      this.addMembers(busy, resource, this.all[resource]);
    }
    if (!met) return false;
    for (let at = 0; at < groups.length; at++) {
      if (this.reserved[groups[at]] === 0) continue;
      met = false;
      busy?.add(this.bitInSet[groups[at]]);
    }
    return met && (!groupsOverlap || this.unshareable.has(uses) || this.canShareOut(uses, busy));
  }

  /** Takes units for a demand that can be met. */
  take({ uses, groupsOverlap }: Demand, now: number): void {
    this.takenCount = 0;
    let undecided = 0;
    for (let at = 0; at < uses.length; at++) {
      const use = uses[at];
      if (use.reserves) {
        this.reserved[use.resource] = 1;
        this.hold(use.resource, 0, now + use.cycles);
      } else if (groupsOverlap && this.choicesIn(use) > 1) this.undecided[undecided++] = use;
      else this.takeOne(use, now);
    }
    if (undecided > 0) this.takeMostConstrainedFirst(undecided, now);
  }

  release(now: number): void {
    if (now < this.nextRelease) return;
    this.nextRelease = NOT_YET;
    for (let at = this.heldCount - 1; at >= 0; at--) {
      if (this.heldUntil[at] > now) {
        this.nextRelease = Math.min(this.nextRelease, this.heldUntil[at]);
        continue;
      }
      const resource = this.heldResource[at];
      const groups = this.memberships[resource];
      for (let pair = 0; pair < groups.length; pair += 2)
        this.free[groups[pair]] |= groups[pair + 1];
      this.free[resource] |= this.heldBit[at];
      this.reserved[resource] = 0;
      const last = --this.heldCount;
      this.heldResource[at] = this.heldResource[last];
      this.heldBit[at] = this.heldBit[last];
      this.heldUntil[at] = this.heldUntil[last];
    }
  }

  /** A cheap summary of the state: equal states have equal summaries. */
  fingerprint(): number {
    let hash = this.heldCount;
    for (let id = 0; id < this.all.length; id++) {
      hash = (Math.imul(hash, 31) + this.waitingTurn[id] * 67 + this.sittingOut[id]) | 0;
    }
    return hash;
  }

  describe(state: number[], now: number): void {
    const held = Array.from({ length: this.heldCount }, (_, at) => at).sort(
      (a, b) => this.heldResource[a] - this.heldResource[b] || this.heldBit[a] - this.heldBit[b],
    );
    this.waitingTurn.forEach((turn, resource) => state.push(turn, this.sittingOut[resource]));
    state.push(this.heldCount);
    for (const at of held)
      state.push(this.heldResource[at], this.heldBit[at], this.heldUntil[at] - now);
  }

  /** As in llvm-mca, reserving a group that has no buffer does not stop uses of that group. */
  private isBlocked(resource: number): boolean {
    return this.reserved[resource] === 1 && this.machine.resources[resource].bufferSize !== 0;
  }

  private addMembers(set: ResourceSet, resource: number, mask: number): void {
    const members = this.members[resource];
    if (members.length === 0) set.add(this.bitInSet[resource]);
    for (let at = 0; at < members.length; at++)
      if ((mask >> at) & 1) set.add(this.bitInSet[members[at]]);
  }

  /** Whether each group still finds a unit after the earlier ones took their highest free one. */
  private canShareOut(uses: readonly ResourceUse[], busy?: ResourceSet): boolean {
    const spare = this.spareUnits;
    for (const { resource } of uses) {
      for (const member of this.members[resource]) spare[member] = countBits(this.free[member]);
    }
    let met = true;
    for (const { resource, units, reserves } of uses) {
      const members = this.members[resource];
      if (members.length === 0) spare[resource] -= units;
      if (members.length === 0 || reserves) continue;
      let at = members.length - 1;
      while (at >= 0 && spare[members[at]] <= 0) at--;
      if (at >= 0) spare[members[at]]--;
      else {
        met = false;
        if (busy) this.addMembers(busy, resource, this.free[resource]);
      }
    }
    return met;
  }

  private choicesIn({ resource }: ResourceUse): number {
    return this.members[resource].length === 0 ? 1 : countBits(this.free[resource]);
  }

  /** In rounds: the group with the fewest choices, and any that this leaves with only one. */
  private takeMostConstrainedFirst(count: number, now: number): void {
    const { undecided } = this;
    for (let left = count; left > 0;) {
      for (let sorted = 1; sorted < left; sorted++) {
        const use = undecided[sorted];
        let at = sorted;
        for (; at > 0 && this.isMoreConstrained(use, undecided[at - 1]); at--)
          undecided[at] = undecided[at - 1];
        undecided[at] = use;
      }
      let kept = 0;
      for (let at = 0; at < left; at++) {
        if (at === 0 || this.choicesIn(undecided[at]) === 1) this.takeOne(undecided[at], now);
        else undecided[kept++] = undecided[at];
      }
      left = kept;
    }
  }

  private isMoreConstrained(use: ResourceUse, other: ResourceUse): boolean {
    return (this.choicesIn(use) - this.choicesIn(other) || use.resource - other.resource) < 0;
  }

  private takeOne({ resource: wanted, cycles }: ResourceUse, now: number): void {
    if (this.free[wanted] === 0) return;
    const members = this.members[wanted];
    const resource = members.length === 0 ? wanted : members[this.choose(wanted)];
    const single = this.all[resource] === 1;
    const index = single ? 0 : this.choose(resource);
    this.free[resource] &= ~(1 << index);
    if (!single) this.endTurn(resource, 1 << index);
    if (this.free[resource] === 0) {
      const groups = this.memberships[resource];
      for (let pair = 0; pair < groups.length; pair += 2) {
        this.free[groups[pair]] &= ~groups[pair + 1];
        this.endTurn(groups[pair], groups[pair + 1]);
      }
    }
    this.hold(resource, 1 << index, now + cycles);
    this.takenUnit[this.takenCount] = this.firstUnit[resource] + index;
    this.takenCycles[this.takenCount++] = cycles;
  }

  private hold(resource: number, bit: number, until: number): void {
    this.heldResource[this.heldCount] = resource;
    this.heldBit[this.heldCount] = bit;
    this.heldUntil[this.heldCount++] = until;
    if (until < this.nextRelease) this.nextRelease = until;
  }

  /** The free choice whose turn is next. Those that it passes over lose their turn. */
  private choose(resource: number): number {
    const free = this.free[resource];
    if ((free & this.waitingTurn[resource]) === 0) this.startRound(resource);
    if ((free & this.waitingTurn[resource]) === 0) this.startRound(resource);
    const chosen = highestBit(free & this.waitingTurn[resource]);
    this.waitingTurn[resource] &= (2 << chosen) - 1;
    return chosen;
  }

  /** A choice that is used after its turn has passed sits out the next round. */
  private endTurn(resource: number, bit: number): void {
    if (bit > this.waitingTurn[resource]) this.sittingOut[resource] |= bit;
    else if ((this.waitingTurn[resource] &= ~bit) === 0) this.startRound(resource);
  }

  private startRound(resource: number): void {
    this.waitingTurn[resource] = this.all[resource] ^ this.sittingOut[resource];
    this.sittingOut[resource] = 0;
  }
}
