import { WasmConnection } from '../wasm/connection.js';
import type { SqlJs, SqlJsDatabase } from './module.js';
import { openInMemory } from './open-in-memory.js';

export class SqlJsConnection extends WasmConnection {
  readonly readOnly: boolean;
  private readonly database: SqlJsDatabase;

  constructor(library: SqlJs, data?: Uint8Array, readOnly = false) {
    const database = openInMemory(library, data);
    super(library.api, database.db);
    this.database = database;
    this.readOnly = readOnly;
    if (readOnly) this.exec('PRAGMA query_only = ON');
  }

  export(): Uint8Array {
    return this.database.export();
  }

  override close(): void | Promise<void> {
    super.close();
    this.database.close();
  }
}
