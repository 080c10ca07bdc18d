import { alias } from 'rowlens';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { BookEntity, ShelfEntity } from '../fixtures/conflicts/src/generated/index.js';
import { ClubEntity, LoanEntity, PersonEntity, openLibrary, rowsOf } from '../library.js';

const { mentor, pupils } = PersonEntity.Relationship;
const P = PersonEntity.Attribute;
const person = (firstName, Class = PersonEntity) => Object.assign(new Class(), { firstName, lastName: '' });
const club = (code) => Object.assign(new ClubEntity(), { code });
const read = (db, sql) => rowsOf(db.query(sql));
const withMentor = (db, id, refine) =>
  db.select(PersonEntity).where(P._id.eq(id)).with(mentor, refine).first();

async function openWith(...names) {
  const db = await openLibrary();
  return [db, ...names.map((name) => db.save(person(name)))];
}

test('attach saves the links of the rows that it attaches', async () => {
  const [db, ada] = await openWith('Ada');
  db.attach(ada, pupils, Object.assign(person('Bo'), { clubs: [club('chess')] }));
  assert.equal(read(db, 'SELECT * FROM Membership'), [[2, 'chess']]);
});

test('assigning null clears a foreign key, whatever was loaded before', async () => {
  const [db, ada] = await openWith('Ada', 'Bo');
  const bo = withMentor(db, 2);
  bo.mentorId = ada._id;
  db.save(bo).mentor = null;
  assert.is(db.save(bo).mentorId, null);

  db.attach(ada, pupils, bo);
  const filtered = withMentor(db, 2, (query) => query.where(P.visits.gt(9)));
  assert.is(db.save(filtered).mentorId, 1);
  filtered.mentor = null;
  assert.is(db.save(filtered).mentorId, null);
});

test('a to-one link is unloaded when a save moves its row from the other end', async () => {
  const [db, ada, , cy] = await openWith('Ada', 'Bo', 'Cy');
  db.attach(ada, pupils, db.get(PersonEntity, 2));
  const bo = withMentor(db, 2);
  assert.is(bo.mentor.firstName, 'Ada');
  db.attach(cy, pupils, bo);
  assert.is(bo.mentorId, 3);
  assert.throws(() => bo.mentor, /not loaded/);
});

test('a rollback keeps the edits and links of every save that it undoes, and those made since', async () => {
  const [db, ada] = await openWith('Ada');
  const bo = person('Bo');
  const undone = () => {
    db.save(bo).nickname = 'b';
    bo.mentor = ada;
    db.save(bo).visits = 4;
    bo.clubs = [club('go')];
    throw new Error('undo');
  };
  assert.throws(() => db.transaction(undone), /undo/);
  db.save(bo);
  assert.equal(
    read(db, 'SELECT nickname, visits, mentorId, club FROM Person, Membership WHERE _id = person'),
    [['b', 4, 1, 'go']],
  );
});

test('links that a hook assigns are saved', async () => {
  const [db, ada] = await openWith('Ada');
  class Pupil extends PersonEntity {
    beforeCreate() {
      this.mentor = ada;
      this.clubs = [club('new')];
    }
  }
  assert.is(db.save(person('Bo', Pupil)).mentorId, 1);
  assert.equal(read(db, 'SELECT * FROM Membership'), [[2, 'new']]);
});

for (const nested of [false, true]) {
  test(`a hook may edit ${nested ? 'and save ' : ''}a parent of the same save`, async () => {
    const [db] = await openWith();
    class Counted extends LoanEntity {
      beforeCreate() {
        this.borrower.visits++;
        if (nested) db.save(this.borrower);
      }
    }
    const loan = db.save(Object.assign(new Counted(), { amount: 1, borrower: person('Ada') }));
    assert.equal(read(db, 'SELECT _id, visits FROM Person'), [[1, 1]]);
    assert.is(loan.person, 1);
  });
}

test('a wrapper read under an alias saves and links as its entity does', async () => {
  const [db] = await openWith('Ada');
  const Kin = alias(PersonEntity, 'kin');
  const ada = db.select(Kin).with(Kin.Relationship.pupils).first();
  ada.visits = 2;
  ada.pupils.push(person('Bo', Kin));
  db.save(ada);
  assert.equal(read(db, 'SELECT visits, mentorId FROM Person'), [
    [2, null],
    [0, 1],
  ]);
});

test('a row is unlinked though it spells its key in another case, or that key is being changed', async () => {
  const db = await openLibrary({ entities: [ShelfEntity, BookEntity] });
  db.exec("INSERT INTO Shelf VALUES ('a'); INSERT INTO Book VALUES (1, 'a'), (2, 'A')");
  const shelf = db.select(ShelfEntity).with(ShelfEntity.Relationship.books).first();
  shelf.books = shelf.books.filter((book) => book.id === 1);
  db.save(shelf);
  assert.equal(read(db, 'SELECT id FROM Book WHERE shelf NOT NULL'), [[1]]);
  db.run('PRAGMA foreign_keys = OFF');
  db.save(Object.assign(shelf, { code: 'b', books: [] }));
  assert.equal(read(db, 'SELECT id FROM Book WHERE shelf NOT NULL'), []);
});

test.run();
