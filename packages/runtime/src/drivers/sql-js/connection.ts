import { WasmConnection } from '../wasm/connection.js';
import type { SqlJs, SqlJsDatabase } from './module.js';

export class SqlJsConnection extends WasmConnection {
  private readonly database: SqlJsDatabase;

  constructor({ api, Database }: SqlJs, data?: Uint8Array) {
    // sql.js would write into the caller's bytes.
    const database = new Database(data && new Uint8Array(data));
    super(api, database.db);
    this.database = database;
    // Nobody else can reach this file, and taking locks costs more than a lookup by key.
    this.exec('PRAGMA locking_mode = EXCLUSIVE');
  }

  export(): Uint8Array {
    return this.database.export();
  }

  override close(): void {
    super.close();
    this.database.close();
  }
}
