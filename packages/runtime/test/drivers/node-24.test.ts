// node:sqlite does not exist on the oldest Node that Rowlens supports, so its tests run again on Node 24.
import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { node24 } from '../../../../scripts/node24.mjs';
import { hasNodeSqlite } from './available.js';

for (const name of ['node-sqlite-conformance', 'files', 'native-files', 'killed-process']) {
  (hasNodeSqlite ? test.skip : test)(`${name} on Node 24`, () => {
    const args = ['--expose-gc', '--import', 'tsx', path.join(import.meta.dirname, `${name}.test.ts`)];
    const env = { ...process.env, NO_COLOR: '1' };
    const { status, stdout, stderr } = spawnSync(path.join(node24(), 'node'), args, {
      env,
      encoding: 'utf8',
    });
    assert.is(status, 0, stdout + stderr);
    assert.match(stdout, /Passed: +[1-9]/);
  });
}

test.run();
