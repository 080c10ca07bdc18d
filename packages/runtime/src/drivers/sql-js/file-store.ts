import { fileError } from '../files/file-errors.js';
import { locate, nothingToRead, sizeOf } from '../files/locate.js';
import { checkSideFiles, readPrebuilt, readWholeFile } from '../files/read-database.js';
import { checkImage } from '../prebuilt.js';
import { FileConnection } from './file-connection.js';
import type { SqlJsStore } from './options.js';
import { digestOf, writeDenial } from './save-file.js';

export function fileStore(location: string | URL): SqlJsStore {
  return {
    name: String(location),
    async open(library, options) {
      const file = locate(location);
      const data = sizeOf(file) ? undefined : await readPrebuilt(options.data);
      // Nothing below waits, so no other connection of this thread can save between the read and the join.
      const found = sizeOf(file) ? readWholeFile(file) : undefined;
      const digest = digestOf(found);
      const stored = found && checkImage(found, file);
      const prebuilt = stored ? undefined : data;
      if (options.readOnly && !prebuilt && sizeOf(file) === undefined) throw nothingToRead(file);
      // As in SQLite, a file that may not be written opens for reading, and each write is refused at once.
      const denial = options.readOnly ? undefined : writeDenial(file);
      if (denial && !stored) throw fileError(denial, file, 'written');
      const readOnly = Boolean(options.readOnly || denial);
      if (stored && !readOnly) checkSideFiles(file, true);
      return new FileConnection(library, { file, digest }, { ...options, readOnly }, stored, prebuilt);
    },
  };
}
