// Decides after each commit which listeners to wake, in two steps. SQLite's program for each statement tells which
// tables it may have written. For a query that `tableReads` can take apart, a `RowLog` on each of its tables then tells
// whether a changed row passed its filter. Whenever a log is missing or in doubt, the first step decides alone.
import { readValue } from '../../drivers/read-directly.js';
import { callListener } from '../../errors.js';
import type { BoundSql } from '../../model/parameters.js';
import type { Engine, WriteObserver } from '../engine.js';
import type { Prepared } from '../statement-cache.js';
import { LogSet } from './log-set.js';
import type { LogContext, LogReader } from './row-log.js';
import type { TableRead } from './table-reads.js';
import { overlap, touchedTables, type TableSet } from './touched-tables.js';
import { mayEscapeLogs } from './unlogged-changes.js';

export interface Listener {
  readonly statements: readonly BoundSql[];
  /** One for each of its `TableRead`s. */
  readonly readers: LogReader[];
  readonly onChange: () => void;
  readonly stop: () => void;
  tables?: TableSet[] | undefined;
  /** It is called as soon as no transaction is open. */
  due: boolean;
  /** Its last read failed, so any write of its tables is a reason to try again. */
  failed?: boolean;
}

interface Write {
  readonly tables: TableSet;
  readonly escapesLogs: boolean;
}

// Past this many different statements, asking SQLite about each costs more than waking every listener.
const MAX_STATEMENTS = 256;
// A trigger slows each statement even when its log is full, so a long run of them looks for such logs this often.
const WRITES_BETWEEN_LOOKS = 1200;
const UNKNOWN = '';
// These pragmas decide which cascades and triggers a statement runs, and what a filter matches.
const RECOMPILES = /\b(foreign_keys|recursive_triggers|case_sensitive_like)\W*[=(]/i;

/** Wakes listeners after commits that concern them. It is attached to the engine only while it has any. */
export class ChangeTracker implements WriteObserver {
  private readonly engine: Engine;
  private readonly listeners = new Set<Listener>();
  private readonly logs: LogSet;
  /** Statements by their SQL, with their number of parameters. */
  private uncommitted = new Map<string, number>();
  private committed = new Map<string, number>();
  private readonly writes = new Map<string, Write>();
  private schemaVersion: unknown;
  /** A script or a change of the schema has run since the last `catchUp`, whether or not it was committed. */
  private mayHaveAltered = false;
  /** `total_changes()` before the last write, if that was a script. */
  private beforeScript: unknown;
  /** Statements that changed rows since the last `catchUp`. */
  private burst = 0;
  private scheduled = false;

  constructor(context: LogContext) {
    this.logs = new LogSet(context);
    const engine = (this.engine = context.engine);
    if (!engine.connection.shared) return;
    // If another connection drops a column that a log copies, no write of that table compiles until the log is gone.
    engine.beforePrepare ??= (sql) => {
      if (!this.logs.all.size || engine.inTransaction || /^select/i.test(sql) || !this.schemaChanged())
        return;
      this.committed.set(UNKNOWN, 0);
      this.logs.close();
    };
  }

  listen(statements: readonly BoundSql[], reads: readonly TableRead[], onChange: () => void): Listener {
    const { engine, listeners, logs } = this;
    if (engine.observer !== this) {
      // Nothing was tracked while there were no listeners, so the schema may have changed.
      this.writes.clear();
      this.committed.clear();
      this.uncommitted = new Map(engine.inTransaction ? [[UNKNOWN, 0]] : []);
      this.schemaChanged();
      engine.observer = this;
    }
    const stop = (): void => {
      listeners.delete(listener);
      for (const reader of listener.readers) logs.remove(reader);
      this.tidy();
    };
    // Inside a transaction it may see writes that are never committed, so a rollback concerns it too.
    const listener: Listener = { statements, readers: [], onChange, stop, due: engine.inTransaction };
    listeners.add(listener);
    for (const read of reads) listener.readers.push(logs.add(read, listener));
    this.tidy();
    return listener;
  }

  writing(prepared?: Prepared): void {
    const { engine, uncommitted, beforeScript } = this;
    // A script may commit and begin again, and no rollback would undo that. The next write finds out what it did.
    const mayCommit = !prepared && engine.depth === 0;
    const changes =
      (mayCommit || beforeScript !== undefined) && readValue(engine.connection, 'SELECT total_changes()');
    if ((mayCommit && engine.inTransaction) || (beforeScript ?? changes) !== changes)
      this.committed.set(UNKNOWN, 0);
    this.beforeScript = mayCommit ? changes : undefined;

    if (prepared?.changesRows) {
      uncommitted.set(uncommitted.size < MAX_STATEMENTS ? prepared.sql : UNKNOWN, prepared.parameterCount);
      if (++this.burst % WRITES_BETWEEN_LOOKS === 0) this.logs.close(true);
    } else if (prepared?.verb === 'PRAGMA') {
      // No rollback undoes a pragma.
      if (RECOMPILES.test(prepared.sql)) this.committed.set(UNKNOWN, 0);
    } else if (!/^(BEGIN|COMMIT|ROLLBACK|SAVEPOINT|RELEASE)/.test(prepared?.verb ?? '')) {
      uncommitted.set(UNKNOWN, 0);
      // Their triggers would stand in the way of ALTER TABLE.
      this.logs.close();
      this.mayHaveAltered = true;
    }
  }

  settled(committed: boolean): void {
    if (committed) for (const [sql, parameters] of this.uncommitted) this.committed.set(sql, parameters);
    this.uncommitted.clear();
    this.beforeScript = undefined;
    if (this.scheduled) return;
    this.scheduled = true;
    // After the writer's own code, so that a burst is one notification and a listener cannot disturb it.
    queueMicrotask(() => this.notify());
  }

  /** Takes in the commits so far, and makes listeners due without calling them. Call it outside a transaction. */
  catchUp(): void {
    const { committed, writes } = this;
    this.committed = new Map();
    this.burst = 0;
    const altered = (this.mayHaveAltered || this.engine.connection.shared) && this.schemaChanged();
    const anything = altered || committed.has(UNKNOWN) || committed.size > MAX_STATEMENTS;
    if (anything || this.mayHaveAltered || writes.size > MAX_STATEMENTS) writes.clear();
    this.mayHaveAltered = false;
    if (anything) this.logs.close();
    const written = anything
      ? []
      : Array.from(committed, ([sql, parameters]) => this.writeOf(sql, parameters));
    for (const listener of this.listeners) {
      if (anything) listener.tables = undefined;
      const logged =
        !listener.failed && listener.readers.length > 0 && listener.readers.every(({ log }) => log.name);
      listener.due ||= anything || (!logged && written.some(({ tables }) => this.reads(listener, tables)));
    }
    for (const log of this.logs.all.values()) {
      const own = written.filter(({ tables }) => !tables || tables.has(log.table));
      if (log.name && own.length > 0) log.check(own.some(({ escapesLogs }) => escapesLogs));
    }
    this.tidy();
  }

  private notify(): void {
    const { engine, listeners } = this;
    this.scheduled = false;
    // The end of that transaction schedules this again.
    if (engine.inTransaction || engine.closed) return;
    this.catchUp();
    for (const listener of [...listeners]) {
      // An earlier listener may have left a transaction open.
      if (!listener.due || !listeners.has(listener) || engine.inTransaction || engine.closed) continue;
      listener.due = false;
      callListener(listener.onChange);
    }
  }

  private tidy(): void {
    // Commits that are yet to be taken in must find a closed log closed, since it has missed them.
    this.logs.tidy(this.committed.size === 0);
    if (this.listeners.size === 0 && !this.logs.untidy) this.engine.observer = undefined;
  }

  /** Whether the schema differs from that at the last call, as after another connection's upgrade. */
  private schemaChanged(): boolean {
    const before = this.schemaVersion;
    try {
      this.schemaVersion = readValue(this.engine.connection, 'PRAGMA schema_version');
    } catch {
      // The file is busy, or the connection does not tell.
    }
    return this.schemaVersion !== before;
  }

  private writeOf(sql: string, parameters: number): Write {
    const { connection } = this.engine;
    if (!this.writes.has(sql)) {
      const tables = touchedTables(
        connection,
        { sql, params: new Array<null>(parameters).fill(null) },
        'write',
      );
      this.writes.set(sql, { tables, escapesLogs: mayEscapeLogs(connection, sql, tables) });
    }
    return this.writes.get(sql)!;
  }

  private reads(listener: Listener, written: TableSet): boolean {
    listener.tables ??= listener.statements.map((read) =>
      touchedTables(this.engine.connection, read, 'read'),
    );
    return listener.tables.some((read) => overlap(read, written));
  }
}
