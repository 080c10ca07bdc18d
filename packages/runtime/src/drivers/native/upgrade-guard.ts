// Another release may upgrade a file while this connection has it open. SQLite would compile each statement again and
// carry on, so that a date in seconds is written to a column that holds milliseconds by now.
//
// The guard looks at `user_version` after a statement, under the lock that the statement took. Looking first would
// miss the upgrade that the statement then waits for. A transaction needs one look, a lone write is given a transaction
// so that it can be undone, and reads share a look for a moment (upgrade-notice.ts). When the version has moved, the
// stored schema tells which tables changed, and only the statements that reach those are refused.
import { RowlensError } from '../../errors.js';
import { messageOf } from '../../messages.js';
import type { SqlValue } from '../../model/decorators.js';
import { outlineStatements } from '../../sql/statements.js';
import type { TableOutline } from '../driver.js';
import { SQLITE_CONSTRAINT, resultCodeOf } from '../sqlite-errors.js';
import type { Binding } from './binding.js';
import { findChangedTables } from './changed-tables.js';
import { FileInspector } from './file-inspector.js';
import { noUpgradeUntil, now } from './upgrade-notice.js';

/** What a statement does, as far as the guard cares. `lock` is a BEGIN that takes the write lock. */
export type Access = 'read' | 'write' | 'lock' | 'other';

const MISSING = /no such (table|column)|has no column|values were supplied|cannot (modify|INSERT|UPDATE)/;

export function accessOf(sql: string): Access {
  const verb = /^WITH\b/i.test(sql) ? outlineStatements(sql).next().value!.verb : sql;
  // A look after a read of no table, such as that of the last rowid, would clear defer_foreign_keys.
  if (/^(SELECT|VALUES)\b/i.test(verb)) return /\b(FROM|IN)\b/i.test(sql) ? 'read' : 'other';
  if (/^(INSERT|REPLACE|UPDATE|DELETE)\b/i.test(verb)) return 'write';
  return /^BEGIN\s+(IMMEDIATE|EXCLUSIVE)\b/i.test(sql) ? 'lock' : 'other';
}

export class UpgradeGuard {
  /** A stream holds the file as it was, so a look taken meanwhile says nothing of the time after it. */
  openStreams = 0;
  /** False with `onMismatch`, under which the schema changes and the version does not. */
  trustsVersion = true;
  private readonly binding: Binding;
  private readonly file: string;
  private readonly inspector: FileInspector;
  private model: readonly TableOutline[] | undefined = undefined;
  private fitted: readonly TableOutline[] = [];
  private version: SqlValue | undefined = undefined;
  private changed = new Map<string, string>();
  private trustedUntil = 0;
  /** What is known of the open transaction, if there is one. */
  private transaction: 'unlocked' | 'locked' | 'checked' = 'unlocked';
  private running = false;

  constructor(binding: Binding, file: string) {
    this.binding = binding;
    this.file = file;
    this.inspector = new FileInspector(binding);
  }

  start(model: readonly TableOutline[]): void {
    this.version = this.inspector.readVersion();
    this.fitted = this.inspector.readStoredSchema();
    this.model = model;
  }

  /** Runs `action`, which runs the statement `sql` on `target`. */
  run<Target, Result>(
    sql: string,
    access: Access,
    target: Target,
    action: (target: Target) => Result,
  ): Result {
    if (this.running || !this.model) return action(target);
    const inTransaction = this.binding.inTransaction();
    if (!inTransaction) this.transaction = access === 'lock' ? 'locked' : 'unlocked';
    if (access === 'lock' || access === 'other') return action(target);

    if (this.transaction === 'locked') this.look();
    if (this.changed.size > 0) this.refuseIfChanged(sql);
    if (this.transaction === 'checked') return action(target);

    const wraps = access === 'write' && !inTransaction;
    if (wraps) this.inspector.handleOf('BEGIN').run();
    this.running = true;
    let result: Result;
    try {
      result = action(target);
    } catch (error) {
      // OR FAIL keeps the rows before a broken constraint.
      if (((resultCodeOf(error) ?? 0) & 0xff) === SQLITE_CONSTRAINT) this.finish(sql, access, wraps);
      else if (wraps) this.rollBack();
      this.explainFailure(error);
      throw error;
    } finally {
      this.running = false;
    }
    if (access === 'write' || now() > this.trustedUntil) this.finish(sql, access, wraps);
    return result;
  }

  /** Runs a script, and guards each of its writes. */
  exec(script: string): void {
    const { binding } = this;
    try {
      if (!this.model || !/\b(INSERT|REPLACE|UPDATE|DELETE|SELECT)\b/i.test(script))
        return binding.exec(script);
      for (const { start, end } of outlineStatements(script)) {
        const sql = script.slice(start, end);
        this.run(sql, accessOf(sql), sql, (text) => this.translating(() => binding.exec(text)));
      }
    } finally {
      // It may have ended one transaction and begun another.
      this.transaction = 'unlocked';
    }
  }

  /** Throws the better error if a statement did not compile because of an upgrade. */
  explainFailure(error: unknown): void {
    if (!this.model || !MISSING.test(messageOf(error))) return;
    // A transaction that has no lock yet must not get one here.
    if (this.transaction !== 'unlocked' || !this.binding.inTransaction()) this.look();
    for (const reason of this.changed.values()) throw this.tooNew(reason, error);
  }

  /** After a statement that may have met an upgrade: refuses and undoes it, or commits the guard's own transaction. */
  private finish(sql: string, access: Access, wraps: boolean): void {
    try {
      const inTransaction = this.binding.inTransaction();
      // A look would fix the transaction's view of a file that it has not touched, and its first write could not wait.
      if (inTransaction && !wraps && this.inspector.tablesOf(sql)?.length === 0) return;
      const until = inTransaction || this.openStreams > 0 ? 0 : noUpgradeUntil(this.file);
      this.look();
      if (until > 0) this.trustedUntil = until;
      this.refuseIfChanged(sql);
      if (wraps && inTransaction) this.inspector.handleOf('COMMIT').run();
    } catch (error) {
      if (access === 'write') this.rollBack();
      throw this.binding.withErrcode(error);
    }
  }

  private look(): void {
    this.translating(() => {
      const version = this.inspector.readVersion();
      if (version !== this.version || !this.trustsVersion) {
        this.changed = findChangedTables(this.model!, this.fitted, this.inspector.readStoredSchema());
        this.inspector.forgetTables();
        this.version = version;
      }
    });
    if (this.binding.inTransaction()) this.transaction = 'checked';
  }

  private refuseIfChanged(sql: string): void {
    if (this.changed.size === 0) return;
    for (const table of this.inspector.tablesOf(sql) ?? this.changed.keys()) {
      const reason = this.changed.get(table);
      if (reason) throw this.tooNew(reason);
    }
  }

  private tooNew(reason: string, cause?: unknown): RowlensError {
    return new RowlensError(
      'VERSION_TOO_NEW',
      `Another connection has upgraded the database to version ${this.version}, in which ${reason}. Update the application, and open the database again.`,
      cause === undefined ? undefined : { cause },
    );
  }

  private rollBack(): void {
    if (this.binding.inTransaction()) this.binding.exec('ROLLBACK');
  }

  private translating(action: () => void): void {
    try {
      action();
    } catch (error) {
      throw this.binding.withErrcode(error);
    }
  }
}
