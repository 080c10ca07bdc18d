import { RowlensError, invalidArgument } from '../errors.js';
import { messageOf, show } from '../messages.js';

/** The option that every driver has. */
export interface PrebuiltOption {
  /**
   * A database to start from: its bytes, its URL or, in Node, its path. It is copied, and is read only when
   * the storage holds no database yet.
   */
  data?: Uint8Array | ArrayBuffer | string | URL | undefined;
}

/** @internal A checked copy of `data`. Strings are URLs here; files/read-database.ts also knows paths. */
export async function fetchPrebuilt(data: PrebuiltOption['data']): Promise<Uint8Array | undefined> {
  if (data === undefined) return undefined;
  if (typeof data !== 'string' && !(data instanceof URL)) {
    if (!('byteLength' in Object(data) || 'length' in Object(data)))
      throw invalidArgument(`data is bytes, a URL or a path, not ${show(data)}.`);
    return checkImage(new Uint8Array(data instanceof ArrayBuffer ? data.slice(0) : data), 'data');
  }
  let bytes: ArrayBuffer;
  try {
    const response = await fetch(data);
    if (!response.ok) throw new Error(`status ${response.status}`);
    bytes = await response.arrayBuffer();
  } catch (cause) {
    throw new RowlensError('CANNOT_OPEN', `${data} did not load: ${messageOf(cause)}. Check the URL.`, {
      cause,
    });
  }
  return checkImage(new Uint8Array(bytes), `${data}`);
}

/**
 * @internal Refuses bytes that are not a whole database. Otherwise it changes them with `withoutWal`, and returns
 * them.
 */
export function checkImage(bytes: Uint8Array, name: string): Uint8Array {
  if (String.fromCharCode(...bytes.subarray(0, 16)) !== 'SQLite format 3\0') throw notADatabase(name);
  const header = new DataView(bytes.buffer, bytes.byteOffset);
  // SQLite itself would fill a cut last page with zeros. The page count holds if its two stamps agree.
  const pageSize = (bytes[16]! << 8) | (bytes[17]! << 16);
  if (
    bytes.length % pageSize !== 0 ||
    (header.getUint32(24) === header.getUint32(92) && header.getUint32(28) * pageSize > bytes.length)
  )
    throw cutShort(name);
  return withoutWal(bytes);
}

/** @internal Changes the header of `bytes` in place, so that SQLite looks for no -wal file. */
export function withoutWal(bytes: Uint8Array): Uint8Array {
  return bytes.fill(1, 18, 20);
}

/** @internal */
export function notADatabase(name: string): RowlensError {
  return new RowlensError('NOT_A_DATABASE', `${name} is not a database. Use an unencrypted SQLite file.`);
}

/** @internal */
export function cutShort(name: string): RowlensError {
  return new RowlensError('CORRUPT', `${name} is cut short. Restore it from a backup.`);
}
