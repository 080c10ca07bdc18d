import { refuseCoreDatabase } from '../api/core-database.js';
import type { Database } from '../api/database.js';
import { invalidArgument } from '../errors.js';
import { show } from '../messages.js';
import type { Schema } from '../model/schema.js';
import { checkOptionNames } from '../option-checks.js';

/** Refuses an option that is given and is no function. */
export function checkCallback(name: string, value: unknown): void {
  if (value != null && typeof value !== 'function')
    throw invalidArgument(`${name} is a function, not ${show(value)}.`);
}

/** Checks the arguments that every call shares, and returns the database's tables. */
export function checkCallAndListTables(
  db: Database,
  call: string,
  options: object,
  known: readonly string[],
): Schema[] {
  refuseCoreDatabase(db, call);
  if (!(db as Partial<Database> | undefined)?.core) {
    throw invalidArgument(
      `${call}() needs an open, local database, not ${show(db)}. Await open(), and call it on the provider's side.`,
    );
  }
  db.engine.checkOpen();
  checkOptionNames(options, known, `${call}()`);
  return db.core.schemas.filter(({ definition }) => definition.kind === 'table');
}
