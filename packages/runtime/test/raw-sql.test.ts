import { sql } from 'rowlens';
import { sqlJs } from 'rowlens/sql.js';
import initSqlJs from 'sql.js';
import { test } from 'uvu';
import * as assert from './assert.js';
import { LoanEntity, NoteEntity, PersonEntity, addPeople, fails, openLibrary, rowsOf } from './library.js';

const P = PersonEntity.Attribute;
const db = addPeople(await openLibrary());
const row = (...args) => rowsOf(db.query(...args))[0];

test('parameters are positional, numbered or named, and never inside text or comments', () => {
  assert.equal(row("SELECT ?, '?', ?1, ? -- ?\n/* :no */", [1, true]), [1, '?', 1, 1]);
  assert.equal(row('SELECT :a, @b, $c, :a AS "a:b"', { a: 'x', b: null, $c: 2n }), ['x', null, 2, 'x']);
  assert.equal(row('SELECT count(*) FROM Person WHERE _id IN (:ids)', { ids: [1, 3] }), [2]);
});

test('a missing, spare or unstorable parameter is refused', () => {
  fails(() => db.query('SELECT ?, ?', [1]), 'INVALID_ARGUMENT', /no value for parameter 2/);
  fails(() => db.query('SELECT ?', [1, 2]), 'INVALID_ARGUMENT', /takes 1 values but was given 2/);
  fails(() => db.query('SELECT :a', { a: 1, b: 2 }), 'INVALID_ARGUMENT', /does not use b/);
  fails(() => db.query('SELECT :constructor', {}), 'INVALID_ARGUMENT', /no value for :constructor/);
  fails(() => db.query('SELECT :a', [1]), 'INVALID_ARGUMENT', /Pass an object/);
  for (const value of [undefined, NaN, {}, 2n ** 63n])
    fails(() => db.query('SELECT ?', [value]), 'INVALID_VALUE', /Parameter 1/);
  fails(() => db.query(sql`SELECT '${1}'`), 'INVALID_ARGUMENT', /outside quotes/);
});

test('a date is bound as milliseconds only when no column stores another form', async () => {
  fails(
    () => db.query(sql`SELECT ${new Date(5)}`),
    'INVALID_VALUE',
    /Sample.seconds stores dates as 'seconds'/,
  );
  const plain = await openLibrary({ entities: [NoteEntity] });
  assert.equal(rowsOf(plain.query('SELECT ?', [new Date(5)])), [[5]]);
  assert.equal(rowsOf(plain.query(sql`SELECT 5 IN (${[new Date(5), new Date(6)]}), 7 IN ${[new Date(5)]}`)), [
    [1, 0],
  ]);
  await plain.close();
});

test('the template binds values and embeds columns, classes, lists, fragments and queries', () => {
  const order = sql`ORDER BY ${P.visits} -- fewest first`;
  const debtors = db.select(LoanEntity.Attribute.person);
  const text = "'; DROP TABLE Person; --";
  const query = sql`SELECT ${P.firstName}, ${text} FROM ${PersonEntity} WHERE _id IN ${[1, 2, 3]} AND _id IN (${debtors}) ${order} LIMIT 1`;
  assert.equal(rowsOf(db.query(query)), [['Bob', text]]);
  fails(() => sql('SELECT 1'), 'INVALID_ARGUMENT', /template tag/);
});

test('long lists keep every kind of value exact', () => {
  const values = [
    0.1 + 0.2,
    5e-324,
    1.7976931348623157e308,
    -Infinity,
    2 ** 70,
    2n ** 63n - 1n,
    'a\0b',
    '',
    new Uint8Array([0, 1]),
    new Uint8Array(),
  ];
  const padding = Array.from({ length: 100 }, (_, index) => index + 1000);
  for (const value of values) assert.equal(row(sql`SELECT ${value} IN (${[...padding, ...values]})`), [1]);
  assert.equal(
    row(sql`SELECT ${0.3} IN (${[...padding, ...values]}), 'a' IN (${[...padding, ...values]})`),
    [0, 0],
  );
});

test('one call runs one whole statement', () => {
  fails(() => db.run('DELETE FROM loans; DELETE FROM Person'), 'INVALID_ARGUMENT', /several/);
  fails(() => db.run('-- nothing'), 'INVALID_ARGUMENT', /none/);
  fails(() => db.exec('DELETE FROM loans\0 WHERE 0'), 'INVALID_ARGUMENT', /NUL/);
  const trigger =
    'CREATE TEMP TRIGGER t AFTER INSERT ON Note BEGIN SELECT CASE 1 WHEN 1 THEN 2 END; SELECT 1; END;';
  assert.is(db.run(trigger).changes, 0);
  assert.is(db.select(LoanEntity).count(), 3);
  assert.match(fails(() => db.query('SELEKT 1'), 'SQL', /SELEKT 1/).cause.message, /syntax error/);
});

test('a cached SELECT * follows the schema', () => {
  db.exec('CREATE TABLE shifting (a, b); INSERT INTO shifting VALUES (1, 2)');
  assert.equal(db.query('SELECT * FROM shifting').columnNames, ['a', 'b']);
  db.exec('ALTER TABLE shifting DROP COLUMN a');
  const stream = db.stream('SELECT * FROM shifting');
  assert.equal([stream.columnNames, rowsOf(stream)], [['b'], [[2]]]);
});

test('statements outlive the cache that dropped them', () => {
  const stream = db.stream('SELECT _id FROM Person ORDER BY _id');
  for (let index = 0; index < 600; index++) assert.equal(row(`SELECT ${index}`), [index]);
  assert.equal(rowsOf(stream), [[1], [2], [3]]);
});

test('a snapshot outlives its database, and everything else says that it is closed', async () => {
  const other = addPeople(await openLibrary());
  const [snapshot, stream] = [other.query('SELECT _id FROM loans'), other.stream('SELECT _id FROM loans')];
  await other.close();
  await other.close();
  assert.equal(rowsOf(snapshot), [[1], [2], [3]]);
  fails(() => stream.moveToNext(), 'CLOSED');
  fails(() => other.get(PersonEntity, 1), 'CLOSED');
  fails(() => other.export(), 'CLOSED');
});

test('a database keeps its page size, encoding and vacuum mode on its way through sql.js', async () => {
  const SQL = await initSqlJs();
  const settings =
    'SELECT * FROM pragma_page_size, pragma_encoding, pragma_auto_vacuum, pragma_integrity_check, t';
  for (const size of [512, 65536]) {
    const made = new SQL.Database();
    made.exec(
      `PRAGMA page_size = ${size}; PRAGMA encoding = 'UTF-16le'; PRAGMA auto_vacuum = FULL; CREATE TABLE t (a)`,
    );
    const opened = await openLibrary({
      driver: sqlJs({ data: made.export() }),
      entities: [],
      version: undefined,
    });
    opened.run('INSERT INTO t VALUES (?)', ['é😀']);
    const expected = [[size, 'UTF-16le', 1, 'ok', 'é😀']];
    assert.equal(rowsOf(opened.query(settings)), expected);
    assert.equal(new SQL.Database(opened.export()).exec(settings)[0].values, expected);
    await opened.close();
  }
});

test("sql.js keeps those of its own functions that replace none of SQLite's", () => {
  // sql.js warns that they are deprecated.
  const { warn } = console;
  console.warn = () => {};
  try {
    assert.equal(row("SELECT stdev(value), reverse('ab'), log(100) FROM json_each('[1, 2, 3]')"), [
      1,
      'ba',
      2,
    ]);
  } finally {
    console.warn = warn;
  }
});

test.run();
