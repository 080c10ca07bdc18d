import { createHash } from 'node:crypto';
import { accessSync, constants } from 'node:fs';
import path from 'node:path';
import type { RowlensError } from '../../errors.js';
import { fileError } from '../files/file-errors.js';
import { readKeepingLocks } from '../files/keep-locks.js';
import { sizeOf } from '../files/locate.js';
import { checkSideFiles } from '../files/read-database.js';
import { replaceFile } from '../files/replace-file.js';
import { changedElsewhere } from './saving-connection.js';

/** Replaces `file`, unless its bytes no longer have this digest. */
export function saveFile(file: string, bytes: Uint8Array, digest: string): void {
  const denied = writeDenial(file);
  if (denied) throw fileError(denied, file, 'written');
  // By content, because timestamps are coarse and also change when the content does not.
  const unchanged = (): boolean => {
    if (!sizeOf(file)) return digest === '';
    checkSideFiles(file, true);
    return digestOf(readKeepingLocks(file)) === digest;
  };
  if (!replaceFile(file, bytes, unchanged)) throw fileChanged(file);
}

export function fileChanged(file: string): RowlensError {
  return changedElsewhere(
    file,
    'another connection',
    'To share a file, use betterSqlite3() or nodeSqlite().',
  );
}

export function digestOf(bytes: Uint8Array | undefined): string {
  return bytes?.length ? createHash('sha256').update(bytes).digest('hex') : '';
}

// A rename needs only the folder's permission, but the file's own must be respected too.
export function writeDenial(file: string): unknown {
  try {
    accessSync(path.dirname(file), constants.W_OK);
    if (sizeOf(file) !== undefined) accessSync(file, constants.W_OK);
    return undefined;
  } catch (error) {
    return error;
  }
}
