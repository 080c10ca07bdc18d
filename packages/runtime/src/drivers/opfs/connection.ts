import { SqliteWasmConnection } from '../sqlite-wasm/connection.js';
import type { SqliteWasm } from '../sqlite-wasm/module.js';
import { keepOpfsCopy } from './keep-copy.js';
import { DATABASE_FILE, type OpfsStorage } from './storage.js';

const SETTINGS = [
  // Nobody else can reach the file, so the page cache stays valid and the journal stays open between commits.
  // It must precede the first read: the pool has no shared memory, so a file in WAL mode opens in no other way.
  'PRAGMA locking_mode = EXCLUSIVE',
  'PRAGMA journal_size_limit = 1048576',
].join(';');

export class OpfsConnection extends SqliteWasmConnection {
  private readonly storage: OpfsStorage;

  /** If this throws, the storage is still the caller's to release. */
  constructor(module: SqliteWasm, storage: OpfsStorage) {
    super(module, new storage.pool.OpfsSAHPoolDb(DATABASE_FILE), SETTINGS);
    this.storage = storage;
  }

  keepCopy(bytes: Uint8Array, label: string): Promise<string> {
    return keepOpfsCopy(this.module, this.storage.name, bytes, label);
  }

  override async close(): Promise<void> {
    try {
      super.close();
    } finally {
      await this.storage.release();
    }
  }
}
