import { createList } from 'rowlens/list';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { LoanEntity, PersonEntity, fails, rejects } from '../library.js';
import { served } from '../provider/served.js';
import { settled, until } from './crowd.js';

const { loans } = PersonEntity.Relationship;
const LOST = /no edits to save.*const row = list.at/;

test(
  'a save that would miss an edit made on an earlier wrapper of the list is refused',
  served({}, async ({ db, client }) => {
    const cases = [
      [(list) => (list.at(0).firstName = 'x'), (list) => list.at(0)],
      [(list) => (list.bind(0).firstName = 'x'), (list) => list.bind(0)],
      [(list) => list.at(0).loans.pop(), (list) => list.at(0)],
      [(list) => (list.at(0).loans[0].amount = 1), (list) => list.at(0)],
      [(list) => (list.at(0).loans[0].amount = 1), (list) => list.at(0).loans[0]],
    ];
    for (const [edit, pick] of cases) {
      using here = createList(db.select(PersonEntity).with(loans));
      edit(here);
      fails(() => db.save(pick(here)), 'INVALID_ARGUMENT', LOST);
      using there = createList(client.select(PersonEntity).with(loans));
      await until(() => there.at(0));
      edit(there);
      await rejects(client.save(pick(there)), 'INVALID_ARGUMENT', LOST);
    }
    using pairs = createList(db.select(PersonEntity, LoanEntity).join(loans));
    pairs.at(0)[1].amount = 1;
    fails(() => db.save(pairs.at(0)[1]), 'INVALID_ARGUMENT', LOST);
  }),
);

test(
  'an edit that was saved or given up refuses no later save',
  served({}, async ({ db }) => {
    using list = createList(db.select(PersonEntity));
    list.at(0).firstName = 'Cancelled';
    const reopened = list.at(0);
    await settled();
    db.save(reopened);

    list.at(1).firstName = 'Cancelled';
    db.save(Object.assign(list.at(1), { lastName: 'Edited' }));

    const kept = Object.assign(list.at(2), { firstName: 'Saved' });
    const other = list.at(2);
    db.save(kept);
    db.save(other);
    await settled();
    assert.equal(
      [list.at(0).firstName, list.at(1).firstName, list.at(1).lastName, list.at(2).firstName],
      ['Ada', 'Bob', 'Edited', 'Saved'],
    );
  }),
);

test.run();
