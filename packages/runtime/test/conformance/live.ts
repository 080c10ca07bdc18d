import { exists } from 'rowlens';
import {
  BalanceView,
  ClubEntity,
  LoanEntity,
  PersonEntity,
} from '../fixtures/library/src/generated/index.js';
import { fails, same } from './expect.js';
import { addPeople } from './people.js';

const P = PersonEntity.Attribute;
const L = LoanEntity.Attribute;

export const settle = () => new Promise((resolve) => setTimeout(resolve));

export function record(query, view = (rows) => rows) {
  const seen = [];
  const stop = query.live((rows) => seen.push(view(rows)));
  return { seen, stop };
}

const CHANGES = {
  'a builder': (db) => db.delete(LoanEntity).where(L.person.eq(1)).run(),
  'raw SQL': (db) => db.run('DELETE FROM loans WHERE amount > 5'),
  'a script': (db) => db.exec('DELETE FROM loans WHERE _id = 1; DELETE FROM loans WHERE _id = 2'),
  RETURNING: (db) => db.query('WITH ada AS (SELECT 1) DELETE FROM loans WHERE person IN ada RETURNING _id'),
  'a cascade': (db) => db.remove(db.get(PersonEntity, 1)),
  'a trigger': (db) => db.insert(ClubEntity, { code: 'amnesty' }),
  'DELETE with no WHERE': (db) => db.run('DELETE FROM loans'),
};

const changeCases = Object.entries(CHANGES).map(([way, change]) => [
  `a change by ${way} notifies once after its commit, and never after a rollback`,
  async (db) => {
    addPeople(db).exec(
      'CREATE TRIGGER forgive AFTER INSERT ON Club BEGIN DELETE FROM loans WHERE person = 1; END',
    );
    const { seen } = record(db.select(L.amount));
    fails(() => db.transaction(() => [change(db), db.run('nonsense')]), 'SQL', /nonsense/);
    await settle();
    db.transaction(() => void change(db));
    same(seen, [[10, 30, 5]]);
    await settle();
    same(seen.slice(1), [way === 'DELETE with no WHERE' ? [] : [5]]);
  },
]);

export const liveCases = {
  ...Object.fromEntries(changeCases),

  async 'a live join, subquery, view and link all follow the secondary table'(db) {
    const { loans } = PersonEntity.Relationship;
    const large = addPeople(db).select(L._id).where(L.person.eq(P._id)).where(L.amount.gt(20));
    const watched = [
      record(db.select(L.amount).from(PersonEntity).join(loans).where(P._id.eq(2))),
      record(db.select(P._id).where(exists(large)).orderBy(P._id)),
      record(db.select(BalanceView.Attribute.owed)),
      record(db.select(PersonEntity).where(P._id.eq(2)).with(loans), ([bob]) => [bob.loans[0].amount]),
    ];
    db.update(LoanEntity).set({ amount: 50 }).where(L._id.eq(3)).run();
    await settle();
    same(
      watched.map(({ seen }) => seen[1]),
      [[50], [1, 2], [40, 50], [50]],
    );
  },

  async 'an edit of another row does not notify, and one of another table runs no query'(_, { open }) {
    const log = [];
    const db = addPeople(await open(undefined, { log: ({ sql }) => log.push(sql) }));
    const ada = db.select(PersonEntity).where(P._id.eq(1));
    const watched = [record(ada), record(ada.limit(1))];
    db.update(PersonEntity).set({ visits: 9 }).where(P._id.eq(2)).run();
    await settle();
    db.insert(ClubEntity, { code: 'go' });
    log.length = 0;
    await settle();
    same([watched.map(({ seen }) => seen.length), log], [[1, 1], []]);
  },
};
