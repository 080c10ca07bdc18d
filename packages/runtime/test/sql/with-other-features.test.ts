import { caseWhen, highlight, jsonPath, literal, rank, recursive, relevance, subquery } from 'rowlens';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { onEachStore, refuses } from '../everyday/stores.js';
import { ArticleEntity, NoteEntity } from '../fixtures/notes/src/generated/index.js';
import { PaperEntity } from '../fixtures/office/src/generated/index.js';
import * as search from '../search/stores.js';
import { E, EntryEntity, addEntries } from './entries.js';

const N = NoteEntity.Attribute;
const A = ArticleEntity.Attribute;

search.onEachStore(
  'searches of two entities make one union, and a search is a subquery',
  async (store, db) => {
    db.insert(NoteEntity, [{ title: 'green tea' }, { title: 'tea tea tea' }, { title: 'milk' }]);
    db.insert(ArticleEntity, [
      { slug: 'a', text: 'On tea' },
      { slug: 'b', text: 'On milk' },
    ]);
    const found = await store
      .select({ kind: literal('note'), text: highlight(N.title) })
      .search('tea')
      .limit(1)
      .unionAll(store.select({ kind: literal('article'), text: highlight(A.text) }).search('tea'))
      .orderBy((row) => row.kind)
      .all();
    assert.equal(
      found.map(({ text }) => search.marked(text)),
      ['On «tea»', '«tea» «tea» «tea»'],
    );

    const place = rank({ orderBy: relevance(NoteEntity).desc() });
    const ranked = subquery(
      store.select({ id: N.id, place, title: highlight(N.title) }).search('tea'),
      'ranked',
    );
    assert.is(
      search.marked(await store.select(ranked.title).where(ranked.place.eq(2)).first()),
      'green «tea»',
    );
    const notes = store.select(NoteEntity);
    assert.is(await notes.search('green').union(notes.search('milk')).count(), 2);
    await refuses(() => notes.union(notes).search('tea'), 'INVALID_ARGUMENT');
  },
);

onEachStore('a union leaves lazy columns out, unless its queries include them', async (store, db) => {
  const { scan } = PaperEntity.Attribute;
  db.insert(PaperEntity, { title: 'a', scan: new Uint8Array([7]) });
  const papers = store.select(PaperEntity);
  const paper = await papers.union(papers).first();
  assert.throws(() => paper.scan, /scan/);
  await refuses(() => papers.union(papers).including(scan), 'INVALID_ARGUMENT', /both of its queries/);
  await store.load(paper, scan);
  assert.equal(paper.scan, new Uint8Array([7]));
  assert.equal((await papers.including(scan).union(papers.including(scan)).first()).scan, paper.scan);
});

onEachStore('upserts and returned columns take CASE, JSON paths and recursive tables', async (store, db) => {
  addEntries(db);
  const tree = recursive(store.select({ id: E.id }).where(E.id.eq(2)), 'tree', (last) =>
    store.select({ id: E.id }).join(last, E.parent.eq(last.id)),
  );
  const tags = jsonPath(E.settings, 'tags');
  const rows = await store.insert(
    EntryEntity,
    [1, 4].map((id) => ({ id, team: 'x', points: 8 })),
    {
      onConflict: {
        on: [E.id],
        set: (incoming) => ({
          settings: tags.append(incoming.team),
          points: caseWhen(incoming.points.gt(E.points), incoming.points).else(E.points),
        }),
        where: () => E.id.in(store.select(tree.id)),
      },
      returning: { points: E.points, last: jsonPath(E.settings, 'tags', -1).text() },
    },
  );
  assert.equal(rows, [undefined, { points: 8, last: 'x' }]);
  const removed = store
    .delete(EntryEntity)
    .where(E.id.in(store.select(tree.id)))
    .returning(tags.length());
  assert.equal((await removed.all()).sort(), [1, null, null]);
});

onEachStore('a write that JavaScript would quietly change is refused', async (store, db) => {
  addEntries(db);
  const upsert = (set) =>
    store.insert(EntryEntity, { id: 1, team: 'x' }, { onConflict: { on: [E.id], set } });
  await refuses(() => upsert((incoming) => ({ ...incoming, points: 1 })), 'INVALID_ARGUMENT', /Spreading/);
  await refuses(() => upsert(({ team }) => ({ team: `${team}!` })), 'INVALID_ARGUMENT', /concat/);
  const [one, other] = await store.select(EntryEntity).all();
  await refuses(() => store.save(one, other), 'INVALID_ARGUMENT', /array/);
  await refuses(
    () => store.delete(EntryEntity).allRows().returning(E.id, E.team),
    'INVALID_ARGUMENT',
    /object/,
  );
  assert.equal(await store.select({ team: E.team, points: E.points }).first(), { team: 'a', points: 10 });
});

test.run();
