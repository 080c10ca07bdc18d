import { lstatSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { RowlensError, invalidArgument } from '../../errors.js';
import { messageOf, show } from '../../messages.js';
import { fileError } from './file-errors.js';

export const MEMORY = ':memory:';

/** The absolute path behind any links, which is where SQLite keeps its side files. Its folder must exist. */
export function locate(file: string | URL): string {
  const isUrl =
    file instanceof URL ? file.protocol === 'file:' : typeof file === 'string' && /^file:\/\//.test(file);
  if (!isUrl && (typeof file !== 'string' || file.trim() === '' || file.includes('\0')))
    throw invalidArgument(`Expected the path of a database file, not ${show(file)}.`);
  let found = isUrl ? pathOf(file) : path.resolve(file as string);
  try {
    const stats = statSync(found, { throwIfNoEntry: false });
    if (stats && !stats.isFile())
      throw new RowlensError('CANNOT_OPEN', `${found} is not a file. Give the path of the database itself.`);
    if (stats) return realpathSync(found);
    found = path.join(realpathSync(path.dirname(found)), path.basename(found));
    const dangling = lstatSync(found, { throwIfNoEntry: false })?.isSymbolicLink();
    return dangling ? locate(path.resolve(path.dirname(found), readlinkSync(found))) : found;
  } catch (error) {
    throw fileError(error, found, 'read');
  }
}

function pathOf(url: string | URL): string {
  try {
    return fileURLToPath(url);
  } catch (error) {
    throw invalidArgument(`${url} names no local file: ${messageOf(error)}.`);
  }
}

/** Undefined when there is no such file. */
export function sizeOf(file: string): number | undefined {
  return statSync(file, { throwIfNoEntry: false })?.size;
}

/** Differs after the file was written or replaced. */
export function stampOf(file: string): string {
  const stats = statSync(file, { bigint: true, throwIfNoEntry: false });
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeNs}` : '';
}

export function nothingToRead(file: string): RowlensError {
  return new RowlensError(
    'CANNOT_OPEN',
    `${file} does not exist. Check the path, or leave out readOnly to create it.`,
  );
}
