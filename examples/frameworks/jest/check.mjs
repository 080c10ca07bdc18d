import assert from 'node:assert/strict';
import { checkMatchers } from '../../../scripts/frameworks/matchers.mjs';

export default async function check(app) {
  assert.match(await app.sh('npm test 2>&1'), /Tests: +2 passed/);
  await app.sh('tsc');
  await checkMatchers(app, { runner: '@jest/globals', command: 'jest', extension: '' });
}
