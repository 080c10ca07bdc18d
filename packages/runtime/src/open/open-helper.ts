import { CoreDatabase } from '../api/core-database.js';
import { Database } from '../api/database.js';
import { numberOf, objectsOf } from '../catalog/catalog.js';
import { differences, falseRowids, missingFrom, otherKinds } from '../catalog/differences.js';
import { readRecord, recordOf, recordStatements, type RecordedTable } from '../catalog/stored-schema.js';
import { checkSynchronous, transact } from '../database/transactions.js';
import { translateError } from '../drivers/sqlite-errors.js';
import { keepShapes } from '../entity/keep-shapes.js';
import { RowlensError } from '../errors.js';
import { listOf } from '../messages.js';
import { schemaOf } from '../model/schema.js';
import { upgrade } from '../upgrade/upgrade.js';
import { checkOptions, type OpenOptions } from './options.js';

/** Opens a database. It creates the tables the first time, and upgrades them when `version` has risen. */
export class OpenHelper {
  private readonly options: OpenOptions;

  constructor(options: OpenOptions) {
    this.options = options;
  }

  /** When it rejects, the database is closed, and no part of a failed creation or upgrade remains. */
  async open(): Promise<Database> {
    checkOptions(this.options);
    checkSynchronous(this.onCreate, 'onCreate');
    checkSynchronous(this.onUpgrade, 'onUpgrade');
    const { driver, entities, log } = this.options;
    const schemas = entities.map(schemaOf);
    const model = recordOf(schemas);
    entities.forEach(keepShapes);
    const connection = await driver.open().catch((error: unknown) => Promise.reject(translateError(error)));
    const db = new Database(new CoreDatabase(connection, schemas, log));
    try {
      if (db.engine.consistently(() => this.findWork(db, model))) {
        // A rebuild must not cascade, and SQLite ignores this pragma inside a transaction.
        db.run(`PRAGMA foreign_keys = ${objectsOf(db.core).length === 0 ? 'ON' : 'OFF'}`);
        // Another process may have done the work while this one waited for the lock.
        transact(db.engine, () => this.findWork(db, model)?.());
        await db.flush();
      }
      db.run('PRAGMA foreign_keys = ON');
      await this.onOpen?.(db);
      return db;
    } catch (error) {
      await db.close().catch(() => {});
      throw error;
    }
  }

  /** Runs once, in the transaction that creates the tables. It is the place to seed rows. */
  protected onCreate?(db: Database): void;

  /** Runs in an upgrade's transaction, once the steps have run and the schema is the model's. */
  protected onUpgrade?(db: Database, oldVersion: number, newVersion: number): void;

  /** Runs after every open. */
  protected onOpen?(db: Database): void | Promise<void>;

  /** Only reads. Gives what must be written before the database can be used, and throws if it cannot be. */
  private findWork(db: Database, model: readonly RecordedTable[]): (() => void) | undefined {
    const { version, migrations, allowDrop } = this.options;
    const stored = numberOf(db.core, 'PRAGMA user_version');
    if (version && stored > version) {
      throw new RowlensError(
        'VERSION_TOO_NEW',
        `The database is at version ${stored}, and this application knows only version ${version}. Update the application.`,
      );
    }
    const empty = objectsOf(db.core).length === 0;
    if (!empty && !(version && stored < version)) return void check(db.core, model, version);
    if (db.engine.connection.readOnly) {
      throw new RowlensError(
        'READ_ONLY',
        `The database is read-only, but ${empty ? 'has no tables yet' : `needs an upgrade from version ${stored} to ${version}`}. Open it once for writing.`,
      );
    }
    return () => {
      if (empty) {
        for (const sql of [...model.flatMap((table) => table.statements), ...recordStatements(model)])
          db.exec(sql);
      }
      if (version) db.run(`PRAGMA user_version = ${version}`);
      if (empty) checkSynchronous(this.onCreate?.(db), 'onCreate');
      else {
        const finish = (): void => checkSynchronous(this.onUpgrade?.(db, stored, version!), 'onUpgrade');
        upgrade(db.core, { model, from: stored, to: version!, migrations, allowDrop, finish });
      }
      // Otherwise this open would succeed and every later one would be refused.
      const changed = version && differences(db.core, model, model);
      if (changed && changed.length > 0)
        throw mismatch(
          `${empty ? 'onCreate' : 'onUpgrade'} changed the model's schema`,
          changed,
          'Change the model instead',
        );
    };
  }
}

function check(db: CoreDatabase, model: readonly RecordedTable[], version: number | undefined): void {
  // Without a record the tables are someone else's, who may have spelt the same schema in another way.
  const recorded = version && readRecord(db);
  const found = recorded ? differences(db, recorded, model) : missingFrom(db, db.schemas);
  const fix = version ? `Raise version to ${version + 1} to upgrade` : 'Set a version to upgrade';
  if (found.length === 0) {
    // A date in another form would read without an error, as another instant.
    const hasDates = model.some(({ columns }) => columns.some(({ kind }) => kind.startsWith('date')));
    const dates = !version && hasDates ? otherKinds(readRecord(db) ?? [], model, 'date') : [];
    if (dates.length > 0) throw mismatch('The database stores dates in another form', dates, fix);
    const keys = recorded ? [] : falseRowids(db, db.schemas);
    if (keys.length === 0) return;
    const cause = 'The model expects SQLite to assign keys that are no INTEGER PRIMARY KEY in the database';
    throw mismatch(cause, keys, `${fix}, or declare each with sqlType: 'INT' and give it in inserts`);
  }
  if (recorded) throw mismatch(`The database is at version ${version}, but has another schema`, found, fix);
  throw new RowlensError(
    'SCHEMA_MISMATCH',
    `The database lacks ${listOf(found)}. ${fix}, or correct the model.`,
  );
}

function mismatch(cause: string, lines: readonly string[], fix: string): RowlensError {
  return new RowlensError('SCHEMA_MISMATCH', `${cause}:\n- ${lines.join('\n- ')}\n${fix}.`);
}
