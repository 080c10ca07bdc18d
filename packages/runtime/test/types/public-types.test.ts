import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { test } from 'uvu';
import * as assert from '../assert.js';

test('right calls compile with the right types, and wrong columns, values and parameters do not', () => {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const { stdout, status } = spawnSync(process.execPath, [tsc], {
    cwd: import.meta.dirname,
    encoding: 'utf8',
  });
  assert.is(status, 0, stdout);
});

test.run();
