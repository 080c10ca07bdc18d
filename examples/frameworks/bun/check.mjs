import assert from 'node:assert/strict';

export default async function check(app) {
  // --bun runs the rowlens command on Bun too.
  assert.match(await app.sh('bun --bun run start'), /\n1 Ada$/);
  assert.equal(await app.sh('bun src/main.ts'), '1 Ada\n2 Ada');
}
