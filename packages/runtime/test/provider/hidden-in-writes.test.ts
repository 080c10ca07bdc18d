// What a write returns, conflicts on and computes from is held to the same exposure as a select.
import { MessageChannel } from 'node:worker_threads';
import { OpenHelper, alias, exists, lower, max, sql } from 'rowlens';
import { Batch, connect, serve } from 'rowlens/provider';
import { sqlJs } from 'rowlens/sql.js';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { fails, rejects } from '../conformance/expect.js';
import { CarEntity, EntityList, PaperEntity, TallyEntity } from '../fixtures/office/src/generated/index.js';
import { settled } from './served.js';

const [T, P] = [TallyEntity.Attribute, PaperEntity.Attribute];
const tallies = { entity: TallyEntity, columns: [T.id, T.path, T.hits, T.slot] };
const scan = Uint8Array.of(7);

function exposing(entities, body) {
  return async () => {
    await using db = await new OpenHelper({
      driver: sqlJs(),
      version: 1,
      entities: EntityList.entities,
    }).open();
    db.insert(TallyEntity, [
      { path: 'a', slot: 1, label: 'secret', badge: 'secret', changed: new Date(0) },
      { path: 'b' },
    ]);
    db.insert(PaperEntity, { id: 'a', title: 'A', scan });
    const { port1, port2 } = new MessageChannel();
    serve(db, port1, { entities, authority: 'app' });
    using client = connect(port2);
    try {
      await body(client, db);
    } finally {
      port1.close();
    }
  };
}

test(
  'a returned wrapper comes without its hidden columns',
  exposing([tallies], async (client) => {
    const batch = new Batch();
    const step = batch.update(TallyEntity, { set: { hits: 2 }, where: T.id.eq(1), returning: true });
    const rows = [
      await client.insert(TallyEntity, { path: 'a' }, { onConflict: 'update', returning: true }),
      (await client.applyBatch(batch)).get(step)[0],
      await client.update(TallyEntity).set({ path: 'b' }).allRows().onConflict('ignore').returning().first(),
      await client.delete(TallyEntity).where(T.id.eq(1)).returning().first(),
    ];
    for (const row of rows) {
      assert.equal(Object.keys(row.toJSON()), ['id', 'path', 'hits', 'slot']);
      fails(() => row.label, 'COLUMN_NOT_IN_CURSOR');
      const { source } = row[Symbol.for('rowlens.lens')];
      assert.not.match(Buffer.from(source.rows.arena).toString(), 'secret');
    }
  }),
);

test(
  'no part of a write can name what is hidden',
  exposing([tallies], async (client, db) => {
    const before = db.select(TallyEntity).all();
    const Other = alias(TallyEntity, 'excluded');
    const hidden = [
      T.label,
      lower(T.label),
      client.select(max(T.label)),
      client.select(max(Other.Attribute.label)),
      client.select(CarEntity.Attribute.plate),
      sql`label`,
    ];
    const upsert = (onConflict) => client.insert(TallyEntity, { path: 'a' }, { onConflict });
    for (const term of hidden) {
      const batch = new Batch();
      batch.delete(TallyEntity, { allRows: true, returning: term });
      const calls = [
        () => client.insert(TallyEntity, { path: 'c' }, { returning: { term } }),
        () => client.update(TallyEntity).set({ hits: 5 }).allRows().returning(term).all(),
        () => client.delete(TallyEntity).allRows().returning({ term }).all(),
        () => client.applyBatch(batch),
        () => upsert({ on: [term] }),
        () => upsert({ on: [T.path], set: { path: term } }),
        () => upsert({ on: [T.path], where: exists(client.select(T.id).where(T.path.eq(term))) }),
      ];
      for (const call of calls) await rejects(call(), 'NOT_EXPOSED');
    }
    await rejects(upsert({ on: [T.path], set: { label: 'x' } }), 'NOT_EXPOSED');
    await rejects(upsert({ on: [T.path], set: (incoming) => ({ hits: incoming.site }) }), 'NOT_EXPOSED');
    await rejects(upsert({ on: [T.path], where: (incoming) => incoming.retired }), 'NOT_EXPOSED');
    await rejects(upsert({ on: [T.site, T.slot] }), 'NOT_EXPOSED');
    assert.equal(db.select(TallyEntity).all(), before);
  }),
);

test(
  "'replace' deletes no row by a hidden column, and an upsert stamps a hidden time",
  exposing([tallies], async (client, db) => {
    const update = client.update(TallyEntity).set({ slot: 1 }).where(T.id.eq(2));
    const { message } = await rejects(update.onConflict('replace').run(), 'CONSTRAINT');
    assert.not.match(message, 'site');
    const upsert = (set) => client.insert(TallyEntity, { path: 'a' }, { onConflict: { on: [T.path], set } });
    await upsert({});
    assert.is(+db.get(TallyEntity, 1).changed, 0);
    await upsert({ hits: 3 });
    assert.ok(db.get(TallyEntity, 1).changed > 0);
  }),
);

test(
  'a read-only table takes none of it',
  exposing([{ entity: TallyEntity, readOnly: true }], async (client) => {
    await rejects(client.delete(TallyEntity).allRows().returning().all(), 'READ_ONLY');
    await rejects(client.insert(TallyEntity, { path: 'a' }, { onConflict: { on: [T.path] } }), 'READ_ONLY');
  }),
);

test(
  'a hidden lazy column cannot be loaded, and a copy leaves it alone',
  exposing([{ entity: PaperEntity, columns: [P.id, P.title] }], async (client, db) => {
    const paper = await client.get(PaperEntity, 'a');
    await rejects(client.load(paper, P.scan), 'NOT_EXPOSED');
    await rejects(client.select(PaperEntity).including(P.scan).all(), 'NOT_EXPOSED');
    await client.insert(PaperEntity, [paper, { ...paper, id: 'b' }], { onConflict: 'replace' });
    assert.equal(db.select(P.scan).orderBy(P.id).all(), [scan, null]);
  }),
);

test(
  'load() with no columns fetches the lazy ones that are exposed',
  exposing([{ entity: PaperEntity, columns: [P.id, P.title, P.words] }], async (client, db) => {
    const paper = await client.get(PaperEntity, 'a');
    paper.title = 'B';
    await Promise.all([client.load(paper), client.save(paper)]);
    assert.equal(paper.words, []);
    fails(() => paper.scan, 'COLUMN_NOT_IN_CURSOR');
    assert.equal(db.select(P.scan).all(), [scan]);
  }),
);

test(
  'a plain row that lacks a hidden column is still marked as lacking a lazy one',
  exposing([{ entity: PaperEntity, columns: [P.id, P.title, P.scan, P.words] }], async (client) => {
    const row = await client.select(PaperEntity).plain().first();
    await rejects(client.insert(PaperEntity, { ...row, id: 'b' }), 'COLUMN_NOT_IN_CURSOR');
  }),
);

test(
  'calls by URI fill auto columns, and neither read nor lose lazy ones',
  exposing([PaperEntity], async (client, db) => {
    const [papers, first] = ['Paper', 'Paper/a'].map((path) => client.resource(`content://app/${path}`));
    assert.equal((await papers.query()).columnNames, ['id', 'title', 'folderId']);
    assert.equal((await papers.query({ columns: ['scan'] })).columnNames, ['scan']);
    assert.match(await papers.insert({ title: 'new' }), /Paper\/id-\d{8}$/);
    const paper = await client.get(PaperEntity, 'a');
    for (const copy of [paper, { ...paper }, paper.toObject(), { id: 'a', title: 'A' }])
      await papers.insert(copy, { onConflict: 'replace' });
    assert.equal(db.load(db.get(PaperEntity, 'a')).scan, scan);
    for (const copy of [paper, paper.toObject()]) {
      await rejects(papers.insert({ ...copy, id: 'b' }), 'COLUMN_NOT_IN_CURSOR');
      await rejects(
        papers.bulkInsert([
          { id: 'c', title: 'C', folderId: null },
          { ...copy, id: 'b' },
        ]),
        'COLUMN_NOT_IN_CURSOR',
      );
    }
    await papers.insert({ ...paper, id: 'b', scan: null, words: [] });
    let changes = 0;
    first.observe(() => changes++);
    await first.update({ scan: null });
    await settled(client);
    assert.is(changes, 1);
  }),
);

test.run();
