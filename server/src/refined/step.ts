/** The corrections that depend on nothing but an instruction itself. */
import type { Timing } from '../model/cpu-model';
import type { Instruction } from '../model/instruction';
import { altered, type Operation, type Read } from '../sim/operation';
import type { Access, Meaning } from '../targets/semantics';
import type { Flow, Mode } from '../targets/target';
import type { Core } from './core';
import { cyclesInWords, type Correction } from './correction';
import { NO_DEMAND, throughputOf } from './demands';
import { formKey, type Basis, type Domain, type FormRecord } from './records';

/** An instruction with what LLVM's model makes of it. */
export interface Subject {
  readonly instruction: Instruction;
  readonly timing: Timing;
  readonly operation: Operation;
  readonly mode: Mode;
  readonly flow: Flow;
  readonly latencyOverride: number | undefined;
}

interface Shortcut {
  readonly cycles: number;
  readonly basis: Basis;
}

export interface Step {
  readonly subject: Subject;
  readonly meaning: Meaning;
  /** Its latency counts from the address, if it loads. */
  readonly operation: Operation;
  /** The part of that latency that passes before the loaded data is there. */
  readonly loadCycles: number;
  /** From the slowest source to the result, as hints show it. */
  readonly latency: number;
  readonly domain?: Domain;
  readonly shortcut?: Shortcut;
  /** Its length, or 0 on a core where that does not matter. */
  readonly bytes: number;
  readonly corrections: readonly Correction[];
}

export function stepOf(core: Core, subject: Subject): Step {
  const meaning = core.semantics.meaningOf(subject.instruction);
  const { operation } = subject;
  const load = meaning.accesses?.find(({ loads }) => loads);
  const loadCycles = load ? loadCyclesOf(core, operation, load) : 0;
  const { latency } = operation;
  const { takenBranches } = core.record;
  const bytes = takenBranches?.fetchWidth
    ? core.target.encode(subject.instruction, subject.mode).length
    : 0;
  const plain: Step = { subject, bytes, meaning, operation, loadCycles, latency, corrections: [] };
  return [withForm, withLoadTime, withMicroFusion, withIdiom].reduce(
    (step, correct) => correct(core, step) ?? step,
    plain,
  );
}

/** A model shows the load's share by how late the other sources may arrive. */
function loadCyclesOf({ record }: Core, { latency, reads }: Operation, load: Access): number {
  if (load.isMove) return latency;
  const lead = Math.max(0, ...reads.flatMap(({ advances }) => advances.map(([, it]) => it)));
  const usual = load.isVector ? record.model.vectorLoad : record.model.integerLoad;
  return Math.max(0, Math.min(lead || usual, latency - 1));
}

/** Each result is that much later. */
export function delayed(operation: Operation, cycles: number): Operation {
  const later = (latency: number): number => Math.max(0, latency + cycles);
  const writes = operation.writes.map((write) => ({ ...write, latency: later(write.latency) }));
  return altered(operation, { latency: later(operation.latency), writes });
}

export function isAddress({ accesses = [] }: Meaning, { register }: Read): boolean {
  return accesses.some(({ address }) => address.terms.some(([it]) => it === register));
}

function corrected(step: Step, changes: Partial<Step>, correction: Correction): Step {
  const latency = (changes.operation ?? step.operation).latency - step.operation.latency;
  return {
    ...{ ...step, latency: step.latency + latency, ...changes },
    corrections: [...step.corrections, correction],
  };
}

function withForm(
  { target: { isa }, record, machine, modelled, semantics }: Core,
  step: Step,
): Step | undefined {
  const { instruction, timing, latencyOverride } = step.subject;
  if (record.forms === undefined) return undefined;
  const { name } = isa.opcode(instruction.opcode);
  const id = isa.corrections.find<number>(
    formKey(record.forms.table, (step.meaning.variant ?? '') + name, timing.choice.schedClass),
  );
  if (id === undefined || step.operation.reads.some((it) => it.independent)) return undefined;
  const { basis, domain, ...form } = isa.corrections.at<FormRecord>('timing', id);
  if (Object.keys(form).length === 0) return { ...step, domain };

  const before = step.operation;
  const { uops = before.uops, demand = before.demand } = form;
  const {
    latency = before.latency - step.loadCycles,
    highHalf = 0,
    crossing = 0,
    shortcut = 0,
  } = latencyOverride === undefined ? form : {};
  const moved = delayed(before, step.loadCycles + latency - before.latency);
  const isGeneral = ({ register }: { register: number }): boolean =>
    semantics.generalRegister(register) !== undefined;
  const crosses = (read: Read): boolean =>
    crossing !== 0 &&
    !isAddress(step.meaning, read) &&
    isGeneral(read) !== isGeneral(before.writes[0]);
  const operation = altered(moved, {
    uops,
    demand,
    latency: moved.latency + highHalf,
    reads: before.reads.map((it) => (crosses(it) ? { ...it, advances: [[0, -crossing]] } : it)),
    writes: moved.writes.map((it, at) =>
      at === 1 ? { ...it, latency: it.latency + highHalf } : it,
    ),
  });

  const total = operation.latency + crossing;
  const was = throughputOf(modelled, before.demand.uses);
  const is = throughputOf(machine, demand.uses);
  // A load never takes the shortcut.
  const least = step.loadCycles > 0 ? total : total - shortcut;
  const changes = [
    total !== before.latency && `latency ${total}, not ${before.latency}`,
    least < total && `latency ${least} after one of its kind, else ${total}`,
    was !== is && `throughput ${cyclesInWords(is)}, not ${Number(was.toFixed(2))}`,
    was === is && form.demand && 'other units than in the model',
    uops !== before.uops && `${uops} uop${uops === 1 ? '' : 's'}, not ${before.uops}`,
  ];
  const effect = changes.filter(Boolean).join('; ') || 'other latencies for some operands';
  return corrected(
    step,
    {
      operation,
      domain,
      latency: least,
      shortcut: shortcut > 0 ? { cycles: shortcut, basis } : undefined,
    },
    { name: 'Timing', effect, basis },
  );
}

function withLoadTime({ record: { loads } }: Core, step: Step): Step | undefined {
  const load = step.meaning.accesses?.find((it) => it.loads);
  if (!loads || !load || load.isVector || step.subject.latencyOverride !== undefined)
    return undefined;
  const loadCycles =
    loads.cycles +
    (load.index === 'scaled' ? loads.scaledIndex : 0) +
    (load.extendsSign ? loads.signExtension : 0);
  if (loadCycles === step.loadCycles) return undefined;
  const operation = delayed(step.operation, loadCycles - step.loadCycles);
  const effect = `the load takes ${cyclesInWords(loadCycles)}, not ${step.loadCycles}`;
  return corrected(
    step,
    { operation, loadCycles },
    { name: 'Load time', effect, basis: loads.basis },
  );
}

/** LLVM counts the uops that go to the ports. Fewer pass through renaming and the reorder buffer. */
function withMicroFusion({ record: { microFusion } }: Core, step: Step): Step | undefined {
  const { accesses = [] } = step.meaning;
  if (!microFusion || accesses.length !== 1) return undefined;
  const [{ loads, stores, isMove, index, microFuses = 'always' }] = accesses;
  const staysFused = !index || (microFuses === 'always' && microFusion.keepsIndexed);
  const fuses = staysFused && microFuses !== 'never';
  const before = step.operation.uops;
  const pairs = Number(loads && !isMove) + Number(stores);
  // Some models count a store's address and data as one already.
  const least = fuses ? Math.max(1, pairs) : Math.max(1, 2 * pairs);
  const most = fuses && isMove ? 1 : before - (fuses ? pairs : 0);
  const uops = Math.max(least, most);
  if (uops === before) return undefined;
  const effect = `${uops} slot${uops === 1 ? '' : 's'} in renaming, not ${before}`;
  const name = uops < before ? 'Micro-fusion' : 'No micro-fusion';
  const operation = altered(step.operation, { uops });
  return corrected(step, { operation }, { name, effect, basis: microFusion.basis });
}

function withIdiom({ record: { moves, idioms } }: Core, step: Step): Step | undefined {
  const { idiom } = step.meaning;
  const before = step.operation;
  if (idiom === undefined || step.subject.latencyOverride !== undefined) return undefined;
  const free = altered(delayed(before, -before.latency), { uops: 1, demand: NO_DEMAND });
  if (moves?.eliminated.includes(idiom)) {
    // llvm-mca's own elimination lets the copy follow later writes to the source.
    const operation = altered(free, { eliminableMove: false });
    const effect = 'done in renaming, with no latency and no unit';
    return corrected(step, { operation }, { name: 'Move elimination', effect, basis: moves.basis });
  }
  if (!idioms?.independent.includes(idiom)) return undefined;
  const isFree = idioms.eliminated.includes(idiom);
  const gains = isFree && (before.latency > 0 || before.demand.uses.length > 0);
  if (!gains && before.reads.every(({ independent }) => independent)) return undefined;
  const reads = before.reads.map((read) => ({ ...read, independent: true }));
  const operation = isFree ? altered(free, { zeroIdiom: true, reads }) : altered(before, { reads });
  const name = idiom === 'ones' ? 'All-ones idiom' : idiom === 'no-op' ? 'No-op' : 'Zero idiom';
  const effect = `it does not wait for its sources${isFree ? ', and needs no unit' : ''}`;
  return corrected(step, { operation }, { name, effect, basis: idioms.basis });
}
