import { readCell, step } from '../../cursor/rows.js';
import type { Connection, Statement } from '../driver.js';
import type { WasmApi } from './api.js';
import { findResultRow } from './result-row.js';
import { WasmStatement } from './statement.js';

/** The part of a connection that every WebAssembly build of SQLite shares. */
export abstract class WasmConnection implements Connection {
  readonly api: WasmApi;
  readonly db: number;
  private resultRow: number | undefined;
  private rowidQuery: Statement | undefined;

  constructor(api: WasmApi, db: number) {
    this.api = api;
    this.db = db;
  }

  prepare(sql: string): Statement {
    // Not in the constructor: the probe reads the schema, which must wait for a subclass's settings, and can fail.
    return new WasmStatement(this.api, this.db, sql, (this.resultRow ??= findResultRow(this.api, this.db)));
  }

  exec(script: string): void {
    if (!this.tryExec(script)) throw this.api.lastError(this.db);
  }

  lastInsertRowid(): number | bigint {
    const query = (this.rowidQuery ??= this.prepare('SELECT last_insert_rowid()'));
    step(query);
    const rowid = readCell(query, 0, 0) as number | bigint;
    query.reset();
    return rowid;
  }

  abstract inTransaction(): boolean;

  abstract export(): Uint8Array;

  /** Subclasses close the database itself. */
  close(): void | Promise<void> {
    this.rowidQuery?.finalize();
    this.rowidQuery = undefined;
  }

  protected tryExec(script: string): boolean {
    return this.api.withText(script, (text) => this.api.c.exec(this.db, text, 0, 0, 0)) === 0;
  }
}
