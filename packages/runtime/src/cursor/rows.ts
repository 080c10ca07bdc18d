import type { SqlValue } from '../model/decorators.js';

// What a cell holds. BIGINT is an integer past 2^53, and GONE a row that its stream has left.
export const GONE = 0;
export const NUMBER = 1;
export const BIGINT = 2;
export const TEXT = 3;
export const BLOB = 4;
export const NULL = 5;

/** Numbers travel through here: a double returned from a call that is not inlined would be allocated. */
export const register = new Float64Array(1);

/** Cells by row and column. The other readers may be called only for what `load` just reported. */
export interface Rows {
  /** Says what the cell holds, and leaves a NUMBER in the register. */
  load(row: number, column: number): number;
  /** Undefined when the bytes are not UTF-8. */
  text(row: number, column: number): string | undefined;
  blob(row: number, column: number): Uint8Array;
  bigint(row: number, column: number): bigint;
}

/** Rows that are all in memory and never change. */
export interface StoredRows extends Rows {
  readonly count: number;
}

/** Rows of which only the current one can be read. */
export interface SteppedRows extends Rows {
  /** Returns a failure rather than throwing it, because a `try` around each step slows a scan. */
  tryStep(): boolean | Error;
}

export function step(rows: SteppedRows): boolean {
  const result = rows.tryStep();
  if (typeof result === 'boolean') return result;
  throw result;
}

export function loadValue(value: SqlValue | undefined): number {
  if (typeof value === 'number') {
    register[0] = value;
    return NUMBER;
  }
  if (value === null) return NULL;
  return typeof value === 'bigint' ? BIGINT : typeof value === 'object' ? BLOB : TEXT;
}

/** Undefined when the row is gone or its text is not UTF-8. */
export function readCell(rows: Rows, row: number, column: number): SqlValue | undefined {
  switch (rows.load(row, column)) {
    case NUMBER:
      return register[0];
    case TEXT:
      return rows.text(row, column);
    case NULL:
      return null;
    case BLOB:
      return rows.blob(row, column);
    case BIGINT:
      return rows.bigint(row, column);
    default:
      return undefined;
  }
}
