import type { SqlJs, SqlJsDatabase } from './module.js';

const SQLITE_DONE = 101;

/**
 * sql.js keeps a database in an emulated file, where each page read is a copy and an allocation in JavaScript.
 * This gives one whose pages lie in SQLite's own memory instead.
 */
export function openInMemory(library: SqlJs, data?: Uint8Array): SqlJsDatabase {
  const { api, Database, call } = library;
  const database = new Database();
  call('sqlite3_close_v2', database.db);
  api.withText(':memory:', (name) => call('sqlite3_open', name, api.out));
  database.db = api.readOut();
  // sql.js's own functions include a log, a floor and others that answer unlike SQLite's. While a statement runs,
  // SQLite lets no function be replaced, so this adds only those that it lacks, such as stdev.
  const running = api.prepare(database.db, 'SELECT 1');
  api.c.step(running);
  call('RegisterExtensionFunctions', database.db);
  api.c.finalize(running);
  try {
    if (data) copyInto(library, database.db, data);
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

/** Replaces the main database of the connection `db` with `data`. */
export function copyInto({ api, Database, call }: SqlJs, db: number, data: Uint8Array): void {
  const file = new Database(data);
  try {
    // A database in memory cannot change its page size during a copy.
    const pageSize = (data[16]! << 8) | (data[17]! << 16);
    api.withText(`PRAGMA page_size = ${pageSize}`, (sql) => api.c.exec(db, sql, 0, 0, 0));
    const backup = api.withText('main', (name) => call('sqlite3_backup_init', db, name, file.db, name));
    const copied = backup && call('sqlite3_backup_step', backup, -1) === SQLITE_DONE;
    call('sqlite3_backup_finish', backup);
    if (!copied) throw api.lastError(db);
  } finally {
    file.close();
  }
}
