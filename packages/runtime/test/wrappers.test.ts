import { isUtf8 } from 'node:buffer';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { defineSchema } from 'rowlens/internal';
import { test } from 'uvu';
import * as assert from './assert.js';
import {
  LoanEntity,
  OrderEntity,
  PersonEntity,
  SampleEntity,
  addPeople,
  fails,
  openLibrary,
} from './library.js';

const db = addPeople(await openLibrary());

function on(sql, params?) {
  const cursor = db.query(sql, params);
  cursor.moveToFirst();
  return cursor;
}

test('generated names are qualified, and quoted only where SQL needs it', () => {
  const { name, fqName, sqlType, nullable, primaryKey } = PersonEntity.Attribute._id;
  assert.equal([name, fqName, sqlType, nullable, primaryKey], ['_id', 'Person._id', 'INTEGER', false, true]);
  assert.is(OrderEntity.Attribute.group.fqName, '"Order"."group"');
  assert.is(OrderEntity.Attribute.price.fqName, '"Order"."unit ""price"""');
  const { person } = LoanEntity.Relationship;
  assert.equal(
    [person.name, person.fqName, person.join],
    ['person', 'loans.person', 'loans.person = Person._id'],
  );
  assert.is(person.target, PersonEntity);
});

test('a cursor moves both ways and stops at its ends', () => {
  const cursor = db.query('SELECT _id FROM Person');
  const moves = [
    ['moveToPrevious'],
    ['moveToLast'],
    ['moveToNext'],
    ['moveToNext'],
    ['move', -2],
    ['moveToPosition', -9],
    ['moveToNext'],
  ];
  const trail = moves.map(([move, by]) => [cursor[move](by), cursor.position]);
  assert.equal(trail, [
    [false, -1],
    [true, 2],
    [false, 3],
    [false, 3],
    [true, 1],
    [false, -1],
    [true, 0],
  ]);
  fails(() => cursor.moveToPosition(0.5), 'INVALID_ARGUMENT');
  assert.is(db.query('SELECT 1 WHERE 0').moveToLast(), false);
});

test('typed getters throw rather than convert', () => {
  const cursor = on(
    "SELECT 1.5 AS half, '7' AS seven, NULL AS none, 9007199254740993 AS big, CAST(x'ff' AS TEXT) AS bad",
  );
  assert.equal(
    [cursor.getNumber(0), cursor.getString(1), cursor.isNull(2), cursor.getBigInt(3)],
    [1.5, '7', true, 9007199254740993n],
  );
  fails(() => cursor.getInt(0), 'TYPE_MISMATCH', /half holds 1.5/);
  fails(() => cursor.getNumber(1), 'TYPE_MISMATCH', /seven holds "7"/);
  fails(() => cursor.getString(2), 'TYPE_MISMATCH');
  fails(() => cursor.getNumber(3), 'TYPE_MISMATCH');
  fails(() => cursor.getBoolean(0), 'TYPE_MISMATCH');
  fails(() => cursor.getString(4), 'TYPE_MISMATCH', /not UTF-8/);
  for (const index of [5, -1, 0.5, undefined]) fails(() => cursor.getValue(index), 'INVALID_ARGUMENT');
  fails(() => cursor.getColumnIndex('nope'), 'COLUMN_NOT_IN_CURSOR');
  cursor.moveToNext();
  fails(() => cursor.getValue(0), 'NO_ROW');
  fails(() => new PersonEntity(cursor), 'NO_ROW');
});

test('any short bytes read as text exactly as a strict decoder reads them, or are refused', () => {
  const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  const edges = [0, 0x41, 0x7f, 0x80, 0x9f, 0xa0, 0xbb, 0xbf, 0xc1, 0xc2, 0xdf, 0xe0, 0xed, 0xef, 0xf0];
  const piece = fc.oneof(
    fc.array(fc.constantFrom(...edges), { maxLength: 3 }),
    fc.string({ unit: 'binary', maxLength: 3 }).map((text) => [...Buffer.from(text)]),
  );
  const property = fc.property(fc.array(piece, { maxLength: 3 }), (pieces) => {
    const bytes = Uint8Array.from(pieces.flat());
    const read = () => on('SELECT CAST(? AS TEXT)', [bytes]).getString(0);
    if (isUtf8(bytes)) assert.is(read(), decoder.decode(bytes));
    else fails(read, 'TYPE_MISMATCH');
  });
  fc.assert(property, { seed: 3, numRuns: 4000 });
});

test('one wrapper serves every row, and a wrapper per row keeps its own', () => {
  const cursor = db.query('SELECT * FROM Person');
  const reused = new PersonEntity();
  const [people, names] = [[], []];
  while (cursor.moveToNext()) {
    people.push(new PersonEntity(cursor));
    names.push(reused.fromCursor(cursor).firstName);
  }
  assert.equal(names, ['Ada', 'Bob', 'Cy']);
  assert.equal(
    people.map((person) => person.firstName),
    names,
  );
  assert.is(cursor.position, 3);
});

test('columns are found by alias first, then by name in any case', () => {
  const person = new PersonEntity(
    on(`SELECT 9 AS _id, 1 AS "person._ID", 'x' AS FIRSTNAME, 'a' AS lastName, 'b' AS lastname`),
  );
  assert.equal([person._id, person.firstName], [1, 'x']);
  fails(() => person.lastName, 'AMBIGUOUS_COLUMN', /AS "Person.lastName"/);
  fails(
    () => person.nickname,
    'COLUMN_NOT_IN_CURSOR',
    /Person.nickname is not in this cursor, which has _id, /,
  );
  const loans = db.select(LoanEntity).cursor();
  loans.moveToFirst();
  fails(() => new PersonEntity(loans)._id, 'COLUMN_NOT_IN_CURSOR');
  assert.equal(
    [loans.getColumnIndex('amount'), loans.getColumnIndex(LoanEntity.Attribute.amount.fqName)],
    [2, 2],
  );
});

test('a stored value of another type is refused, naming the column', () => {
  const sample = new SampleEntity(
    on(`SELECT NULL AS id, 1.5 AS int, 'x' AS real, 1.5 AS big, 7 AS text, 2 AS flag, 'x' AS bytes, 'x' AS millis,
        '2023-02-30' AS iso, 3 AS level, 'blue' AS color, '{' AS tags`),
  );
  for (const field of [
    'id',
    'int',
    'real',
    'big',
    'text',
    'flag',
    'bytes',
    'millis',
    'iso',
    'level',
    'color',
    'tags',
  ]) {
    fails(() => sample[field], 'TYPE_MISMATCH', `Sample.${field} holds`);
  }
});

test('dates as text are read with any offset, and as UTC with none', () => {
  for (const text of [
    '2024-03-04 05:06:00',
    '2024-03-04T05:06',
    '2024-03-04T07:06:00.000+02:00',
    '2024-03-03 23:36:00 -0530',
  ]) {
    assert.is(
      new SampleEntity(on('SELECT ? AS sqlDate', [text])).sqlDate.toISOString(),
      '2024-03-04T05:06:00.000Z',
    );
  }
});

test('setters write to an overlay that fromCursor drops', () => {
  const cursor = on('SELECT * FROM Person');
  const person = new PersonEntity(cursor);
  person.visits = 6;
  person.nickname = null;
  fails(() => (person.visits = 1.5), 'INVALID_VALUE', /Person.visits cannot take 1.5/);
  assert.equal(
    [person.visits, person.nickname, person.firstName, new PersonEntity(cursor).visits],
    [6, null, 'Ada', 5],
  );
  assert.is(person.fromCursor(cursor).visits, 5);
});

test('a new wrapper shows its defaults and refuses to invent the rest', () => {
  const person = new PersonEntity();
  assert.equal([person.visits, person.nickname], [0, null]);
  fails(() => person._id, 'NO_ROW', /Person._id has no value yet/);
});

test('a wrapper throws once its stream has moved on, buffered or not', () => {
  for (const between of [() => {}, () => db.run('UPDATE Person SET visits = visits')]) {
    const stream = db.stream('SELECT * FROM Person');
    stream.moveToNext();
    const first = new PersonEntity(stream);
    between();
    assert.is(first.firstName, 'Ada');
    stream.moveToNext();
    const second = new PersonEntity(stream);
    fails(() => first.visits, 'STALE_ROW', /Person.visits/);
    stream.close();
    fails(() => second.firstName, 'STALE_ROW');
  }
});

test('abandoned streams keep their rows however many there are', () => {
  const streams = Array.from({ length: 100 }, () => db.stream('SELECT firstName FROM Person'));
  for (const stream of streams) {
    using closing = stream;
    assert.equal([closing.moveToNext(), closing.moveToNext(), closing.getString(0)], [true, true, 'Bob']);
  }
});

test('a stream that fails keeps failing instead of looking complete', () => {
  const stream = db.stream("SELECT json(CASE _id WHEN 2 THEN '{' ELSE '1' END) FROM Person");
  stream.moveToNext();
  fails(() => stream.moveToNext(), 'SQL', /malformed JSON/);
  fails(() => stream.moveToNext(), 'SQL', /malformed JSON/);
});

test('copies are keyed by field, and columns may take the names of common members', () => {
  const row = { group: 'g', price: 1.5, position: 1, count: 2, cursor: 'c', save: true, validate: 'v' };
  db.save(Object.assign(new OrderEntity(), row));
  assert.equal(db.select(OrderEntity).first().toObject(), row);
  const sample = new SampleEntity(
    on(`SELECT 9007199254740993 AS big, x'0102' AS bytes, 0 AS millis, 9e999 AS real, '5c' AS price`),
  );
  assert.equal(JSON.parse(JSON.stringify(sample)), {
    real: 'Infinity',
    big: '9007199254740993',
    bytes: 'AQI=',
    millis: '1970-01-01T00:00:00.000Z',
    price: '5c',
  });
  fails(() => sample.toObject(), 'COLUMN_NOT_IN_CURSOR');
  assert.is(
    inspect(new LoanEntity(on("SELECT 1 AS _id, 'x' AS amount"))),
    'LoanEntity { _id: 1, amount: Symbol(TYPE_MISMATCH) }',
  );
});

test('JSON that would not come back the same is refused', () => {
  for (const tags of [[NaN], [new Date()], [undefined], [1n], [new Map()], [{ toJSON: () => 1 }]]) {
    fails(() => db.insert(SampleEntity, { tags }), 'INVALID_VALUE', /Sample.tags/);
  }
  fails(() => db.insert(SampleEntity, { text: '\ud800' }), 'INVALID_VALUE', /well-formed/);
});

test('code generated by another version is told to rebuild', () => {
  fails(() => defineSchema({ format: 0, entity: 'Person' }), 'STALE_GENERATED_CODE', /Rebuild/);
});

test('a date in another form, and a link of a new row, say what to do', () => {
  const sample = new SampleEntity(on("SELECT '2030-01-31' AS millis"));
  fails(() => sample.millis, 'TYPE_MISMATCH', "the option date: 'milliseconds'");
  fails(() => new PersonEntity().loans, 'LINK_NOT_LOADED', 'On a new row, assign it.');
});

test.run();
