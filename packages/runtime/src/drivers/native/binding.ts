import type { SqlValue } from '../../model/decorators.js';

/** A statement of either library, set to give rows as arrays and integers as bigints. */
export interface NativeHandle {
  columns(): { name: string }[];
  run(...values: SqlValue[]): { changes: number | bigint; lastInsertRowid: number | bigint };
  get(...values: SqlValue[]): SqlValue[] | undefined;
  all(...values: SqlValue[]): SqlValue[][];
  iterate(...values: SqlValue[]): Iterator<SqlValue[]>;
}

/** Both libraries spell these alike. */
interface FunctionOptions {
  readonly varargs: boolean;
  readonly directOnly?: boolean;
  readonly deterministic?: boolean;
}

/** What differs between better-sqlite3 and node:sqlite. */
export interface Binding {
  prepare(sql: string): { handle: NativeHandle; returnsRows: boolean };
  /** Defines a function, which gets integers as bigints. Unless it has `varargs`, its `length` counts its arguments. */
  define(name: string, options: FunctionOptions, body: (...values: SqlValue[]) => SqlValue): void;
  /** Throws for a value that the library would not give back as it is. */
  check?: ((value: SqlValue) => void) | undefined;
  /** Throws if the rows of a statement, which seemed to end, were cut short by an error. */
  checkEnd?(sql: string, columnCount: number, values: SqlValue[]): void;
  /** The library makes the arrays of a short result more quickly than it calls a function for each row. */
  readonly quickArrays?: boolean;
  exec(script: string): void;
  inTransaction(): boolean;
  export(): Uint8Array;
  close(): void;
  /** Gives the library's error the `errcode` that drivers promise. */
  withErrcode(error: unknown): unknown;
}

/** Opens a path, `:memory:`, or bytes in memory. */
export type OpenBinding = (source: string | Uint8Array, readOnly: boolean) => Binding;
