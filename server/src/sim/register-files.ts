import type { Block, Step } from './block';
import type { Machine } from './machine';

/** Counts the physical registers in use. File 0 counts those of every file together. */
export class RegisterFiles {
  readonly used: Int32Array;
  private readonly sizes: readonly number[];
  /** For each step, pairs of a file of limited size and how much of it must be free. */
  private readonly needs: readonly (readonly number[])[];

  constructor(machine: Machine, block: Block, totalSize: number) {
    this.sizes = [totalSize, ...machine.registerFiles.map(({ size }) => size)];
    this.used = new Int32Array(this.sizes.length);
    this.needs = block.steps.map(({ results }) => {
      const pairs: number[] = [];
      this.sizes.forEach((size, file) => {
        let need = 0;
        for (const result of results) if (file === 0 || result.file === file) need += result.needs;
        // An instruction that needs more than the whole file waits for it to be empty.
        if (size > 0 && need > 0) pairs.push(file, Math.min(need, size));
      });
      return pairs;
    });
  }

  hasRoomFor(step: Step): boolean {
    const needs = this.needs[step.index];
    for (let pair = 0; pair < needs.length; pair += 2) {
      if (this.used[needs[pair]] + needs[pair + 1] > this.sizes[needs[pair]]) return false;
    }
    return true;
  }

  allocate(step: Step): void {
    this.count(step, 1);
  }

  release(step: Step): void {
    this.count(step, -1);
  }

  private count({ results }: Step, sign: number): void {
    for (let at = 0; at < results.length; at++) {
      const { file, takes } = results[at];
      this.used[0] += sign * takes;
      if (file > 0) this.used[file] += sign * takes;
    }
  }
}
