import { exportJson, importJson } from 'rowlens/json';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { NoteEntity, OrderEntity, PersonEntity, addPeople, openLibrary, rejects } from '../library.js';
import { open } from '../upgrade/models.js';
import { ask, contents, load, openExchange, refused } from './documents.js';

const counts = ({ inserted, updated, skipped }) => [inserted, updated, skipped];
const person = (_id, more = {}) => ({ _id, firstName: 'New', lastName: 'Name', ...more });
const change = { Person: [person(1), person(9)] };
const names = (db) => ask(db, 'SELECT firstName FROM Person ORDER BY _id').flat();

test('by default a stored key fails the whole import', async () => {
  const db = addPeople(await openLibrary());
  const text = JSON.stringify({ Person: [person(9), person(1)] });
  const error = await refused(
    db,
    text,
    {},
    'CONSTRAINT',
    /^Person row 2 \(line 1\), key "_id": .*Set onConflict/,
  );
  assert.equal([error.kind, error.table, error.column], ['primaryKey', 'Person', '_id']);
});

test('ours keeps the stored row', async () => {
  const db = addPeople(await openLibrary());
  assert.equal(counts(await load(db, change, { onConflict: 'ours' })), [1, 0, 1]);
  assert.equal(names(db), ['Ada', 'Bob', 'Cy', 'New']);
});

test('theirs changes the given fields, and keeps the others and the children', async () => {
  const db = addPeople(await openLibrary());
  assert.equal(counts(await load(db, change, { onConflict: 'theirs' })), [1, 1, 0]);
  assert.equal(ask(db, 'SELECT * FROM Person')[0], [1, 'New', 'Name', 'countess', 5, null]);
  assert.equal(ask(db, 'SELECT count(*) FROM loans UNION ALL SELECT count(mentorId) FROM Person'), [
    [3],
    [2],
  ]);
  assert.equal(counts(await load(db, change, { onConflict: 'theirs' })), [0, 0, 2]);
});

test("two devices' exports merge to the newest of each row", async () => {
  const [phone, laptop] = [await openLibrary(), await openLibrary()];
  const [first, second] = phone.insert(NoteEntity, [{ text: 'one' }, { text: 'two' }]);
  await importJson(laptop, await exportJson(phone));
  const edit = (db, id, text, year) =>
    db
      .update(NoteEntity)
      .set({ text, updated: new Date(year, 0) })
      .where(NoteEntity.Attribute.id.eq(id))
      .run();
  edit(phone, first, 'phone, older', 2100);
  edit(laptop, first, 'laptop, newer', 2101);
  edit(phone, second, 'phone only', 2100);
  laptop.insert(NoteEntity, { text: 'three' });
  const [fromPhone, fromLaptop] = [await exportJson(phone), await exportJson(laptop)];
  assert.equal(counts(await importJson(phone, fromLaptop, { onConflict: 'newest' })), [1, 1, 1]);
  await importJson(laptop, fromPhone, { onConflict: 'newest' });
  assert.equal(contents(phone), contents(laptop));
  assert.equal(ask(phone, 'SELECT text FROM Note ORDER BY 1').flat(), [
    'laptop, newer',
    'phone only',
    'three',
  ]);
});

test('newest refuses to guess, and auto columns are filled only when absent', async () => {
  const db = addPeople(await openLibrary());
  const newest = { onConflict: 'newest' };
  await refused(db, JSON.stringify(change), newest, 'INVALID_VALUE', /row 1 .*has no updatedAt field/);
  await load(db, {
    Note: [{ id: 'a', text: 'a', created: '1970-01-01', updated: '1970-01-01' }, { text: 'b' }],
  });
  await refused(db, '{"Note":{"id":"a","text":"c"}}', newest, 'INVALID_VALUE', /this one lacks updated/);
  await load(db, { Note: [{ id: 'a', text: 'c' }] }, { onConflict: 'theirs' });
  assert.equal(ask(db, 'SELECT length(id), created > 0, updated > 0 FROM Note ORDER BY 1'), [
    [1, 0, 1],
    [36, 1, 1],
  ]);
});

test('a function sees both rows, and its answer is stored', async () => {
  const db = addPeople(await openLibrary());
  const seen = [];
  const onConflict = (ours, theirs, table) => {
    seen.push([table, ours.firstName, theirs.firstName, theirs.lastName]);
    return [{ ...theirs, visits: ours.visits + theirs.visits }, 'ours', 'theirs'][ours._id - 1];
  };
  const rows = [1, 2, 3].map((_id) => ({ _id, firstName: 'X', visits: 10 }));
  assert.equal(counts(await load(db, rows, { entity: PersonEntity, onConflict })), [0, 2, 1]);
  assert.equal(seen[0], ['Person', 'Ada', 'X', 'Byron']);
  assert.equal(ask(db, 'SELECT firstName, visits FROM Person').flat(), ['X', 15, 'Bob', 2, 'X', 10]);
  const text = JSON.stringify(change);
  await refused(db, text, { onConflict: () => {} }, 'INVALID_ARGUMENT', /returned undefined/);
  await refused(db, text, { onConflict: () => ({ _id: 50 }) }, 'INVALID_ARGUMENT', /changed the key/);
  await refused(db, text, { onConflict: async () => 'ours' }, 'ASYNC_TRANSACTION', /asynchronous/);
});

test('a key matches as its collation says, and keeps our spelling', async () => {
  const db = addPeople(await openLibrary());
  await load(db, { Club: [{ code: 'Go' }], Note: [{ id: 'a', text: '1' }] });
  const result = await load(
    db,
    { Club: [{ code: 'GO' }], Note: [{ id: 'A', text: '2' }] },
    { onConflict: 'theirs' },
  );
  assert.equal(counts(result), [1, 0, 1]);
  assert.equal(ask(db, 'SELECT code FROM Club'), [['Go']]);
});

test('a row with no key is matched by a unique field; with another key it is refused', async () => {
  const db = addPeople(await openLibrary());
  await load(db, { Person: [{ nickname: 'countess', visits: 6 }] }, { onConflict: 'theirs' });
  assert.is(db.get(PersonEntity, 1).visits, 6);
  const text = JSON.stringify({ Person: [person(9, { nickname: 'countess' })] });
  for (const onConflict of ['fail', 'ours', 'theirs'])
    await refused(
      db,
      text,
      { onConflict },
      'CONSTRAINT',
      /row 1 .*key "nickname".*Another row has this value/,
    );
});

test('a unique value may move to a row that comes earlier', async () => {
  const db = addPeople(await openLibrary());
  const rows = [
    { _id: 2, nickname: 'countess' },
    { _id: 1, nickname: null },
  ];
  await load(db, { Person: rows }, { onConflict: 'theirs' });
  assert.equal(ask(db, 'SELECT nickname FROM Person ORDER BY _id').flat(), [null, 'countess', null]);
  const twice = [
    { _id: 1, nickname: 'countess' },
    { _id: 1, nickname: 'last' },
    { _id: 2, nickname: null },
  ];
  await refused(db, JSON.stringify({ Person: twice }), { onConflict: 'theirs' }, 'CONSTRAINT', /"nickname"/);
});

test("a table's own REPLACE rule deletes nothing", async () => {
  const db = await openExchange();
  await load(db, { teams: [{ id: 1, display_name: 'Reds', captain: 1, roster: [{ name: 'Ann' }] }] });
  const text = '{"teams":[{"id":2,"display_name":"Reds","captain":1}]}';
  await refused(db, text, { onConflict: 'theirs' }, 'CONSTRAINT', /key "display_name"/);
});

test('merging a table with no key adds only the copies that it lacks', async () => {
  const db = await openLibrary();
  db.insert(OrderEntity, [{ group: 'a' }, { group: 'b', price: 1 }]);
  const rows = [{ group: 'a' }, { group: 'a' }, { group: 'b' }];
  assert.equal(counts(await load(db, { Order: rows }, { onConflict: 'ours' })), [2, 0, 1]);
  assert.equal(counts(await importJson(db, await exportJson(db), { onConflict: 'newest' })), [0, 0, 4]);
  assert.equal(counts(await load(db, { Order: rows })), [3, 0, 0]);
});

test('a row with no key never takes the key of a later row', async () => {
  const db = await openLibrary();
  await load(
    db,
    { Person: [person(undefined, { firstName: 'First' }), person(1)] },
    { onConflict: 'theirs' },
  );
  assert.equal(names(db), ['New', 'First']);
  const players = await openExchange();
  players.exec("INSERT INTO Player (id, full_name) VALUES (7, 'Gone'); DELETE FROM Player");
  await load(players, { Player: [{ name: 'A' }, { id: 2, name: 'B' }] });
  assert.equal(ask(players, 'SELECT id FROM Player ORDER BY 1').flat(), [2, 8]);
});

test('the spacing and escapes of stored JSON are no difference', async () => {
  const db = await open(
    undefined,
    '@Entity export class Keyed { id!: Int; tags!: string[] } @Entity export class Bare { tags!: string[] }',
    1,
  );
  for (const table of ['Keyed', 'Bare'])
    db.run(`INSERT INTO ${table} (tags) VALUES (?), (?)`, ['[ "a", "b" ]', '["\\u00e9"]']);
  const before = contents(db);
  assert.equal(counts(await importJson(db, await exportJson(db), { onConflict: 'newest' })), [0, 0, 4]);
  assert.equal(contents(db), before);
});

test('children stay with their parents when the unique values that they refer to move along', async () => {
  const db = await open(
    undefined,
    `@Entity export class Seat { id!: Int; @Attribute({ unique: true }) code!: string }
     @Entity export class Guest {
       id!: Int;
       @Relationship({ table: () => Seat, key: 'code', onUpdate: 'cascade' }) seat!: string;
     }`,
    1,
  );
  const seating = (codes) => ({
    Seat: codes.map((code, id) => ({ id, code })),
    Guest: codes.map((seat, id) => ({ id, seat })),
  });
  await load(db, seating(['a', 'b', 'c']));
  await load(db, seating(['b', 'c', 'd']), { onConflict: 'theirs' });
  assert.equal(JSON.parse(await exportJson(db)), seating(['b', 'c', 'd']));
});

test('a value cannot pass between rows of a table whose own children follow it', async () => {
  const db = await open(
    undefined,
    `@Entity export class Part {
       id!: Int;
       @Attribute({ unique: true, collate: 'nocase' }) code!: string;
       @Relationship({ table: () => Part, key: 'code', onUpdate: 'cascade' }) within!: string | null;
     }`,
    1,
  );
  const parts = (within, ...codes) => ({
    Part: [
      { id: 1, code: 'child', within },
      ...codes.map((code, at) => ({ id: at + 2, code, within: null })),
    ],
  });
  const take = (document) => importJson(db, JSON.stringify(document), { onConflict: 'theirs' });
  const holds = async (document) => assert.equal(JSON.parse(await exportJson(db)), document);
  await take(parts('b', 'a', 'b'));
  const passed = parts('b', 'b', 'c');
  await rejects(take(passed), 'INVALID_VALUE', /"b" passes from one row to another in Part\.code/);
  await holds(parts('b', 'a', 'b'));

  await take({ Part: [passed.Part[2]] });
  await take(passed);
  await holds(passed);
  await take(parts('B', 'B', 'd'));
  assert.equal(ask(db, 'SELECT code FROM Part ORDER BY id').flat(), ['child', 'B', 'd']);
});

test.run();
