import fc from 'fast-check';
import { and, or, sql } from 'rowlens';
import { test } from 'uvu';
import { fails, same, valueOf } from '../conformance/expect.js';
import { crowd } from '../conformance/people.js';
import { ClubEntity, LoanEntity, MembershipEntity, PersonEntity, addPeople } from '../library.js';
import { onEachDriver, onEachStore, refuses } from './stores.js';

const [P, L] = [PersonEntity.Attribute, LoanEntity.Attribute];
const { loans, clubs, pupils } = PersonEntity.Relationship;
const range = (length, from = 0) => Array.from({ length }, (_, at) => from + at);

onEachStore("a link's rows are of the class that its query selects", async (store, db) => {
  class MyLoan extends LoanEntity {
    validate() {
      return this.amount >= 0;
    }
  }
  addPeople(db).run('UPDATE Person SET mentorId = 2 WHERE _id = 1');
  const mine = () => store.select(MyLoan);
  const query = store
    .select(PersonEntity)
    .with(loans)
    .with(pupils, (rows) => rows.with(loans, mine))
    .with(loans, mine);
  const [ada, second] = await query.orderBy(P._id).all();
  const cursor = await query.cursor();
  cursor.moveToFirst();
  for (const person of [ada, second.pupils[0], new PersonEntity(cursor)])
    same(person.loans[0].constructor.name, 'MyLoan');
  ada.loans[0].amount = -1;
  await refuses(() => store.save(ada), 'INVALID_VALUE', 'validate()');
});

onEachStore('a limited link gives the same rows as slicing the whole one', async (store, db) => {
  db.insert(PersonEntity, crowd(6));
  db.insert(
    ClubEntity,
    range(5).map((at) => ({ code: `c${at}` })),
  );
  db.insert(
    LoanEntity,
    range(40).map((at) => ({ person: 1 + ((at * at) % 5), amount: (at * 7) % 11 })),
  );
  db.insert(
    MembershipEntity,
    range(17).map((at) => ({ person: 1 + (at % 4), club: `C${at % 5}` })),
  );
  const links = [
    [loans, (rows) => rows.where(L.amount.gt(2)).orderBy(L.amount.desc(), L._id)],
    [loans, (rows) => rows.join(LoanEntity.Relationship.person).orderBy(L._id)],
    [loans, (rows) => rows.only(L.amount).distinct().orderBy(L.amount)],
    [clubs, (rows) => rows.orderBy(ClubEntity.Attribute.code.desc())],
  ];
  const property = fc.asyncProperty(
    fc.constantFrom(...links),
    fc.nat(4),
    fc.nat(3),
    async ([link, refine], limit, offset) => {
      const read = async (more) =>
        (
          await store
            .select(PersonEntity)
            .with(link, (rows) => more(refine(rows)))
            .all()
        ).map((person) => person[link.name]);
      const whole = await read((rows) => rows);
      same(
        await read((rows) => rows.limit(limit).offset(offset)),
        whole.map((rows) => rows.slice(offset, offset + limit)),
      );
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

onEachDriver(
  'a limited link reads only the rows that it gives, unless each parent would need a scan',
  (db) => {
    db.insert(PersonEntity, crowd(10));
    db.insert(
      LoanEntity,
      range(500).map((amount) => ({ person: 1 + (amount % 10), amount })),
    );
    const read = () => {
      const [first] = db
        .select(PersonEntity)
        .with(loans, (rows) => rows.orderBy(L.amount.desc()).limit(2))
        .all();
      same(
        first.loans.map(({ amount }) => amount),
        [490, 480],
      );
      return first.loans[0][Symbol.for('rowlens.lens')].source.rows.count;
    };
    same(read(), 20);
    db.exec(`DROP INDEX "${valueOf(db, "SELECT name FROM pragma_index_list('loans')")}"`);
    same(read(), 500);
  },
);

onEachStore('pageAfter refuses to restart a window function', async (store, db) => {
  addPeople(db);
  const running = store.select({
    id: L._id,
    total: sql`sum(${L.amount}) over (ORDER BY ${L._id})`.as(L.amount).plus(0),
  });
  const { next } = await running.pageAfter(undefined, 1);
  await refuses(() => running.pageAfter(next, 1), 'INVALID_ARGUMENT', 'Use page()');
  const inner = store.select({ id: L._id, top: sql`(SELECT count(*) OVER () FROM Person) || ' OVER '` });
  same((await inner.pageAfter((await inner.pageAfter(undefined, 1)).next, 1)).rows, [
    { id: 2, top: '3 OVER ' },
  ]);
});

onEachDriver('an array is refused where a list has no meaning', (db) => {
  addPeople(db);
  for (const list of [['x'], range(65)]) {
    for (const wrong of [
      sql`SELECT json_set('{}', '$.tags', ${list})`,
      sql`SELECT json(${list})`,
      sql`UPDATE Person SET nickname = ${list}`,
      sql`SELECT 1 WHERE 1 IN (SELECT 1 WHERE 0 = (${list}))`,
    ])
      fails(() => db.query(wrong), 'INVALID_ARGUMENT', 'JSON.stringify(array)');
    fails(() => db.run('INSERT INTO Counter VALUES (?, 1)', [list]), 'INVALID_ARGUMENT', 'JSON.stringify');
    fails(
      () => db.run('INSERT INTO Counter VALUES (1, ?)', [list]),
      'INVALID_ARGUMENT',
      'JSON.stringify(array)',
    );
  }
  for (const list of [[1], [1, 9], range(65, -63)]) {
    same(valueOf(db, sql`SELECT count(*) FROM Person WHERE _id in /* ids */ ${sql`${list}`}`), 1);
  }
  same(valueOf(db, sql`SELECT count(*) FROM Person WHERE _id IN (2, ${[1]})`), 2);
  same(valueOf(db, 'SELECT json_array(?)', [['x']]), '["x"]');
  same(db.run(sql`INSERT INTO Counter VALUES ${[1, 2]}`).changes, 1);
});

onEachStore('very many conditions and lists give their rows', async (store, db) => {
  addPeople(db);
  const people = store.select(P._id).orderBy(P._id);
  const tests = range(1500, 2).map((id) => P._id.eq(id));
  same(await people.where(or(...tests)).all(), [2, 3]);
  same(await people.where(tests.reduce((sofar, next) => or(sofar, next))).all(), [2, 3]);
  const others = range(1500, 2).map((id) => P._id.ne(id));
  same(await people.where(and(...others)).all(), [1]);
  same(await others.reduce((query, next) => query.where(next), people).all(), [1]);
  const lists = range(600).map((at) => range(64, 3 + at * 64));
  same(await people.where(or(...lists.map((list) => P._id.in(list)))).all(), [3]);
  same(
    valueOf(db, `SELECT count(*) FROM Person WHERE ${lists.map(() => '_id IN (?)').join(' OR ')}`, lists),
    1,
  );
});

onEachDriver("a statement past SQLite's limits is refused with the limit", (db) => {
  const people = db.select(PersonEntity);
  fails(() => or(...range(10_001).map((id) => P._id.eq(id))), 'INVALID_ARGUMENT', 'up to 10000');
  const ranges = or(...range(9000).map((id) => P._id.between(id, id)));
  fails(() => people.where(ranges).where(ranges).all(), 'INVALID_ARGUMENT', 'takes 32766');
  const deep = range(1100).reduce((sofar, id) => (id % 2 ? and : or)(sofar, P._id.eq(id)), P._id.eq(0));
  fails(() => people.where(deep).all(), 'INVALID_ARGUMENT', 'more than 1000 deep');
});

test.run();
