import { test } from 'uvu';
import * as assert from '../assert.js';
import { LoanEntity, PersonEntity } from '../fixtures/library/src/generated/index.js';
import { onEachStore, refuses } from './stores.js';

const P = PersonEntity.Attribute;
const person = (firstName, Class = PersonEntity) => Object.assign(new Class(), { firstName, lastName: '' });

onEachStore(
  'a list of new, edited and linked wrappers is saved in one transaction',
  async (store, _, log) => {
    const [ada, bo, cy] = ['Ada', 'Bo', 'Cy'].map((name) => person(name));
    await store.save(ada);
    ada.visits = 2;
    const loan = Object.assign(new LoanEntity(), { amount: 5, borrower: cy });
    const rows = [loan, ada, bo, cy, bo];
    log.length = 0;
    assert.is(await store.save(rows), rows);
    assert.equal(
      log.filter((sql) => !sql.startsWith('SELECT')).map((sql) => sql.split(' ')[0]),
      ['BEGIN', 'UPDATE', 'INSERT', 'INSERT', 'INSERT', 'COMMIT'],
    );
    assert.equal([ada.visits, bo._id, cy._id, loan.person], [2, 2, 3, 3]);
    assert.equal(await store.save([]), []);
  },
);

onEachStore('one failure saves none, and the list can be saved again', async (store, db) => {
  let checks = 0;
  class Checked extends PersonEntity {
    validate() {
      checks++;
    }
  }
  const rows = [person('Ada', Checked), person('Bo', Checked)];
  rows[1].visits = -1;
  await refuses(() => store.save(rows), 'CONSTRAINT');
  assert.equal([db.select(PersonEntity).count(), checks], [0, 2]);
  await refuses(() => rows[0]._id, 'NO_ROW');
  for (const wrong of [{ firstName: 'Cy' }, undefined, [rows[1]]])
    await refuses(() => store.save([rows[0], wrong]), 'INVALID_ARGUMENT', 'generated class');
  rows[1].visits = 1;
  await store.save(rows);
  assert.equal(db.select(P.firstName).all(), ['Ada', 'Bo']);
  await store.remove(rows[1]);
  await refuses(() => store.save(rows), 'NOT_FOUND');
});

onEachStore('a long list keeps its order', async (store) => {
  const rows = await store.save(Array.from({ length: 3000 }, (_, at) => person(`p${at}`)));
  assert.ok(rows.every((row, at) => row._id === at + 1));
});

test.run();
