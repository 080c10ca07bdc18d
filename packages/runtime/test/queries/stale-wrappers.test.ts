import { Batch } from 'rowlens/provider';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { BookEntity, CardEntity, ShelfEntity } from '../fixtures/conflicts/src/generated/index.js';
import {
  ClubEntity,
  LoanEntity,
  PersonEntity,
  addPeople,
  fails,
  openLibrary,
  rejects,
  rowsOf,
} from '../library.js';
import { served } from '../provider/served.js';

// Ada (1) is the mentor of Bob (2) and Cy (3).
const P = PersonEntity.Attribute;
const { clubs, loans, mentor, pupils } = PersonEntity.Relationship;
const mentorOfBob = (db) => db.get(PersonEntity, 2).mentorId;
const moveBob = (db, mentorId) => db.update(PersonEntity).set({ mentorId }).where(P._id.eq(2)).run();
const everyone = (store) =>
  store.select(PersonEntity).with(pupils).with(mentor).with(loans).with(clubs).all();

function inBothPlaces(name, body) {
  for (const place of ['db', 'client'])
    test(
      `${name} (${place})`,
      served({}, async (ends) => body(ends[place], ends.db, await everyone(ends[place]))),
    );
}

const linking = {
  attach: (store, ada, bob) => store.attach(ada, pupils, bob),
  'attach from the child': (store, ada, bob) => store.attach(bob, mentor, ada),
  'attach by the foreign key': (store, ada, bob) =>
    store.attach(bob, PersonEntity.Relationship.mentorId, ada),
  'an assigned parent': (store, ada, bob) => store.save(Object.assign(bob, { mentor: ada })),
  'an assigned list': (store, ada, bob) => store.save(Object.assign(ada, { pupils: [bob] })),
};
for (const [name, link] of Object.entries(linking)) {
  inBothPlaces(`${name} writes the key that its wrapper shows already`, async (store, db, [ada, bob]) => {
    moveBob(db, 3);
    await link(store, ada, bob);
    assert.is(mentorOfBob(db), 1);
  });
}

inBothPlaces('assigning null clears a key that the wrapper never saw', async (store, db, [ada]) => {
  db.run('UPDATE Person SET mentorId = 3 WHERE _id = 1');
  await store.save(Object.assign(ada, { mentor: null }));
  assert.is(db.get(PersonEntity, 1).mentorId, null);
});

inBothPlaces('detach clears a link that the wrapper never saw', async (store, db, [, bob, cy]) => {
  moveBob(db, 3);
  await store.detach(cy, pupils, bob);
  assert.equal([mentorOfBob(db), bob.mentorId], [null, null]);
  fails(() => bob.mentor, 'LINK_NOT_LOADED');
});

inBothPlaces('unlinking leaves a row that has moved to another parent', async (store, db, [ada, bob]) => {
  moveBob(db, 3);
  const [listed] = ada.pupils.splice(0, 1);
  listed.visits = 40;
  await store.save(ada);
  assert.equal([mentorOfBob(db), listed.mentorId, db.get(PersonEntity, 2).visits], [3, 3, 40]);
  await store.detach(bob, mentor, ada);
  assert.equal([mentorOfBob(db), bob.mentorId], [3, 3]);
});

inBothPlaces('a row that is taken out of a list keeps its own new key', async (store, db, [ada]) => {
  ada.loans.pop().person = 3;
  await store.save(ada);
  assert.equal(db.select(LoanEntity.Attribute.person).orderBy(LoanEntity.Attribute._id).all(), [1, 3, 2]);
});

inBothPlaces('a removed row can be taken out of its list, and is not saved', async (store, db, [ada]) => {
  const [loan, pupil] = [ada.loans.pop(), ada.pupils.pop()];
  await store.remove(loan);
  db.run('DELETE FROM Person WHERE _id = ?', [pupil._id]);
  await store.save(ada);
  await rejects((async () => store.save(loan))(), 'NOT_FOUND', /Loan was removed/);
  assert.is(await store.insert(LoanEntity, loan), 2);
  assert.is((await store.save(loan)).amount, 30);
});

inBothPlaces('a removed wrapper that a batch inserts can be saved again', async (store, db, [ada]) => {
  const [loan] = ada.loans;
  await store.remove(loan);
  const batch = new Batch();
  batch.insert(LoanEntity, [loan]);
  await store.applyBatch(batch);
  await store.save(Object.assign(loan, { amount: 8 }));
  assert.is(db.get(LoanEntity, loan._id).amount, 8);
});

inBothPlaces('detach wins over a link that is not saved yet', async (store, db, [, bob, cy]) => {
  const go = Object.assign(new ClubEntity(), { code: 'go' });
  cy.clubs.push(go);
  await store.detach(cy, clubs, go);
  cy.pupils.push(bob);
  await store.detach(cy, pupils, bob);
  assert.equal([db.related(cy, clubs).count(), mentorOfBob(db)], [0, null]);
});

inBothPlaces('a failed attach or detach is not made by the next save', async (store, db, [ada, bob, cy]) => {
  for (const relink of [() => store.attach(cy, pupils, bob), () => store.detach(ada, pupils, bob)]) {
    bob.visits = -1;
    const failing = (async () => relink())();
    bob.lastName = 'Later';
    await rejects(failing, 'CONSTRAINT');
    await store.save(Object.assign(bob, { visits: 1 }));
    assert.equal([mentorOfBob(db), bob.lastName], [1, 'Later']);
  }
});

inBothPlaces(
  "a save that reads back another writer's key unloads the old parent",
  async (store, db, [, bob]) => {
    moveBob(db, 3);
    await store.save(Object.assign(bob, { visits: 9 }));
    fails(() => bob.mentor, 'LINK_NOT_LOADED');
    await rejects((async () => store.detach(bob, mentor))(), 'INVALID_ARGUMENT', /one row, not 0/);
  },
);

test('a one-to-one link is written when the loaded row is assigned again, and can change rows', async () => {
  const db = await openLibrary({ entities: [ShelfEntity, BookEntity, CardEntity] });
  db.exec('INSERT INTO Book (id) VALUES (1), (2); INSERT INTO Card VALUES (1, 1), (2, NULL)');
  const book = db.select(BookEntity).with(BookEntity.Relationship.card).first();
  db.run('UPDATE Card SET book = 2 WHERE id = 1');
  db.save(Object.assign(book, { card: book.card }));
  assert.equal(rowsOf(db.query('SELECT book FROM Card ORDER BY id')), [[1], [null]]);
  db.save(Object.assign(book, { card: db.get(CardEntity, 2) }));
  assert.equal(rowsOf(db.query('SELECT book FROM Card ORDER BY id')), [[null], [1]]);
});

test('a removal that is rolled back leaves the wrapper as it was', async () => {
  const db = await openLibrary();
  const club = db.save(Object.assign(new ClubEntity(), { code: 'go' }));
  fails(() => db.transaction(() => [db.remove(club), db.run('nonsense')]), 'SQL');
  assert.is(db.save(club).code, 'go');
});

inBothPlaces('a removed wrapper never touches the row that takes its key', async (store, db, [, , cy]) => {
  const refused = (action) => rejects((async () => action())(), 'NOT_FOUND', /Person was removed/);
  const dee = await store.save(Object.assign(new PersonEntity(), { firstName: 'Dee', lastName: '' }));
  await store.save(Object.assign(cy, { pupils: [dee] }));
  await store.remove(dee);
  assert.is(db.insert(PersonEntity, { firstName: 'Eve', lastName: '', mentorId: 3 }), dee._id);
  assert.is(await store.insert(PersonEntity, dee, { onConflict: 'ignore' }), undefined);
  await rejects((async () => store.insert(PersonEntity, dee))(), 'CONSTRAINT');

  assert.is(await store.remove(dee), false);
  await refused(() => store.attach(db.get(PersonEntity, 2), mentor, dee));
  dee.firstName = 'Edited';
  await refused(() => store.save(dee));
  await refused(() => store.save(cy));
  await store.save(Object.assign(cy, { pupils: [] }));
  const { firstName, mentorId } = db.get(PersonEntity, dee._id);
  assert.equal([firstName, mentorId, mentorOfBob(db)], ['Eve', 3, 1]);
});

inBothPlaces('unlinking a row that is gone leaves no edit behind', async (store, db, [ada]) => {
  const pupil = ada.pupils.pop();
  db.run('DELETE FROM Person WHERE _id = ?', [pupil._id]);
  await store.save(ada);
  assert.is((await store.save(pupil)).mentorId, 1);
});

test('an insert that is rolled back leaves a removed wrapper removed', async () => {
  const db = await openLibrary();
  const club = db.save(Object.assign(new ClubEntity(), { code: 'go' }));
  db.remove(club);
  fails(() => db.transaction(() => [db.insert(ClubEntity, club), db.run('nonsense')]), 'SQL');
  fails(() => db.save(club), 'NOT_FOUND');
});

test('an attach that is rolled back gives back the link that was assigned before it', async () => {
  const db = addPeople(await openLibrary());
  const [ada, bob, cy] = everyone(db);
  bob.mentor = cy;
  fails(() => db.transaction(() => [db.attach(bob, mentor, ada), db.run('nonsense')]), 'SQL');
  assert.is(db.save(bob).mentorId, 3);
});

test('links that give one row two parents are refused, but two wrappers of one parent agree', async () => {
  const db = addPeople(await openLibrary());
  const [bob, cy] = [db.get(PersonEntity, 2), db.get(PersonEntity, 3)];
  const dee = Object.assign(new PersonEntity(), { firstName: 'Dee', lastName: 'Day' });
  cy.pupils = [bob];
  for (bob.mentor of [db.get(PersonEntity, 1), dee])
    fails(() => db.save(cy), 'INVALID_ARGUMENT', /Person\.mentorId at two different rows/);
  assert.is(mentorOfBob(db), 1);
  bob.mentor = db.get(PersonEntity, 3);
  db.save(cy);
  assert.is(mentorOfBob(db), 3);
});

test.run();
