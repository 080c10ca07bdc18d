import path from 'node:path';
import { sqliteWasm } from 'rowlens/sqlite-wasm';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { conformanceCases } from '../conformance/index.js';
import { has, testWith } from '../requirements.js';
import { startSite } from './site.js';

const inBrowser = testWith('chromium');
let site, page;

test.before(async () => {
  if (!has('chromium')) return;
  site = await startSite({ root: path.join(import.meta.dirname, 'sqlite-wasm-site'), configFile: false });
  page = await site.newTab();
});
test.after(() => site?.close());

inBrowser('a page searches with no worker, and the console stays quiet', async () => {
  const messages = [];
  page.on('console', (message) => messages.push(message.text()));
  assert.equal(await page.evaluate(() => globalThis.search('Zoë', 'zoe')), [[{ text: 'Zoë', match: true }]]);
  assert.equal(messages, []);
});

conformanceCases({ durable: false, driver: sqliteWasm }).forEach(({ name }, index) =>
  inBrowser(`conformance: ${name}`, () =>
    page.evaluate((index) => globalThis.conformance[index].run(), index),
  ),
);

test.run();
