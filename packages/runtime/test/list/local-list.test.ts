import { Virtualizer } from '@tanstack/virtual-core';
import fc from 'fast-check';
import { count, lower, sql } from 'rowlens';
import { createList } from 'rowlens/list';
import { test } from 'uvu';
import * as assert from '../assert.js';
import {
  BalanceView,
  DebtorsQuery,
  LoanEntity,
  OrderEntity,
  PersonEntity,
  addPeople,
  fails,
  openLibrary,
} from '../library.js';
import { fileDrivers } from '../drivers/file-drivers.js';
import { newFile } from '../drivers/folders.js';
import { addCrowd, settled, silenced, until } from './crowd.js';
import { testWith } from '../requirements.js';

const P = PersonEntity.Attribute;
const L = LoanEntity.Attribute;
const plain = (row) => JSON.parse(JSON.stringify(row));
const everyRow = (list) => Array.from({ length: list.count }, (_, position) => plain(list.bind(position)));

test('one wrapper serves every position, across windows', async () => {
  const db = addCrowd(await openLibrary(), 50);
  class Named extends PersonEntity {
    get label() {
      return `#${this._id}`;
    }
  }
  using list = createList(db.select(Named), { windowSize: 4, maxWindows: 2 });
  assert.equal([list.count, list.loading, list.error], [50, false, undefined]);
  const wrapper = list.bind(0);
  for (const position of [49, 3, 4, 20, 0]) {
    assert.is(list.bind(position), wrapper);
    assert.is(wrapper.label, `#${position + 1}`);
  }
  assert.equal([list.bind(-1), list.bind(50), list.at(50)], [undefined, undefined, undefined]);
});

test('at() gives a wrapper that outlives its window, and whose edits stay out of the list', async () => {
  const db = addCrowd(await openLibrary(), 50);
  using list = createList(db.select(PersonEntity), { windowSize: 4, maxWindows: 2 });
  const kept = list.at(5);
  assert.is(list.at(5), kept);
  kept.firstName = 'Edited';
  assert.is(list.at(5).firstName, 'First 6');
  everyRow(list);
  db.save(kept);
  await settled();
  assert.equal([kept._id, list.at(5).firstName], [6, 'Edited']);
});

test('a million rows open and jump with a few small reads, and old windows are let go', async () => {
  const reads = [];
  const db = await openLibrary({ log: (entry) => entry.sql.includes('LIMIT') && reads.push(entry.params) });
  db.run(`WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 1000000)
          INSERT INTO "Order" (position) SELECT i FROM n`);
  reads.length = 0;
  using list = createList(
    db
      .select(sql`rowid`)
      .from(OrderEntity)
      .orderBy(sql`rowid`),
    { maxWindows: 3 },
  );
  assert.is(list.count, 1_000_000);
  for (const position of [999_999, 500_000, 500_001, 250_000, 0])
    assert.is(list.bind(position), position + 1);
  // The first window was pushed out, and so is read twice.
  assert.equal(reads, [[200], [200, 999_800], [200, 500_000], [200, 250_000], [200]]);
});

test('scrolling seeks from the nearest held row or end, instead of skipping from the start', async () => {
  const skipped = [];
  const log = ({ sql, params }) =>
    sql.includes('LIMIT') && skipped.push(sql.includes('OFFSET') ? params.at(-1) : 0);
  const db = addCrowd(await openLibrary({ log }), 10_000);
  using list = createList(db.select(PersonEntity).orderBy(P.lastName), { windowSize: 100 });
  skipped.length = 0;
  for (const position of [9_999, 9_000, 5_000, 5_100, 5_200, 4_900, 4_700]) list.bind(position);
  assert.equal(skipped, [0, 800, 3_900, 0, 0, 0, 100]);
});

test('in any order of visits, a list shows what the query does', async () => {
  const db = addCrowd(await openLibrary(), 90);
  db.run('INSERT INTO loans (person, amount) SELECT _id % 40 + 1, _id % 7 + 0.5 FROM Person');
  db.run(`INSERT INTO "Order" ("group", position) SELECT lastName, mentorId FROM Person`);
  const people = db.select(PersonEntity);
  const whole = (query) => [query, query.page(1, 1000).rows];
  const cases = [
    whole(people),
    whole(people.orderBy(P.lastName.desc(), P.visits)),
    whole(people.orderBy(P.lastName.asc({ collate: 'nocase' }))),
    whole(people.orderBy(P.mentorId)),
    whole(people.orderBy(P.mentorId.desc())),
    whole(people.orderBy(P.mentorId.asc({ nulls: 'last' }), P.nickname.desc({ nulls: 'first' }))),
    whole(people.where(P.visits.gt(1)).orderBy(lower(P.lastName)).only(P.firstName)),
    whole(people.with(PersonEntity.Relationship.loans).orderBy(P.visits)),
    whole(db.select(PersonEntity, LoanEntity).leftJoin(LoanEntity.Relationship.person).orderBy(L.amount)),
    whole(db.select(P.mentorId).distinct()),
    whole(db.select({ name: P.lastName, many: count() }).groupBy(P.lastName).orderBy(count())),
    whole(db.select({ id: P._id, rank: sql`row_number() OVER (ORDER BY _id)` }).from(PersonEntity)),
    whole(db.select(OrderEntity)),
    whole(db.select(BalanceView).orderBy(BalanceView.Attribute.owed)),
    ...[
      people.orderBy(P._id.desc()).limit(31).offset(7),
      people.orderBy(P._id).offset(80),
      db.select({ all: count() }).from(PersonEntity),
      db.select(DebtorsQuery, { min: 0, except: [] }),
    ].map((query) => [query, query.all()]),
  ];
  for (const [query, rows] of cases) {
    assert.ok(rows.length > 0);
    const visits = fc.array(fc.nat(rows.length - 1), { minLength: 15, maxLength: 30 });
    const property = fc.property(fc.integer({ min: 1, max: 12 }), visits, (windowSize, positions) => {
      using list = createList(query, { windowSize, maxWindows: 3 });
      assert.is(list.count, rows.length);
      for (const position of positions) {
        assert.equal(plain(list.bind(position)), plain(rows[position]), query.toSql().sql);
        assert.equal(plain(list.at(position)), plain(rows[position]));
      }
    });
    fc.assert(property, { seed: 7, numRuns: 12 });
  }
});

test('a burst of commits is one notification, and other tables and rollbacks are none', async () => {
  const db = addPeople(await openLibrary());
  const list = createList(db.select(P.firstName));
  const seen = [];
  list.subscribe(() => seen.push(everyRow(list)));
  db.insert(PersonEntity, { firstName: 'Di', lastName: 'Fox' });
  db.run('DELETE FROM Person WHERE _id = 2');
  await settled();
  db.insert(LoanEntity, { person: 1, amount: 1 });
  db.exec('BEGIN');
  db.run('DELETE FROM Person');
  db.run('ROLLBACK');
  await settled();
  list.close();
  db.run('DELETE FROM Person');
  await settled();
  assert.equal(seen.at(0), ['Ada', 'Cy', 'Di']);
  assert.equal(everyRow(list), ['Ada', 'Cy', 'Di']);
  assert.is(seen.length, 1);
});

test('between a write and its notification, no row from after it is shown', async () => {
  const db = addCrowd(await openLibrary(), 50);
  using list = createList(db.select(P._id), { windowSize: 10 });
  db.run('DELETE FROM Person WHERE _id <= 5');
  assert.equal([list.count, list.bind(9), list.bind(10)], [50, 10, undefined]);
  await settled();
  assert.equal([list.count, list.bind(9), list.bind(10)], [45, 15, 16]);
});

for (const name of ['betterSqlite3', 'nodeSqlite']) {
  testWith(name)(`${name}: another connection's write replaces the whole list`, async () => {
    const file = newFile();
    await using db = addCrowd(await openLibrary({ driver: fileDrivers[name]({ file }) }), 50);
    await using other = await openLibrary({ driver: fileDrivers[name]({ file }) });
    using list = createList(db.select(P._id), { windowSize: 10 });
    assert.is(list.bind(10), 11);
    other.run('DELETE FROM Person WHERE _id <= 5');
    assert.equal([list.count, list.bind(19), list.bind(20)], [50, 20, undefined]);
    await settled();
    assert.equal([list.count, list.bind(19), list.bind(20)], [45, 25, 26]);
  });
}

test('rows of an open transaction are never shown', async () => {
  const db = addCrowd(await openLibrary(), 50);
  using list = createList(db.select(P._id), { windowSize: 10 });
  db.run('BEGIN');
  db.run('DELETE FROM Person WHERE _id <= 5');
  using late = createList(db.select(P._id));
  await settled();
  assert.equal([list.bind(20), late.loading, late.count], [undefined, true, 0]);
  db.run('ROLLBACK');
  await until(() => list.bind(20) === 21 && late.count === 50);
});

test('a listener that throws disturbs no other, and one that stopped is not called', async () => {
  const db = addPeople(await openLibrary());
  using list = createList(db.select(PersonEntity));
  const calls = [];
  list.subscribe(() => {
    stop();
    throw new Error('broken view');
  });
  const stop = list.subscribe(() => calls.push('stopped'));
  list.subscribe(() => calls.push(list.count));
  const logged = await silenced(() => (db.run('DELETE FROM Person'), settled()));
  assert.equal([calls, logged.map(({ message }) => message)], [[0], ['broken view']]);
});

test('a failed read is reported once, keeps the rows, and mends with the next change', async () => {
  const db = addPeople(await openLibrary());
  const errors = [];
  using list = createList(db.select(L.amount), { onError: (error) => errors.push(error.code) });
  db.run('ALTER TABLE loans RENAME TO away');
  await settled();
  assert.equal([errors, list.error.code, everyRow(list)], [['SQL'], 'SQL', [10, 30, 5]]);
  db.exec('DELETE FROM away WHERE amount = 30; ALTER TABLE away RENAME TO loans');
  await settled();
  assert.equal([errors, list.error, everyRow(list)], [['SQL'], undefined, [10, 5]]);
});

test('bad arguments are named', async () => {
  const db = addPeople(await openLibrary());
  const query = db.select(PersonEntity);
  fails(() => createList(query.all()), 'INVALID_ARGUMENT', /takes a query, not an array/);
  fails(() => createList(query, { windowSize: 0 }), 'INVALID_ARGUMENT', /windowSize/);
  fails(() => createList(query, { maxWindows: 1 }), 'INVALID_ARGUMENT', /maxWindows/);
  fails(() => createList(query.where(sql`nonsense(`)), 'SQL');
  using list = createList(query);
  fails(() => list.bind(1.5), 'INVALID_ARGUMENT', /position 1.5/);
  fails(() => list.subscribe(), 'INVALID_ARGUMENT', /takes a function/);
});

test('it plugs into @tanstack/virtual-core', async () => {
  const db = addCrowd(await openLibrary(), 1000);
  using list = createList(db.select(PersonEntity));
  let shown = [];
  const draw = () => (shown = virtualizer.getVirtualItems().map(({ index }) => list.bind(index)._id));
  const virtualizer = new Virtualizer({
    count: list.count,
    estimateSize: () => 10,
    overscan: 0,
    initialRect: { width: 100, height: 30 },
    initialOffset: 5000,
  });
  list.subscribe(() => (virtualizer.setOptions({ ...virtualizer.options, count: list.count }), draw()));
  assert.equal(draw(), [501, 502, 503]);
  db.run('DELETE FROM Person WHERE _id <= 100');
  await settled();
  assert.equal([shown, virtualizer.getTotalSize()], [[601, 602, 603], 9000]);
});

test("unsaved changes to a row's links do not show in the list", async () => {
  const db = addPeople(await openLibrary());
  const list = createList(db.select(PersonEntity).with(PersonEntity.Relationship.loans));
  const amounts = () => list.at(0).loans.map((loan) => loan.amount);
  const ada = list.at(0);
  assert.equal([amounts(), list.at(0) === ada], [[10, 30], true]);
  for (const edit of [
    (row) => row.loans.pop(),
    (row) => (row.loans = []),
    (row) => (row.loans[0].amount = 1),
  ]) {
    edit(list.at(0));
    assert.equal(amounts(), [10, 30]);
  }
  list.close();
});

test.run();
