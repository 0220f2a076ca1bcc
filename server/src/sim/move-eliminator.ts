import type { Block, Result, Source, Step } from './block';
import type { Machine } from './machine';
import { NONE } from './window';

/**
 * Carries out register moves and swaps during renaming, by making the destination an alias of the
 * source. As in llvm-mca, an alias names a register and not a value: it follows later writes.
 */
export class MoveEliminator {
  /** By cell: the cell that reads of it go to instead, or NONE. */
  readonly alias: Int32Array;
  /** How many of the last step's moves copied a known zero. */
  zeroMoves = 0;
  private readonly isZero: Uint8Array;
  private readonly eliminatedThisCycle: Int32Array;
  private countedCycle = NONE;

  constructor(
    private readonly machine: Machine,
    private readonly block: Block,
  ) {
    this.alias = new Int32Array(block.cellsWithin.length).fill(NONE);
    this.isZero = new Uint8Array(block.cellsWithin.length);
    this.eliminatedThisCycle = new Int32Array(machine.registerFiles.length + 1);
  }

  tryEliminate(step: Step, now: number): boolean {
    const { sources, results } = step;
    this.zeroMoves = 0;
    if (!this.canEliminate(step, now)) return false;
    let zeroResults = 0;
    // In a swap, the first source goes to the last result.
    for (let at = 0; at < sources.length; at++) {
      const { whole, cell } = sources[at];
      const target = this.alias[whole] === NONE ? whole : this.alias[whole];
      const resultAt = results.length - 1 - at;
      for (const part of this.block.cellsWithin[results[resultAt].whole]) this.alias[part] = target;
      zeroResults |= this.isZero[cell] << resultAt;
      this.zeroMoves += this.isZero[cell];
    }
    for (let at = 0; at < results.length; at++) this.setZero(results[at], (zeroResults >> at) & 1);
    this.eliminatedThisCycle[results[0].file] += results.length;
    return true;
  }

  /** Notes an ordinary write. One that is superseded does not end an alias. */
  noteWrite(result: Result, zero: boolean, superseded: boolean): void {
    this.setZero(result, zero ? 1 : 0);
    if (superseded) return;
    for (let at = 0; at < result.cells.length; at++) this.alias[result.cells[at]] = NONE;
  }

  describe(state: number[]): void {
    this.alias.forEach((alias, cell) => state.push(alias, this.isZero[cell]));
  }

  private canEliminate({ sources, results }: Step, now: number): boolean {
    const count = results.length;
    if (count !== sources.length || count === 0 || count > 2) return false;
    const { file } = results[0];
    if (file === 0) return false;
    if (this.countedCycle !== now) this.eliminatedThisCycle.fill(0);
    this.countedCycle = now;
    const { movesPerCycle, zeroMovesOnly } = this.machine.registerFiles[file - 1];
    if (movesPerCycle > 0 && this.eliminatedThisCycle[file] + count > movesPerCycle) return false;
    for (let at = 0; at < count; at++) {
      if (!this.suits(sources[at], results[at], file, zeroMovesOnly)) return false;
    }
    return true;
  }

  private suits(source: Source, result: Result, file: number, zeroMovesOnly: boolean): boolean {
    if (source.file !== file || result.file !== file || !result.eliminable) return false;
    return !zeroMovesOnly || this.isZero[source.cell] === 1;
  }

  private setZero({ valueCells }: Result, zero: number): void {
    for (let at = 0; at < valueCells.length; at++) this.isZero[valueCells[at]] = zero;
  }
}
