import type { Database } from '../database/database.js';
import { invalidArgument } from '../errors.js';
import { listOf, show } from '../messages.js';
import type { Schema } from '../model/schema.js';

/** Checks the arguments that every call shares, and returns the database's tables. */
export function tablesIn(db: Database, call: string, options: object, known: readonly string[]): Schema[] {
  if (!(db as Partial<Database> | undefined)?.engine) {
    throw invalidArgument(
      `${call}() needs an open, local database, not ${show(db)}. Await open(), and call it on the provider's side.`,
    );
  }
  db.engine.checkOpen();
  // A misspelt option would change what is read or written without a word.
  const isObject = typeof options === 'object' && options !== null;
  const wrong = isObject ? Object.keys(options).find((key) => !known.includes(key)) : undefined;
  if (!isObject || wrong !== undefined) {
    throw invalidArgument(
      `The options of ${call}() are an object of ${listOf(known)}, not ${show(wrong ?? options)}.`,
    );
  }
  return db.executor.schemas.filter(({ definition }) => definition.kind === 'table');
}
