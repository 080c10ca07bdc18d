import assert from 'node:assert/strict';

export default async function check(app) {
  await app.sh('npm run build');
  for (const command of ['node build', 'vite --host $HOST --port $PORT']) {
    const { url, stop } = await app.serve(command);
    const htmlOf = async (path) => (await fetch(url + path)).text();
    assert.match(await htmlOf('/'), /Ada has a loan until 2030/);
    assert.match(await htmlOf('/live'), /Opening…/);

    await app.visit(`${url}/live`, async (page) => {
      for (const name of ['Bob', 'Cy']) {
        await page.getByPlaceholder('New person').fill(name);
        await page.getByRole('button', { name: `Add ${name}` }).click();
      }
      await page.getByText('2. Cy').waitFor();
      await page.getByPlaceholder('Search').fill('B');
      await page.getByText('2. Cy').waitFor({ state: 'detached' });
      await page.getByText('1. Bob').waitFor();

      // The rows come as data after a click, and inside the HTML after a reload.
      for (const arrive of [() => page.getByText('Loans').click(), () => page.reload()]) {
        await arrive();
        // SvelteKit adds this element once it has taken the page over.
        await page.locator('#svelte-announcer').waitFor({ state: 'attached' });
        await page.getByLabel('Name').fill('Augusta');
        await page.getByText('Augusta has a loan until 2030').waitFor();
      }
    });
    await stop();
  }
}
