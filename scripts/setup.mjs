// Installs the workspace with nothing but Node and npm, and only when the lockfile has changed.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const root = new URL('..', import.meta.url);
const lockfile = readFileSync(new URL('pnpm-lock.yaml', root), 'utf8');
const stamp = new URL('node_modules/.installed-lockfile', root);

if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== lockfile) {
  // Without --ignore-scripts, pnpm would run `prepare`, which runs this file again.
  execSync('npx -y pnpm@10.34.10 install --frozen-lockfile --ignore-scripts', {
    cwd: root,
    // Progress goes to stderr because `npm pack --json` owns stdout. CI keeps pnpm from prompting.
    stdio: ['ignore', 2, 2],
    env: { ...process.env, CI: 'true' },
  });
  writeFileSync(stamp, lockfile);
}
