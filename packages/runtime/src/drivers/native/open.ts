import { accessSync, constants } from 'node:fs';
import path from 'node:path';
import { RowlensError } from '../../errors.js';
import { checkOptionNames } from '../../option-checks.js';
import { checkBusyTimeout, type Connection } from '../driver.js';
import { MEMORY, locate, nothingToRead, sizeOf } from '../files/locate.js';
import { readPrebuilt } from '../files/read-database.js';
import { replaceFile } from '../files/replace-file.js';
import { cutShort, notADatabase } from '../prebuilt.js';
import { readValue } from '../read-directly.js';
import { translateError } from '../sqlite-errors.js';
import type { OpenBinding } from './binding.js';
import { NativeConnection } from './connection.js';
import type { NativeOptions } from './options.js';

export async function openNative(
  driver: string,
  options: NativeOptions,
  load: () => OpenBinding | Promise<OpenBinding>,
): Promise<Connection> {
  checkOptionNames(options, ['file', 'data', 'readOnly', 'busyTimeout', 'wal'], `${driver}()`);
  const { data, busyTimeout = 5000, wal = true } = options;
  const readOnly = Boolean(options.readOnly);
  checkBusyTimeout(busyTimeout);
  const file = options.file === MEMORY ? undefined : locate(options.file);
  const openBinding = await load();

  if (file === undefined) {
    const binding = openBinding((await readPrebuilt(data)) ?? MEMORY, false);
    if (readOnly) binding.exec('PRAGMA query_only = ON');
    return new NativeConnection(binding, readOnly);
  }

  if (data !== undefined && !sizeOf(file))
    replaceFile(file, (await readPrebuilt(data))!, () => !sizeOf(file));
  if (readOnly && sizeOf(file) === undefined) throw nothingToRead(file);
  // SQLite takes a file of one byte for an empty one, and would overwrite it.
  if (sizeOf(file) === 1) throw notADatabase(file);

  let connection: NativeConnection | undefined;
  try {
    connection = new NativeConnection(openBinding(file, readOnly), readOnly, file);
    // A commit is on the disk when it returns. In WAL mode, EXTRA costs no more than FULL.
    connection.exec(
      `PRAGMA busy_timeout = ${busyTimeout}; PRAGMA synchronous = EXTRA; PRAGMA fullfsync = ON`,
    );
    checkLastPage(connection, file);
    if (wal && !readOnly) connection.useWalOnceWritten();
    return connection;
  } catch (error) {
    connection?.close();
    if (error instanceof RowlensError) throw error;
    const { code, message } = translateError(error);
    const folder = path.dirname(file);
    const needsFolder =
      /^(READ_ONLY|CANNOT_OPEN)$/.test(code) && may(file, constants.R_OK) && !may(folder, constants.W_OK);
    const problem = needsFolder
      ? `SQLite must write beside this file even to read it, as it is in WAL mode or was left by a crash, but the folder ${folder} is read-only. ` +
        'Allow writing there, ship a copy made with db.export(), or read it with sqlJs({ file, readOnly: true }).'
      : message;
    throw new RowlensError(code, `${file}: ${problem}`, { cause: error });
  }
}

function may(location: string, mode: number): boolean {
  try {
    accessSync(location, mode);
    return true;
  } catch {
    return false;
  }
}

// SQLite notices missing pages, but fills a cut last page with zeros. Only stat() may look at the file:
// closing a descriptor of our own would drop this process's locks on it.
function checkLastPage(connection: Connection, file: string): void {
  connection.exec('BEGIN');
  const pages = readValue(connection, 'PRAGMA page_count') as number;
  const pageSize = readValue(connection, 'PRAGMA page_size') as number;
  const size = sizeOf(`${file}-wal`) ? 0 : (sizeOf(file) ?? 0);
  connection.exec('COMMIT');
  if (size % pageSize !== 0 && size < pages * pageSize) throw cutShort(file);
}
