import { count, exists, sql } from 'rowlens';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { BalanceView, ClubEntity, LoanEntity, PersonEntity, SampleEntity } from './library.js';
import { addPeople, fails, openLibrary } from './library.js';

const P = PersonEntity.Attribute;
const L = LoanEntity.Attribute;
const settle = () => new Promise((resolve) => setTimeout(resolve));

function record(query, view = (rows) => rows) {
  const seen = [];
  const stop = query.live((rows) => seen.push(view(rows)));
  return { seen, stop };
}

const CHANGES = {
  'a builder': (db) => db.delete(LoanEntity).where(L.person.eq(1)).run(),
  'raw SQL': (db) => db.run('DELETE FROM loans WHERE amount > 5'),
  'a script': (db) => db.exec('DELETE FROM loans WHERE _id = 1; DELETE FROM loans WHERE _id = 2'),
  RETURNING: (db) => db.query('WITH ada AS (SELECT 1) DELETE FROM loans WHERE person IN ada RETURNING _id'),
  'a cascade': (db) => db.remove(db.get(PersonEntity, 1)),
  'a trigger': (db) => db.insert(ClubEntity, { code: 'amnesty' }),
  'DELETE with no WHERE': (db) => db.run('DELETE FROM loans'),
};

for (const [way, change] of Object.entries(CHANGES)) {
  test(`a change by ${way} notifies once after its commit, and never after a rollback`, async () => {
    const db = addPeople(await openLibrary());
    db.exec('CREATE TRIGGER forgive AFTER INSERT ON Club BEGIN DELETE FROM loans WHERE person = 1; END');
    const { seen } = record(db.select(L.amount));
    fails(() => db.transaction(() => [change(db), db.run('nonsense')]), 'SQL', /nonsense/);
    await settle();
    assert.equal(seen, [[10, 30, 5]]);
    db.transaction(() => void change(db));
    assert.is(seen.length, 1);
    await settle();
    assert.equal(seen.slice(1), [way === 'DELETE with no WHERE' ? [] : [5]]);
    await db.close();
  });
}

test('a join, a subquery, a view, a fragment and a link all follow the secondary table', async () => {
  const db = addPeople(await openLibrary());
  const watched = [
    record(db.select(L.amount).from(PersonEntity).join(PersonEntity.Relationship.loans).where(P._id.eq(2))),
    record(db.select(P._id).where(exists(db.select(L._id).where(L.person.eq(P._id)).where(L.amount.gt(20))))),
    record(db.select(BalanceView.Attribute.owed)),
    record(db.select(sql`SELECT max(amount) FROM loans`)),
    record(db.select(PersonEntity).where(P._id.eq(2)).with(PersonEntity.Relationship.loans), ([bob]) => [
      bob.loans[0].amount,
    ]),
  ];
  db.update(LoanEntity).set({ amount: 50 }).where(L._id.eq(3)).run();
  await settle();
  assert.equal(
    watched.map(({ seen }) => seen[1]),
    [[50], [1, 2], [40, 50], [50], [50]],
  );
  await db.close();
});

test('an edit of another row does not notify, and one of another table runs nothing', async () => {
  const log = [];
  const db = addPeople(await openLibrary({ log: ({ sql }) => log.push(sql) }));
  const all = record(db.select(PersonEntity).where(P._id.eq(1)));
  const one = record(db.select(PersonEntity).where(P._id.eq(1)).limit(1));
  db.update(PersonEntity).set({ visits: 9 }).where(P._id.eq(2)).run();
  await settle();
  assert.equal([all.seen.length, one.seen.length], [1, 1]);
  db.insert(SampleEntity, {});
  log.length = 0;
  await settle();
  assert.equal(log, []);
  await db.close();
});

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

test.run();
