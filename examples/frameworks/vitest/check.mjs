import assert from 'node:assert/strict';
import { checkMatchers } from '../../../scripts/frameworks/matchers.mjs';

export default async function check(app) {
  assert.match(await app.sh('npm test'), /Tests +2 passed/);
  await app.sh('tsc');
  await checkMatchers(app, { runner: 'vitest', command: 'vitest run', extension: '.js' });
}
