import assert from 'node:assert/strict';

export default async function check(app) {
  // --bun runs the rowlens command on Bun too.
  assert.match(await app.sh('bun --bun run start'), /\n1 Ada$/);

  // A program that never closes its database still ends, and is saved.
  app.write('src/main.ts', app.read('src/main.ts').replace('await db.close();', ''));
  assert.equal(await app.sh('bun src/main.ts'), '1 Ada\n2 Ada');
  assert.match(await app.sh('bun src/main.ts'), /3 Ada$/);
}
