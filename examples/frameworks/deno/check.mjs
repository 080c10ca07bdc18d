import assert from 'node:assert/strict';

export default async function check(app) {
  const run = () => app.sh('deno run --allow-read --allow-write --allow-sys=uid,gid src/main.ts');
  // The task runs the rowlens command on Deno too.
  await app.sh('deno task generate && deno check src/main.ts');
  assert.equal(await run(), '1 Ada');

  // A program that never closes its database still ends, and is saved.
  app.write('src/main.ts', app.read('src/main.ts').replace('await db.close();', ''));
  assert.equal(await run(), '1 Ada\n2 Ada');
  assert.match(await run(), /3 Ada$/);
}
