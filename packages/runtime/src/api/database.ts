import type { Cursor } from '../cursor/cursor.js';
import type { StreamCursor } from '../cursor/stream-cursor.js';
import type { Engine } from '../database/engine.js';
import { LocalExecutor } from '../database/local-executor.js';
import { refuseAsync, transact } from '../database/transactions.js';
import { wrap } from '../entity/wrap.js';
import type { Parameters } from '../model/parameters.js';
import { schemaOf, type Schema, type TableClass, type TypeOf } from '../model/schema.js';
import { encodeKey, matchKey } from '../query/keys.js';
import { startQuery } from '../query/query-state.js';
import type { Sql } from '../query/sql-template.js';
import { toSql } from '../query/to-sql.js';
import type { CoreDatabase, RunResult, Synchronous } from './core-database.js';
import { Store } from './store.js';

const lookups = /* @__PURE__ */ new WeakMap<Schema, string>();

/** An open database, from `OpenHelper`. Everything between opening and closing is synchronous. */
export class Database extends Store<false> {
  /** @internal */
  declare readonly executor: LocalExecutor;
  /** @internal */
  readonly engine: Engine;

  /** @internal Runs the raw SQL. This class adds the typed queries and writes of `Store` to it. */
  readonly core: CoreDatabase;

  /** @internal */
  constructor(core: CoreDatabase) {
    super(new LocalExecutor(core.engine, core.encodeDate));
    this.engine = core.engine;
    this.core = core;
  }

  /** A random-access snapshot of one statement's result. */
  query(statement: string | Sql<unknown>, params?: Parameters): Cursor {
    return this.core.query(statement, params);
  }

  /** A forward-only cursor over one statement's result, in constant memory. */
  stream(statement: string | Sql<unknown>, params?: Parameters): StreamCursor {
    return this.core.stream(statement, params);
  }

  /** Runs one statement. */
  run(statement: string | Sql<unknown>, params?: Parameters): RunResult {
    return this.core.run(statement, params);
  }

  /** Runs a script with no parameters. Wrap it in `transaction` to make it all or nothing. */
  exec(script: string): void {
    this.core.exec(script);
  }

  // The SQL depends on the entity alone, so lookups skip the query builder.
  override get<Class extends TableClass>(
    entity: Class,
    key: TypeOf<Class, 'key'>,
  ): InstanceType<Class> | undefined {
    const schema = schemaOf(entity);
    const values = encodeKey(schema, key);
    let sql = lookups.get(schema);
    if (sql === undefined)
      lookups.set(
        schema,
        (sql = toSql({ ...startQuery([entity]).node, where: matchKey(schema, values) }).sql),
      );
    const source = this.engine.readFirst(sql, values);
    return source.rows.count === 0 ? undefined : (wrap(entity, source, 0) as InstanceType<Class>);
  }

  /** Commits when `work` returns and rolls back when it throws. Nested calls use savepoints. */
  transaction<Result>(work: (db: Database) => Result & NoInfer<Synchronous<Result>>): Result {
    refuseAsync(work);
    return transact(this.engine, () => work(this));
  }

  /** The bytes of the database file, as last committed. */
  export(): Uint8Array {
    return this.core.export();
  }

  /** Resolves when every commit so far is on durable storage. */
  flush(): Promise<void> {
    return this.core.flush();
  }

  /** Saves what is unsaved and closes the connection. Snapshots stay readable. */
  close(): Promise<void> {
    return this.core.close();
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}
