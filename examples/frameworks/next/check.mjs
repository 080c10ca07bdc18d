import assert from 'node:assert/strict';

export default async function check(app) {
  assert.doesNotMatch(await app.sh('npm run build 2>&1'), /warning/i);
  const names = [];
  // The page and the route each have a copy of lib/database.ts. The second server finds what the first saved.
  for (const added of [['Ada', 'Grace'], ['Edsger']]) {
    const { url, stop } = await app.serve('npm start -- --hostname $HOST --port $PORT');
    await app.visit(url, async (page) => {
      for (const name of added) {
        assert.deepEqual(await page.locator('li').allTextContents(), names);
        const response = await fetch(`${url}/api/people`, { method: 'POST', body: JSON.stringify({ name }) });
        assert.deepEqual(await response.json(), { id: names.push(name), name });
        await page.reload();
      }
      assert.deepEqual(await page.locator('li').allTextContents(), names);
    });
    await stop();
  }

  app.write('next.config.mjs', app.read('standalone.config.mjs'));
  await app.sh('next build && cp people.db .next/standalone && mv node_modules away');
  const { url } = await app.serve('HOSTNAME=$HOST node .next/standalone/server.js');
  await app.visit(url, async (page) => assert.deepEqual(await page.locator('li').allTextContents(), names));
}
