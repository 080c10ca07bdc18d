// Opens each engine for the peers. The pragmas bring each as near as it gets to Rowlens's own set-up.
import { readFileSync } from 'node:fs';

export const SQL_JS_PRAGMAS =
  'PRAGMA locking_mode = EXCLUSIVE; PRAGMA cache_size = -16000; PRAGMA journal_mode = MEMORY';
export const NATIVE_PRAGMAS = 'PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL';

export async function openEngine(engine, file, config) {
  if (engine === 'sql.js') {
    const SQL = await (await import('sql.js')).default(config);
    return Object.assign(new SQL.Database(readFileSync(file)), { SQL });
  }
  const { default: Database } = await import('better-sqlite3');
  return new Database(file).exec(NATIVE_PRAGMAS);
}

/** A database in memory, after `script`. On sql.js it has the pragmas that suit the peers best. */
export async function openInMemory(engine, script) {
  let db;
  if (engine === 'sql.js') db = new (await (await import('sql.js')).default()).Database().run(SQL_JS_PRAGMAS);
  else if (engine === 'node:sqlite') db = new (await import('node:sqlite')).DatabaseSync(':memory:');
  else db = new (await import('better-sqlite3')).default(':memory:');
  db.exec(script);
  return db;
}

/** Untimed access to a connection, for resetting and checking. */
export function maintenance(engine, db) {
  return {
    exec: (sql) => db.exec(sql),
    scalar: (sql) =>
      engine === 'sql.js' ? db.exec(sql)[0].values[0][0] : Object.values(db.prepare(sql).get())[0],
  };
}

/** Gives a sql.js statement the methods of a better-sqlite3 one. */
export function prepareOn(engine, db, sql) {
  if (engine !== 'sql.js') return db.prepare(sql);
  const statement = db.prepare(sql);
  const names = statement.getColumnNames();
  const all = (params = []) => {
    const rows = [];
    statement.bind(params);
    while (statement.step()) {
      // Faster than getAsObject, which reads the column names again for every row.
      const values = statement.get();
      const row = {};
      for (let column = 0; column < names.length; column++) row[names[column]] = values[column];
      rows.push(row);
    }
    return rows;
  };
  const run = (params) => (statement.run(params), { changes: db.getRowsModified() });
  return { reader: names.length > 0, all, run, get: (params) => all(params)[0] };
}
