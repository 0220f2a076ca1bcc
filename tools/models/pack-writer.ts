import type { Operand, StoredOperand } from '../../server/src/model/instruction';

/** Collects records and writes them in the format that `Pack` reads. */
export class PackWriter {
  private readonly records = new Map<string, string>();
  private readonly sharedTables = new Map<string, Map<string, number>>();

  set<T>(key: string, value: T): void {
    this.records.set(key, JSON.stringify(value));
  }

  /** Stores a value that many records repeat once, as `table/N`, and gives its N. */
  share<T>(table: string, value: T): number {
    const numbers = this.sharedTables.get(table) ?? new Map<string, number>();
    this.sharedTables.set(table, numbers);
    const json = JSON.stringify(value);
    let number = numbers.get(json);
    if (number === undefined) {
      numbers.set(json, (number = numbers.size));
      this.records.set(`${table}/${number}`, json);
    }
    return number;
  }

  bytes(): Buffer {
    const lines = [...this.records.keys()]
      .sort()
      .map((key) => `${key}\t${this.records.get(key)}\n`);
    return Buffer.from(lines.join(''));
  }
}

export function storeOperand(operand: Operand): StoredOperand {
  if (typeof operand === 'object') throw new Error('a pack cannot hold a symbolic operand');
  return typeof operand === 'number' ? operand : String(operand);
}
