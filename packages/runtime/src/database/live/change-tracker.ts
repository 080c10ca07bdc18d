import { callListener } from '../../errors.js';
import type { BoundSql } from '../../model/parameters.js';
import type { Engine, WriteObserver } from '../engine.js';
import type { Prepared } from '../statement-cache.js';
import { overlap, touchedTables, type TableSet } from './touched-tables.js';

interface Listener {
  readonly reads: readonly BoundSql[];
  readonly onChange: () => void;
  tables?: TableSet[] | undefined;
  /** It may have seen writes that were not committed, so a rollback concerns it too. */
  provisional: boolean;
}

// Past this many different statements, asking SQLite about each costs more than waking every listener.
const MAX_STATEMENTS = 256;
const UNKNOWN = '';
// These pragmas decide which cascades and triggers a statement runs.
const RECOMPILES = /\b(foreign_keys|recursive_triggers)\W*[=(]/i;

/** Wakes listeners after commits that wrote their tables. It is attached to the engine only while it has any. */
export class ChangeTracker implements WriteObserver {
  private readonly engine: Engine;
  private readonly listeners = new Set<Listener>();
  /** Statements by their SQL, with their number of parameters. */
  private uncommitted = new Map<string, number>();
  private committed = new Map<string, number>();
  private readonly writtenBy = new Map<string, TableSet>();
  private scheduled = false;

  constructor(engine: Engine) {
    this.engine = engine;
  }

  listen(reads: readonly BoundSql[], onChange: () => void): () => void {
    const { engine, listeners } = this;
    const listener: Listener = { reads, onChange, provisional: engine.inTransaction };
    if (listeners.size === 0) {
      // Nothing was tracked while there were no listeners, so the schema may have changed.
      this.writtenBy.clear();
      this.committed.clear();
      this.uncommitted = new Map(engine.inTransaction ? [[UNKNOWN, 0]] : []);
    }
    listeners.add(listener);
    engine.observer = this;
    return () => {
      listeners.delete(listener);
      if (listeners.size === 0) engine.observer = undefined;
    };
  }

  writing(prepared?: Prepared): void {
    if (prepared?.changesRows && this.uncommitted.size < MAX_STATEMENTS) {
      this.uncommitted.set(prepared.sql, prepared.parameterCount);
    } else if (prepared?.verb === 'PRAGMA') {
      // No rollback undoes a pragma.
      if (RECOMPILES.test(prepared.sql)) this.committed.set(UNKNOWN, 0);
    } else if (!/^(BEGIN|COMMIT|ROLLBACK|SAVEPOINT|RELEASE)/.test(prepared?.verb ?? ''))
      this.uncommitted.set(UNKNOWN, 0);
  }

  settled(committed: boolean): void {
    if (committed) for (const [sql, parameters] of this.uncommitted) this.committed.set(sql, parameters);
    this.uncommitted.clear();
    if (this.scheduled) return;
    this.scheduled = true;
    // After the writer's own code, so that a burst is one notification and a listener cannot disturb it.
    queueMicrotask(() => this.notify());
  }

  private notify(): void {
    const { engine, committed, listeners } = this;
    this.scheduled = false;
    // The end of that transaction schedules this again.
    if (engine.inTransaction || engine.closed) return;
    this.committed = new Map();
    const anything = committed.has(UNKNOWN) || committed.size > MAX_STATEMENTS;
    if (anything || this.writtenBy.size > MAX_STATEMENTS) this.writtenBy.clear();
    const written = anything
      ? []
      : Array.from(committed, ([sql, parameters]) => this.tablesWrittenBy(sql, parameters));
    for (const listener of [...listeners]) {
      if (anything) listener.tables = undefined;
      if (!listeners.has(listener) || engine.closed) continue;
      if (!anything && !listener.provisional && !this.reads(listener, written)) continue;
      // An earlier listener may have left a transaction open.
      listener.provisional = engine.inTransaction;
      if (!listener.provisional) callListener(listener.onChange);
    }
  }

  private tablesWrittenBy(sql: string, parameters: number): TableSet {
    if (!this.writtenBy.has(sql)) {
      const params = new Array<null>(parameters).fill(null);
      this.writtenBy.set(sql, touchedTables(this.engine.connection, { sql, params }, 'write'));
    }
    return this.writtenBy.get(sql);
  }

  private reads(listener: Listener, written: readonly TableSet[]): boolean {
    listener.tables ??= listener.reads.map((read) => touchedTables(this.engine.connection, read, 'read'));
    return listener.tables.some((read) => written.some((tables) => overlap(read, tables)));
  }
}
