import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, readdirSync, realpathSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

const root = realpathSync(mkdtempSync(path.join(tmpdir(), 'rowlens-drivers-')));
process.on('exit', () => rmSync(root, { recursive: true, force: true }));

/** The path of a database that does not exist yet, alone in its folder. */
export function newFile() {
  return path.join(mkdtempSync(path.join(root, 'case-')), 'app.db');
}

/** The name, inode and digest of each file in the folder of `file`. */
export function contentsOf(file) {
  const folder = path.dirname(file);
  return readdirSync(folder).map((name) => {
    const entry = path.join(folder, name);
    return [name, statSync(entry).ino, createHash('sha256').update(readFileSync(entry)).digest('hex')];
  });
}
