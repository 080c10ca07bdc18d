import type { Database } from '@sqlite.org/sqlite-wasm';
import { withoutWal } from '../prebuilt.js';
import { WasmConnection } from '../wasm/connection.js';
import type { SqliteWasm } from './module.js';
import { DATABASE_FILE, type OpfsStorage } from './storage.js';

const SETTINGS = [
  // Nobody else can reach the file, so the page cache stays valid and the journal stays open between commits.
  // It must precede the first read: the pool has no shared memory, so a file in WAL mode opens in no other way.
  'PRAGMA locking_mode = EXCLUSIVE',
  'PRAGMA journal_size_limit = 1048576',
  // This build alone turns them on.
  'PRAGMA recursive_triggers = OFF',
].join(';');

export class OpfsConnection extends WasmConnection {
  private readonly module: SqliteWasm;
  private readonly storage: OpfsStorage;
  private readonly database: Database;

  /** If this throws, the storage is still the caller's to release. */
  constructor(module: SqliteWasm, storage: OpfsStorage) {
    const database = new storage.pool.OpfsSAHPoolDb(DATABASE_FILE);
    super(module.api, database.pointer!);
    this.module = module;
    this.storage = storage;
    this.database = database;
    try {
      this.exec(`${SETTINGS}; SELECT count(*) FROM sqlite_schema`);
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

  override async close(): Promise<void> {
    try {
      super.close();
      this.database.close();
    } finally {
      await this.storage.release();
    }
  }
}
