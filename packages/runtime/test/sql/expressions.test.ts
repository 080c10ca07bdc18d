import * as R from 'rowlens';
import { Batch } from 'rowlens/provider';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { onEachStore, refuses } from '../everyday/stores.js';
import {
  ClubEntity,
  MembershipEntity,
  PersonEntity,
  SampleEntity,
} from '../fixtures/library/src/generated/index.js';
import { Money } from '../fixtures/library/src/money.js';
import { E, EntryEntity, addEntries } from './entries.js';

const {
  and,
  caseWhen,
  cast,
  convertDate,
  count,
  datePart,
  ifDefined,
  jsonPath,
  literal,
  onlyIf,
  or,
  sum,
  tuple,
} = R;
const S = SampleEntity.Attribute;
const M = MembershipEntity.Attribute;
const ids = (store) => store.select(E.id).orderBy(E.id);

onEachStore(
  'an absent condition is left out of a select, and null, 0 and the empty string are present',
  async (store, db) => {
    addEntries(db);
    const team = (name) => ifDefined(name, (given) => E.team.eq(given));
    const found = (condition) => ids(store).where(condition).all();
    assert.equal(await found(team(undefined)), [1, 2, 3, 4, 5, 6]);
    assert.equal(await found(team(null)), [6]);
    assert.equal(await found(team('')), []);
    assert.equal(await found(and(team('a'), onlyIf(false, E.id.eq(1)), E.points.gt(10))), [2, 3]);
    assert.equal(await found(or(team(undefined), E.id.eq(4))), [4]);
    assert.equal(await found(or(and(team(undefined), team(undefined)), onlyIf(true, E.id.eq(4)))), [4]);
    assert.equal(await found(team(undefined).otherwise(false)), []);
    assert.equal(
      await store
        .select(E.team)
        .groupBy(E.team)
        .having(onlyIf(true, count().gt(2)))
        .all(),
      ['a'],
    );
  },
);

onEachStore(
  'no write takes an absent condition for all rows, and undefined is still refused',
  async (store, db) => {
    addEntries(db);
    for (const value of [undefined, 'a']) {
      const team = ifDefined(value, (given) => E.team.eq(given));
      for (const condition of [team, and(team, E.id.gt(0)), or(team, E.id.gt(0))]) {
        await refuses(
          () => store.delete(EntryEntity).where(condition).run(),
          'INVALID_ARGUMENT',
          /otherwise/,
        );
        await refuses(
          () => new Batch().delete(EntryEntity, { where: condition }),
          'INVALID_ARGUMENT',
          /otherwise/,
        );
      }
      await refuses(() => and(team, undefined), 'INVALID_ARGUMENT');
      await refuses(() => R.not(team), 'INVALID_ARGUMENT');
      await refuses(() => team.otherwise(), 'INVALID_ARGUMENT');
    }
    await refuses(() => ids(store).where(undefined), 'INVALID_ARGUMENT');
    await refuses(() => onlyIf(undefined, E.id.eq(1)), 'INVALID_ARGUMENT', /true or false/);
    await refuses(() => ifDefined(1, () => undefined), 'INVALID_ARGUMENT');
    await refuses(() => sum(E.points, { where: undefined }), 'INVALID_ARGUMENT');
    assert.is(
      await store
        .delete(EntryEntity)
        .where(onlyIf(false, E.id.eq(1)).otherwise(false))
        .run(),
      0,
    );
    assert.is(await ids(store).count(), 6);
  },
);

onEachStore('the arms of a CASE keep their codec, date form and kind', async (store, db) => {
  const [early, late] = [new Date('2020-01-02T03:04:05Z'), new Date('2021-01-01T00:00:00Z')];
  db.insert(SampleEntity, [
    {
      id: 1,
      int: 1,
      big: 2n ** 60n,
      iso: early,
      millis: early,
      price: new Money(5),
      color: 'red',
      tags: ['a'],
      loose: 7,
    },
    { id: 2, loose: '007' },
  ]);
  const first = S.id.eq(1);
  const rows = await store
    .select({
      date: caseWhen(S.id.eq(2), late).else(S.iso),
      converted: caseWhen(first, convertDate(S.millis, S.iso)).else(S.iso),
      price: caseWhen(first, S.price).else(new Money(9)),
      number: caseWhen(first, S.int).else(1.5),
      big: caseWhen(first, S.big).else(3n),
      color: caseWhen(first, S.color).else('none'),
      flag: caseWhen(first, true).else(null),
      tags: caseWhen(first, S.tags).else([]),
      loose: caseWhen(first, S.loose).else('x'),
    })
    .orderBy(S.id)
    .all();
  assert.equal(rows, [
    {
      date: early,
      converted: early,
      price: new Money(5),
      number: 1,
      big: 2n ** 60n,
      color: 'red',
      flag: true,
      tags: ['a'],
      loose: 7,
    },
    {
      date: late,
      converted: null,
      price: new Money(9),
      number: 1.5,
      big: 3n,
      color: 'none',
      flag: null,
      tags: [],
      loose: 'x',
    },
  ]);
  for (const [one, other] of [
    [S.iso, S.millis],
    [S.price, S.text],
    [S.flag, S.int],
    [S.tags, S.text],
    [S.millis, R.sql`1`],
    [true, 1],
  ])
    await refuses(() => caseWhen(first, one).else(other), 'INVALID_ARGUMENT', /different forms/);
  await refuses(
    () => caseWhen(first, new Money(1)).else(new Money(2)),
    'INVALID_ARGUMENT',
    /literal\(value, column\)/,
  );
  await refuses(() => caseWhen(first, 1).else(undefined), 'INVALID_ARGUMENT');
  await refuses(
    () =>
      store
        .update(SampleEntity)
        .set({ int: caseWhen(first, 1.5).else(1) })
        .allRows()
        .run(),
    'INVALID_VALUE',
  );
});

onEachStore('a CASE of hundreds of arms, and one with parameters', async (store, db) => {
  addEntries(db);
  let many = caseWhen(E.id.eq(300), 0);
  for (let id = 299; id > 0; id--) many = many.when(E.id.eq(id), id * 2);
  assert.equal(await store.select(many.else(null)).orderBy(E.id).all(), [2, 4, 6, 8, 10, 12]);
  const flags = store.prepare((least, flag) =>
    store.select(caseWhen(E.id.gte(least), flag).else(E.done)).orderBy(E.id),
  );
  assert.equal(await flags(3, false).all(), [true, false, false, false, false, false]);
  await refuses(
    () => store.prepare((a, b) => store.select(caseWhen(E.done, a).else(b))),
    'INVALID_ARGUMENT',
    /literal/,
  );
});

onEachStore('cast, nullIf and literal', async (store, db) => {
  db.insert(SampleEntity, {
    real: -2.75,
    text: '12 apples',
    big: 2n ** 62n,
    flag: true,
    price: new Money(3),
    loose: null,
  });
  const date = new Date('2020-02-03T04:05:06.789Z');
  assert.equal(
    await store
      .select({
        whole: cast(S.real, 'integer'),
        parsed: cast(S.text, 'real'),
        digits: cast(S.big, 'text'),
        back: cast(cast(S.big, 'text'), 'bigint'),
        flag: cast(S.flag, 'integer'),
        missing: cast(S.int, 'text'),
        same: R.nullIf(S.price, new Money(3)),
        other: R.nullIf(S.price, new Money(4)),
        text: literal("it's"),
        date: literal(date),
        iso: literal(date, S.iso),
        bytes: literal(new Uint8Array([1])),
        nothing: literal(null),
      })
      .first(),
    {
      whole: -2,
      parsed: 12,
      digits: `${2n ** 62n}`,
      back: 2n ** 62n,
      flag: 1,
      missing: null,
      same: null,
      other: new Money(3),
      text: "it's",
      date,
      iso: date,
      bytes: new Uint8Array([1]),
      nothing: null,
    },
  );
  await refuses(() => store.select(cast(S.big, 'integer')).all(), 'TYPE_MISMATCH');
  for (const column of [S.millis, S.tags, S.price])
    await refuses(() => cast(column, 'text'), 'INVALID_ARGUMENT');
  await refuses(() => cast(S.int, 'toString'), 'INVALID_ARGUMENT', /integer, bigint/);
  await refuses(() => datePart(S.int, 'year'), 'INVALID_ARGUMENT', /takes a date/);
  await refuses(() => datePart(S.iso, 'years'), 'INVALID_ARGUMENT', /year, quarter/);
  await refuses(() => literal(NaN), 'INVALID_VALUE');
});

onEachStore('a date that SQLite has no parts for is an error, not a wrong number', async (store, db) => {
  db.insert(EntryEntity, [
    { id: 1, millis: new Date('+012000-01-01') },
    { id: 2, millis: new Date('-000005-01-01') },
  ]);
  for (const id of [1, 2]) {
    for (const value of [
      datePart(E.millis, 'year'),
      R.truncateDate(E.millis, 'month'),
      convertDate(E.millis, 'iso'),
    ])
      await refuses(() => store.select(value).where(E.id.eq(id)).all(), 'TYPE_MISMATCH', /year/);
  }
});

onEachStore('a composite key is found in a list of any length, or in a query', async (store, db, log) => {
  const people = db.insert(
    PersonEntity,
    [1, 2, 3].map((n) => ({ firstName: `${n}`, lastName: '' })),
  );
  db.insert(ClubEntity, [{ code: 'go' }, { code: "o'hare" }, { code: '007' }]);
  const keys = db.insert(
    MembershipEntity,
    people.flatMap((person) => ['007', 'go', "o'hare"].map((club) => ({ person, club }))),
  );
  const key = tuple(M.person, M.club);
  const found = (condition) =>
    store.select({ person: M.person, club: M.club }).where(condition).orderBy(M.person, M.club).all();
  assert.equal(await found(key.in([keys[0], [2, "o'hare"], [3, '7']])), [keys[0], keys[5]]);
  assert.match(log.at(-1), /json_each/);
  assert.equal(await found(key.in([])), []);
  assert.equal(await found(key.notIn(keys.slice(1))), [keys[0]]);
  assert.equal(await found(key.in(Array.from({ length: 20_000 }, (_, at) => [at + 3, 'go']))), [keys[7]]);
  const query = store.select({ club: literal('go'), person: R.nullIf(PersonEntity.Attribute._id, 1) });
  assert.equal(await found(key.in(query)), [keys[4], keys[7]]);
  assert.is((await found(key.notIn(query))).length, 7);
  const prepared = store.prepare((list) => store.delete(MembershipEntity).where(key.in(list)));
  assert.is(await prepared(keys.slice(0, 2)).run(), 2);
  for (const wrong of [[[1]], [1, 'go'], [{ person: 1 }], [[1, null]], undefined, store.select(M.person)])
    assert.throws(() => key.in(wrong), /INVALID|tuple|cannot take|takes an array/);
});

onEachStore('a tuple compares doubles, bigints, blobs, dates and codecs exactly', async (store, db) => {
  const row = {
    real: 0.1 + 0.2,
    big: 2n ** 62n + 1n,
    bytes: new Uint8Array([0, 255]),
    seconds: new Date(5000),
    price: new Money(1),
  };
  db.insert(SampleEntity, { ...row, loose: null });
  const all = tuple(S.real, S.big, S.bytes, S.seconds, S.price);
  const matches = (item) =>
    store
      .select(SampleEntity)
      .where(all.in([item]))
      .count();
  assert.is(await matches(row), 1);
  for (const change of [
    { real: 0.3 },
    { big: 2n ** 62n },
    { bytes: new Uint8Array([0]) },
    { seconds: new Date(5001) },
  ])
    assert.is(await matches({ ...row, ...change }), 0);
});

onEachStore('JSON paths filter, order and select', async (store, db) => {
  db.insert(EntryEntity, [
    { id: 1, settings: { theme: 'dark', font: { size: 100, bold: true }, tags: ['x', 'y'] } },
    { id: 2, settings: { theme: 'light', font: { size: 9.5, bold: false }, tags: [] } },
    { id: 3, settings: { theme: 'dark', font: null } },
    { id: 4, settings: null },
  ]);
  const size = jsonPath(E.settings, 'font', 'size').number();
  const tags = jsonPath(E.settings, 'tags');
  assert.equal(await store.select(E.id).where(size.gt(9)).orderBy(size).all(), [2, 1]);
  assert.equal(
    await ids(store)
      .where(jsonPath(E.settings, 'font', 'bold').boolean())
      .all(),
    [1],
  );
  assert.equal(await ids(store).where(jsonPath(E.settings, 'font').json().isNull()).all(), [3, 4]);
  assert.equal(
    await ids(store)
      .where(R.not(tags.includes('y')))
      .all(),
    [2, 3, 4],
  );
  assert.equal(
    await store
      .select({
        font: jsonPath(E.settings, 'font').json(),
        last: jsonPath(E.settings, 'tags', -1).text(),
        count: tags.length(),
      })
      .orderBy(E.id)
      .all(),
    [
      { font: { size: 100, bold: true }, last: 'y', count: 2 },
      { font: { size: 9.5, bold: false }, last: null, count: 0 },
      { font: null, last: null, count: null },
      { font: null, last: null, count: null },
    ],
  );
  await refuses(
    () => store.select(jsonPath(E.settings, 'theme').number()).all(),
    'TYPE_MISMATCH',
    /settings\.theme/,
  );
  await refuses(() => jsonPath(E.team, 'a'), 'INVALID_ARGUMENT', /JSON column/);
  for (const key of [1.5, undefined, NaN]) await refuses(() => jsonPath(E.settings, key), 'INVALID_ARGUMENT');
});

onEachStore('an update by JSON path stores what it was given, below null parents too', async (store, db) => {
  const weight = 0.1 + 0.2;
  db.insert(EntryEntity, [
    { id: 1, weight, team: '{"a":1}', done: false, settings: { theme: 'dark', font: null, tags: ['x'] } },
    { id: 2, weight, team: 'b', done: null, settings: null },
  ]);
  const apply = async (settings) => {
    await store.update(EntryEntity).set({ settings }).allRows().run();
    return store.select(E.settings).orderBy(E.id).all();
  };
  const sized = jsonPath(E.settings, 'font', 'size').set(E.weight);
  const bold = jsonPath(sized, 'font', 'bold').set(E.done);
  assert.equal(await apply(jsonPath(bold, 'tags').append(E.team)), [
    { theme: 'dark', font: { size: weight, bold: false }, tags: ['x', '{"a":1}'] },
    { font: { size: weight, bold: null }, tags: ['b'] },
  ]);
  await apply(jsonPath(E.settings, 'font').remove());
  await apply(jsonPath(E.settings, 'tags', 0).remove());
  const rename = store.prepare((theme) =>
    store
      .update(EntryEntity)
      .set({ settings: jsonPath(E.settings, 'theme').set(theme) })
      .allRows(),
  );
  await rename('light').run();
  assert.equal(await apply(jsonPath(E.settings, 'font').set(null)), [
    { theme: 'light', tags: ['{"a":1}'], font: null },
    { theme: 'light', tags: [], font: null },
  ]);
  await refuses(() => jsonPath(E.settings, 'theme').set(E.iso), 'INVALID_ARGUMENT', /JSON cannot hold/);
  await refuses(() => jsonPath(E.settings, 'theme').set(new Date()), 'INVALID_VALUE');
  await refuses(() => jsonPath(E.settings, 'theme').set(undefined), 'INVALID_VALUE');
});

onEachStore('any text is one key of a JSON path', async (store, db) => {
  const keys = ['a.b', 'a', '', '"', '\\', '\\"', '$', '[0]', '0', "it's", 'é😀', '\n', '\\u0041', 'A'];
  db.insert(EntryEntity, { id: 1, settings: { theme: 'dark' } });
  const settings = keys.reduce((sofar, key, at) => jsonPath(sofar, 'scores', key).set(at), E.settings);
  await store.update(EntryEntity).set({ settings }).allRows().run();
  const scores = Object.fromEntries(keys.map((key, at) => [key, at]));
  assert.equal(await store.select(E.settings).first(), { theme: 'dark', scores });
  db.update(EntryEntity)
    .set({ settings: { theme: 'dark', scores } })
    .allRows()
    .run();
  for (const [at, key] of keys.entries())
    assert.is(await store.select(jsonPath(E.settings, 'scores', key).number()).first(), at, key);
});

onEachStore(
  'explain gives the plan as it is now, for links and writes too, and runs nothing',
  async (store, db) => {
    addEntries(db);
    const team = ids(store).where(E.team.eq('a'));
    assert.match(await team.explain(), /^SCAN Entry/);
    db.exec('CREATE INDEX by_team ON Entry (team)');
    assert.match(await team.explain(), /^SEARCH Entry USING COVERING INDEX by_team/);
    assert.match(await store.delete(EntryEntity).where(E.team.eq('a')).explain(), /INDEX by_team/);
    db.exec('DROP INDEX by_team');
    assert.match(await team.explain(), /^SCAN Entry/);
    assert.is(await ids(store).count(), 6);
    assert.match(await team.union(team).explain(), /\n {2}\w.*\n {4}\w/);
    assert.match(
      await store.select(PersonEntity).with(PersonEntity.Relationship.loans).explain(),
      /^SCAN Person\n\n.*loans/s,
    );
    await refuses(
      () =>
        ids(store)
          .where(R.sql`nonsense`)
          .explain(),
      'SQL',
      /nonsense/,
    );
  },
);

onEachStore('an unfinished expression says what it lacks', async (store) => {
  await refuses(() => store.select(caseWhen(E.done, 1)), 'INVALID_ARGUMENT', /else/);
  await refuses(() => store.select({ a: jsonPath(E.settings, 'theme') }), 'INVALID_ARGUMENT', /text\(\)/);
  const optional = (team) => ids(store).where(ifDefined(team, (name) => E.team.eq(name)));
  await refuses(() => store.prepare(optional), 'INVALID_ARGUMENT', /always there/);
});

test('aggregates can still be handed to map', () => {
  assert.equal(
    [E.points, E.weight].map(R.max).map(({ node }) => node.operator),
    ['max', 'max'],
  );
});

test.run();
