import { abs, count, lower, trim } from 'rowlens';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { ClubEntity, DebtorsQuery, LoanEntity, PersonEntity, fails, openLibrary } from '../library.js';

async function openLoans() {
  const db = await openLibrary();
  db.insert(
    PersonEntity,
    ['Ada', 'Bo', 'Cy'].map((firstName) => ({ firstName, lastName: '' })),
  );
  db.insert(
    LoanEntity,
    [1, 1, 2].map((person, at) => ({ person, amount: 10 ** at })),
  );
  return db;
}

test('numbered pages keep the order that a named query has of its own', async () => {
  const debtors = (await openLoans()).select(DebtorsQuery, { min: 0, except: [] });
  assert.equal(
    [1, 2].map((number) => debtors.page(number, 1).rows[0].firstName),
    ['Bo', 'Ada'],
  );
});

test('keyset pages refuse an order that would repeat distinct rows', async () => {
  const db = await openLoans();
  const borrowers = db.select(PersonEntity).join(PersonEntity.Relationship.loans).distinct();
  assert.is(borrowers.orderBy(PersonEntity.Attribute.firstName).pageAfter(undefined, 9).rows.length, 2);
  fails(
    () => borrowers.orderBy(LoanEntity.Attribute.amount).pageAfter(undefined, 9),
    'INVALID_ARGUMENT',
    /loans.amount/,
  );
  const [{ firstName }, { amount }, { code }] = [PersonEntity, LoanEntity, ClubEntity].map(
    ({ Attribute }) => Attribute,
  );
  for (const query of [
    borrowers.orderBy(abs(amount)),
    db.select(code).distinct().orderBy(trim(code)),
    db
      .select(LoanEntity.Attribute.person)
      .groupBy(LoanEntity.Attribute.person, amount)
      .distinct()
      .orderBy(count()),
    db
      .select(code)
      .distinct()
      .orderBy(code.asc({ collate: 'binary' })),
  ])
    fails(() => query.pageAfter(undefined, 9), 'INVALID_ARGUMENT', /distinct row/);
  const names = db.select(lower(firstName)).distinct().orderBy(lower(firstName).desc());
  assert.equal(names.pageAfter(names.pageAfter(undefined, 1).next, 9).rows, ['bo', 'ada']);
  assert.is(borrowers.orderBy(lower(firstName)).pageAfter(undefined, 9).rows.length, 2);
});

test.run();
