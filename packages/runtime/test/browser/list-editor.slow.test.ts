import path from 'node:path';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { testWith } from '../requirements.js';
import { startSite } from './site.js';

const root = path.join(import.meta.dirname, '../../../../examples/list');
const NAME = 'Augusta Ada King, Countess of Lovelace, née Byron';

testWith('chromium')('the editor loses no keystroke and no click while the worker is busy', async () => {
  const site = await startSite({ root });
  try {
    // The worker is still adding its sample rows, so each answer comes many keystrokes late.
    const page = await site.newTab();
    const problems = [];
    page.on('pageerror', (error) => problems.push(error.message));
    const top = page.locator('.row[data-position="0"]:not(.waiting)');
    const [name, city] = ['Name', 'City'].map((label) => page.getByLabel(label, { exact: true }));

    await top.click();
    await name.fill('');
    await page.keyboard.type('King, Countess of Lovelace, née Byronnn');
    for (const key of ['Backspace', 'Backspace', 'Home']) await page.keyboard.press(key);
    // In the middle of the text, where a rewritten field would also lose its caret.
    await page.keyboard.type('Augusta Ada ');
    await page.getByRole('button', { name: 'Log a call' }).click({ clickCount: 25 });
    await city.fill('');
    await page.keyboard.type('Ockham');
    await page.getByText('25 calls').waitFor();
    await top.getByText('Ockham').waitFor();
    assert.equal([await name.inputValue(), await top.locator('.name').textContent()], [NAME, NAME]);

    // With the dialog still open: nothing waited for Done.
    await page.reload();
    await top.click();
    await page.getByText('25 calls').waitFor();
    assert.equal([await name.inputValue(), await city.inputValue()], [NAME, 'Ockham']);

    await city.fill('London');
    await page.keyboard.press('Escape');
    await page.locator('dialog').waitFor({ state: 'hidden' });
    await top.getByText('London').waitFor();
    assert.equal(problems, []);
  } finally {
    await site.close();
  }
});

test.run();
