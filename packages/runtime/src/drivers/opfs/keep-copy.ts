import { RowlensError } from '../../errors.js';
import { messageOf } from '../../messages.js';
import type { SqliteWasm } from '../sqlite-wasm/module.js';
import { DATABASE_FILE, acquireStorage } from './storage.js';

const MAX_NAME = 200;

/** Stores `bytes` as another OPFS database, and says how to open that. */
export async function keepOpfsCopy(
  { sqlite3 }: SqliteWasm,
  original: string,
  bytes: Uint8Array,
  label: string,
): Promise<string> {
  const name = `${[...original].slice(0, MAX_NAME - label.length - 1).join('')}.${label}`;
  const storage = await acquireStorage(sqlite3, name, 0);
  try {
    await storage.pool.importDb(DATABASE_FILE, bytes);
    return `opfs({ name: ${JSON.stringify(name)} })`;
  } catch (cause) {
    const message = `A copy of the database could not be stored (${messageOf(cause)}). Free some space and try again.`;
    throw new RowlensError('IO', message, { cause });
  } finally {
    await storage.release();
  }
}
