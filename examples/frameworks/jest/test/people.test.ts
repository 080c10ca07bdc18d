import { expect, test } from '@jest/globals';
import { sqlJs } from 'rowlens/sql.js';
import { openDatabase } from '../src/database';
import { LoanEntity, PersonEntity } from '../src/generated/index';

test('a person comes with her loans', async () => {
  const db = await openDatabase(sqlJs());
  const id = db.insert(PersonEntity, { name: 'Ada' });
  db.insert(LoanEntity, { person: id, amount: 5, due: new Date() });

  expect(db.get(PersonEntity, id)).toEqual({ id, name: 'Ada' });
  expect(db.select(PersonEntity).with(PersonEntity.Relationship.loans).all()).toEqual([
    { id, name: 'Ada', loans: [{ id: 1, person: id, amount: 5, due: expect.any(Date) }] },
  ]);
});
