import { BIGINT, GONE, NUMBER, loadValue, register, step, type StoredRows } from '../../cursor/rows.js';
import { ValueRows } from '../../cursor/value-rows.js';
import type { SqlValue } from '../../model/decorators.js';
import { narrowInteger } from '../../model/value-type.js';
import type { Statement } from '../driver.js';
import type { Binding, NativeHandle } from './binding.js';
import type { NativeConnection } from './connection.js';
import { addRow, packRows } from './pack.js';
import { inBatches, rowFunctionSql, withReceiver } from './row-function.js';

// Up to here, keeping the library's arrays beats packing them. The last run is the guess.
const SHORT_RESULT = 200;
const NO_VALUES: SqlValue[] = [];
// node:sqlite binds a blob with no memory behind it as NULL.
const EMPTY_BLOB = /* @__PURE__ */ new Uint8Array(/* @__PURE__ */ new ArrayBuffer(1), 0, 0);

/** A statement of better-sqlite3 or node:sqlite. */
export class NativeStatement implements Statement {
  private readonly connection: NativeConnection;
  private readonly binding: Binding;
  private readonly handle: NativeHandle;
  private readonly returnsRows: boolean;
  private readonly isPragma: boolean;
  protected readonly sql: string;
  private rowFunctionHandle: NativeHandle | false | undefined = undefined;
  private values = NO_VALUES;
  private iterator: Iterator<SqlValue[]> | undefined = undefined;
  private current = NO_VALUES;
  private row = -1;
  private wasShort = false;
  /** Kept so that V8 keeps its hidden class, and the code that was optimised for it. */
  private lastRun: ReturnType<NativeHandle['run']> | undefined = undefined;

  constructor(connection: NativeConnection, binding: Binding, sql: string) {
    this.connection = connection;
    this.binding = binding;
    this.sql = sql;
    this.isPragma = /^PRAGMA\b/i.test(sql);
    ({ handle: this.handle, returnsRows: this.returnsRows } = binding.prepare(sql));
  }

  columnNames(): string[] {
    return this.returnsRows ? this.handle.columns().map(({ name }) => name) : [];
  }

  bind(values: readonly SqlValue[]): void {
    if (this.binding.check) values.forEach(this.binding.check);
    this.values = values.map(toNative);
    this.connection.rowid = undefined;
  }

  run(): number {
    // The libraries' own run() stops at the first row.
    if (this.returnsRows) return this.drain().count;
    try {
      // A pragma may pause at rows of no columns, as incremental_vacuum does after each page.
      if (this.isPragma) return (this.binding.exec(this.sql), 0);
      this.lastRun = this.handle.run(...this.values);
      this.connection.rowid = this.lastRun.lastInsertRowid;
      return Number(this.lastRun.changes);
    } catch (error) {
      throw this.binding.withErrcode(error);
    }
  }

  first(): StoredRows {
    if (!this.returnsRows) return this.drain();
    try {
      const row = this.handle.get(...this.values);
      return new ValueRows(row ? [narrow(row)] : []);
    } catch (error) {
      throw this.binding.withErrcode(error);
    }
  }

  drain(): StoredRows {
    if (!this.returnsRows) return (this.run(), new ValueRows([]));
    const rows = this.row < 0 && this.wasShort ? this.readAtOnce() : this.readPacked();
    this.wasShort = rows.count <= SHORT_RESULT;
    return rows;
  }

  tryStep(): boolean | Error {
    this.row++;
    try {
      const next = (this.iterator ??= this.iterate()).next();
      if (next.done) {
        this.binding.checkEnd?.(this.sql, this.handle.columns().length, this.values);
        return false;
      }
      this.current = next.value;
      return true;
    } catch (error) {
      return this.binding.withErrcode(error) as Error;
    }
  }

  load(row: number, column: number): number {
    if (row !== this.row) return GONE;
    const value = this.current[column];
    if (typeof value !== 'bigint') return loadValue(value);
    return Math.abs((register[0] = Number(value))) > Number.MAX_SAFE_INTEGER ? BIGINT : NUMBER;
  }

  text(_row: number, column: number): string {
    return this.current[column] as string;
  }

  blob(_row: number, column: number): Uint8Array {
    return new Uint8Array(this.current[column] as Uint8Array);
  }

  bigint(_row: number, column: number): bigint {
    return this.current[column] as bigint;
  }

  reset(): void {
    const { iterator } = this;
    this.iterator = undefined;
    this.values = this.current = NO_VALUES;
    this.row = -1;
    iterator?.return?.();
  }

  // Both libraries finalize a statement when it is collected or its database closes.
  finalize(): void {
    this.reset();
  }

  private iterate(): Iterator<SqlValue[]> {
    const rowFunctionHandle = (this.rowFunctionHandle ??= this.prepareRowFunction());
    return rowFunctionHandle
      ? inBatches(rowFunctionHandle.iterate(...this.values))
      : this.handle.iterate(...this.values);
  }

  private readAtOnce(): StoredRows {
    const { rowFunctionHandle, values } = this;
    try {
      if (!rowFunctionHandle || this.binding.quickArrays)
        return new ValueRows(this.handle.all(...values).map(narrow));
      const rows: SqlValue[][] = [];
      withReceiver(
        (row) => (rows.push(narrow(row)), false),
        () => rowFunctionHandle.get(...values),
      );
      return new ValueRows(rows);
    } catch (error) {
      throw this.binding.withErrcode(error);
    }
  }

  private readPacked(): StoredRows {
    const rowFunctionHandle = this.row < 0 && (this.rowFunctionHandle ??= this.prepareRowFunction());
    return packRows(() => {
      if (!rowFunctionHandle)
        for (let more = this.row >= 0 || step(this); more; more = step(this)) addRow(this.current);
      else {
        try {
          withReceiver(addRow, () => rowFunctionHandle.get(...this.values));
        } catch (error) {
          throw this.binding.withErrcode(error);
        }
      }
    });
  }

  private prepareRowFunction(): NativeHandle | false {
    const sql = rowFunctionSql(this.sql, this.handle.columns().length);
    try {
      return sql !== undefined && this.binding.prepare(sql).handle;
    } catch {
      // It has more columns than a function has arguments, or the plain statement will say what is wrong.
      return false;
    }
  }
}

// Both libraries bind every number as REAL.
export function toNative(value: SqlValue): SqlValue {
  if (typeof value === 'number') return Number.isSafeInteger(value) ? BigInt(value) : value;
  return typeof value === 'object' && value?.length === 0 ? EMPTY_BLOB : value;
}

function narrow(row: SqlValue[]): SqlValue[] {
  for (let column = 0; column < row.length; column++) {
    const value = row[column];
    if (typeof value === 'bigint') row[column] = narrowInteger(value);
  }
  return row;
}
