import { test } from 'uvu';
import * as assert from '../assert.js';
import {
  ClubEntity,
  LoanEntity,
  MembershipEntity,
  NoteEntity,
  OrderEntity,
  PersonEntity,
} from '../library.js';
import { addPeople, fails, openLibrary } from '../library.js';

const [P, L] = [PersonEntity.Attribute, LoanEntity.Attribute];
const { loans, pupils, clubs, mentor } = PersonEntity.Relationship;
const make = (Class, fields) => Object.assign(new Class(), fields);
const person = (firstName, Class = PersonEntity) => make(Class, { firstName, lastName: 'X' });

test('save inserts a new wrapper and gives it its key, and later writes only what was edited', async () => {
  const log = [];
  const db = await openLibrary({ log: ({ sql }) => log.push(sql) });
  const ada = db.save(person('Ada'));
  db.update(PersonEntity).set({ visits: 7 }).allRows().run();
  ada.lastName = 'King';
  log.length = 0;
  db.save(ada);
  db.save(ada);
  assert.equal(
    log.filter((sql) => sql.startsWith('UPDATE')),
    ['UPDATE "Person" SET "lastName" = ? WHERE "Person"."_id" = ?'],
  );
  assert.equal([ada._id, ada.lastName, ada.visits], [1, 'King', 7]);
});

test('a key can be edited, and a row that has gone is not saved silently', async () => {
  const db = await openLibrary();
  const ada = db.save(person('Ada'));
  ada._id = 9;
  db.save(ada);
  assert.equal([db.select(P._id).all(), db.remove(ada), db.remove(ada)], [[9], true, false]);
  ada.visits = 1;
  fails(() => db.save(ada), 'NOT_FOUND');
  fails(() => db.save({ firstName: 'plain' }), 'INVALID_ARGUMENT', /insert\(\)/);
});

test('a row with no key is inserted once, and cannot be updated through its wrapper', async () => {
  const db = await openLibrary();
  const order = db.save(db.save(make(OrderEntity, { count: 1 })));
  assert.equal([db.select(OrderEntity).count(), order.count], [1, 1]);
  order.count = 2;
  fails(() => db.save(order), 'INVALID_ARGUMENT', /no primary key/);
});

test('the reused wrapper of each() can be saved on every row', async () => {
  const db = addPeople(await openLibrary());
  db.select(PersonEntity).each((row) => db.save(Object.assign(row, { visits: row.visits + 1 })));
  assert.equal(db.select(P.visits).all(), [6, 3, 1]);
});

test('a graph of new rows is saved parents first, from any of its rows', async () => {
  const db = await openLibrary();
  const [ada, bob] = [person('Ada'), person('Bob')];
  const loan = make(LoanEntity, { amount: 5, borrower: bob });
  Object.assign(bob, { mentor: ada, clubs: [make(ClubEntity, { code: 'go' })] });
  ada.loans = [make(LoanEntity, { amount: 1 })];
  db.save(loan);
  assert.equal([loan.person, bob.mentorId, ada.loans[0].person], [bob._id, ada._id, ada._id]);
  assert.equal(db.select(MembershipEntity).first().toObject(), { person: bob._id, club: 'go' });
  db.save(loan);
  assert.equal([db.select(PersonEntity).count(), db.select(LoanEntity).count()], [2, 2]);
});

test('cycles and long chains end', async () => {
  const db = await openLibrary();
  const [a, b, self] = [person('A'), person('B'), person('Self')];
  Object.assign(a, { mentor: b, pupils: [b] });
  self.mentor = self;
  db.save(a);
  db.save(self);
  assert.equal([a.mentorId, b.mentorId, self.mentorId], [b._id, a._id, self._id]);
  assert.is(JSON.parse(JSON.stringify(self)).mentor.firstName, 'Self');
  let last = self;
  for (let link = 0; link < 8000; link++) last = Object.assign(person('n'), { mentor: last });
  assert.is(db.save(last).mentorId, 8002);
});

test('edits, additions and removals in loaded links are saved, and unseen rows are left alone', async () => {
  const db = addPeople(await openLibrary());
  const ada = db
    .select(PersonEntity)
    .with(loans, (query) => query.where(L.amount.gt(10)))
    .with(pupils)
    .with(clubs)
    .first();
  ada.loans[0].amount = 31;
  ada.loans.push(make(LoanEntity, { amount: 2 }));
  ada.pupils = ada.pupils.filter((pupil) => pupil.firstName !== 'Bob');
  ada.clubs = [make(ClubEntity, { code: 'go' })];
  ada.visits = 6;
  db.save(ada);
  assert.equal(
    db
      .related(ada, loans)
      .all()
      .map((loan) => loan.amount),
    [10, 31, 2],
  );
  assert.equal(db.select(P.mentorId).orderBy(P._id).all(), [null, null, 1]);
  ada.clubs.pop();
  db.save(ada);
  assert.equal([db.select(MembershipEntity).count(), db.select(ClubEntity).count()], [0, 1]);
  const again = db.get(PersonEntity, 1);
  again.loans = [];
  db.save(again);
  assert.is(db.select(LoanEntity).count(), 4);
  const cy = db.select(PersonEntity).where(P._id.eq(3)).with(mentor).first();
  cy.mentor = null;
  assert.is(db.save(cy).mentorId, null);
});

test('a failed or rolled-back save stores nothing and can be tried again', async () => {
  const db = await openLibrary();
  const ada = Object.assign(person('Ada'), { pupils: [Object.assign(person('Bob'), { visits: -1 })] });
  fails(() => db.save(ada), 'CONSTRAINT');
  ada.pupils[0].visits = 1;
  fails(() => db.transaction(() => [db.save(ada), db.run('nonsense')]), 'SQL');
  fails(() => ada._id, 'NO_ROW');
  assert.is(db.select(PersonEntity).count(), 0);
  db.save(ada);
  assert.equal(db.select({ name: P.firstName, mentor: P.mentorId }).all(), [
    { name: 'Ada', mentor: null },
    { name: 'Bob', mentor: 1 },
  ]);
});

test("a rollback never puts one row's edits on a reused wrapper that has moved to another", async () => {
  const db = addPeople(await openLibrary());
  const [cursor, row] = [db.select(PersonEntity).cursor(), new PersonEntity()];
  const work = () => {
    while (cursor.moveToNext()) db.save(Object.assign(row.fromCursor(cursor), { lastName: `of ${row._id}` }));
    db.run('nonsense');
  };
  fails(() => db.transaction(work), 'SQL');
  assert.equal([row._id, row.lastName], [3, 'of 3']);
});

test('hooks run in order, may edit the row, and stop the write by throwing', async () => {
  const db = await openLibrary();
  const calls = [];
  class Checked extends PersonEntity {
    beforeCreate = () => calls.push('create');
    afterDelete = () => calls.push('delete');
    beforeSave() {
      calls.push('save');
      this.firstName = this.firstName.trim();
    }
    validate() {
      calls.push('validate');
      if (this.firstName === '') throw new Error('A name is needed.');
    }
  }
  const ada = db.save(person(' Ada ', Checked));
  db.save(ada);
  ada.firstName = ' ';
  assert.throws(() => db.save(ada), /A name is needed/);
  assert.is(db.get(PersonEntity, 1).firstName, 'Ada');
  db.remove(ada);
  assert.equal(calls, ['create', 'save', 'validate', 'save', 'validate', 'delete']);
  fails(() => db.save(Object.assign(person('A'), { validate: async () => {} })), 'ASYNC_TRANSACTION');
  fails(() => db.save(Object.assign(person('A'), { validate: () => false })), 'INVALID_VALUE');
  assert.is(db.select(PersonEntity).count(), 0);
});

test('auto columns are filled on every path unless they are given', async () => {
  const db = await openLibrary();
  const old = { created: new Date(1), updated: new Date(1) };
  const start = Date.now();
  const [a, b, c] = db.insert(
    NoteEntity,
    ['a', 'b', 'c'].map((text) => ({ text, ...old })),
  );
  const fresh = db.save(make(NoteEntity, { text: 'd' }));
  assert.match(fresh.id, /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
  assert.ok(+fresh.created >= start && +fresh.updated === +fresh.created);
  assert.equal(db.get(NoteEntity, a).updated, new Date(1));
  db.save(Object.assign(db.get(NoteEntity, a), { text: 'saved' }));
  db.update(NoteEntity).set({ text: 'updated' }).where(NoteEntity.Attribute.id.eq(b)).run();
  db.insert(NoteEntity, { id: c, text: 'merged' }, { onConflict: 'update' });
  for (const note of [a, b, c].map((id) => db.get(NoteEntity, id)))
    assert.equal([+note.created, +note.updated >= start], [1, true]);
});

test.run();
