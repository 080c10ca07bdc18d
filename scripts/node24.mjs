// Fetches Node 24 from npm into .cache/, for the checks that need a newer Node than the project's own.
import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';

const cache = path.join(import.meta.dirname, '../.cache');

/** Gives the folder that holds a Node 24 `node`. Put it first on PATH, or run that file. */
export function node24() {
  const home = path.join(cache, 'node24');
  const bin = path.join(home, 'node_modules/node/bin');
  if (existsSync(bin)) return bin;

  // Test files run side by side, so each installs apart and the first to finish wins.
  mkdirSync(cache, { recursive: true });
  const draft = mkdtempSync(`${home}-`);
  try {
    writeFileSync(path.join(draft, 'package.json'), '{ "private": true }\n');
    // The package fetches its binary in an install script.
    execSync('npm install node@24 --ignore-scripts=false --no-audit --no-fund', {
      cwd: draft,
      stdio: 'pipe',
    });
    renameSync(draft, home);
  } catch (error) {
    if (!existsSync(bin)) throw error;
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return bin;
}
