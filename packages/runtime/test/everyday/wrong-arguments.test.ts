import * as rowlens from 'rowlens';
import { Batch } from 'rowlens/provider';
import { test } from 'uvu';
import { fails, same } from '../conformance/expect.js';
import { DebtorsQuery, LoanEntity, PersonEntity, addPeople, openLibrary } from '../library.js';

const JUNK = [undefined, null, 5, 'x', {}, [], [null], () => {}, Symbol('junk')];
const P = PersonEntity.Attribute;
const { loans } = PersonEntity.Relationship;
const ROW = { firstName: 'a', lastName: 'b' };

/** For each object, its methods with arguments that they take. */
function callsOn(db) {
  const [ada, loan] = [db.get(PersonEntity, 1), db.get(LoanEntity, 1)];
  return [
    [
      db,
      {
        select: [DebtorsQuery, { min: 1, except: [] }],
        get: [PersonEntity, 1],
        insert: [PersonEntity, ROW, {}],
      },
    ],
    [
      db,
      {
        update: [PersonEntity],
        delete: [PersonEntity],
        save: [ada],
        remove: [ada],
        applyBatch: [new Batch(), {}],
      },
    ],
    [db, { related: [ada, loans], attach: [ada, loans, loan], detach: [ada, loans, loan] }],
    [db.update(PersonEntity), { set: [{}], where: [P._id.eq(1)] }],
    [
      db.select(PersonEntity),
      { from: [PersonEntity], join: [LoanEntity, P._id.eq(1), {}], leftJoin: [loans, LoanEntity] },
    ],
    [
      db.select(PersonEntity),
      { where: [P._id], groupBy: [P._id], having: [P._id], orderBy: [P._id], only: [P._id] },
    ],
    [db.select(PersonEntity), { limit: [1], offset: [1], with: [loans, (rows) => rows], each: [() => {}] }],
    [db.select(PersonEntity), { page: [1, 1], pageAfter: [undefined, 1] }],
    [P.firstName, { eq: ['a'], between: ['a', 'b'], in: [[]], notIn: [[]], like: ['a'], contains: ['a'] }],
    [P.visits, { plus: [1], dividedBy: [1], asc: [{}], desc: [{}] }],
    [
      rowlens,
      {
        and: [P._id],
        or: [P._id],
        not: [P._id],
        exists: [db.select(P._id)],
        count: [P._id, {}],
        sum: [P._id],
      },
    ],
    [rowlens, { min: [P._id], groupConcat: [P._id, ','], coalesce: [P._id, 1], substr: [P.firstName, 1, 1] }],
    [rowlens, { concat: ['a'], round: [P._id, 1], alias: [PersonEntity, 'other'], sql: [['1']] }],
    [new PersonEntity(), { fromCursor: [undefined] }],
    [new Batch(), { insert: [PersonEntity, ROW, {}], assert: [PersonEntity, {}] }],
    [
      new Batch(),
      { update: [PersonEntity, { set: ROW, allRows: true }], delete: [PersonEntity, { allRows: true }] },
    ],
  ];
}

test('whatever is passed to a query or a write, it works or throws a RowlensError', async () => {
  await using db = addPeople(await openLibrary());
  const others = [];
  for (const [object, methods] of callsOn(db))
    for (const [name, usual] of Object.entries(methods))
      for (const at of usual.keys())
        for (const junk of JUNK) {
          try {
            object[name](...usual.with(at, junk))?.toSql?.();
          } catch (error) {
            if (!(error instanceof rowlens.RowlensError)) others.push(`${name}(), argument ${at}: ${error}`);
          }
        }
  same(others, []);
  fails(() => db.insert(PersonEntity, ROW, null), 'INVALID_ARGUMENT', 'options of insert()');
  fails(() => db.select(PersonEntity).each(), 'INVALID_ARGUMENT', 'each() takes a function');
});

test.run();
