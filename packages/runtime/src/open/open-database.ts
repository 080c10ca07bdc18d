// The part of opening that both open helpers share. They differ in the database that they give, and in how they upgrade.
import { CoreDatabase } from '../api/core-database.js';
import { queryNumber, readObjects } from '../catalog/catalog.js';
import { differentStatements, schemaMismatch } from '../catalog/differences.js';
import { storedSchemaOf, storedSchemaStatements, type RecordedTable } from '../catalog/stored-schema.js';
import { transact } from '../database/transactions.js';
import { translateError } from '../drivers/sqlite-errors.js';
import { keepHiddenClasses } from '../entity/keep-hidden-classes.js';
import { RowlensError } from '../errors.js';
import { schemaOf } from '../model/schema.js';
import { checkSchema } from './check-schema.js';
import type { IndexOpener } from './full-text.js';
import type { CoreOpenOptions } from './options.js';

/** What an open helper does at each point of opening. */
export interface Hooks {
  /** In the transaction that created the tables. */
  create(): void;
  /** Must leave the schema, and the stored schema, as the model's. It runs in a transaction, with foreign keys off. */
  upgrade(model: readonly RecordedTable[], from: number, to: number): void;
  open(): void | Promise<void>;
}

export type Start<Db> = (core: CoreDatabase) => Hooks & { db: Db };

type Fit = (
  core: CoreDatabase,
  model: readonly RecordedTable[],
  version: number | undefined,
  hooks: Hooks,
) => Promise<void> | void;

/**
 * Connects, and then creates, upgrades or checks the tables. `start` is given the connection before anything is
 * read, and returns the database to hand out with its hooks. If anything fails, the connection is closed.
 */
export async function openDatabase<Db>(
  { driver, entities, version, log }: CoreOpenOptions,
  start: Start<Db>,
  fit: Fit = fitToModel,
): Promise<Db> {
  const schemas = entities.map(schemaOf);
  const model = storedSchemaOf(schemas);
  entities.forEach(keepHiddenClasses);
  const connection = await driver.open().catch((error: unknown) => {
    throw translateError(error);
  });
  const core = new CoreDatabase(connection, schemas, log);
  try {
    const hooks = start(core);
    for (const { definition } of schemas) (definition.fullText as IndexOpener | undefined)?.open(core, hooks);
    await fit(core, model, version, hooks);
    core.run('PRAGMA foreign_keys = ON');
    await hooks.open();
    return hooks.db;
  } catch (error) {
    await core.close().catch(() => {});
    throw error;
  }
}

/**
 * Creates, upgrades or checks the tables, as `find` decides. It is asked again once the write lock is held. A failure is
 * thrown at once, so that the database is closed before the rest of an asynchronous hook can write to it.
 */
export function fitToModel(
  core: CoreDatabase,
  model: readonly RecordedTable[],
  version: number | undefined,
  hooks: Hooks,
  find = findPendingWrite,
): Promise<void> | void {
  const pendingWrite = (): (() => void) | undefined => {
    const write = find(core, model, version, hooks);
    if (!write) core.engine.connection.guardModel?.(model);
    return write;
  };
  if (core.engine.inReadTransaction(pendingWrite)) {
    const empty = readObjects(core).length === 0;
    // A rebuild must not cascade, and SQLite ignores this pragma inside a transaction.
    core.run(`PRAGMA foreign_keys = ${empty ? 'ON' : 'OFF'}`);
    let endWarning: (() => void) | undefined;
    try {
      transact(core.engine, () => {
        // Another process may have done the work while this one waited for the lock.
        const write = pendingWrite();
        if (!write) return;
        write();
        core.engine.connection.guardModel?.(model);
        if (!empty) endWarning = core.engine.connection.announceUpgrade?.();
      });
    } finally {
      endWarning?.();
    }
    return core.flush();
  }
}

/** Only reads. Returns the function that creates or upgrades the tables if that is needed, and throws if the database cannot be used. */
export function findPendingWrite(
  db: CoreDatabase,
  model: readonly RecordedTable[],
  version: number | undefined,
  hooks: Hooks,
): (() => void) | undefined {
  const stored = queryNumber(db, 'PRAGMA user_version');
  if (version && stored > version) {
    throw new RowlensError(
      'VERSION_TOO_NEW',
      `The database is at version ${stored}, and this application knows only version ${version}. Update the application.`,
    );
  }
  const empty = readObjects(db).length === 0;
  if (!empty && !(version && stored < version)) return void checkSchema(db, model, version);
  if (db.engine.connection.readOnly) {
    throw new RowlensError(
      'READ_ONLY',
      `The database is read-only, but ${empty ? 'has no tables yet' : `needs an upgrade from version ${stored} to ${version}`}. Open it once for writing.`,
    );
  }

  return () => {
    if (empty) {
      for (const sql of [...model.flatMap((table) => table.statements), ...storedSchemaStatements(model)])
        db.exec(sql);
    }
    if (version) db.run(`PRAGMA user_version = ${version}`);
    if (empty) hooks.create();
    else hooks.upgrade(model, stored, version!);
    // Otherwise this open would succeed and every later one would be refused.
    const changed = version ? differentStatements(db, model, model) : [];
    if (changed.length > 0)
      throw schemaMismatch(
        `${empty ? 'onCreate' : 'onUpgrade'} changed the model's schema`,
        changed,
        'Change the model instead',
      );
  };
}
