import type { Database } from '@sqlite.org/sqlite-wasm';
import { withoutWal } from '../prebuilt.js';
import { WasmConnection } from '../wasm/connection.js';
import type { SqliteWasm } from './module.js';

// This build alone turns them on.
const SETTINGS = 'PRAGMA recursive_triggers = OFF';

/** A connection of @sqlite.org/sqlite-wasm, wherever its database is kept. */
export class SqliteWasmConnection extends WasmConnection {
  protected readonly module: SqliteWasm;
  private readonly database: Database;

  /** It takes over `database`, and closes it if this throws. `settings` run before the first read. */
  constructor(module: SqliteWasm, database: Database, settings = '') {
    super(module.api, database.pointer!);
    this.module = module;
    this.database = database;
    try {
      this.exec(`${settings}; ${SETTINGS}; SELECT count(*) FROM sqlite_schema`);
    } catch (error) {
      database.close();
      throw error;
    }
  }

  inTransaction(): boolean {
    return !this.module.sqlite3.capi.sqlite3_get_autocommit(this.db);
  }

  export(): Uint8Array {
    return withoutWal(this.module.sqlite3.capi.sqlite3_js_db_export(this.db));
  }

  override close(): void | Promise<void> {
    super.close();
    this.database.close();
  }
}
