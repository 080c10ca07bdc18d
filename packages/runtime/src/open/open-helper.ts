import { Database } from '../database/database.js';
import { Engine, type LogEntry } from '../database/engine.js';
import { translateError } from '../database/sqlite-errors.js';
import type { Driver } from '../drivers/driver.js';
import { RowlensError, invalidArgument } from '../errors.js';
import { listOf, show } from '../messages.js';
import { schemaOf, type EntityClass, type Schema } from '../model/schema.js';
import { foldCase } from '../sql/identifiers.js';

/** Options of `OpenHelper`. */
export interface OpenOptions {
  driver: Driver;
  /** `EntityList.entities`. */
  entities: readonly EntityClass[];
  /** The schema's version, from 1. Without it, an existing database is opened as it is. */
  version?: number;
  /** Receives each statement with its time. */
  log?: (entry: LogEntry) => void;
}

/** Opens a database, and creates its tables the first time. */
export class OpenHelper {
  private readonly options: OpenOptions;

  constructor(options: OpenOptions) {
    this.options = options;
  }

  async open(): Promise<Database> {
    const { driver, entities, version, log } = this.options;
    if (version !== undefined && !(Number.isInteger(version) && version >= 1 && version < 2 ** 31)) {
      throw invalidArgument(`version is a whole number from 1, not ${show(version)}.`);
    }
    const schemas = entities.map(schemaOf);
    const connection = await driver.open().catch((error: unknown) => Promise.reject(translateError(error)));
    const db = new Database(new Engine(connection, log), schemas);
    try {
      db.run('PRAGMA foreign_keys = ON');
      if (db.query('SELECT 1 FROM sqlite_schema LIMIT 1').count === 0) this.create(db, schemas);
      else checkColumns(db, schemas);
      await this.onOpen?.(db);
      return db;
    } catch (error) {
      await db.close();
      throw error;
    }
  }

  /** Runs once, in the transaction that creates the tables. */
  protected onCreate?(db: Database): void;

  /** Runs after every open. */
  protected onOpen?(db: Database): void | Promise<void>;

  private create(db: Database, schemas: readonly Schema[]): void {
    db.transaction(() => {
      for (const { definition } of schemas) for (const statement of definition.statements) db.run(statement);
      db.run(`PRAGMA user_version = ${this.options.version ?? 0}`);
      return this.onCreate?.(db);
    });
  }
}

function checkColumns(db: Database, schemas: readonly Schema[]): void {
  const missing = schemas.flatMap(({ name, columns }) => {
    const cursor = db.query('SELECT name FROM pragma_table_xinfo(?)', [name]);
    if (cursor.count === 0) return [name];
    const present = new Set<string>();
    while (cursor.moveToNext()) present.add(foldCase(cursor.getString(0)));
    return columns.filter((column) => !present.has(foldCase(column.name))).map(({ fqName }) => fqName);
  });
  if (missing.length > 0) {
    throw new RowlensError(
      'SCHEMA_MISMATCH',
      `The database lacks ${listOf(missing)}. Correct the model, or set a version to upgrade.`,
    );
  }
}
