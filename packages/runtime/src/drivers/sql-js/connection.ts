import { WasmConnection } from '../wasm/connection.js';
import type { SqlJs, SqlJsDatabase } from './module.js';
import { openInMemory } from './open-in-memory.js';

const CONNECTION_BYTES = 256;

export class SqlJsConnection extends WasmConnection {
  readonly readOnly: boolean;
  private readonly database: SqlJsDatabase;
  /** The address of SQLite's flag that no transaction is open, or 0 if it was not found. */
  private readonly autocommit: number;

  constructor(library: SqlJs, data?: Uint8Array, readOnly = false) {
    const database = openInMemory(library, data);
    super(library.api, database.db);
    this.database = database;
    this.readOnly = readOnly;
    this.autocommit = this.findAutocommit();
    if (readOnly) this.exec('PRAGMA query_only = ON');
  }

  // sql.js does not export get_autocommit. BEGIN fails exactly when a transaction is open, but that test is second
  // best: it also fails when memory is full, and its COMMIT clears defer_foreign_keys.
  inTransaction(): boolean {
    return this.autocommit ? this.api.heap()[this.autocommit] === 0 : !this.tryExec('BEGIN; COMMIT');
  }

  export(): Uint8Array {
    return this.database.export();
  }

  override close(): void | Promise<void> {
    super.close();
    this.database.close();
  }

  // The connection's struct is private, so this looks for the one byte of it that follows BEGIN and COMMIT.
  private findAutocommit(): number {
    const [before, during, after] = ['', 'BEGIN', 'COMMIT'].map((sql) => {
      this.exec(sql);
      return this.api.heap().slice(this.db, this.db + CONNECTION_BYTES);
    });
    const [found, other] = [...before!.keys()].filter(
      (at) => before![at] === 1 && !during![at] && after![at] === 1,
    );
    return found && !other ? this.db + found : 0;
  }
}
