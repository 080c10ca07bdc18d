import { closeSync, openSync, readSync } from 'node:fs';
import { RowlensError } from '../../errors.js';
import { checkImage, fetchPrebuilt, type PrebuiltOption } from '../prebuilt.js';
import { fileError } from './file-errors.js';
import { readKeepingLocks } from './keep-locks.js';
import { locate, sizeOf, stampOf } from './locate.js';

const WAL_HEADER_BYTES = 32;
const ATTEMPTS = 5;

/** A checked copy of `data`, which may be a path. */
export async function readPrebuilt(data: PrebuiltOption['data']): Promise<Uint8Array | undefined> {
  const isPath =
    (typeof data === 'string' || data instanceof URL) && !/^(https?|data|blob):/i.test(`${data}`);
  if (!isPath) return fetchPrebuilt(data);
  const file = locate(data);
  return checkImage(readWholeFile(file), file);
}

/**
 * Reads a database without SQLite's locks. So it refuses one whose -wal or -journal file may hold commits, or that
 * keeps changing.
 */
export function readWholeFile(file: string): Uint8Array {
  try {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const stamp = stampOf(file);
      checkSideFiles(file, false);
      const bytes = readKeepingLocks(file);
      checkSideFiles(file, false);
      if (stampOf(file) === stamp) return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
    }
  } catch (error) {
    throw fileError(error, file, 'read');
  }
  throw new RowlensError('BUSY', `${file} keeps changing while it is read. Stop the program that writes it.`);
}

/**
 * Refuses a database whose -wal or -journal file is in use. With `toReplace`, even an empty -wal file counts, because
 * the program that has it open would go on writing to the replaced database.
 */
export function checkSideFiles(file: string, toReplace: boolean): void {
  const wal = sizeOf(`${file}-wal`);
  const inUse = wal !== undefined && (toReplace || wal > WAL_HEADER_BYTES);
  if (!inUse && !hasLiveJournal(`${file}-journal`)) return;
  throw new RowlensError(
    'BUSY',
    `${file} is open in another program, or was not closed: ${file}-${inUse ? 'wal' : 'journal'} may hold part of its data. ` +
      'Close that program, or open and close the file once with betterSqlite3(), nodeSqlite() or the sqlite3 command.',
  );
}

// A finished journal is deleted, emptied, or left with zeros for a header.
function hasLiveJournal(journal: string): boolean {
  if (!sizeOf(journal)) return false;
  const header = new Uint8Array(28);
  const descriptor = openSync(journal, 'r');
  try {
    readSync(descriptor, header);
  } finally {
    closeSync(descriptor);
  }
  return header.some((byte) => byte !== 0);
}
