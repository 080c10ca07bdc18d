import { WasmConnection } from '../wasm/connection.js';
import type { SqlJs, SqlJsDatabase } from './module.js';

export class SqlJsConnection extends WasmConnection {
  readonly readOnly: boolean;
  private readonly database: SqlJsDatabase;

  /** sql.js may write into `data`. */
  constructor({ api, Database }: SqlJs, data?: Uint8Array, readOnly = false) {
    const database = new Database(data);
    super(api, database.db);
    this.database = database;
    this.readOnly = readOnly;
    // Nobody else can reach this file, and taking locks costs more than a lookup by key.
    this.exec(`PRAGMA locking_mode = EXCLUSIVE; PRAGMA query_only = ${readOnly ? 1 : 0}`);
    // The file is in memory, behind a slow emulated file system. If it is damaged, the first query says so.
    this.tryExec('PRAGMA cache_size = -16000; PRAGMA journal_mode = MEMORY');
  }

  export(): Uint8Array {
    return this.database.export();
  }

  override close(): void | Promise<void> {
    super.close();
    this.database.close();
  }
}
