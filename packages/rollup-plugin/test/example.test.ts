import { execSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { test } from 'uvu';
import { ROOT } from '../../compiler/test/project/scratch.js';
import * as assert from '../../runtime/test/assert.js';
import { runElsewhere } from './bundled-app.js';

test('examples/rollup builds from clean, minified, and runs elsewhere', () => {
  const cwd = `${ROOT}/examples/rollup`;
  for (const built of ['dist', 'src/generated']) rmSync(`${cwd}/${built}`, { recursive: true, force: true });
  const expected = 'Open items in todo_item:\n  Pay the rent (high)\n  Water the plants (low)\n';
  assert.match(execSync('npm start', { cwd, encoding: 'utf8', stdio: 'pipe' }), expected);
  assert.is(runElsewhere(`${cwd}/dist`, 'main.js'), expected);
});

test.run();
