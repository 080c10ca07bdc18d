import assert from 'node:assert/strict';

export default async function check(app) {
  // The task runs the rowlens command on Deno too.
  await app.sh('deno task generate && deno check src/main.ts');
  for (const output of ['1 Ada', '1 Ada\n2 Ada'])
    assert.equal(await app.sh('deno run --allow-read --allow-write --allow-sys=uid,gid src/main.ts'), output);
}
