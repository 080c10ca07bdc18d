import { Cursor } from '../cursor/cursor.js';
import type { StreamCursor } from '../cursor/stream-cursor.js';
import { Engine, type LogEntry } from '../database/engine.js';
import { checkScript } from '../database/statement-cache.js';
import { refuseAsync, transact } from '../database/transactions.js';
import type { Connection } from '../drivers/driver.js';
import { translateError } from '../drivers/sqlite-errors.js';
import { invalidArgument } from '../errors.js';
import {
  bindParameters,
  dateEncoder,
  type BoundSql,
  type DateEncoder,
  type Parameters,
} from '../model/parameters.js';
import type { Schema } from '../model/schema.js';
import type { Sql } from '../query/sql-template.js';

/** What `run` returns. */
export interface RunResult {
  readonly changes: number;
  /** A bigint only past 2^53. */
  readonly lastInsertRowid: number | bigint;
}

/** Makes an asynchronous function a compile error in `transaction`. */
export type Synchronous<Result> =
  Result extends PromiseLike<unknown> ? 'transaction() takes a synchronous function' : Result;

/**
 * An open database, from the `OpenHelper` of `rowlens/core`: raw SQL, transactions and cursors. Everything between
 * opening and closing is synchronous.
 *
 * @example
 * const cursor = db.query('SELECT * FROM Person WHERE visits > ?', [2]);
 * const person = new PersonEntity();
 * while (cursor.moveToNext()) console.log(person.fromCursor(cursor).name);
 */
export class CoreDatabase {
  /** @internal */
  readonly engine: Engine;
  /** @internal The model that it was opened with. */
  readonly schemas: readonly Schema[];
  /** @internal */
  readonly encodeDate: DateEncoder;

  /** @internal */
  constructor(connection: Connection, schemas: readonly Schema[], log?: (entry: LogEntry) => void) {
    this.engine = new Engine(connection, log);
    this.schemas = schemas;
    this.encodeDate = dateEncoder(schemas);
  }

  /** A random-access snapshot of one statement's result. */
  query(statement: string | Sql<unknown>, params?: Parameters): Cursor {
    const bound = this.bind(statement, params);
    return new Cursor(this.engine.read(bound.sql, bound.params));
  }

  /** A forward-only cursor over one statement's result, in constant memory. */
  stream(statement: string | Sql<unknown>, params?: Parameters): StreamCursor {
    const bound = this.bind(statement, params);
    return this.engine.stream(bound.sql, bound.params);
  }

  /** Runs one statement. */
  run(statement: string | Sql<unknown>, params?: Parameters): RunResult {
    const bound = this.bind(statement, params);
    const changes = this.engine.run(bound.sql, bound.params);
    return { changes, lastInsertRowid: this.engine.connection.lastInsertRowid() };
  }

  /** Runs a script with no parameters. Wrap it in `transaction` to make it all or nothing. */
  exec(script: string): void {
    this.engine.exec(script);
  }

  /** Commits when `work` returns and rolls back when it throws. Nested calls use savepoints. */
  transaction<Result>(work: (db: CoreDatabase) => Result & NoInfer<Synchronous<Result>>): Result {
    refuseAsync(work);
    return transact(this.engine, () => work(this));
  }

  /** The bytes of the database file, as last committed. */
  export(): Uint8Array {
    if (this.engine.inTransaction)
      throw invalidArgument('export() would miss the open transaction. Call it afterwards.');
    return this.engine.withConnection((connection) => connection.export());
  }

  /** Resolves when every commit so far is on durable storage. */
  async flush(): Promise<void> {
    this.engine.checkOpen();
    try {
      await this.engine.connection.flush?.();
    } catch (error) {
      throw translateError(error);
    }
  }

  /** Saves what is unsaved and closes the connection. Snapshots stay readable. */
  close(): Promise<void> {
    return this.engine.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  /** @internal */
  private bind(statement: string | Sql<unknown>, params: Parameters | undefined): BoundSql {
    // Not instanceof: a template brings the code that writes its SQL, so a bundle that has none leaves that out.
    if (typeof statement === 'string' || !statement?.toBoundSql)
      return bindParameters(checkScript(statement as string), params, this.encodeDate);
    if (params !== undefined)
      throw invalidArgument('A sql`…` template carries its own values. Leave the parameters out.');
    return statement.toBoundSql(this.encodeDate);
  }
}

/** For the functions that need the query builder, which a database from `rowlens/core` does not have. */
export function refuseCoreDatabase(db: unknown, call: string): void {
  if (db instanceof CoreDatabase)
    throw invalidArgument(
      `${call}() cannot use a database from rowlens/core. Open it with the OpenHelper of 'rowlens'.`,
    );
}
