import assert from 'node:assert/strict';

const TYPED = ' Augusta King, Countess of Lovelace';

export default async function check(app) {
  await app.sh('npm run build');
  for (const command of ['vite preview', 'vite']) {
    const { url, stop } = await app.serve(`${command} --host $HOST --port $PORT`);
    await app.visit(url, async (page) => {
      for (const name of ['Ada', 'Bob']) {
        await page.getByPlaceholder('New person').fill(name);
        await page.getByRole('button', { name: `Add ${name}` }).click();
        await page.getByText(`${name} has 0 visits`).waitFor();
      }
      await page.getByPlaceholder('Search').fill('Ad');
      await page.getByText('Bob has').waitFor({ state: 'detached' });

      await page.getByLabel('Name').press('End');
      await page.keyboard.type(TYPED);
      await page.getByRole('button', { name: 'Visit' }).click({ clickCount: 10 });
      await page.getByText(`Ada${TYPED} has 10 visits`).waitFor();
      assert.equal(await page.getByLabel('Name').inputValue(), `Ada${TYPED}`);
    });
    await stop();
  }
}
