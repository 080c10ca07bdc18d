// The cases that depend on the driver are in conformance/live.ts.
import { count, sql } from 'rowlens';
import { test } from 'uvu';
import * as assert from './assert.js';
import { record, settle } from './conformance/live.js';
import { BookEntity, ShelfEntity } from './fixtures/conflicts/src/generated/index.js';
import { LoanEntity, SampleEntity, addPeople, fails, openLibrary } from './library.js';

test('a burst is one notification, and a stopped query gets none', async () => {
  const db = await openLibrary();
  const { seen, stop } = record(db.select(count()).from(SampleEntity));
  for (let row = 0; row < 100; row++) db.insert(SampleEntity, { int: row });
  await settle();
  db.insert(SampleEntity, {});
  stop();
  await settle();
  assert.equal(seen, [[0], [100]]);
  assert.is(db.engine.observer, undefined);
  await db.close();
});

test('reading a pragma is no write', async () => {
  const log = [];
  const db = await openLibrary({ log: ({ sql }) => log.push(sql) });
  record(db.select(SampleEntity));
  log.length = 0;
  db.query('PRAGMA user_version');
  await settle();
  assert.equal(log, ['PRAGMA user_version']);
  await db.close();
});

test('a listener that throws disturbs neither the writer nor other listeners', async () => {
  const db = await openLibrary();
  const errors = [];
  db.select(SampleEntity).live(
    (rows) => assert.unreachable(`saw ${rows.length}`),
    (error) => errors.push(error.message),
  );
  const { seen } = record(db.select(SampleEntity.Attribute.id));
  assert.is(db.insert(SampleEntity, {}), 1);
  await settle();
  assert.equal(errors, ['saw 0', 'saw 1']);
  assert.equal(seen, [[], [1]]);
  await db.close();
});

test('a transaction that stays open across an await is not shown until it commits', async () => {
  const db = await openLibrary();
  const { seen } = record(db.select(SampleEntity.Attribute.id));
  db.insert(SampleEntity, {});
  db.run('BEGIN');
  db.insert(SampleEntity, {});
  await settle();
  assert.equal(seen, [[]]);
  db.run('ROLLBACK');
  await settle();
  assert.equal(seen, [[], [1]]);
  await db.close();
});

test('a query that starts inside a transaction is corrected by its rollback', async () => {
  const db = await openLibrary();
  db.run('BEGIN');
  db.insert(SampleEntity, {});
  const { seen } = record(db.select(SampleEntity.Attribute.id));
  db.run('ROLLBACK');
  await settle();
  assert.equal(seen, [[1], []]);
  await db.close();
});

test('a trigger made after the query started is followed', async () => {
  const db = addPeople(await openLibrary());
  const { seen } = record(db.select(count()).from(LoanEntity));
  db.insert(SampleEntity, {});
  await settle();
  db.run('CREATE TRIGGER forgive AFTER INSERT ON Sample BEGIN DELETE FROM loans; END');
  await settle();
  db.insert(SampleEntity, {});
  await settle();
  assert.equal(seen, [[3], [0]]);
  await db.close();
});

test('a wrong query throws at once, a later failure goes to onError, and closing ends it quietly', async () => {
  const db = await openLibrary();
  fails(() => record(db.select(sql`SELECT nope FROM Sample`)), 'SQL', /no such column/);
  const errors = [];
  db.select(SampleEntity).live(
    () => {},
    (error) => errors.push(error.code),
  );
  db.run('DROP TABLE Sample');
  await settle();
  db.run('CREATE TABLE other (a)');
  await db.close();
  await settle();
  assert.equal(errors, ['SQL']);
});

test('a query that recovers from an error is delivered again, even unchanged', async () => {
  const db = await openLibrary();
  const seen = [];
  db.select(SampleEntity).live(
    (rows) => seen.push(rows.length),
    (error) => seen.push(error.code),
  );
  for (const rename of ['Sample RENAME TO away', 'away RENAME TO Sample']) {
    db.run(`ALTER TABLE ${rename}`);
    await settle();
  }
  assert.equal(seen, [0, 'SQL', 0]);
  await db.close();
});

test('OR REPLACE, tables with no rowid and attached tables wake their listeners', async () => {
  const db = await openLibrary({ entities: [ShelfEntity, BookEntity] });
  db.exec("ATTACH ':memory:' AS other; CREATE TABLE other.log (line)");
  const seen = [];
  db.select(ShelfEntity.Attribute.code).live((codes) => seen.push(`shelves ${codes}`));
  db.select(BookEntity).live((books) => seen.push(`books ${books.length}`));
  db.select(sql`SELECT count(*) FROM other.log`).live(([lines]) => seen.push(`lines ${lines}`));
  seen.length = 0;
  for (const write of [
    "INSERT INTO Shelf VALUES ('a')",
    "INSERT INTO Book VALUES (1, 'a')",
    "INSERT OR REPLACE INTO Shelf VALUES ('A')",
    'INSERT INTO other.log VALUES (1)',
    'DELETE FROM other.log',
  ]) {
    db.run(write);
    await settle();
  }
  assert.equal(seen, ['shelves a', 'books 1', 'shelves A', 'books 0', 'lines 1', 'lines 0']);
});

test('a statement is followed afresh after a pragma that changes what it writes', async () => {
  const db = addPeople(await openLibrary());
  const { seen } = record(db.select(count()).from(LoanEntity));
  for (const [keys, person] of [
    ['OFF', 3],
    ['ON', 1],
  ]) {
    db.run(`PRAGMA foreign_keys = ${keys}`);
    db.run('DELETE FROM Person WHERE _id = ?', [person]);
    await settle();
  }
  assert.equal(seen, [[3], [1]]);
  await db.close();
});

test('a query on a virtual table follows the table behind it, and a long in() list is not taken for one', async () => {
  const log = [];
  const db = addPeople(await openLibrary({ log: ({ sql }) => log.push(sql) }));
  db.exec(`CREATE VIRTUAL TABLE names USING fts4(firstName, content="Person");
           INSERT INTO names (names) VALUES ('rebuild')`);
  const { seen, stop } = record(db.select(sql`SELECT firstName FROM names WHERE names MATCH 'ada'`));
  db.run("UPDATE Person SET firstName = 'Ada L' WHERE _id = 1");
  await settle();
  assert.equal(seen, [['Ada'], ['Ada L']]);
  stop();

  record(db.select(LoanEntity).where(LoanEntity.Attribute._id.in([...Array(100).keys()])));
  db.insert(SampleEntity, {});
  log.length = 0;
  await settle();
  assert.equal(log, []);
  await db.close();
});

test.run();
