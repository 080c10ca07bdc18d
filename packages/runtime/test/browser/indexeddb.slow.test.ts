/* global openStored, add, ids, codeOf, done, withRecords, revisionOf, db -- of indexeddb-site, where these functions run */
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { indexedDb } from 'rowlens/indexeddb';
import rowlens from 'rowlens/rollup';
import { sqlJs } from 'rowlens/sql.js';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { CounterEntity, fails, openLibrary, rejects } from '../library.js';
import { startSite } from './site.js';
import { has, testWith } from '../requirements.js';

const inBrowser = testWith('chromium');
const tsconfig = path.join(import.meta.dirname, '../fixtures/library/tsconfig.json');
let site;

test.before(async () => {
  const root = path.join(import.meta.dirname, 'indexeddb-site');
  site = has('chromium') && (await startSite({ root, configFile: false, plugins: [rowlens({ tsconfig })] }));
});
test.after(() => site?.close());

async function databaseWith(id) {
  const db = await openLibrary({ entities: [CounterEntity] });
  db.insert(CounterEntity, { id, value: 0 });
  return db.export();
}

test('a bad name, and a place with no IndexedDB, get a clear error', async () => {
  for (const options of [undefined, 'app', { name: '' }]) fails(() => indexedDb(options), 'INVALID_ARGUMENT');
  const store = indexedDb({ name: 'app' });
  await rejects(openLibrary({ driver: sqlJs({ store }) }), 'DRIVER_UNAVAILABLE', /sqlJs\(\{ file \}\)/);
  await rejects(openLibrary({ driver: sqlJs({ store, file: 'app.db' }) }), 'INVALID_ARGUMENT', /not both/);
});

inBrowser('commits survive a reload with no flush, and a restart after one', async () => {
  const page = await site.newTab();
  await page.evaluate(async () => {
    const db = await openStored('durable');
    const before = await revisionOf('durable');
    add(db, 1);
    while ((await revisionOf('durable')) === before);
  });
  await page.reload();
  await page.evaluate(async () => {
    const db = await openStored('durable');
    add(db, 2);
    const first = db.flush();
    await Promise.resolve();
    add(db, 3);
    await Promise.all([first, db.flush()]);
  });
  await site.restartBrowser();
  assert.equal(await (await site.newTab()).evaluate(async () => ids(await openStored('durable'))), [1, 2, 3]);
});

inBrowser('of two tabs that save at once, one is refused and keeps its data', async () => {
  const tabs = [await site.newTab(), await site.newTab()];
  for (const tab of tabs) await tab.evaluate(async () => void (globalThis.db = await openStored('tabs')));
  const write = (id) => {
    add(db, id);
    return db.close().then(
      () => 'saved',
      async ({ code, data }) => `${code} ${ids(await openStored(undefined, { data }))}`,
    );
  };
  const results = await Promise.all(tabs.map((tab, id) => tab.evaluate(write, id)));
  const winner = results.indexOf('saved');
  assert.is(results[1 - winner], `STORAGE_CHANGED ${1 - winner}`);
  assert.equal(await tabs[0].evaluate(async () => ids(await openStored('tabs'))), [winner]);
});

inBrowser('the documented layout is read, and reading does not write it', async () => {
  const read = async (bytes) => {
    await withRecords(
      'layout',
      (records) => (records.put('mine', 'revision'), records.put(new Uint8Array(bytes), 'bytes')),
    );
    const db = await openStored('layout');
    const found = ids(db);
    await db.close();
    return [found, await revisionOf('layout')];
  };
  assert.equal(await (await site.newTab()).evaluate(read, [...(await databaseWith(7))]), [[7], 'mine']);
});

inBrowser('data is fetched for the first open only, and bad data is not kept', async () => {
  writeFileSync(path.join(site.folder, 'first.db'), await databaseWith(7));
  const visit = async () => {
    const refused = await codeOf(openStored('seeded', { data: '/index.html' }));
    await (await openStored('seeded', { data: '/first.db' })).close();
    return [refused, ids(await openStored('seeded', { data: '/index.html' }))];
  };
  assert.equal(await (await site.newTab()).evaluate(visit), ['NOT_A_DATABASE', [7]]);
});

inBrowser('a damaged record is refused and kept, and a file is refused', async () => {
  const visit = async () => {
    await withRecords('damaged', (records) => records.put(Uint8Array.of(1, 2), 'bytes'));
    const codes = [
      await codeOf(openStored('damaged')),
      await codeOf(openStored(undefined, { file: 'app.db' })),
    ];
    return [...codes, ...(await withRecords('damaged', (records) => records.get('bytes')))];
  };
  assert.equal(await (await site.newTab()).evaluate(visit), ['NOT_A_DATABASE', 'DRIVER_UNAVAILABLE', 1, 2]);
});

inBrowser('a deleted database is not brought back by a tab that has it open', async () => {
  const visit = async () => {
    let onError;
    const reported = new Promise((resolve) => (onError = resolve));
    const db = await openStored('deleted', { onError });
    await done(indexedDB.deleteDatabase('rowlens:deleted'));
    add(db, 1);
    return [(await reported).code, ids(await openStored('deleted'))];
  };
  assert.equal(await (await site.newTab()).evaluate(visit), ['STORAGE_CHANGED', []]);
});

inBrowser('a full quota fails the save, and the last good one opens', async () => {
  await site.restartBrowser();
  const page = await site.newTab();
  const session = await page.context().newCDPSession(page);
  await session.send('Storage.overrideQuotaForOrigin', {
    origin: new URL(page.url()).origin,
    quotaSize: 2e6,
  });
  const visit = async () => {
    const db = await openStored('full');
    add(db, 1);
    await db.flush();
    add(db, 2);
    db.exec('CREATE TABLE large AS SELECT randomblob(8e6)');
    return [await codeOf(db.close()), ids(await openStored('full'))];
  };
  assert.equal(await page.evaluate(visit), ['DISK_FULL', [1]]);
});

inBrowser('SQL that names another file is refused', async () => {
  const page = await site.newTab();
  const codes = await page.evaluate(async () => {
    const db = await openStored('attaches');
    const scripts = ["ATTACH 'archive.db' AS a", "VACUUM INTO 'copy.db'", "ATTACH ':memory:' AS b"];
    return Promise.all(scripts.map((script) => codeOf(Promise.try(() => db.exec(script)))));
  });
  assert.equal(codes, ['INVALID_ARGUMENT', 'INVALID_ARGUMENT', 'ok']);
});

test.run();
