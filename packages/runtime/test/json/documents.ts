import { importJson } from 'rowlens/json';
import * as assert from '../assert.js';
import { EntityList } from '../fixtures/exchange/src/generated/index.js';
import { openLibrary, rejects, rowsOf } from '../library.js';

export * from '../fixtures/exchange/src/generated/index.js';

export const openExchange = () => openLibrary({ entities: EntityList.entities });

export const load = (db, data, options = {}) => importJson(db, JSON.stringify(data), options);

export const ask = (db, sql) => rowsOf(db.query(sql));

/** Every stored row, read with plain SQL. */
export function contents(db) {
  const tables = ask(db, "SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite%'");
  return Object.fromEntries(tables.map(([name]) => [name, ask(db, `SELECT * FROM "${name}" ORDER BY 1`)]));
}

/** Asserts that the import fails, and leaves the database as it was and usable. */
export async function refused(db, input, options, code, message) {
  const before = contents(db);
  const error = await rejects(importJson(db, input, options), code, message);
  assert.equal(contents(db), before);
  assert.equal(ask(db, 'SELECT name FROM temp.sqlite_schema'), []);
  db.exec('BEGIN; COMMIT');
  return error;
}

export async function* inPieces(whole, size) {
  for (let at = 0; at < whole.length; at += size) yield whole.slice(at, at + size);
}
