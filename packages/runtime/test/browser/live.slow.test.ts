/* global play -- of live-site, where this function runs */
import path from 'node:path';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { testWith } from '../requirements.js';
import { startSite } from './site.js';

testWith('chromium')('on OPFS, under random writes, live queries and lists equal a fresh read', async () => {
  const site = await startSite({ root: path.join(import.meta.dirname, 'live-site'), configFile: false });
  try {
    const page = await site.newTab();
    for (let seed = 1000; seed < 1012; seed++)
      assert.is(await page.evaluate((seed) => play(seed), seed), 'passed');
  } finally {
    await site.close();
  }
});

test.run();
