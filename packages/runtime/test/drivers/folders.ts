import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

const root = realpathSync(mkdtempSync(path.join(tmpdir(), 'rowlens-drivers-')));
process.on('exit', () => rmSync(root, { recursive: true, force: true }));

/** The path of a database that does not exist yet, alone in its folder. */
export function newFile() {
  return path.join(mkdtempSync(path.join(root, 'case-')), 'app.db');
}
