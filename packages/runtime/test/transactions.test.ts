import { ConstraintError } from 'rowlens';
import { test } from 'uvu';
import * as assert from './assert.js';
import {
  ClubEntity,
  LoanEntity,
  MembershipEntity,
  PersonEntity,
  addPeople,
  fails,
  openLibrary,
} from './library.js';

const codes = (db) => db.select(ClubEntity.Attribute.code).all();
const add = (db, code) => db.insert(ClubEntity, { code });

test('an inner transaction is undone alone, and an outer one takes it along', async () => {
  const db = await openLibrary();
  const result = db.transaction(() => {
    add(db, 'a');
    fails(() => db.transaction(() => [add(db, 'b'), add(db, 'A')]), 'CONSTRAINT');
    return db.transaction(() => add(db, 'c'));
  });
  fails(() => db.transaction(() => [db.transaction(() => add(db, 'd')), add(db, 'a')]), 'CONSTRAINT');
  assert.equal([result, codes(db)], ['c', ['a', 'c']]);
});

test('an asynchronous function is refused, and keeps nothing', async () => {
  const db = await openLibrary();
  const work = async () => [add(db, 'a'), await 1, add(db, 'b')];
  fails(() => db.transaction(work), 'ASYNC_TRANSACTION');
  fails(() => db.transaction(() => Promise.resolve(add(db, 'c'))), 'ASYNC_TRANSACTION');
  await new Promise((resolve) => setTimeout(resolve));
  assert.equal(codes(db), []);
});

test('once SQLite has rolled back, later writes of that transaction do not commit alone', async () => {
  const db = await openLibrary();
  const work = () => {
    add(db, 'a');
    fails(() => db.run("INSERT OR ROLLBACK INTO Club VALUES ('a')"), 'CONSTRAINT');
    fails(() => add(db, 'b'), 'TRANSACTION_ENDED');
  };
  fails(() => db.transaction(work), 'TRANSACTION_ENDED');
  assert.equal(codes(db), []);
});

test('SQL cannot end a transaction from inside, nor leave one open by failing', async () => {
  const db = await openLibrary();
  fails(() => db.transaction(() => [add(db, 'a'), db.run('END')]), 'INVALID_ARGUMENT', /COMMIT cannot run/);
  fails(() => db.transaction(() => db.exec("INSERT INTO Club VALUES ('b'); COMMIT")), 'INVALID_ARGUMENT');
  fails(() => db.exec("BEGIN; INSERT INTO Club VALUES ('c'); nonsense; COMMIT"), 'SQL');
  fails(() => db.transaction(() => db.export()), 'INVALID_ARGUMENT');
  db.transaction(() => add(db, 'd'));
  assert.equal(codes(db), ['d']);
});

test('wrappers are not written in a transaction that SQL began, whose rollback would lose their edits', async () => {
  const db = addPeople(await openLibrary());
  const ada = Object.assign(db.get(PersonEntity, 1), { visits: 77 });
  const loan = db.get(LoanEntity, 1);
  for (const begin of ['BEGIN', 'SAVEPOINT mine']) {
    db.run(begin);
    add(db, 'a');
    for (const write of [() => db.save(ada), () => db.transaction(() => db.save(ada)), () => db.remove(loan)])
      fails(write, 'INVALID_ARGUMENT', /Use transaction\(\)/);
    assert.equal([codes(db), db.get(LoanEntity, 1)._id], [['a'], 1]);
    db.run('ROLLBACK');
  }
  db.save(loan);
  db.save(ada);
  assert.is(db.get(PersonEntity, 1).visits, 77);
});

test('nor after a raw SAVEPOINT inside transaction()', async () => {
  const db = addPeople(await openLibrary());
  const ada = Object.assign(db.get(PersonEntity, 1), { visits: 77 });
  for (const begin of [() => db.run('savepoint mine'), () => db.exec('SELECT 1; SAVEPOINT mine')]) {
    db.transaction(() => {
      begin();
      fails(() => db.save(ada), 'INVALID_ARGUMENT', /Use transaction\(\)/);
      db.run('ROLLBACK TO mine');
    });
  }
  db.transaction(() => db.transaction(() => db.save(ada)));
  assert.is(db.get(PersonEntity, 1).visits, 77);
});

test('a savepoint that cannot be undone takes the transaction along, and hides no error', async () => {
  const db = await openLibrary();
  const inner = () => [add(db, 'b'), db.run('RELEASE rowlens'), add(db, 'b')];
  const work = () => [add(db, 'a'), fails(() => db.transaction(inner), 'CONSTRAINT')];
  fails(() => db.transaction(work), 'TRANSACTION_ENDED');
  assert.equal(codes(db), []);
});

test('a broken constraint names its kind, table and column', async () => {
  const db = addPeople(await openLibrary());
  add(db, 'chess');
  db.insert(MembershipEntity, { person: 1, club: 'chess' });
  const person = (fields) => () => db.insert(PersonEntity, { firstName: 'a', lastName: 'b', ...fields });
  const cases = [
    [person({ _id: 1 }), 'primaryKey', 'Person', '_id'],
    [person({ nickname: 'countess' }), 'unique', 'Person', 'nickname'],
    [person({ visits: -1 }), 'check', 'Person', 'visits'],
    [() => db.run('UPDATE loans SET amount = NULL'), 'notNull', 'loans', 'amount'],
    [
      () => db.insert(MembershipEntity, { person: 1, club: 'chess' }),
      'primaryKey',
      'Membership',
      'person, club',
    ],
    [() => db.insert(MembershipEntity, { person: 1, club: 'go' }), 'foreignKey', 'Membership', 'club'],
    [
      () =>
        db.insert(MembershipEntity, [
          { person: 2, club: 'chess' },
          { person: 9, club: 'chess' },
        ]),
      'foreignKey',
      'Membership',
      'person',
    ],
    [() => db.delete(ClubEntity).allRows().run(), 'foreignKey', 'Membership', 'club'],
    [
      () => db.transaction(() => db.exec('PRAGMA defer_foreign_keys = ON; UPDATE loans SET person = 9')),
      'foreignKey',
      'loans',
      'person',
    ],
  ];
  for (const [action, ...expected] of cases) {
    const error = fails(action, 'CONSTRAINT');
    assert.instance(error, ConstraintError);
    assert.equal([error.kind, error.table, error.column], expected);
  }
  assert.equal(
    [codes(db), db.select(MembershipEntity).count(), db.get(LoanEntity, 1).person],
    [['chess'], 1, 1],
  );
});

test('finding a broken key neither forgives nor changes a deferred one', async () => {
  const db = addPeople(await openLibrary());
  db.exec('CREATE TABLE late (person REFERENCES Person DEFERRABLE INITIALLY DEFERRED)');
  const work = () => {
    db.run('INSERT INTO late VALUES (9)');
    assert.is(fails(() => db.run('UPDATE loans SET person = 9'), 'CONSTRAINT').table, 'loans');
  };
  assert.is(fails(() => db.transaction(work), 'CONSTRAINT').table, 'late');
  assert.is(db.query('SELECT * FROM late').count, 0);
});

test('log receives each statement with its values and time, failed ones too', async () => {
  const log = [];
  const db = await openLibrary({ log: (entry) => log.push(entry) });
  log.length = 0;
  fails(() => db.insert(ClubEntity, [{ code: 'a' }, { code: 'a' }]), 'CONSTRAINT');
  const insert = ['INSERT INTO "Club" ("code") VALUES (?)', ['a']];
  assert.equal(
    log.map(({ sql, params }) => [sql, params]),
    [['BEGIN IMMEDIATE', []], insert, insert, ['ROLLBACK', []]],
  );
  assert.ok(log.every(({ milliseconds }) => milliseconds >= 0));
});

test.run();
