import { alias } from 'rowlens';
import { exportJson, importJson } from 'rowlens/json';
import { createList } from 'rowlens/list';
import { Batch } from 'rowlens/provider';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { fails } from '../conformance/expect.js';
import { FolderEntity, PaperEntity, SheetEntity } from '../fixtures/office/src/generated/index.js';
import { until } from '../list/crowd.js';
import { onEachDriver, onEachStore, refuses } from './stores.js';

const [F, P, S] = [FolderEntity.Attribute, PaperEntity.Attribute, SheetEntity.Attribute];
const { papers } = FolderEntity.Relationship;
const [A, B] = [Uint8Array.of(1), Uint8Array.of(2, 2)];
const isUnloaded = (row) =>
  fails(() => row.scan, 'COLUMN_NOT_IN_CURSOR', 'db.load(row, PaperEntity.Attribute.scan)');
const scansOf = (db) => db.select(P.scan).orderBy(P.id).all();
const settle = (store) => store.select(FolderEntity).count();

function fill(db) {
  db.insert(FolderEntity, { name: 'inbox' });
  db.insert(PaperEntity, [
    { id: 'a', title: 'A', scan: A, words: ['one'], folderId: 1 },
    { id: 'b', title: 'B', scan: B, folderId: 1 },
  ]);
}

onEachStore('no way of reading wrappers names a lazy column', async (store, db, log) => {
  fill(db);
  log.length = 0;
  const all = store.select(PaperEntity);
  const folder = await store.select(FolderEntity).with(papers).first();
  const rows = [
    await store.get(PaperEntity, 'a'),
    (await all.page(1, 5)).rows[0],
    (await all.pageAfter(undefined, 5)).rows[0],
    folder.papers[0],
    await store.related(folder, papers).first(),
    (await store.select(FolderEntity, PaperEntity).leftJoin(papers).first())[1],
    await store.update(PaperEntity).set({ title: 'A' }).where(P.id.eq('a')).returning().first(),
  ];
  rows.forEach(isUnloaded);
  for (const copy of [rows[0].toObject(), rows[0].toJSON(), await all.plain().first()])
    assert.is(JSON.stringify(copy), '{"id":"a","title":"A","folderId":1}');
  assert.not.match(log.join(), /scan|words/);
});

onEachStore('including() reads it, in links, aliases and plain rows too', async (store, db) => {
  fill(db);
  const query = store.select(PaperEntity).including(P.scan).including(P.scan);
  const paper = await query.first();
  assert.equal(paper.scan, A);
  fails(() => paper.words, 'COLUMN_NOT_IN_CURSOR');
  assert.equal(await query.including(P.words).plain().first(), {
    id: 'a',
    title: 'A',
    folderId: 1,
    scan: A,
    words: ['one'],
  });
  assert.equal(await store.select(PaperEntity).only(P.scan, P.words).plain().first(), {
    scan: A,
    words: ['one'],
  });
  const folder = await store
    .select(FolderEntity)
    .with(papers, (rows) => rows.including(P.scan))
    .first();
  assert.equal(
    folder.papers.map(({ scan }) => scan),
    [A, B],
  );
  const Other = alias(PaperEntity, 'other');
  assert.equal((await store.select(Other).including(Other.Attribute.scan).first()).scan, A);
  for (const wrong of [[], ['scan'], [F.name]])
    fails(() => store.select(PaperEntity).including(...wrong), 'INVALID_ARGUMENT', 'including()');
});

onEachStore('load() fetches for many in one statement, and keeps edits and links', async (store, db, log) => {
  fill(db);
  db.insert(
    PaperEntity,
    Array.from({ length: 200 }, () => ({ title: 'more' })),
  );
  const rows = await store.select(PaperEntity).with(PaperEntity.Relationship.folder).all();
  const [a, b, empty] = rows;
  const before = { ...a };
  [a.id, a.title, b.scan] = ['moved', 'edited', A];
  log.length = 0;
  assert.is(await store.load(rows, P.scan), rows);
  assert.is(log.length, 1);
  assert.equal([a.scan, a.title, a.folder.name, b.scan, empty.scan], [A, 'edited', 'inbox', A, null]);
  assert.equal((await store.load(a)).words, ['one']);
  await refuses(() => store.insert(PaperEntity, { ...before, id: 'c' }), 'COLUMN_NOT_IN_CURSOR');
  await store.save(a);
  assert.equal(db.select(P.scan).where(P.id.eq('moved')).all(), [A]);
  assert.equal(await store.load([], P.scan), []);
});

onEachStore('load() takes composite keys, and columns that only() left out', async (store, db) => {
  db.insert(
    SheetEntity,
    Array.from({ length: 1100 }, (_, at) => ({ book: `b${at % 2}`, number: at >> 1, text: `t${at}` })),
  );
  const sheets = await store.load(await store.select(SheetEntity).orderBy(S.number, S.book).all());
  assert.ok(sheets.every(({ text, shouted }, at) => text === `t${at}` && shouted === `T${at}`));
  fill(db);
  assert.is((await store.load(await store.select(PaperEntity).only(P.id).first(), P.title)).title, 'A');
});

onEachStore('a wrong load() is refused, and changes no wrapper', async (store, db) => {
  fill(db);
  const [a, b] = await store.select(PaperEntity).all();
  const folder = await store.get(FolderEntity, 1);
  await refuses(() => store.load(a, F.name), 'INVALID_ARGUMENT', 'columns of Paper, not Folder.name');
  await refuses(() => store.load(a, 'scan'), 'INVALID_ARGUMENT', 'columns of Paper');
  await refuses(() => store.load([a, folder]), 'INVALID_ARGUMENT', 'one entity');
  await refuses(() => store.load(folder), 'INVALID_ARGUMENT', 'Folder has no lazy column');
  await refuses(() => store.load(new PaperEntity()), 'INVALID_ARGUMENT', 'is new');
  for (const wrong of [a.toObject(), undefined]) await refuses(() => store.load(wrong), 'INVALID_ARGUMENT');
  db.delete(PaperEntity).where(P.id.eq('b')).run();
  await refuses(() => store.load([a, b]), 'NOT_FOUND', '"b"');
  isUnloaded(a);
  await store.remove(a);
  db.insert(PaperEntity, { id: 'a', title: 'another', scan: B });
  await refuses(() => store.load(a), 'NOT_FOUND');
});

onEachDriver('a reused wrapper forgets what was loaded when it moves on', (db) => {
  fill(db);
  const seen = [];
  db.select(PaperEntity).each((paper) => {
    isUnloaded(paper);
    seen.push([db.load(paper, P.scan).scan, paper.title]);
  });
  assert.equal(seen, [
    [A, 'A'],
    [B, 'B'],
  ]);
});

onEachStore('save() neither writes nor reads a lazy column that it does not hold', async (store, db, log) => {
  fill(db);
  const [a, b] = await store.select(PaperEntity).all();
  a.title = 'edited';
  log.length = 0;
  isUnloaded(await store.save(a));
  a.folder = Object.assign(new FolderEntity(), { name: 'new' });
  isUnloaded(await store.save(a));
  assert.not.match(log.join(), /\."scan"/);
  await store.load(a, P.scan);
  [a.title, b.scan] = ['again', null];
  await store.save([a, b]);
  assert.equal([a.scan, a.folderId, b.scan, scansOf(db)], [A, 2, null, [A, null]]);
  const fresh = Object.assign(new PaperEntity(), { title: 'fresh', scan: B });
  await store.attach(a.folder, FolderEntity.Relationship.shortcuts, fresh);
  assert.equal([fresh.scan, fresh.words], [B, []]);
  assert.equal(db.related(a.folder, FolderEntity.Relationship.shortcuts).first().title, 'fresh');
});

onEachDriver('a rollback undoes a save that a load followed', (db) => {
  fill(db);
  const a = db.get(PaperEntity, 'a');
  a.title = 'edited';
  fails(() => db.transaction(() => (db.load(db.save(a)), db.run('nonsense'))), 'SQL');
  assert.is(db.get(PaperEntity, db.save(a).id).title, 'edited');
});

onEachStore('a load and a save may overlap, in either order', async (store, db) => {
  fill(db);
  const [a, b] = await store.select(PaperEntity).all();
  a.title = b.title = 'edited';
  await Promise.all([store.load(a, P.scan), store.save(a), store.save(b), store.load(b, P.scan)]);
  assert.equal([a.scan, b.scan], [A, B]);
  // Both saves have taken their edits, so these write nothing.
  db.update(PaperEntity).set({ title: 'later' }).allRows().run();
  await store.save([a, b]);
  assert.equal(db.select(P.title).all(), ['later', 'later']);
});

const COPIES = {
  spread: (paper, changes) => ({ ...paper, ...changes }),
  toObject: (paper, changes) => ({ ...paper.toObject(), ...changes }),
  plain: (_, changes, plain) => ({ ...plain, ...changes }),
  'a new wrapper': (paper, changes) => Object.assign(new PaperEntity(), paper, changes),
  'a new wrapper of a plain row': (_, changes, plain) => Object.assign(new PaperEntity(), plain, changes),
};

onEachStore('no copy of a row loses a lazy column, under any rule', async (store, db) => {
  fill(db);
  const query = store.select(PaperEntity).where(P.id.eq('a'));
  const [paper, plain] = [await query.first(), await query.plain().first()];
  const rules = ['update', 'replace', { on: [P.id] }];
  for (const [title, copy] of Object.entries(COPIES)) {
    for (const onConflict of rules) {
      await store.insert(PaperEntity, copy(paper, { title }, plain), { onConflict });
      assert.equal(db.select({ title: P.title, scan: P.scan, words: P.words }).first(), {
        title,
        scan: A,
        words: ['one'],
      });
    }
    const twin = copy(paper, { id: 'c' }, plain);
    for (const onConflict of [undefined, 'abort', 'ignore', ...rules]) {
      for (const rows of [twin, [{ id: 'd', title, folderId: 1 }, twin]])
        await refuses(
          () => store.insert(PaperEntity, rows, { onConflict }),
          'COLUMN_NOT_IN_CURSOR',
          'Paper.scan is lazy',
        );
    }
    const batch = new Batch();
    batch.insert(PaperEntity, twin);
    await refuses(() => store.applyBatch(batch), 'COLUMN_NOT_IN_CURSOR');
    if (twin instanceof PaperEntity) {
      isUnloaded(twin);
      await refuses(() => store.save(twin), 'COLUMN_NOT_IN_CURSOR');
    }
    await store
      .update(PaperEntity)
      .set(copy(paper, {}, plain))
      .where(P.id.eq('a'))
      .run();
    assert.equal(scansOf(db), [A, B]);
  }
  const onConflict = { on: [P.id], set: (incoming) => ({ scan: incoming.scan }) };
  await refuses(() => store.insert(PaperEntity, paper, { onConflict }), 'COLUMN_NOT_IN_CURSOR');
  assert.is(await store.insert(PaperEntity, paper, { onConflict: 'ignore' }), undefined);
});

onEachStore('a copy is stored once its lazy columns are loaded or given', async (store, db) => {
  fill(db);
  const bare = await store.get(PaperEntity, 'a');
  const paper = await store.load(await store.get(PaperEntity, 'a'));
  const plain = await store.select(PaperEntity).including(P.scan, P.words).plain().first();
  for (const [id, copy] of Object.entries(COPIES)) {
    await store.insert(PaperEntity, copy(paper, { id }, plain));
    assert.equal(db.load(db.get(PaperEntity, id)).toObject(), { ...plain, id });
    await store.insert(PaperEntity, copy(bare, { id: `${id}!`, scan: null, words: [] }, bare.toObject()));
  }
  await store.insert(SheetEntity, { book: 'b', number: 1, text: 't' });
  const sheet = await store.select(SheetEntity).first();
  await refuses(() => store.insert(SheetEntity, { ...sheet, number: 2 }), 'INVALID_VALUE', 'It is lazy');
  await store.insert(SheetEntity, { ...(await store.load(sheet, S.text)), number: 2 });
});

onEachStore("'replace' changes a lazy column only when it is given", async (store, db) => {
  fill(db);
  const fresh = Object.assign(new PaperEntity(), { id: 'a', title: 'new' });
  for (const row of [
    { id: 'a', title: 'new' },
    fresh,
    fresh.toObject(),
    { id: 'b', title: 'new', scan: null },
  ])
    await store.insert(PaperEntity, row, { onConflict: 'replace' });
  assert.equal(
    [scansOf(db), db.select(P.folderId).all()],
    [
      [A, null],
      [null, null],
    ],
  );
});

onEachDriver('JSON exports have lazy columns, unless only() leaves them out', async (db) => {
  fill(db);
  const whole = await exportJson(db);
  const table = await exportJson(db, { entity: PaperEntity });
  assert.equal(
    JSON.parse(table).map(({ words }) => words),
    [['one'], []],
  );
  for (const query of [db.select(PaperEntity), db.select(PaperEntity).including(P.scan).plain()])
    assert.is(await exportJson(db, { query }), table);
  const nested = await exportJson(db, { query: db.select(FolderEntity).with(papers) });
  assert.equal(JSON.parse(nested)[0].papers, JSON.parse(table));
  const narrowed = await exportJson(db, { query: db.select(PaperEntity).only(P.id, P.title) });
  assert.not.match(narrowed, 'scan');
  await importJson(db, narrowed, { entity: PaperEntity, onConflict: 'theirs' });
  assert.equal(scansOf(db), [A, B]);
  db.delete(PaperEntity).allRows().run();
  await importJson(db, whole, { onConflict: 'ours' });
  assert.equal(scansOf(db), [A, B]);
});

onEachStore('a live query follows a lazy column only if it includes it', async (store, db) => {
  fill(db);
  const [without, within] = [[], []];
  const stops = [
    store.select(PaperEntity).live((rows) => without.push(rows)),
    store
      .select(PaperEntity)
      .including(P.scan)
      .live((rows) => within.push(rows[0].scan)),
  ];
  await settle(store);
  await store.load(without[0][0]);
  await store.update(PaperEntity).set({ scan: B }).where(P.id.eq('a')).run();
  await settle(store);
  assert.equal([without.length, within], [1, [A, B]]);
  await store.update(PaperEntity).set({ title: 'edited' }).where(P.id.eq('b')).run();
  await settle(store);
  // What was loaded is old by now, and is not carried into the next result.
  isUnloaded(without[1][0]);
  for (const stop of stops) stop();
});

onEachStore('a list leaves it out unless asked, and its rows can load it', async (store, db) => {
  fill(db);
  const query = store.select(PaperEntity).orderBy(P.title);
  using bare = createList(query);
  using whole = createList(query.including(P.scan));
  for (const list of [bare, whole]) list.subscribe(() => {});
  await until(() => bare.at(1) && whole.at(1));
  isUnloaded(bare.at(0));
  assert.equal([(await store.load(bare.at(0))).scan, whole.at(1).scan], [A, B]);
  assert.equal([(await store.load(bare.bind(1))).scan, bare.bind(0).title], [B, 'A']);
  isUnloaded(bare.bind(0));
  await store.update(PaperEntity).set({ scan: B, title: 'AA' }).where(P.id.eq('a')).run();
  await until(() => bare.at(0)?.title === 'AA' && whole.at(0)?.title === 'AA');
  isUnloaded(bare.at(0));
  assert.equal(whole.at(0).scan, B);
});

test.run();
