import type { SqlJs, SqlJsDatabase } from './module.js';

const SQLITE_DONE = 101;

/**
 * sql.js keeps a database in an emulated file, where each page read is a copy and an allocation in JavaScript.
 * This gives one whose pages lie in SQLite's own memory instead.
 */
export function openInMemory({ api, Database, call }: SqlJs, data?: Uint8Array): SqlJsDatabase {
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
  if (!data?.length) return database;

  const file = new Database(data);
  try {
    // A database in memory cannot change its page size during a copy.
    const pageSize = (data[16]! << 8) | (data[17]! << 16);
    api.withText(`PRAGMA page_size = ${pageSize}`, (sql) => api.c.exec(database.db, sql, 0, 0, 0));
    const backup = api.withText('main', (name) =>
      call('sqlite3_backup_init', database.db, name, file.db, name),
    );
    const copied = backup !== 0 && call('sqlite3_backup_step', backup, -1) === SQLITE_DONE;
    call('sqlite3_backup_finish', backup);
    if (copied) return database;
    const error = api.lastError(database.db);
    database.close();
    throw error;
  } finally {
    file.close();
  }
}
