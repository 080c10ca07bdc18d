import { LoanEntity, OrderEntity, PersonEntity } from '../fixtures/library/src/generated/index.js';
import { fails, same, valueOf } from './expect.js';
import { addPeople, crowd } from './people.js';

const P = PersonEntity.Attribute;

export const queryCases = {
  'undefined in a filter throws, null is IS NULL, and an empty list matches nothing'(db) {
    addPeople(db);
    const starts = [
      db.select(PersonEntity),
      db.update(PersonEntity).set({ visits: 9 }),
      db.delete(PersonEntity),
    ];
    for (const start of starts) {
      const finish = (query) => (query.run ? query.run() : query.all());
      fails(() => finish(start.where(P.nickname.eq(undefined))), 'INVALID_VALUE');
      fails(() => finish(start.where(undefined)), 'INVALID_ARGUMENT');
    }
    same(db.select(P._id).where(P.nickname.eq(null)).orderBy(P._id).all(), [2, 3]);
    same(db.delete(PersonEntity).where(P._id.in([])).run(), 0);
    same(db.select(P.visits).orderBy(P._id).all(), [5, 2, 0]);
  },

  'a list of 40,000 keys, and a link for 40,000 parents'(db) {
    const keys = db.insert(PersonEntity, crowd(40_001)).slice(1);
    db.insert(LoanEntity, [
      { person: 2, amount: 1 },
      { person: 40_001, amount: 2 },
    ]);
    const query = db.select(PersonEntity).where(P._id.in(keys)).orderBy(P._id);
    same(query.count(), 40_000);
    const people = query.with(PersonEntity.Relationship.loans).all();
    same(
      people.flatMap(({ _id, loans }) => loans.map(({ amount }) => [_id, amount])),
      [
        [2, 1],
        [40_001, 2],
      ],
    );
  },

  'an insert of 20,000 rows with a bad last one leaves none'(db) {
    fails(() => db.insert(PersonEntity, [...crowd(19_999), { ...crowd(1)[0], visits: -1 }]), 'CONSTRAINT');
    same(db.select(PersonEntity).count(), 0);
  },

  'contains matches % and _ literally'(db) {
    db.insert(
      PersonEntity,
      ['a 50%_ b', '500 b', '50%x'].map((firstName) => ({ firstName, lastName: '' })),
    );
    same(db.select(P.firstName).where(P.firstName.contains('50%_')).all(), ['a 50%_ b']);
  },

  'a left-joined row whose first column is NULL is present'(db) {
    addPeople(db).insert(OrderEntity, { group: null, position: 1 });
    const rows = db
      .select(PersonEntity, OrderEntity)
      .leftJoin(OrderEntity, OrderEntity.Attribute.position.eq(P._id));
    same(
      rows
        .orderBy(P._id)
        .all()
        .map(([, order]) => order && order.position),
      [1, null, null],
    );
  },

  'saving a parent keeps its key and its cascading children'(db) {
    const ada = addPeople(db).get(PersonEntity, 1);
    ada.lastName = 'Lovelace';
    same(db.save(ada)._id, 1);
    db.insert(PersonEntity, { _id: 1, firstName: 'Augusta', lastName: 'King' }, { onConflict: 'replace' });
    same(valueOf(db, 'SELECT count(*) FROM loans WHERE person = 1'), 2);
    same(db.get(PersonEntity, 1).lastName, 'King');
  },

  async 'an asynchronous transaction is refused, and keeps nothing from before its await'(db) {
    const work = async (awaited) => {
      db.insert(PersonEntity, crowd(1));
      await awaited;
      db.insert(PersonEntity, crowd(1));
    };
    fails(() => db.transaction(work), 'ASYNC_TRANSACTION');
    fails(() => db.transaction(() => work(new Promise(() => {}))), 'ASYNC_TRANSACTION');
    await Promise.resolve();
    same(db.select(PersonEntity).count(), 0);
  },

  'a failed inner transaction leaves the outer one standing'(db) {
    db.transaction(() => {
      db.insert(PersonEntity, crowd(1));
      fails(() => db.transaction(() => db.insert(PersonEntity, crowd(2)) && db.run('nonsense')), 'SQL');
    });
    same(db.select(PersonEntity).count(), 1);
  },

  'a count of changes leaves out cascades and triggers'(db) {
    addPeople(db).exec(
      `CREATE TRIGGER noted AFTER INSERT ON loans BEGIN INSERT INTO Counter VALUES (77, 0); END`,
    );
    same(db.run('INSERT INTO loans (person, amount) VALUES (1, 1)'), { changes: 1, lastInsertRowid: 4 });
    same(db.delete(PersonEntity).where(P._id.eq(1)).run(), 1);
  },
};
