import { createHash } from 'node:crypto';
import { accessSync, constants } from 'node:fs';
import path from 'node:path';
import { fileError } from '../files/file-errors.js';
import { readKeepingLocks } from '../files/keep-locks.js';
import { locate, nothingToRead, sizeOf } from '../files/locate.js';
import { checkSideFiles, readPrebuilt, readWholeFile } from '../files/read-database.js';
import { replaceFile } from '../files/replace-file.js';
import { checkImage } from '../prebuilt.js';
import type { SqlJsStore } from './options.js';
import { SavingConnection, changedElsewhere, type SaveTarget } from './saving-connection.js';

const unclosed = /* @__PURE__ */ new Set<SavingConnection>();

export function fileStore(location: string | URL): SqlJsStore {
  return {
    name: String(location),
    async open(library, options) {
      const file = locate(location);
      const found = sizeOf(file) ? readWholeFile(file) : undefined;
      let digest = digestOf(found);
      const stored = found && checkImage(found, file);
      const prebuilt = stored ? undefined : await readPrebuilt(options.data);
      if (options.readOnly && !prebuilt && sizeOf(file) === undefined) throw nothingToRead(file);
      // As in SQLite, a file that may not be written opens for reading, and each write is refused at once.
      const denial = options.readOnly ? undefined : writeDenial(file);
      if (denial && !stored) throw fileError(denial, file, 'written');
      const readOnly = Boolean(options.readOnly || denial);
      if (stored && !readOnly) checkSideFiles(file, true);

      // By content, because timestamps are coarse and also change when the content does not.
      const unchanged = (): boolean => {
        if (!sizeOf(file)) return digest === '';
        checkSideFiles(file, true);
        return digestOf(readKeepingLocks(file)) === digest;
      };
      const target: SaveTarget = {
        save(bytes) {
          const denied = writeDenial(file);
          if (denied) throw fileError(denied, file, 'written');
          if (!replaceFile(file, bytes, unchanged))
            throw changedElsewhere(
              file,
              'another connection',
              'To share a file, use betterSqlite3() or nodeSqlite().',
            );
          digest = digestOf(bytes);
        },
        close() {
          unclosed.delete(connection);
          if (unclosed.size === 0) process.off('exit', saveUnclosed);
        },
      };
      const connection = new SavingConnection(library, target, { ...options, readOnly }, stored, prebuilt);
      if (unclosed.size === 0) process.on('exit', saveUnclosed);
      unclosed.add(connection);
      return connection;
    },
  };
}

function saveUnclosed(): void {
  for (const connection of unclosed) if (!connection.saveAtExit()) process.exitCode ||= 1;
}

function digestOf(bytes: Uint8Array | undefined): string {
  return bytes?.length ? createHash('sha256').update(bytes).digest('hex') : '';
}

// A rename needs only the folder's permission, but the file's own must be respected too.
function writeDenial(file: string): unknown {
  try {
    accessSync(path.dirname(file), constants.W_OK);
    if (sizeOf(file) !== undefined) accessSync(file, constants.W_OK);
    return undefined;
  } catch (error) {
    return error;
  }
}
