import path from 'node:path';
import { gunzipSync } from 'node:zlib';
import rowlens from 'rowlens/rollup';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { startSite } from '../browser/site.js';
import { testWith } from '../requirements.js';
import { modelOf, open } from '../upgrade/models.js';
import { MODEL, ROW, releasedFile } from './model.js';

testWith('chromium')('what a release left in OPFS and in IndexedDB opens whole', async () => {
  const tsconfig = path.join(import.meta.dirname, '../fixtures/library/tsconfig.json');
  const root = path.join(import.meta.dirname, 'site');
  const site = await startSite({ root, configFile: false, plugins: [rowlens({ tsconfig })] });
  try {
    const page = await site.newTab();
    for (const storage of ['opfs', 'indexeddb']) {
      const dump = JSON.parse(gunzipSync(releasedFile(`${storage}.json.gz`)));
      const { bytes, error } = await page.evaluate((message) => globalThis.ask(message), { storage, dump });
      assert.is(error, undefined);
      const db = await open(new Uint8Array(bytes), MODEL, 1);
      assert.equal(db.get(modelOf(MODEL).EverythingEntity, 1).toObject(), ROW, storage);
    }
  } finally {
    await site.close();
  }
});

test.run();
