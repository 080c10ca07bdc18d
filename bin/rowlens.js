#!/usr/bin/env node
// A committed file, so that package managers can link the command before the first build.
import { existsSync } from 'node:fs';

const main = new URL('../dist/esm/compiler/src/command/main.js', import.meta.url);
if (existsSync(main)) await import(main.href);
else {
  console.error(
    'This copy of Rowlens has not been built. In a clone, run "npm run build". After an install from git, ' +
      'install again with scripts allowed, or install a tarball from "npm pack".',
  );
  process.exitCode = 1;
}
