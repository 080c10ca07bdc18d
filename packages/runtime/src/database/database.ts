import { Cursor } from '../cursor/cursor.js';
import type { StreamCursor } from '../cursor/stream-cursor.js';
import { wrap } from '../entity/wrap.js';
import { invalidArgument } from '../errors.js';
import { schemaOf, type Schema, type TableClass, type TypeOf } from '../model/schema.js';
import { startQuery } from '../query/query-state.js';
import { Sql } from '../query/sql-template.js';
import { toSql } from '../query/to-sql.js';
import { bindParameters, type BoundSql, type Parameters } from '../sql/parameters.js';
import { encodeKey, matchKey } from '../write/keys.js';
import type { Engine } from './engine.js';
import { LocalExecutor } from './local-executor.js';
import { translateError } from './sqlite-errors.js';
import { checkScript } from './statement-cache.js';
import { Store } from './store.js';
import { refuseAsync, transact } from './transactions.js';

/** What `run` returns. */
export interface RunResult {
  readonly changes: number;
  /** A bigint only past 2^53. */
  readonly lastInsertRowid: number | bigint;
}

type Synchronous<Result> =
  Result extends PromiseLike<unknown> ? 'transaction() takes a synchronous function' : Result;

const lookups = /* @__PURE__ */ new WeakMap<Schema, string>();

/** An open database, from `OpenHelper`. Everything between opening and closing is synchronous. */
export class Database extends Store<false> {
  /** @internal */
  declare readonly executor: LocalExecutor;
  /** @internal */
  readonly engine: Engine;

  /** @internal */
  constructor(engine: Engine, schemas: readonly Schema[]) {
    super(new LocalExecutor(engine, schemas));
    this.engine = engine;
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
    if (this.engine.inTransaction)
      throw invalidArgument('export() would miss the open transaction. Call it afterwards.');
    return this.engine.guarded((connection) => connection.export());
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

  private bind(statement: string | Sql<unknown>, params: Parameters | undefined): BoundSql {
    if (!(statement instanceof Sql))
      return bindParameters(checkScript(statement), params, this.executor.encodeDate);
    if (params !== undefined)
      throw invalidArgument('A sql`…` template carries its own values. Leave the parameters out.');
    return toSql(statement.node, this.executor);
  }
}
