import { importJson } from 'rowlens/json';
import { Batch } from 'rowlens/provider';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { FolderEntity, PaperEntity, ShortcutEntity } from '../fixtures/office/src/generated/index.js';
import { makers } from '../fixtures/office/src/ids.js';
import { onEachDriver, onEachStore, refuses } from './stores.js';

const P = PaperEntity.Attribute;
const areMade = (ids, count) => assert.is(new Set(ids.filter((id) => /^id-\d{8}$/.test(id))).size, count);

onEachStore('each way of adding a row calls the function for it', async (store, db) => {
  const batch = new Batch();
  const step = batch.insert(PaperEntity, { title: 'batch' });
  const ids = [
    ...(await store.insert(PaperEntity, [{ title: 'a' }, { title: 'b', id: undefined }])),
    (await store.save(Object.assign(new PaperEntity(), { title: 'saved' }))).id,
    (await store.applyBatch(batch)).get(step),
  ];
  areMade(ids, 4);
  assert.equal(db.select(P.id).orderBy(P.id).all(), [...ids].sort());
  assert.is(await store.insert(PaperEntity, { id: 'mine', title: 'given' }), 'mine');
  const copies = store.select({ title: P.title });
  await refuses(() => store.insert(PaperEntity, copies), 'INVALID_ARGUMENT', 'Paper.id needs a new value');
});

onEachStore("it fills a junction's rowid and codec, and a conflict keeps what it gave", async (store, db) => {
  const folder = Object.assign(new FolderEntity(), { name: 'f' });
  folder.shortcuts = ['a', 'b'].map((id) => Object.assign(new PaperEntity(), { id, title: id }));
  await store.save(folder);
  const [first, second] = db.select(ShortcutEntity).all();
  assert.ok(2n ** 60n < first.id && first.id < second.id);
  assert.match(first.link.href, /^urn:paper:\d+$/);
  const again = await store.insert(
    ShortcutEntity,
    { folder: 1, paper: 'a' },
    { onConflict: 'update', returning: true },
  );
  assert.equal([again.id, again.link.href], [first.id, first.link.href]);
  const replaced = await store.insert(
    ShortcutEntity,
    { folder: 1, paper: 'a' },
    { onConflict: 'replace', returning: true },
  );
  assert.equal([replaced.id, replaced.link.href], [first.id, first.link.href]);
});

onEachDriver('a JSON import calls it for rows that lack the field', async (db) => {
  await importJson(db, '[{"title":"a"},{"title":"b","id":null},{"title":"c","id":"mine"}]', {
    entity: PaperEntity,
  });
  areMade(db.select(P.id).all(), 2);
});

onEachDriver('a wrong value from it is refused', async (db) => {
  const { serial } = makers;
  try {
    for (const wrong of [undefined, 'text', Promise.resolve(1n)]) {
      makers.serial = () => wrong;
      await refuses(
        () => db.insert(ShortcutEntity, { folder: 1, paper: 'a' }),
        'INVALID_VALUE',
        'Shortcut.id',
      );
    }
  } finally {
    makers.serial = serial;
  }
});

test.run();
