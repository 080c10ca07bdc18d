import type { SqlValue } from '../model/decorators.js';
import { loadValue, type StoredRows } from './rows.js';

/** Rows that are JavaScript values already: a single fetched row, or what a native driver returns. */
export class ValueRows implements StoredRows {
  readonly count: number;
  private readonly values: readonly (readonly (SqlValue | undefined)[])[];

  constructor(values: readonly (readonly (SqlValue | undefined)[])[]) {
    this.count = values.length;
    this.values = values;
  }

  load(row: number, column: number): number {
    return loadValue(this.values[row]![column]);
  }

  text(row: number, column: number): string | undefined {
    return this.values[row]![column] as string | undefined;
  }

  // A copy, so that a caller who edits it does not change the snapshot.
  blob(row: number, column: number): Uint8Array {
    return new Uint8Array(this.values[row]![column] as Uint8Array);
  }

  bigint(row: number, column: number): bigint {
    return this.values[row]![column] as bigint;
  }
}
