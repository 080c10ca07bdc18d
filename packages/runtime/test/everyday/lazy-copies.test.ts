// A copy that lacks a lazy value is refused as a new row, whichever way it has travelled.
import { createRequire } from 'node:module';
import { MessageChannel } from 'node:worker_threads';
import { fillFromJson } from 'rowlens/json';
import { connect, serve } from 'rowlens/provider';
import { rowTransport } from 'rowlens/svelte';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { fails, rejects } from '../conformance/expect.js';
import { EntityList, FolderEntity, PaperEntity } from '../fixtures/office/src/generated/index.js';
import { onEachDriver, onEachStore, refuses } from './stores.js';

// SvelteKit's serializer, which Svelte depends on too.
const devalue = await import(createRequire(import.meta.resolve('svelte')).resolve('devalue'));
const { encode, decode } = rowTransport(EntityList.entities);
const sent = (value) => devalue.parse(devalue.stringify(value, { row: encode }), { row: decode });

const P = PaperEntity.Attribute;
const { papers } = FolderEntity.Relationship;
const scan = Uint8Array.of(1);
const isRefused = (action) => fails(action, 'COLUMN_NOT_IN_CURSOR', 'scan');

function withPaper(name, body) {
  onEachDriver(name, (db) => {
    db.insert(FolderEntity, { name: 'inbox' });
    db.insert(PaperEntity, { id: 'a', title: 'A', scan, words: ['one'], folderId: 1 });
    return body(db, db.get(PaperEntity, 'a'));
  });
}

withPaper('rowTransport carries plain rows with their mark', (db, paper) => {
  const folder = db.select(FolderEntity).with(papers).plain().first();
  const data = { rows: [paper.toObject(), db.select(PaperEntity).plain().first()], folder, none: null };
  const received = sent(data);
  assert.equal(received, data);
  for (const row of [...received.rows, ...received.folder.papers])
    isRefused(() => db.insert(PaperEntity, { ...row, id: 'b' }));
});

withPaper('a copy of a copy is guarded too, until it is given its values', (db, paper) => {
  const copied = (row) => Object.assign(new PaperEntity(), row);
  for (const first of [copied(paper), copied(paper.toObject())]) {
    first.id = 'b';
    isRefused(() => db.save(copied(first)));
    isRefused(() => db.insert(PaperEntity, copied(copied(first)).toObject()));
    db.remove(db.save(Object.assign(copied(first), { scan: null, words: [] })));
  }
});

withPaper('a plain row that only() narrowed needs no transport', (db) => {
  const rows = db.select(PaperEntity).only(P.id, P.title).plain().all();
  assert.equal(devalue.parse(devalue.stringify(rows)), [{ id: 'a', title: 'A' }]);
});

withPaper('a new wrapper stays marked through rowTransport and fillFromJson', (db, paper) => {
  const copies = [
    sent(Object.assign(new PaperEntity(), paper)),
    sent(Object.assign(new PaperEntity(), paper.toObject())),
    fillFromJson(new PaperEntity(), { ...paper.toObject() }),
    sent(fillFromJson(new PaperEntity(), paper.toObject())),
  ];
  copies.forEach((copy, at) => {
    copy.id = `copy ${at}`;
    isRefused(() => copy.scan);
    isRefused(() => db.save(copy));
    isRefused(() => db.insert(PaperEntity, copy.toObject()));
    isRefused(() => db.save(Object.assign(new PaperEntity(), copy)));
    db.save(Object.assign(copy, { scan, words: ['two'] }));
    assert.equal(db.load(db.get(PaperEntity, copy.id)).words, ['two']);
  });
});

withPaper('fillFromJson marks the rows of links, and leaves a stored wrapper its values', (db, paper) => {
  const json = { name: 'other', papers: [{ ...paper.toObject(), id: 'b', folderId: undefined }] };
  isRefused(() => db.save(fillFromJson(new FolderEntity(), json)));
  db.save(fillFromJson(paper, { ...paper.toObject(), title: 'B' }));
  assert.equal(db.select({ title: P.title, scan: P.scan }).all(), [{ title: 'B', scan }]);
});

withPaper("a route's result and body keep the mark", async (db, paper) => {
  const copy = Object.assign(new PaperEntity(), paper);
  const { port1, port2 } = new MessageChannel();
  const controller = {
    get: () => ({ rows: [paper, paper.toObject(), { ...paper }, copy] }),
    post: ({ body }) => db.insert(PaperEntity, { ...body, id: 'b' }),
  };
  serve(db, port1, { entities: EntityList.entities, routes: { papers: controller } });
  using client = connect(port2);
  try {
    const route = client.route('papers');
    for (const row of (await route.get()).rows) {
      assert.equal(Object.keys(row), ['id', 'title', 'folderId']);
      await rejects(client.insert(PaperEntity, { ...row, id: 'b' }), 'COLUMN_NOT_IN_CURSOR');
      await rejects(route.post(row), 'COLUMN_NOT_IN_CURSOR');
    }
    assert.is(await route.post(db.load(paper)), 'b');
  } finally {
    port1.close();
  }
});

withPaper('lazy values can be dropped on purpose, and loaded for an undo', (db, paper) => {
  db.insert(PaperEntity, Object.fromEntries(Object.entries({ ...paper.toObject(), id: 'b' })));
  db.remove(db.load(paper));
  db.insert(PaperEntity, paper);
  assert.equal(db.select(P.scan).orderBy(P.id).all(), [scan, null]);
});

onEachStore('load() says that it takes wrappers', async (store) => {
  for (const given of [undefined, [{ id: 'a' }], [new PaperEntity(), null]])
    await refuses(() => store.load(given), 'INVALID_ARGUMENT', 'load() takes wrappers');
});

test.run();
