import { round, sql, sum } from 'rowlens';
import { test } from 'uvu';
import * as assert from '../assert.js';
import {
  ClubEntity,
  LoanEntity,
  MembershipEntity,
  NoteEntity,
  PersonEntity,
  SampleEntity,
} from '../library.js';
import { addPeople, fails, openLibrary } from '../library.js';

const [P, L, S] = [PersonEntity.Attribute, LoanEntity.Attribute, SampleEntity.Attribute];
const open = async () => addPeople(await openLibrary());

test('insert returns keys of every shape, in order, whatever fields each row gives', async () => {
  const db = await open();
  const rows = [
    { firstName: 'a', lastName: 'b' },
    { lastName: 'd', firstName: 'c', _id: 10 },
    { firstName: 'e', lastName: 'f', _id: undefined },
  ];
  assert.equal(db.insert(PersonEntity, rows), [4, 10, 11]);
  assert.equal(
    [db.get(PersonEntity, 10).firstName, db.get(PersonEntity, 11).visits, db.get(PersonEntity, 12)],
    ['c', 0, undefined],
  );
  assert.equal(
    [db.insert(ClubEntity, { code: 'go' }), db.insert(SampleEntity, {}), db.insert(SampleEntity, [])],
    ['go', 1, []],
  );
  const key = db.insert(MembershipEntity, { club: 'go', person: 1 });
  assert.equal([key, db.get(MembershipEntity, key).club], [{ person: 1, club: 'go' }, 'go']);
  fails(() => db.get(MembershipEntity, 1), 'INVALID_ARGUMENT', /object of person and club/);
  fails(() => db.get(PersonEntity, undefined), 'INVALID_VALUE');
});

test('a wrong row is named, and none is stored', async () => {
  const db = await open();
  const good = { person: 1, amount: 1 };
  fails(
    () => db.insert(LoanEntity, [good, { person: 1 }]),
    'INVALID_VALUE',
    /^Row 1: Loan.amount has no value/,
  );
  fails(
    () => db.insert(LoanEntity, [good, { ...good, amont: 2 }]),
    'INVALID_ARGUMENT',
    /no column "amont". It has _id, person and amount/,
  );
  fails(() => db.insert(LoanEntity, [good, null]), 'INVALID_ARGUMENT');
  fails(() => db.insert(LoanEntity, good, { onConflict: 'merge' }), 'INVALID_ARGUMENT');
  assert.is(db.select(LoanEntity).count(), 3);
});

test("conflict rules keep the stored row's key and children", async () => {
  const db = await open();
  const row = { firstName: 'Augusta', lastName: 'King', nickname: 'countess' };
  const ada = () => [
    db.get(PersonEntity, 1).firstName,
    db.get(PersonEntity, 1).visits,
    db.select(LoanEntity).count(),
  ];
  fails(() => db.insert(PersonEntity, row, { onConflict: 'abort' }), 'CONSTRAINT');
  assert.equal(db.insert(PersonEntity, [row, { ...row, nickname: null }], { onConflict: 'ignore' }), [
    undefined,
    4,
  ]);
  assert.equal(ada(), ['Ada', 5, 3]);
  fails(
    () => db.insert(PersonEntity, { ...row, nickname: 'x', visits: -1 }, { onConflict: 'ignore' }),
    'CONSTRAINT',
  );
  assert.equal([db.insert(PersonEntity, row, { onConflict: 'update' }), ada()], [1, ['Augusta', 5, 3]]);
  assert.equal(
    [db.insert(PersonEntity, { ...row, _id: 1 }, { onConflict: 'replace' }), ada()],
    [1, ['Augusta', 0, 3]],
  );
});

test('insert takes its rows from a query', async () => {
  const db = await open();
  assert.is(
    db.insert(LoanEntity, db.select({ amount: sum(L.amount), person: L.person }).groupBy(L.person)),
    2,
  );
  assert.equal(db.select(L.amount).where(L._id.gt(3)).all(), [40, 5]);
  assert.is(
    db.insert(ClubEntity, db.select({ code: sql`'same'` }).from(PersonEntity), { onConflict: 'ignore' }),
    1,
  );
  fails(() => db.insert(NoteEntity, db.select({ text: P.firstName })), 'INVALID_ARGUMENT', /uuid/);
  fails(
    () => db.insert(SampleEntity, db.select({ int: L.amount.dividedBy(4) })),
    'INVALID_VALUE',
    /Sample.int/,
  );
  assert.is(db.select(SampleEntity).count(), 0);
});

test('update and delete refuse to run on every row unless told', async () => {
  const db = await open();
  fails(() => db.update(PersonEntity).set({ visits: 0 }).run(), 'MISSING_WHERE', /allRows/);
  fails(() => db.delete(LoanEntity).run(), 'MISSING_WHERE');
  fails(
    () => db.update(PersonEntity).set({ visits: undefined }).allRows().run(),
    'INVALID_ARGUMENT',
    /sets nothing/,
  );
  assert.is(db.delete(LoanEntity).where(L._id.in([])).run(), 0);
  assert.is(db.delete(LoanEntity).where(L.person.eq(1)).where(L.amount.gt(10)).run(), 1);
  assert.is(db.delete(LoanEntity).allRows().run(), 2);
});

test('set takes expressions, and undoes one that would store a value its column cannot read', async () => {
  const db = await open();
  const everyone = db.update(PersonEntity).allRows();
  assert.is(
    everyone
      .set({ visits: P.visits.plus(1) })
      .set({ nickname: null })
      .run(),
    3,
  );
  fails(
    () => everyone.set({ visits: P.visits.times(1.5) }).run(),
    'INVALID_VALUE',
    /store 4.5 in Person.visits, which takes a whole number/,
  );
  assert.equal(db.select(P.visits).all(), [6, 3, 1]);
  everyone.set({ visits: round(P.visits.times(1.5)) }).run();
  assert.equal(db.select(P.visits).all(), [9, 5, 2]);
  fails(() => db.update(SampleEntity).set({ iso: S.millis }), 'INVALID_ARGUMENT', /different forms/);
});

test.run();
