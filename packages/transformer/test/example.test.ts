import { execSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { test } from 'uvu';
import { ROOT } from '../../compiler/test/project/scratch.js';
import * as assert from '../../runtime/test/assert.js';

test('examples/people builds from clean, and shows the tables and the rows', () => {
  const cwd = `${ROOT}/examples/people`;
  for (const built of ['dist', 'src/generated']) rmSync(`${cwd}/${built}`, { recursive: true, force: true });
  const output = execSync('npm start', { cwd, encoding: 'utf8' });
  assert.match(output, /^CREATE TABLE "loans" \(\n( {2}\S.*\n)+\);$/m);
  assert.match(output, 'Ada Byron, visits: 3\n  Amazing Grace, visits: 0\n');
  assert.match(output, 'Ada Byron owes 120.00\n  Amazing Grace owes 7.50\n');
});

test.run();
