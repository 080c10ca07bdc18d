import {
  abs,
  alias,
  and,
  avg,
  coalesce,
  concat,
  count,
  exists,
  groupConcat,
  length,
  lower,
  max,
  min,
} from 'rowlens';
import { not, or, round, sql, substr, sum, trim, upper } from 'rowlens';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { Money } from '../fixtures/library/src/money.js';
import {
  BalanceView,
  ClubEntity,
  DebtorsQuery,
  LoanEntity,
  MembershipEntity,
  OrderEntity,
} from '../library.js';
import { PersonEntity, SampleEntity, addPeople, fails, openLibrary } from '../library.js';

const [P, L, S, O] = [PersonEntity, LoanEntity, SampleEntity, OrderEntity].map((entity) => entity.Attribute);
const db = addPeople(await openLibrary());
const ids = (condition) => db.select(P._id).where(condition).orderBy(P._id).all();

test('a query is immutable, binds its values and quotes its names', () => {
  const base = db.select(P.firstName).where(P.visits.gt(1));
  const narrowed = base
    .where(or(P.nickname.isNull(), P.lastName.eq("O'x")))
    .orderBy(P.lastName.desc())
    .limit(5);
  assert.equal(narrowed.toSql(), {
    sql:
      'SELECT "Person"."firstName" AS "Person.firstName" FROM "Person" WHERE ("Person"."visits" > ?) AND ' +
      '(("Person"."nickname" IS NULL) OR ("Person"."lastName" = ?)) ORDER BY "Person"."lastName" DESC LIMIT ?',
    params: [1, "O'x", 5],
  });
  assert.equal([narrowed.all(), base.all()], [['Bob'], ['Ada', 'Bob']]);
});

test('each reuses one wrapper of the selected subclass; all and for…of do not', () => {
  class Named extends PersonEntity {
    get full() {
      return `${this.firstName} ${this.lastName}`;
    }
  }
  const [wrappers, names] = [new Set(), []];
  db.select(Named).each((person, index) => [wrappers.add(person), (names[index] = person.full)]);
  assert.equal([wrappers.size, names], [1, ['Ada Byron', 'Bob Stone', 'Cy Abel']]);
  assert.equal(
    [...db.select(Named)].map((person) => person.full),
    names,
  );
});

test('first, count and exists respect limit, offset, grouping and distinct', () => {
  const people = db.select(P.firstName).orderBy(P.lastName);
  assert.equal([people.first(), people.offset(1).first(), people.limit(0).first()], ['Cy', 'Ada', undefined]);
  assert.equal([people.count(), people.offset(2).count(), people.limit(2).count()], [3, 1, 2]);
  assert.equal([people.exists(), people.offset(3).exists()], [true, false]);
  assert.equal(
    [db.select(L.person).distinct().count(), db.select(count()).from(LoanEntity).groupBy(L.person).count()],
    [2, 2],
  );
  for (const bad of [-1, 1.5, NaN, undefined]) fails(() => people.limit(bad), 'INVALID_ARGUMENT');
});

test('undefined and plain JavaScript never stand in for a condition', () => {
  for (const method of ['eq', 'ne', 'gt'])
    fails(() => P.nickname[method](undefined), 'INVALID_VALUE', /Person.nickname/);
  fails(() => P._id.in([1, undefined]), 'INVALID_VALUE');
  fails(() => P.nickname.gt(null), 'INVALID_VALUE');
  fails(() => P._id.in(undefined), 'INVALID_ARGUMENT');
  fails(() => P.firstName.contains('a\0'), 'INVALID_ARGUMENT');
  for (const bad of [undefined, true, 'visits > 1'])
    fails(() => db.select(PersonEntity).where(bad), 'INVALID_ARGUMENT');
  fails(() => and(P._id.eq(1), undefined), 'INVALID_ARGUMENT');
  fails(() => and(), 'INVALID_ARGUMENT');
  fails(() => db.select(count()).all(), 'INVALID_ARGUMENT', /from\(\)/);
  assert.equal(ids(or()), []);
});

test("values in conditions and aggregates pass through their column's type", () => {
  const [early, late] = [new Date('2020-01-01T00:00:00Z'), new Date('2021-06-01T12:00:00Z')];
  db.insert(
    SampleEntity,
    [early, late].map((date, index) => ({
      millis: date,
      seconds: date,
      iso: date,
      sqlDate: date,
      flag: index === 1,
      price: new Money(index),
      big: 2n ** 60n + BigInt(index),
    })),
  );
  const conditions = [
    S.millis.gt(early),
    S.seconds.eq(late),
    S.iso.in([late]),
    S.sqlDate.between(late, late),
    S.flag.eq(true),
    S.price.eq(new Money(1)),
    S.big.gt(2n ** 60n),
  ];
  for (const condition of conditions) assert.equal(db.select(S.id).where(condition).all(), [2]);
  assert.equal(
    db
      .select({
        first: min(S.iso),
        last: max(S.seconds),
        total: sum(S.big),
        raw: sql`max(sqlDate)`.as(S.sqlDate),
      })
      .first(),
    {
      first: early,
      last: late,
      total: 2n ** 61n + 1n,
      raw: late,
    },
  );
  fails(() => S.color.eq('blue'), 'INVALID_VALUE', /one of "green", "red"/);
  fails(() => S.millis.gt(S.iso), 'INVALID_ARGUMENT', /different forms/);
  fails(() => coalesce(S.millis, S.seconds), 'INVALID_ARGUMENT', /different forms/);
});

test('columns, subqueries and fragments fit wherever a value does', () => {
  assert.equal(ids(P.visits.gt(P._id)), [1]);
  assert.equal(ids(P.visits.gt(1.5)), [1, 2]);
  assert.equal(ids(P.visits.gt(db.select(avg(P.visits)))), [1]);
  assert.equal(ids(P._id.notIn(db.select(L.person))), [3]);
  assert.equal(ids(not(exists(db.select(LoanEntity).where(L.person.eq(P._id))))), [3]);
  assert.equal(ids(and(sql`visits = ${2} OR visits = 5 -- either`, P._id.eq(sql`1 + 1`))), [2]);
  const loans = db.select(count()).from(LoanEntity).where(L.person.eq(P._id));
  assert.equal(
    db
      .select({ name: P.firstName, loans })
      .orderBy(P._id)
      .all()
      .map((row) => row.loans),
    [2, 1, 0],
  );
});

test('functions and arithmetic', () => {
  const values = {
    lower: lower(P.firstName),
    upper: upper(P.firstName),
    length: length(P.lastName),
    part: substr(P.lastName, 2, 3),
    joined: trim(concat(' ', P.firstName, '$&', P.lastName)),
    nick: coalesce(P.nickname, '-'),
    half: P.visits.plus(1).dividedBy(2),
    distance: abs(P.visits.minus(5).times(2)),
    third: round(P.visits.dividedBy(3), 2),
    busy: P.visits.gt(1),
  };
  assert.equal(db.select(values).where(P._id.eq(2)).first(), {
    lower: 'bob',
    upper: 'BOB',
    length: 5,
    part: 'ton',
    joined: 'Bob$&Stone',
    nick: '-',
    half: 1.5,
    distance: 6,
    third: 0.67,
    busy: true,
  });
  const owed = db
    .select({ who: L.person, owed: sum(L.amount), all: groupConcat(L._id, '+') })
    .groupBy(L.person);
  assert.equal(owed.having(count().gt(1)).all(), [{ who: 1, owed: 40, all: '1+2' }]);
  assert.is(db.select(count(L.person, { distinct: true })).first(), 2);
});

test('only() reads the chosen columns and keeps what links need', () => {
  const ada = db.select(PersonEntity).with(PersonEntity.Relationship.loans).only(P.lastName).first();
  assert.equal([ada.lastName, ada.loans.length], ['Byron', 2]);
  fails(() => ada.visits, 'COLUMN_NOT_IN_CURSOR');
});

test('several wrappers read one joined cursor, and an alias joins a table to itself', () => {
  const Mentor = alias(PersonEntity, 'mentor');
  const query = db
    .select(LoanEntity, PersonEntity, Mentor)
    .join(LoanEntity.Relationship.person)
    .leftJoin(PersonEntity.Relationship.mentor, Mentor)
    .orderBy(L._id.desc());
  assert.equal(
    query.all().map(([loan, person, mentor]) => [loan._id, person._id, mentor && mentor._id]),
    [
      [3, 2, 1],
      [2, 1, null],
      [1, 1, null],
    ],
  );
  const cursor = query.cursor();
  cursor.moveToFirst();
  assert.equal(
    [new LoanEntity(cursor)._id, new PersonEntity(cursor).firstName, new Mentor(cursor).firstName],
    [3, 'Bob', 'Ada'],
  );
  fails(() => db.select(PersonEntity).join(PersonEntity.Relationship.mentor), 'INVALID_ARGUMENT', /alias/);
});

test('a join runs from either end, and through a junction', () => {
  db.insert(ClubEntity, { code: 'chess' });
  db.insert(MembershipEntity, { person: 2, club: 'chess' });
  const amounts = db
    .select({ name: P.firstName, amount: L.amount })
    .from(PersonEntity)
    .leftJoin(LoanEntity.Relationship.person);
  assert.equal(amounts.where(P._id.gt(1)).all(), [
    { name: 'Bob', amount: 5 },
    { name: 'Cy', amount: null },
  ]);
  assert.equal(db.select(P.firstName).join(PersonEntity.Relationship.clubs).all(), ['Bob']);
  assert.equal(db.select(P.firstName).join(ClubEntity.Relationship.members).all(), ['Bob']);
});

test('a left join tells a row of NULLs from no row', () => {
  db.insert(OrderEntity, {});
  const rows = db
    .select(PersonEntity, OrderEntity)
    .leftJoin(OrderEntity, and(P._id.eq(1), O.group.isNull()))
    .orderBy(P._id)
    .all();
  assert.equal(
    rows.map(([, order]) => order && [order.group]),
    [[null], null, null],
  );
});

test('views and named queries are selected, filtered and joined like tables', () => {
  assert.equal(
    db
      .select(BalanceView)
      .all()
      .map((row) => row.toObject()),
    [
      { person: 1, owed: 40 },
      { person: 2, owed: 5 },
    ],
  );
  const names = (params) =>
    db
      .select(DebtorsQuery, params)
      .all()
      .map((row) => row.firstName);
  assert.equal([names({ min: 1, except: [] }), names({ min: 6, except: [] })], [['Ada', 'Bob'], ['Ada']]);
  assert.equal(names({ min: 1, except: Array.from({ length: 40_000 }, (_, index) => index + 2) }), ['Ada']);
  const D = DebtorsQuery.Attribute;
  assert.equal(
    db
      .select(P._id)
      .join(DebtorsQuery, D.firstName.eq(P.firstName), { min: 1, except: [1] })
      .all(),
    [2],
  );
  fails(() => names({ except: [] }), 'INVALID_VALUE', /parameter min of Debtors/);
  fails(() => names({ min: 1, except: [], max: 2 }), 'INVALID_ARGUMENT', /no parameter "max"/);
  fails(() => db.delete(BalanceView), 'INVALID_ARGUMENT', /Balance is a view/);
});

test('pages by number carry totals, and keyset pages survive writes between them', async () => {
  const other = addPeople(await openLibrary());
  const names = other.select(P.firstName).orderBy(P.lastName);
  assert.equal([names.page(2, 2), names.page(3, 2).rows], [{ rows: ['Bob'], total: 3, pages: 2 }, []]);
  const first = names.pageAfter(undefined, 2);
  other.delete(PersonEntity).where(P._id.eq(3)).run();
  assert.equal(
    [first.rows, names.pageAfter(first.next, 2)],
    [['Cy', 'Ada'], { rows: ['Bob'], next: undefined }],
  );
  const owed = other.select(sum(L.amount)).groupBy(L.person).orderBy(sum(L.amount).desc());
  assert.equal(owed.pageAfter(owed.pageAfter(undefined, 1).next, 1).rows, [5]);
  fails(() => names.pageAfter('junk', 2), 'INVALID_ARGUMENT', /token/);
  fails(() => names.page(0, 2), 'INVALID_ARGUMENT');
  fails(() => other.select(OrderEntity).pageAfter(undefined, 2), 'INVALID_ARGUMENT', /no key/);
});

test.run();
