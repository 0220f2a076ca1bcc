/** An unordered list of window slots. Removing one moves the last into its place. */
export class SlotList {
  readonly slots: Int32Array;
  length = 0;

  constructor(capacity: number) {
    this.slots = new Int32Array(capacity);
  }

  push(slot: number): void {
    this.slots[this.length++] = slot;
  }

  removeAt(at: number): number {
    const slot = this.slots[at];
    this.slots[at] = this.slots[--this.length];
    return slot;
  }

  view(): Int32Array {
    return this.slots.subarray(0, this.length);
  }
}
