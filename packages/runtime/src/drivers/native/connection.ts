import type { SqlValue } from '../../model/decorators.js';
import { narrowInteger } from '../../model/value-type.js';
import { ChangeDetector } from '../change-detector.js';
import { keepingDeferredKeys } from '../deferred-keys.js';
import type { Connection, DefinedFunction, Statement, TableOutline } from '../driver.js';
import { keepFileCopy } from '../files/keep-copy.js';
import { withoutWal } from '../prebuilt.js';
import { readValue } from '../read-directly.js';
import type { Binding } from './binding.js';
import { GuardedStatement } from './guarded-statement.js';
import { ROW_FUNCTION, rowFunction } from './row-function.js';
import { NativeStatement, toNative } from './statement.js';
import { UpgradeGuard } from './upgrade-guard.js';
import { postNotice } from './upgrade-notice.js';

/** A connection of better-sqlite3 or node:sqlite. */
export class NativeConnection implements Connection {
  readonly readOnly: boolean;
  readonly shared: boolean;
  /** The last inserted rowid, while the library's latest report of it still holds. */
  rowid: number | bigint | undefined = undefined;
  private readonly binding: Binding;
  private readonly file: string | undefined;
  private readonly guard: UpgradeGuard | undefined;
  private awaitingWal: ChangeDetector | undefined = undefined;

  /** A database in memory has no `file`. */
  constructor(binding: Binding, readOnly: boolean, file?: string) {
    this.binding = binding;
    this.readOnly = readOnly;
    this.shared = file !== undefined;
    this.file = file;
    this.guard = file === undefined ? undefined : new UpgradeGuard(binding, file);
    binding.define(ROW_FUNCTION, { varargs: true, directOnly: true }, rowFunction);
  }

  /** Switching rewrites the header, so it waits for a commit: a refused or merely read file stays as it was. */
  useWalOnceWritten(): void {
    if (readValue(this, 'PRAGMA journal_mode') !== 'wal') this.awaitingWal = new ChangeDetector(this);
  }

  guardModel(model: readonly TableOutline[]): void {
    this.guard?.start(model);
  }

  expectUnversionedUpgrades(): void {
    if (this.guard) this.guard.trustsVersion = false;
  }

  keepCopy(bytes: Uint8Array, label: string): string | undefined {
    return this.file && keepFileCopy(this.file, bytes, label);
  }

  announceUpgrade(): () => void {
    return this.file === undefined ? () => {} : postNotice(this.file);
  }

  defineFunction({ name, count, deterministic, body }: DefinedFunction): void {
    const call = (...values: SqlValue[]): SqlValue => {
      const result = body(...values.map(fromNative));
      this.binding.check?.(result);
      return toNative(result);
    };
    Object.defineProperty(call, 'length', { value: Math.max(count, 0) });
    this.binding.define(name, { varargs: count < 0, deterministic }, call);
  }

  prepare(sql: string): Statement {
    const { binding, guard } = this;
    try {
      return guard
        ? new GuardedStatement(this, binding, sql, guard)
        : new NativeStatement(this, binding, sql);
    } catch (error) {
      guard?.explainFailure(error);
      throw this.binding.withErrcode(error);
    }
  }

  exec(script: string): void {
    this.rowid = undefined;
    try {
      (this.guard ?? this.binding).exec(script);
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
      keepingDeferredKeys(this, () => this.exec('PRAGMA main.journal_mode = WAL'));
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

// better-sqlite3 gives a blob as a Buffer.
function fromNative(value: SqlValue): SqlValue {
  if (typeof value === 'bigint') return narrowInteger(value);
  return typeof value === 'object' && value ? new Uint8Array(value) : value;
}
