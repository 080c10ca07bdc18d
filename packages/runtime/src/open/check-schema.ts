import type { CoreDatabase } from '../api/core-database.js';
import {
  differences,
  keysMistakenForRowids,
  missingFrom,
  differentKinds,
  differentMembers,
  schemaMismatch,
} from '../catalog/differences.js';
import { readStoredSchema, type RecordedTable } from '../catalog/stored-schema.js';
import { RowlensError } from '../errors.js';
import { listOf } from '../messages.js';

/** Refuses a database that is not going to be upgraded and does not fit the model. It only reads. */
export function checkSchema(
  db: CoreDatabase,
  model: readonly RecordedTable[],
  version: number | undefined,
): void {
  // With no stored schema, another program made the tables, and may have spelt the same schema in another way.
  const recorded = version && readStoredSchema(db);
  const found = recorded ? differences(db, recorded, model) : missingFrom(db, db.schemas);
  const fix = version ? `Raise version to ${version + 1} to upgrade` : 'Set a version to upgrade';
  if (found.length === 0) {
    // A date in another form, or a renumbered enum, would read without an error, as another value.
    const inDoubt = model.some(({ columns }) =>
      columns.some(({ kind, members }) => members || kind.startsWith('date')),
    );
    const stored = (!version && inDoubt && readStoredSchema(db)) || [];
    const dates = differentKinds(stored, model, 'date');
    const changed = [...dates, ...differentMembers(stored, model)];
    if (changed.length > 0)
      throw schemaMismatch(
        `The database stores ${dates[0] ? 'dates' : 'an enum'} in another form`,
        changed,
        fix,
      );
    const keys = recorded ? [] : keysMistakenForRowids(db, db.schemas);
    if (keys.length === 0) return;
    const cause = 'The model expects SQLite to assign keys that are no INTEGER PRIMARY KEY in the database';
    throw schemaMismatch(cause, keys, `${fix}, or declare each with sqlType: 'INT' and give it in inserts`);
  }
  if (recorded)
    throw schemaMismatch(`The database is at version ${version}, but has another schema`, found, fix);
  throw new RowlensError(
    'SCHEMA_MISMATCH',
    `The database lacks ${listOf(found)}. ${fix}, or correct the model.`,
  );
}
