import { summaryOf, type Summary } from '../report/views/summary';
import { SimulationError } from '../sim/run';
import type { Document } from './document';
import type { Region } from './regions';
import type { Setup } from './setup';
import { knobsOf, simulateRegion } from './simulation';

/** While someone types, a region gets as many iterations as fit in this many instructions. */
export const EDITOR_INSTRUCTION_BUDGET = 500_000;

export interface RegionSummary {
  readonly region: Region;
  /** Undefined for a region without instructions. */
  readonly outcome: Summary | SimulationError | undefined;
}

/** Keeps a document's regions summarised. Only a region whose instructions changed is simulated. */
export class Summaries {
  /** How many simulations have been run so far. */
  simulations = 0;
  private setup?: Setup;
  /** By the instructions' signatures. It holds the regions of the last update and no others. */
  private known = new Map<string, Summary | SimulationError>();

  constructor(private readonly document: Document) {}

  update(): RegionSummary[] {
    const { setup } = this.document;
    const former = setup === this.setup ? this.known : undefined;
    this.setup = setup;
    this.known = new Map();
    return this.document.regions().map((region) => {
      if (region.instructions.length === 0) return { region, outcome: undefined };
      const key = region.instructions.map(({ value }) => value.signature).join('');
      const outcome = this.known.get(key) ?? former?.get(key) ?? this.summarise(setup, region);
      this.known.set(key, outcome);
      return { region, outcome };
    });
  }

  private summarise(setup: Setup, region: Region): Summary | SimulationError {
    const affordable = Math.max(
      1,
      Math.floor(EDITOR_INSTRUCTION_BUDGET / region.instructions.length),
    );
    const knobs = { ...knobsOf(setup), iterations: Math.min(setup.options.iterations, affordable) };
    this.simulations++;
    try {
      const run = simulateRegion(setup, region, knobs, {
        timelineIterations: 0,
        statistics: false,
        bottlenecks: false,
      });
      const operations = region.instructions.map(({ value }) => value.operation);
      return summaryOf(setup.model.machine, operations, knobs, run);
    } catch (error) {
      if (error instanceof SimulationError) return error;
      throw error;
    }
  }
}
