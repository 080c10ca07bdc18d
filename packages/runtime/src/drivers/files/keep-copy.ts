import { existsSync, rmSync } from 'node:fs';
import path from 'node:path';
import { fileError, systemCodeOf } from './file-errors.js';
import { syncFolder, writeDraft } from './replace-file.js';

/** Stores `bytes` beside `file` with its permissions, and gives the path. It overwrites nothing. */
export function keepFileCopy(file: string, bytes: Uint8Array, label: string): string {
  // The extension stays last, so that a rule such as `*.db` in .gitignore covers the copy.
  const { dir, name, ext } = path.parse(file);
  const copy = path.join(dir, `${name}.${label}${ext}`);
  try {
    writeDraft(copy, bytes, file);
    syncFolder(dir);
    return copy;
  } catch (error) {
    if (systemCodeOf(error) !== 'EEXIST' && existsSync(copy)) rmSync(copy);
    throw fileError(error, copy, 'written');
  }
}
