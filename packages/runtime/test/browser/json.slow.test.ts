/* global roundTrip, inWorker -- of json-site, where these functions run */
import path from 'node:path';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { startSite } from './site.js';
import { testWith } from '../requirements.js';

testWith('chromium')('a large export imports again, on a page and in a worker', async () => {
  const root = path.join(import.meta.dirname, 'json-site');
  const site = await startSite({ root, configFile: false, worker: { format: 'es' } });
  try {
    const page = await site.newTab();
    assert.equal(await page.evaluate(() => roundTrip()), { inserted: 1200, same: true });
    assert.equal(await page.evaluate(() => inWorker()), { inserted: 1200, same: true });
  } finally {
    await site.close();
  }
});

test.run();
