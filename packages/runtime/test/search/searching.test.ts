import { OpenHelper, alias, count, highlight, max, relevance, snippet } from 'rowlens';
import { createList } from 'rowlens/list';
import { sqlJs } from 'rowlens/sql.js';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { fails, rejects } from '../conformance/expect.js';
import {
  ArticleEntity,
  AuthorEntity,
  EntityList,
  NoteEntity,
  PlaceEntity,
} from '../fixtures/notes/src/generated/index.js';
import { randomOf } from '../list/random/random.js';
import { marked, onEachStore, until, withClient, withEachDriver, withNotes } from './stores.js';

const [N, A, P] = [NoteEntity.Attribute, AuthorEntity.Attribute, PlaceEntity.Attribute];
const ids = (rows) => rows.map(({ id }) => id);

function addNotes(db) {
  db.insert(AuthorEntity, [{ name: 'Ada' }, { name: 'Bob' }]);
  db.insert(NoteEntity, [
    { title: 'Shopping', body: 'Bread, a melon, and then a long walk to the cafe by the river', author: 1 },
    { title: 'Café Mélange', body: null, stars: 1, author: 1 },
    { title: 'Zoë AND "friends" (2024)', body: "O'Brien wrote <b>NEAR</b> a-b title:x", author: 2 },
    { title: 'zoe', body: 'Melons at the CAFÉ', stars: 2, author: 2 },
    { title: 'Αθήνα', body: 'Ёлка हिन्दी love🥰 you', author: null },
  ]);
}

onEachStore(
  'it finds all the words, the last as a prefix, whatever their case and accents',
  async (store, db) => {
    addNotes(db);
    for (const [text, expected] of [
      ['cafe mel', [1, 2, 4]],
      ['mel cafe', []],
      ['MELON,café ', [1]],
      ['zoe', [3, 4]],
      ['ZOË', [3, 4]],
      ['zoe\u0308', [3, 4]],
      ['αθηνα', [5]],
      ['ΑΘΗΝ', [5]],
      ['елка', [5]],
      ['हिन्दी', [5]],
      ['love🥰 you', [5]],
      ['zoe € friends', [3]],
      ['zoe AND', [3]],
      ['zoe OR bread', []],
      ['NOT zoe', []],
      ['"friends (', [3]],
      ["o'brien NEAR(", [3]],
      ['title:x', [3]],
      ['-zoe* ^friends', [3]],
      ['zoe\0friends\ud800', [3]],
      ['"', []],
      ['*', []],
      ['', [1, 2, 3, 4, 5]],
      [' \n\u00a0', [1, 2, 3, 4, 5]],
    ])
      assert.equal([text, await store.select(N.id).search(text).orderBy(N.id).all()], [text, expected]);
  },
);

test('a field with a NUL in it comes whole', () =>
  withNotes((db) => {
    db.insert(NoteEntity, { title: 'a\0b cafe', body: null, author: null });
    assert.equal(db.select(highlight(N.title)).search('cafe').all().map(marked), ['a\0b cafe']);
  }));

test('no text is an error, and a row is found by its own text', () =>
  withNotes((db) => {
    const pieces = [
      ...'"\'()[]{}*^:+-,.\\%_? \t€é中ßİ😀🥰\u0301\u200d\ufe0f',
      'AND',
      'NEAR',
      'ab',
      'Σοφός',
      'ё',
    ];
    for (let seed = 0; seed < 300; seed++) {
      const { several, pick } = randomOf(seed);
      const text = `x ${several(10, () => pick(pieces)).join('')}`;
      db.exec('DELETE FROM Note; DELETE FROM Place');
      db.insert(NoteEntity, { title: text, body: null, author: null });
      db.insert(PlaceEntity, { name: text, rank: null });
      for (const column of [N.title, P.name]) {
        const found = db.select(highlight(column)).search(text).all();
        assert.equal([seed, found.map((parts) => parts.map((part) => part.text).join(''))], [seed, [text]]);
        db.select(column).search(text.slice(2)).all();
      }
    }
    const essay = Array.from({ length: 3000 }, (_, at) => at.toString(36)).join(' ');
    assert.equal([db.select(N.id).search(essay).all(), db.select(P.id).search(essay).all()], [[], []]);
  }));

onEachStore('the best match is first, unless the query has an order', async (store, db) => {
  addNotes(db);
  const notes = store.select(NoteEntity);
  assert.equal(ids(await notes.search('cafe').all()), [2, 4, 1]);
  assert.equal(ids(await notes.search('cafe').orderBy(N.stars.desc()).all()), [4, 2, 1]);
  assert.equal(ids(await notes.orderBy(N.id).search('cafe').all()), [1, 2, 4]);
  const starredFirst = notes.orderBy(N.stars.gt(0).desc(), relevance(NoteEntity));
  assert.equal(ids(await starredFirst.search('cafe').all()), [4, 2, 1]);
  assert.is(await starredFirst.search('').count(), 5);
});

onEachStore("it can look in some fields, and take FTS5's syntax", async (store, db) => {
  addNotes(db);
  const found = (text, options) => store.select(N.id).search(text, options).orderBy(N.id).all();
  assert.equal(await found('cafe', { in: [N.title] }), [2]);
  assert.equal(await found('cafe mel', { in: [N.body] }), [1, 4]);
  assert.equal(await found('(zoe OR bread) NOT melons', { syntax: 'fts5' }), [1, 3]);
  assert.equal(await found('content: "the cafe"', { syntax: 'fts5' }), [1, 4]);
  assert.equal(await found('zoe OR cafe', { syntax: 'fts5', in: [N.title] }), [2, 3, 4]);
  await rejects((async () => found('zoe AND', { syntax: 'fts5' }))(), 'SQL');
});

onEachStore('porter finds other forms of a word', async (store) => {
  await store.insert(ArticleEntity, [
    { slug: 'a', text: 'She runs two cafés' },
    { slug: 'b', text: 'He walked' },
  ]);
  const found = (text) => store.select(ArticleEntity.Attribute.slug).search(text).all();
  assert.equal([await found('running cafe'), await found('walking')], [['a'], ['b']]);
});

onEachStore('trigrams find substrings of any length, in any script', async (store) => {
  await store.insert(PlaceEntity, [
    { name: '東京都庁', rank: 'capital' },
    { name: '京都', rank: null },
    { name: 'Zürich [50%]', rank: 'ÉTÉ ^' },
  ]);
  const found = async (text, options?) =>
    (await store.select(highlight(P.name)).search(text, options).orderBy(P.id).all()).map(marked);
  assert.equal(await found('京都'), ['東«京都»庁', '«京都»']);
  assert.equal(await found('京都庁'), ['東«京都庁»']);
  assert.equal(await found('京 PITA'), ['東«京»都庁']);
  assert.equal(await found('URIC zu'), ['«Züric»h [50%]']);
  assert.equal(await found('%] [ et ^'), ['Zürich «[»50«%]»']);
  assert.equal([await found('*'), await found('?'), await found('et', { in: [P.name] })], [[], [], []]);
  assert.equal(
    (
      await store
        .select(snippet(P.name, { words: 1 }))
        .search('50')
        .all()
    ).map(marked),
    ['…«50»%]'],
  );
});

onEachStore('highlights and snippets are parts of the text as it is', async (store, db) => {
  addNotes(db);
  const excerpts = store
    .select({ title: highlight(N.title), body: snippet(N.body, { words: 4 }) })
    .orderBy(N.id);
  const found = async (text) =>
    (await excerpts.search(text).all()).map(({ title, body }) => [marked(title), marked(body)]);
  assert.equal(await found('cafe'), [
    ['Shopping', '…the «cafe» by the…'],
    ['«Café» Mélange', null],
    ['zoe', 'Melons at the «CAFÉ»'],
  ]);
  assert.equal((await found('')).slice(0, 2), [
    ['Shopping', 'Bread, a melon, and…'],
    ['Café Mélange', null],
  ]);
  assert.equal(await store.select(highlight(N.body)).search('near').first(), [
    { text: "O'Brien wrote <b>", match: false },
    { text: 'NEAR', match: true },
    { text: '</b> a-b title:x', match: false },
  ]);
  const odd = '\u0001\u0002 \ufdd0 odd \ufdd1 \uffff';
  await store.insert(NoteEntity, { title: odd, body: '', author: null });
  assert.equal(await found('odd'), [[odd.replace('odd', '«odd»'), '']]);
});

onEachStore('it combines with filters, joins, groups, links and subqueries', async (store, db) => {
  addNotes(db);
  const { author } = NoteEntity.Relationship;
  const cafes = store.select(NoteEntity).search('cafe');
  assert.equal(ids(await cafes.where(N.stars.lt(2)).all()), [2, 1]);
  assert.equal(ids(await cafes.join(author).where(A.name.eq('Bob')).all()), [4]);
  assert.equal([await cafes.count(), await cafes.exists(), (await cafes.plain().first()).id], [3, true, 2]);

  const byAuthor = store
    .select({ name: A.name, notes: count() })
    .from(AuthorEntity)
    .join(author)
    .search('cafe');
  assert.equal(
    await byAuthor
      .groupBy(A.id)
      .orderBy(max(relevance(NoteEntity)).desc())
      .all(),
    [
      { name: 'Ada', notes: 2 },
      { name: 'Bob', notes: 1 },
    ],
  );
  const grouped = store
    .select({ title: highlight(N.title), n: count() })
    .join(author)
    .search('melange');
  assert.equal(
    (await grouped.groupBy(N.id, A.name).all()).map(({ title }) => marked(title)),
    ['Café «Mélange»'],
  );

  for (const [refine, expected] of [
    [(notes) => notes.search('cafe'), [[2, 1], [4]]],
    [(notes) => notes.search('cafe').limit(1), [[2], [4]]],
  ]) {
    const authors = await store.select(AuthorEntity).with(AuthorEntity.Relationship.notes, refine).all();
    assert.equal(
      authors.map(({ notes }) => ids(notes)),
      expected,
    );
  }

  const Other = alias(NoteEntity, 'other');
  const pairs = store.select({ one: N.id, other: Other.Attribute.id }).from(NoteEntity);
  const both = pairs.join(Other, Other.Attribute.author.eq(N.author)).search('bread');
  assert.equal(await both.search('melange', { in: [Other.Attribute.title] }).all(), [{ one: 1, other: 2 }]);

  await store
    .delete(NoteEntity)
    .where(N.id.in(store.select(N.id).search('cafe')))
    .run();
  assert.equal([await cafes.count(), await store.select(NoteEntity).count()], [0, 2]);
});

onEachStore('pages and lists give every match once, in order', async (store, db) => {
  db.insert(
    NoteEntity,
    Array.from({ length: 60 }, (_, at) => ({
      title: at % 4 ? 'tea' : 'milk',
      body: 'x '.repeat(at % 7),
      author: null,
    })),
  );
  const teas = store.select(NoteEntity).search('tea');
  const expected = ids(await teas.orderBy(relevance(NoteEntity).desc(), N.id.desc()).all());
  assert.is(expected.length, 45);
  const { rows, total } = await teas.page(2, 10);
  assert.equal([ids(rows), total], [expected.slice(10, 20), 45]);
  const walked = [];
  let next;
  do {
    const page = await teas.pageAfter(next, 7);
    walked.push(...ids(page.rows));
    ({ next } = page);
  } while (next);
  assert.equal(walked, expected);

  const list = createList(teas, { windowSize: 5, maxWindows: 3 });
  for (const position of [0, 44, 21, 27, 16]) {
    await until(() => list.at(position));
    assert.is(list.at(position).id, expected[position]);
  }
  const [far] = await store.select(NoteEntity).where(N.id.eq(expected[36])).all();
  await until(() => list.positionOf(far) === 36);
  db.run("UPDATE Note SET title = 'tea tea tea' WHERE id = 1");
  await until(() => list.count === 46 && list.at(0)?.id === 1);
  list.close();
});

onEachStore('a live search follows the text, with or without words', async (store, db) => {
  addNotes(db);
  const seen = {};
  const stops = ['walk', ''].map((text) =>
    store
      .select(highlight(N.title))
      .search(text)
      .where(N.id.lt(3))
      .live((rows) => (seen[text] = rows.map(marked).join())),
  );
  await until(() => seen.walk === 'Shopping' && seen[''] === 'Shopping,Café Mélange');
  db.run("UPDATE Note SET title = 'Walk' WHERE id = 2");
  await until(() => seen.walk === '«Walk»,Shopping' && seen[''] === 'Shopping,Walk');
  db.run('DELETE FROM Author WHERE id = 1');
  await until(() => seen.walk === '' && seen[''] === '');
  for (const stop of stops) stop();
});

test('a live query runs again only for writes that concern it', () =>
  withNotes(async (db, log) => {
    addNotes(db);
    const notes = db.select(NoteEntity);
    const queries = [
      notes.search('cafe'),
      notes.search('').where(N.stars.gt(5)),
      db.select(highlight(P.name)).search('abc'),
    ];
    const stops = queries.map((query) => query.live(() => {}));
    const readsAfter = async (sql) => {
      await new Promise(setImmediate);
      log.length = 0;
      db.run(sql);
      await new Promise(setImmediate);
      return log.filter((text) => text.startsWith('SELECT')).length;
    };
    assert.is(await readsAfter("UPDATE Author SET name = 'x'"), 0);
    assert.is(await readsAfter("UPDATE Note SET title = 'x'"), 1);
    assert.is(await readsAfter('UPDATE Note SET stars = 6'), 2);
    for (const stop of stops) stop();
  }));

onEachStore('a prepared search takes any text', async (store, db) => {
  addNotes(db);
  const find = store.prepare((text, stars) =>
    store.select(highlight(N.title)).search(text).where(N.stars.gte(stars)),
  );
  assert.equal((await find('cafe', 1).all()).map(marked), ['«Café» Mélange', 'zoe']);
  assert.equal([await find('', 0).count(), marked(await find('zo', 0).first())], [5, '«zoe»']);
  const ordered = store.prepare((text) => store.select(N.id).search(text).orderBy(N.id.desc()));
  assert.equal(
    [await ordered('cafe').all(), await find('cafe', 0).orderBy(N.id).first()],
    [[4, 2, 1], [{ text: 'Shopping', match: false }]],
  );
  fails(() => find(undefined, 0), 'INVALID_ARGUMENT', 'takes a string');
});

test('a provider searches only what it exposes', () =>
  withNotes(async (db) => {
    addNotes(db);
    const exposed = [
      { entity: NoteEntity, columns: ['id', 'title'] },
      { entity: PlaceEntity, columns: ['id'] },
    ];
    await withClient(db, exposed, async (client) => {
      const notes = client.select(N.id);
      assert.equal([await notes.search('cafe').all(), await notes.search('bread').all()], [[2], []]);
      assert.equal(ids(await client.select(NoteEntity).search('cafe').all()), [2]);
      for (const query of [
        notes.search('bread', { in: [N.body] }),
        notes.search('content: bread', { syntax: 'fts5' }),
        client.select(snippet(N.body)).search('zoe'),
        client.select(snippet(N.body)).search(''),
        notes.search('zoe').orderBy(highlight(N.body)),
        client.select(P.id).search('abc'),
        client.select(ArticleEntity).search('abc'),
      ])
        await rejects(query.all(), 'NOT_EXPOSED');
    });
  }));

withEachDriver('the index does not show in the keys and counts that writes report', (driver) =>
  withNotes((db) => {
    addNotes(db);
    assert.is(db.insert(NoteEntity, { title: 'a', body: null, author: null }), 6);
    assert.equal(db.run("INSERT INTO Note (id, title) VALUES (70, 'b')"), {
      changes: 1,
      lastInsertRowid: 70,
    });
    assert.is(db.update(NoteEntity).set({ title: 'c' }).where(N.id.lt(3)).run(), 2);
    db.exec("UPDATE Note SET rowid = 80 WHERE id = 70; REPLACE INTO Note (id, title) VALUES (1, 'b')");
    assert.equal(
      db
        .select(N.id)
        .search('b', { in: [N.title] })
        .orderBy(N.id)
        .all(),
      [1, 80],
    );
  }, driver()),
);

test('a wrong call says what to do', () =>
  withNotes((db) => {
    const notes = db.select(NoteEntity);
    const { author } = NoteEntity.Relationship;
    for (const [call, message] of [
      [() => notes.search(null), 'takes a string, not null'],
      [() => notes.search('a', { raw: true }), 'no option "raw"'],
      [() => notes.search('a', { syntax: 'sql' }), "'text' or 'fts5'"],
      [() => notes.search('a', { in: ['title'] }), 'list of one or more columns'],
      [() => notes.search('a', { in: [] }), 'list of one or more columns'],
      [() => notes.search('a', { in: [N.stars] }), 'Note.stars is not indexed'],
      [() => notes.search('a', { in: [P.name] }), 'Join it first'],
      [() => notes.search('a', { in: [N.title, P.name] }), 'one entity'],
      [() => notes.search('a').search('b'), 'already'],
      [() => db.select(N.id).search('a').from(NoteEntity), 'before any join, search or union'],
      [() => db.select(AuthorEntity).search('a'), 'needs an entity with fullText'],
      [() => db.select(AuthorEntity).leftJoin(author).search('a'), 'not leftJoin()'],
      [() => highlight(A.name), 'Author.name is not indexed'],
      [() => highlight('title'), 'takes a column'],
      [() => snippet(N.body, { words: 65 }), 'from 1 to 64'],
      [() => relevance(AuthorEntity), 'has no fullText'],
    ])
      fails(call, 'INVALID_ARGUMENT', message);
    fails(() => db.select(highlight(N.title)).all(), 'SQL', 'search()');
  }));

test('sql.js refuses the model, and names the drivers that can open it', async () => {
  const helper = new OpenHelper({ driver: sqlJs(), version: 1, entities: EntityList.entities });
  await rejects(
    helper.open(),
    'DRIVER_UNAVAILABLE',
    /^Article has fullText.*sqliteWasm\(\), opfs\(\), better/,
  );
});

test.run();
