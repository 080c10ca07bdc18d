import assert from 'node:assert/strict';

export default async function check(app) {
  assert.match(await app.sh('npm start'), /\n1 Ada$/);
  assert.equal(await app.sh('node src/main.ts'), '1 Ada\n2 Ada');
  await app.sh('tsc');
}
