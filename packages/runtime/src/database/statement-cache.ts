import { Shape } from '../cursor/shape.js';
import type { Connection, Statement } from '../drivers/driver.js';
import { invalidArgument } from '../errors.js';
import { clip } from '../messages.js';
import type { SqlValue } from '../model/decorators.js';
import { outlineStatements } from '../sql/statements.js';

const CAPACITY = 256;

export class Prepared {
  readonly sql: string;
  readonly verb: string;
  readonly writes: boolean;
  readonly changesRows: boolean;
  readonly parameterCount: number;
  readonly statement: Statement;
  inUse = false;
  cached = false;
  private readonly wildcard: boolean;
  private lastShape: Shape | undefined;

  constructor(connection: Connection, sql: string) {
    const [outline, second] = outlineStatements(checkScript(sql));
    if (!outline || second) {
      throw invalidArgument(
        `Expected one statement, found ${outline ? 'several' : 'none'}. Run a script with db.exec(): ${clip(sql, 200)}`,
      );
    }
    this.sql = sql;
    this.verb = outline.verb;
    this.writes = !/^(SELECT|VALUES|EXPLAIN)$/.test(outline.verb);
    this.changesRows = /^(INSERT|REPLACE|UPDATE|DELETE)$/.test(outline.verb);
    this.parameterCount = outline.parameters.length;
    this.wildcard = outline.wildcard;
    this.statement = connection.prepare(sql.slice(outline.start, outline.end));
  }

  bind(values: readonly SqlValue[]): Statement {
    this.statement.bind(values);
    return this.statement;
  }

  /** Call after the first step, when SQLite has caught up with schema changes. */
  shape(): Shape {
    const last = this.lastShape;
    if (last && !this.wildcard) return last;
    const names = this.statement.columnNames();
    const same =
      last?.names.length === names.length && names.every((name, index) => name === last.names[index]);
    return same ? last : (this.lastShape = new Shape(names));
  }
}

export function checkScript(sql: string): string {
  if (typeof sql !== 'string') throw invalidArgument('Expected SQL, as a string or a sql`…` template.');
  // SQLite would stop there without a word, and drop a WHERE that follows.
  if (sql.includes('\0'))
    throw invalidArgument('The SQL holds a NUL character. Bind such text as a parameter.');
  return sql;
}

/** Prepared statements by their text. One that is in use is never handed out twice. */
export class StatementCache {
  private readonly connection: Connection;
  private readonly entries = new Map<string, Prepared>();

  constructor(connection: Connection) {
    this.connection = connection;
  }

  acquire(sql: string): Prepared {
    let prepared = this.entries.get(sql);
    if (prepared === undefined || prepared.inUse) {
      const first = prepared === undefined;
      prepared = new Prepared(this.connection, sql);
      // PRAGMA and EXPLAIN do their work while they are prepared, so a cached one would be out of date.
      if (first && sql.length < 100_000 && !/^(PRAGMA|EXPLAIN)$/.test(prepared.verb)) this.add(prepared);
    }
    prepared.inUse = true;
    return prepared;
  }

  release(prepared: Prepared): void {
    prepared.inUse = false;
    prepared.statement.reset();
    if (!prepared.cached) prepared.statement.finalize();
  }

  clear(): void {
    for (const prepared of this.entries.values()) this.evict(prepared);
  }

  // The oldest goes first. Tracking use would cost every lookup more than a rare second prepare does.
  private add(prepared: Prepared): void {
    if (this.entries.size >= CAPACITY) this.evict(this.entries.values().next().value!);
    this.entries.set(prepared.sql, prepared);
    prepared.cached = true;
  }

  private evict(prepared: Prepared): void {
    this.entries.delete(prepared.sql);
    prepared.cached = false;
    if (!prepared.inUse) prepared.statement.finalize();
  }
}
