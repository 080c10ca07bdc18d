import { alias, count, sql } from 'rowlens';
import { Batch } from 'rowlens/provider';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { AccountEntity } from '../fixtures/accounts/src/generated/index.js';
import {
  LoanEntity,
  NoteEntity,
  OrderEntity,
  PersonEntity,
  SampleEntity,
} from '../fixtures/library/src/generated/index.js';
import { Money } from '../fixtures/library/src/money.js';
import { onEachDriver, onEachStore, refuses } from './stores.js';

const [P, L, S] = [PersonEntity.Attribute, LoanEntity.Attribute, SampleEntity.Attribute];
const person = (firstName, more = {}) => ({ firstName, lastName: 'Byron', ...more });
const sample = {
  int: 3,
  real: 2,
  big: 2n ** 62n,
  text: 'é\0x',
  flag: true,
  bytes: Uint8Array.of(0, 255),
  millis: new Date(1234),
  seconds: new Date(5000),
  iso: new Date(6001),
  sqlDate: new Date(7000),
  level: 2,
  color: 'red',
  tags: ['a'],
  price: new Money(5),
  loose: 1.5,
};

onEachStore('every write returns every type as a select reads it', async (store) => {
  const whole = { id: 1, ...sample };
  assert.equal((await store.insert(SampleEntity, sample, { returning: true })).toObject(), whole);
  assert.equal(await store.insert(SampleEntity, sample, { returning: S }), { ...whole, id: 2 });
  const update = store
    .update(SampleEntity)
    .set({ int: S.int.plus(1) })
    .where(S.id.eq(1));
  assert.equal((await update.returning().first()).toObject(), { ...whole, int: 4 });
  assert.equal(await update.returning(S).all(), [{ ...whole, int: 5 }]);
  assert.equal(await update.returning(S.price).all(), [new Money(5)]);
  assert.equal(await store.delete(SampleEntity).where(S.id.eq(2)).returning(S).all(), [{ ...whole, id: 2 }]);
  assert.is(await store.delete(SampleEntity).where(S.id.eq(2)).returning().first(), undefined);
});

onEachStore(
  'a returned wrapper is of the given class, has its defaults, and can be saved',
  async (store, db) => {
    class Mine extends PersonEntity {}
    const ada = await store.insert(Mine, person('Ada'), { returning: true });
    assert.instance(ada, Mine);
    assert.equal([ada._id, ada.visits], [1, 0]);
    ada.visits = 4;
    await store.save(ada);
    assert.equal(db.select(P.visits).all(), [4]);
    const note = await store.insert(NoteEntity, { text: 'x' }, { returning: true });
    assert.equal(note, db.get(NoteEntity, note.id));
  },
);

onEachStore('an array returns one result for each row, in its place', async (store) => {
  const rows = Array.from({ length: 1203 }, (_, at) =>
    person(`p${at}`, at % 3 === 1 ? { nickname: 'same' } : at % 3 ? { visits: at } : {}),
  );
  assert.equal(
    await store.insert(PersonEntity, rows, { onConflict: 'ignore', returning: P.firstName }),
    rows.map(({ firstName }, at) => (at % 3 === 1 && at > 1 ? undefined : firstName)),
  );
  assert.equal(await store.insert(PersonEntity, [], { returning: true }), []);
  // A table with no key, and a row of nothing but NULL.
  assert.equal(
    await store.insert(OrderEntity, [{}, { price: 2 }], { returning: OrderEntity.Attribute.price }),
    [null, 2],
  );
  assert.is(await store.insert(PersonEntity, person('Bo', { _id: 5000 }), { returning: false }), 5000);
});

onEachStore('an insert from a query returns its rows', async (store) => {
  await store.insert(PersonEntity, [person('Ada', { visits: 2 }), person('Bo', { visits: 3 })]);
  const loans = await store.insert(LoanEntity, store.select({ person: P._id, amount: P.visits }), {
    returning: true,
  });
  assert.equal(loans, await store.select(LoanEntity).all());
  assert.is(loans.length, 2);
});

onEachStore('expressions, subqueries, fragments and aliases can be returned', async (store) => {
  await store.insert(PersonEntity, person('Ada'));
  await store.insert(LoanEntity, { person: 1, amount: 5 });
  const loans = store.select(count()).from(LoanEntity).where(L.person.eq(P._id));
  const chosen = { next: P.visits.plus(10), loans, bare: P.nickname.isNull(), raw: sql`${7} -- seven` };
  const update = store.update(PersonEntity).set({ visits: 1 }).where(P.firstName.eq('Ada'));
  assert.equal(await update.returning(chosen).all(), [{ next: 11, loans: 1, bare: true, raw: 7 }]);
  assert.equal(update.returning({ next: chosen.next }).toSql(), {
    sql: 'UPDATE "Person" SET "visits" = ? WHERE "Person"."firstName" = ? RETURNING ("Person"."visits" + ?) AS "next"',
    params: [1, 'Ada', 10],
  });
  const Kin = alias(PersonEntity, 'kin');
  const aliased = store
    .update(Kin)
    .set({ visits: Kin.Attribute.visits.plus(1) })
    .allRows();
  assert.is((await aliased.returning().first()).visits, 2);
  assert.is(await aliased.returning(Kin.Attribute.visits.times(2)).first(), 6);
  assert.is((await store.insert(Kin, person('Bo'), { returning: true })).firstName, 'Bo');
});

onEachStore('first() still changes every matching row', async (store, db) => {
  await store.insert(PersonEntity, [person('Ada'), person('Bo')]);
  assert.is(await store.update(PersonEntity).set({ visits: 7 }).allRows().returning(P.visits).first(), 7);
  assert.equal(db.select(P.visits).all(), [7, 7]);
});

onEachStore("a deleted row's wrapper cannot overwrite the row that took its key", async (store, db) => {
  await store.insert(PersonEntity, person('Ada'));
  const [ada] = await store.delete(PersonEntity).allRows().returning().all();
  assert.is(await store.insert(PersonEntity, person('Bo')), ada._id);
  ada.visits = 9;
  await refuses(() => store.save(ada), 'NOT_FOUND', 'was removed');
  assert.is(await store.remove(ada), false);
  await store.delete(PersonEntity).allRows().run();
  await store.insert(PersonEntity, ada);
  assert.equal(db.select({ name: P.firstName, visits: P.visits }).all(), [{ name: 'Ada', visits: 9 }]);
});

onEachStore('wrong uses are refused, and write nothing', async (store, db) => {
  for (const returning of ['_id', [P._id], {}, { id: 1 }, null, PersonEntity, 1])
    await refuses(
      () => store.insert(PersonEntity, person('A'), { returning }),
      'INVALID_ARGUMENT',
      'returning',
    );
  await store.insert(PersonEntity, person('Ada', { visits: 1 }));
  await refuses(() => store.delete(PersonEntity).returning().all(), 'MISSING_WHERE');
  const halved = store.update(PersonEntity).set({ visits: P.visits.dividedBy(2) });
  await refuses(() => halved.allRows().returning().all(), 'INVALID_VALUE', 'Person.visits');
  assert.equal(db.select(P.visits).all(), [1]);
});

onEachDriver('a chosen column that cannot be read undoes the write', async (db) => {
  const returning = sql`'no date'`.as(S.millis);
  await refuses(() => db.insert(SampleEntity, {}, { returning }), 'TYPE_MISMATCH');
  db.insert(SampleEntity, {});
  await refuses(() => db.delete(SampleEntity).allRows().returning(returning).all(), 'TYPE_MISMATCH');
  assert.is(db.select(SampleEntity).count(), 1);
});

onEachStore("rows come back once where a trigger's OR IGNORE must be spared", async (store, db) => {
  db.exec(`CREATE TABLE seen (id TEXT PRIMARY KEY); INSERT INTO seen VALUES ('a'), ('b');
    CREATE TRIGGER i AFTER INSERT ON Account BEGIN INSERT OR IGNORE INTO seen VALUES (new.id); END;
    CREATE TRIGGER u AFTER UPDATE ON Account BEGIN INSERT OR IGNORE INTO seen VALUES (new.id); END`);
  const rows = ['a', 'a', 'b'].map((id, at) => ({ id, email: id, name: `n${at}` }));
  const returning = AccountEntity.Attribute.name;
  assert.equal(await store.insert(AccountEntity, rows, { onConflict: 'update', returning }), [
    'n0',
    'n1',
    'n2',
  ]);
});

onEachStore('a batch returns rows, and its references still give keys and counts', async (store) => {
  const batch = new Batch();
  const ada = batch.insert(PersonEntity, person('Ada'), { returning: P.firstName });
  const loans = batch.insert(
    LoanEntity,
    [1, 2].map((amount) => ({ person: ada.key, amount })),
    {
      returning: true,
    },
  );
  const gone = batch.delete(LoanEntity, { where: L._id.eq(loans.keyAt(1)), returning: { amount: L.amount } });
  const counted = batch.update(PersonEntity, { set: { visits: gone.count }, allRows: true, returning: true });
  const results = await store.applyBatch(batch);
  assert.is(results.get(ada), 'Ada');
  assert.equal(
    results.get(loans).map((loan) => [loan.person, loan.amount]),
    [
      [1, 1],
      [1, 2],
    ],
  );
  assert.equal(results.get(gone), [{ amount: 2 }]);
  assert.is(results.get(counted)[0].visits, 1);
  assert.is(results.get(counted)[0], results.get(counted)[0]);
  assert.equal(results.counts, [1, 2, 1, 1]);
});

onEachStore('a prepared write returns rows, and wakes live queries', async (store, db) => {
  await store.insert(PersonEntity, [person('Ada'), person('Bo')]);
  const seen = [];
  const stop = db.select(P.visits).live((visits) => seen.push(visits));
  const visit = store.prepare((key, more) =>
    store
      .update(PersonEntity)
      .set({ visits: P.visits.plus(more) })
      .where(P._id.eq(key))
      .returning(P.visits.times(more)),
  );
  assert.equal([await visit(1, 2).first(), await visit(1, 3).all(), await visit(9, 1).all()], [4, [15], []]);
  const take = store.prepare((key) => store.delete(PersonEntity).where(P._id.eq(key)).returning());
  assert.is((await take(2).first()).firstName, 'Bo');
  assert.equal(take(7).toSql().params, [7]);
  stop();
  assert.equal(seen.at(-1), [5]);
});

test.run();
