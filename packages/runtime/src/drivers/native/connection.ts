import { narrowInteger } from '../../model/value-type.js';
import { ChangeDetector } from '../change-detector.js';
import type { Connection, Statement } from '../driver.js';
import { withoutWal } from '../prebuilt.js';
import { readValue } from '../read-directly.js';
import type { Binding } from './binding.js';
import { ROW_FUNCTION, rowFunction } from './row-function.js';
import { NativeStatement } from './statement.js';

/** A connection of better-sqlite3 or node:sqlite. */
export class NativeConnection implements Connection {
  readonly readOnly: boolean;
  readonly shared: boolean;
  /** The last inserted rowid, while the library's latest report of it still holds. */
  rowid: number | bigint | undefined = undefined;
  private readonly binding: Binding;
  private awaitingWal: ChangeDetector | undefined = undefined;

  constructor(binding: Binding, readOnly: boolean, shared: boolean) {
    this.binding = binding;
    this.readOnly = readOnly;
    this.shared = shared;
    binding.define(ROW_FUNCTION, rowFunction);
  }

  /** Switching rewrites the header, so it waits for a commit: a refused or merely read file stays as it was. */
  useWalOnceWritten(): void {
    if (readValue(this, 'PRAGMA journal_mode') !== 'wal') this.awaitingWal = new ChangeDetector(this);
  }

  prepare(sql: string): Statement {
    try {
      return new NativeStatement(this, this.binding, sql);
    } catch (error) {
      throw this.binding.withErrcode(error);
    }
  }

  exec(script: string): void {
    this.rowid = undefined;
    try {
      this.binding.exec(script);
    } catch (error) {
      throw this.binding.withErrcode(error);
    }
  }

  inTransaction(): boolean {
    return this.binding.inTransaction();
  }

  lastInsertRowid(): number | bigint {
    const rowid = this.rowid ?? (readValue(this, 'SELECT last_insert_rowid()') as number | bigint);
    return typeof rowid === 'bigint' ? narrowInteger(rowid) : rowid;
  }

  export(): Uint8Array {
    try {
      return withoutWal(new Uint8Array(this.binding.export()));
    } catch (error) {
      throw this.binding.withErrcode(error);
    }
  }

  settled(committed: boolean): void {
    if (!this.awaitingWal || this.inTransaction()) return;
    // The commit has succeeded, so a busy file must neither delay nor fail it. The next commit tries again.
    const timeout = readValue(this, 'PRAGMA busy_timeout') as number;
    this.exec('PRAGMA busy_timeout = 0');
    try {
      if (!this.awaitingWal.changed() || !committed) return;
      this.exec('PRAGMA journal_mode = WAL');
      this.awaitingWal = undefined;
    } catch {
      return;
    } finally {
      this.exec(`PRAGMA busy_timeout = ${timeout}`);
    }
  }

  close(): void {
    this.binding.close();
  }
}
