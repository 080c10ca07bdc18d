import {
  ClubEntity,
  LoanEntity,
  MembershipEntity,
  PersonEntity,
} from '../fixtures/library/src/generated/index.js';
import { fails, rejects, same, valueOf } from './expect.js';
import { addPeople, crowd } from './people.js';

function broken(action) {
  const { kind, table, column, cause } = fails(action, 'CONSTRAINT');
  same(cause instanceof Error, true);
  return `${kind} ${table}.${column}`;
}

export const errorCases = {
  'each constraint gives its kind, table and column'(db) {
    addPeople(db).insert(ClubEntity, { code: 'chess' });
    db.insert(MembershipEntity, { person: 1, club: 'chess' });
    const person = (extra) => () => db.insert(PersonEntity, { ...crowd(1)[0], ...extra });
    same(broken(person({ _id: 1 })), 'primaryKey Person._id');
    same(broken(person({ nickname: 'countess' })), 'unique Person.nickname');
    same(broken(person({ visits: -1 })), 'check Person.visits');
    same(
      broken(() => db.run('UPDATE Person SET lastName = NULL')),
      'notNull Person.lastName',
    );
    same(
      broken(() => db.insert(LoanEntity, { person: 9, amount: 1 })),
      'foreignKey loans.person',
    );
    same(
      broken(() => db.query('INSERT INTO loans VALUES (9, 9, 1) RETURNING _id')),
      'foreignKey loans.person',
    );
    same(
      broken(() => db.run('DELETE FROM Club')),
      'foreignKey Membership.club',
    );
    same(
      broken(() => db.insert(MembershipEntity, { person: 1, club: 'chess' })),
      'primaryKey Membership.person, club',
    );
    db.exec("CREATE TRIGGER guard BEFORE DELETE ON loans BEGIN SELECT raise(ABORT, 'keep it'); END");
    same(fails(() => db.run('DELETE FROM loans'), 'CONSTRAINT', /keep it/).kind, 'other');
  },

  'a deferred key fails the commit and undoes the transaction'(db) {
    const orphan = () => db.exec('PRAGMA defer_foreign_keys = ON; INSERT INTO loans VALUES (1, 9, 1)');
    same(
      broken(() => db.transaction(orphan)),
      'foreignKey loans.person',
    );
    same(db.select(LoanEntity).count(), 0);
  },

  'wrong SQL and wrong parameters'(db) {
    for (const call of ['query', 'stream', 'run', 'exec']) {
      fails(() => db[call]('SELECT * FROM nowhere'), 'SQL', /no such table: nowhere/);
      fails(() => db[call]('SELEC 1'), 'SQL', /syntax error/);
    }
    fails(() => db.query('SELECT 1; SELECT 2'), 'INVALID_ARGUMENT');
    fails(() => db.query('SELECT ?, ?', [1]), 'INVALID_ARGUMENT');
  },

  'arguments that JavaScript lets through are refused'(db) {
    const cursors = [db.query('SELECT 1'), db.stream('SELECT 1')];
    for (const wrong of [undefined, null, {}, 1n, Symbol('wrong')]) {
      for (const call of ['transaction', 'query', 'stream', 'run', 'exec'])
        fails(() => db[call](wrong), 'INVALID_ARGUMENT');
      for (const cursor of cursors) {
        if (cursor.position < 0) cursor.moveToNext();
        for (const call of ['getColumnIndex', 'getValue', 'getInt', 'isNull'])
          fails(() => cursor[call](wrong), 'INVALID_ARGUMENT');
      }
      fails(() => cursors[0].move(wrong), 'INVALID_ARGUMENT');
    }
  },

  'a script that fails leaves no transaction open'(db) {
    fails(() => db.exec('BEGIN; INSERT INTO Counter VALUES (1, 1); nonsense; COMMIT'), 'SQL');
    same(
      db.transaction(() => valueOf(db, 'SELECT count(*) FROM Counter')),
      0,
    );
  },

  'a transaction that SQLite ended cannot go on'(db) {
    const work = () => {
      db.run('INSERT INTO Counter VALUES (1, 1)');
      fails(() => db.run('INSERT OR ROLLBACK INTO Counter VALUES (1, 1)'), 'CONSTRAINT');
      db.run('INSERT INTO Counter VALUES (2, 2)');
    };
    same(fails(() => db.transaction(work), 'TRANSACTION_ENDED').cause.code, 'CONSTRAINT');
    same(valueOf(db, 'SELECT count(*) FROM Counter'), 0);
  },

  'a full or read-only database refuses the write and keeps its rows'(db) {
    addPeople(db).run(`PRAGMA max_page_count = ${valueOf(db, 'PRAGMA page_count')}`);
    fails(() => db.insert(PersonEntity, crowd(5000)), 'DISK_FULL');
    db.run('PRAGMA query_only = ON');
    fails(() => db.insert(PersonEntity, crowd(1)), 'READ_ONLY');
    same(db.select(PersonEntity).count(), 3);
  },

  async 'a closed database says so, also through its streams'(db) {
    const cursor = addPeople(db).stream('SELECT * FROM Person');
    await db.close();
    fails(() => cursor.moveToNext(), 'CLOSED');
    fails(() => db.query('SELECT 1'), 'CLOSED');
    await rejects(db.flush(), 'CLOSED');
  },
};
