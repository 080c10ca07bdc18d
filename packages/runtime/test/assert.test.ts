import { test } from 'uvu';
import * as assert from './assert.js';
import { same } from './conformance/expect.js';
import { LoanEntity, PersonEntity, openLibrary } from './library.js';

const db = await openLibrary();
const [ada, grace] = db.insert(
  PersonEntity,
  ['Ada', 'Grace'].map((firstName) => ({ firstName, lastName: 'X' })),
);
db.insert(LoanEntity, { person: ada, amount: 1 });
const get = (key) => db.get(PersonEntity, key);

for (const [name, equal] of Object.entries({ equal: assert.equal, same })) {
  // Not assert.throws, which passes uvu's own failures on.
  const differ = (one, other) => {
    try {
      equal(one, other);
    } catch (error) {
      return assert.match(error.message, /^Expected/);
    }
    assert.unreachable('They were taken for equal.');
  };

  test(`${name} compares wrappers by their values, wherever they stand`, () => {
    class Holder {
      constructor(row) {
        this.row = row;
      }
    }
    for (const around of [
      (row) => row,
      (row) => [{ row }],
      (row) => new Map([[1, row]]),
      (row) => new Set([row]),
      (row) => new Holder(row),
    ]) {
      equal(around(get(ada)), around(get(ada)));
      differ(around(get(ada)), around(get(grace)));
    }
    differ(get(ada), Object.assign(get(ada), { visits: 9 }));
    differ(get(ada), {});
  });

  test(`${name} compares links, also those that form a circle`, () => {
    const withLoans = (amount) => {
      const person = db.select(PersonEntity).with(PersonEntity.Relationship.loans).first();
      Object.assign(person.loans[0], { amount, borrower: person });
      return person;
    };
    equal(withLoans(1), withLoans(1));
    differ(withLoans(1), withLoans(2));
  });
}

test.run();
