import { test } from 'uvu';
import * as assert from '../assert.js';
import {
  ClubEntity,
  LoanEntity,
  MembershipEntity,
  PersonEntity,
  addPeople,
  fails,
  openLibrary,
} from '../library.js';

const [P, L] = [PersonEntity.Attribute, LoanEntity.Attribute];
const { loans, mentor, pupils, clubs } = PersonEntity.Relationship;
const amounts = (person) => person.loans.map((loan) => loan.amount);

async function open(options?) {
  const db = addPeople(await openLibrary(options));
  db.insert(ClubEntity, [{ code: 'chess' }, { code: 'go' }]);
  db.insert(MembershipEntity, [
    { person: 1, club: 'chess' },
    { person: 1, club: 'go' },
    { person: 2, club: 'CHESS' },
  ]);
  return db;
}

test('to-one, to-many and many-to-many links load nested, with one statement each', async () => {
  const log = [];
  const db = await open({ log: ({ sql }) => log.push(sql) });
  log.length = 0;
  const people = db
    .select(PersonEntity)
    .with(clubs)
    .with(mentor, (query) => query.with(loans))
    .with(pupils)
    .all();
  assert.equal(
    people.map((person) => person.clubs.map((club) => club.code).sort()),
    [['chess', 'go'], ['chess'], []],
  );
  assert.equal(
    people.map((person) => person.mentor && amounts(person.mentor)),
    [null, [10, 30], [10, 30]],
  );
  assert.equal(
    people.map((person) => person.pupils.length),
    [2, 0, 0],
  );
  assert.is(log.length, 5);
});

test("a link matches as its foreign key does, by the referenced column's collation", async () => {
  const db = await open();
  const chess = db.select(ClubEntity).with(ClubEntity.Relationship.members).first();
  assert.equal(chess.members.map((person) => person._id).sort(), [1, 2]);
  assert.is(db.related(chess, ClubEntity.Relationship.members).count(), 2);
  db.detach(chess, ClubEntity.Relationship.members, db.get(PersonEntity, 2));
  assert.is(db.select(MembershipEntity).count(), 2);
});

test('a link has a filter, an order and a limit per parent of its own', async () => {
  const db = await open();
  const load = (refine) => db.select(PersonEntity).with(loans, refine).all().map(amounts);
  assert.equal(
    load((query) => query.where(L.amount.gt(5)).orderBy(L.amount.desc())),
    [[30, 10], [], []],
  );
  assert.equal(
    load((query) => query.orderBy(L.amount.desc()).limit(1)),
    [[30], [5], []],
  );
});

test('each() and cursors carry links too', async () => {
  const db = await open();
  const seen = [];
  db.select(PersonEntity)
    .with(loans)
    .each((person) => seen.push(amounts(person)));
  assert.equal(seen, [[10, 30], [5], []]);
  const cursor = db.select(PersonEntity).with(loans).cursor();
  cursor.moveToPosition(1);
  assert.equal(amounts(new PersonEntity(cursor)), [5]);
  assert.equal(db.select(PersonEntity).where(P._id.eq(9)).with(loans).all(), []);
});

test('a link that was not loaded, or whose key was edited, throws and says how to load it', async () => {
  const db = await open();
  fails(() => db.get(PersonEntity, 1).loans, 'LINK_NOT_LOADED', /\.with\(PersonEntity.Relationship.loans\)/);
  const bob = db.select(PersonEntity).where(P._id.eq(2)).with(mentor).first();
  bob.mentorId = 3;
  fails(() => bob.mentor, 'LINK_NOT_LOADED');
  fails(() => db.select(LoanEntity).with(LoanEntity.Relationship.person), 'INVALID_ARGUMENT', /foreign key/);
  fails(() => db.select(LoanEntity).with(loans), 'INVALID_ARGUMENT', /does not select/);
  fails(() => (bob.loans = [bob]), 'INVALID_ARGUMENT', /array of LoanEntity/);
});

test('related() gives a query for any relationship', async () => {
  const db = await open();
  const ada = db.get(PersonEntity, 1);
  assert.is(db.related(ada, loans).where(L.amount.gt(10)).first().amount, 30);
  assert.is(db.related(ada, clubs).count(), 2);
  assert.is(db.related(ada, mentor).first(), undefined);
  assert.is(db.related(db.get(LoanEntity, 3), LoanEntity.Relationship.person).first().firstName, 'Bob');
  fails(
    () => db.related(ada, LoanEntity.Relationship.person),
    'INVALID_ARGUMENT',
    /does not start from Person/,
  );
});

test('attach and detach change junctions and keys, and leave the rows', async () => {
  const db = await open();
  const [ada, bob, cy] = db.select(PersonEntity).with(clubs).all();
  const go = db.get(ClubEntity, 'go');
  db.attach(cy, clubs, go, go, Object.assign(new ClubEntity(), { code: 'new' }));
  db.detach(ada, clubs, go);
  assert.equal(
    [db.related(cy, clubs).count(), db.related(ada, clubs).count(), db.select(ClubEntity).count()],
    [2, 1, 3],
  );
  fails(() => cy.clubs, 'LINK_NOT_LOADED');
  db.attach(bob, pupils, cy);
  db.detach(ada, pupils, bob, cy);
  assert.equal(db.select(P.mentorId).orderBy(P._id).all(), [null, null, 2]);
  assert.equal([bob.mentorId, cy.mentorId], [null, 2]);
  fails(() => db.detach(ada, loans, db.get(LoanEntity, 1)), 'INVALID_ARGUMENT', /Loan.person cannot be null/);
});

test.run();
