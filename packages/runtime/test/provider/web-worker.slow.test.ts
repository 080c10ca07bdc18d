import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { test } from 'uvu';
import { build, preview } from 'vite';
import * as assert from '../assert.js';
import { launch } from '../browser/chromium.js';
import { has, testWith } from '../requirements.js';

const inBrowser = testWith('chromium');
let folder, server, browser, page;

test.before(async () => {
  if (!has('chromium')) return;
  folder = mkdtempSync(path.join(tmpdir(), 'rowlens-provider-'));
  const config = {
    root: path.join(import.meta.dirname, 'page'),
    configFile: false,
    logLevel: 'error',
    worker: { format: 'es' },
    build: { outDir: path.join(folder, 'site') },
    preview: { host: '127.0.0.1', port: 0 },
  };
  await build(config);
  server = await preview(config);
  browser = await launch(path.join(folder, 'profile'));
  page = await browser.newPage();
  await page.goto(server.resolvedUrls.local[0]);
});

test.after(async () => {
  await browser?.close();
  await server?.close();
  if (folder) rmSync(folder, { recursive: true, force: true });
});

inBrowser(
  'a Web Worker answers early calls, outlives an error, and rejects calls once terminated',
  async () => {
    const seen = await page.evaluate(async () => {
      const { worker, client } = start();
      const key = await client.insert(PersonEntity, { firstName: 'Ada', lastName: 'Byron' });
      await client.route('stumble').post();
      const { firstName } = await client.get(PersonEntity, key);
      const pending = client.route('never').get();
      worker.terminate();
      return [firstName, await pending.catch((error) => error.code)];
    });
    assert.equal(seen, ['Ada', 'CLOSED']);
  },
);

inBrowser('calls reject when a Web Worker closes itself', async () => {
  const code = await page.evaluate(() =>
    start()
      .client.route('close')
      .post()
      .catch((error) => error.code),
  );
  assert.is(code, 'CLOSED');
});

inBrowser('calls reject when a Web Worker fails to start', async () => {
  const message = await page.evaluate(() =>
    start('broken')
      .client.flush()
      .catch((error) => error.message),
  );
  assert.match(message, /failed to start .*bad start/);
});

test.run();
