import fc from 'fast-check';
import { coalesce, exists, not, or, sql } from 'rowlens';
import { test } from 'uvu';
import { fails, rowsOf, same } from '../conformance/expect.js';
import {
  DebtorsQuery,
  LoanEntity,
  NoteEntity,
  PersonEntity,
  SampleEntity,
  addPeople,
  openLibrary,
} from '../library.js';
import { onEachDriver, onEachStore, refuses } from './stores.js';

const [P, L, S] = [PersonEntity.Attribute, LoanEntity.Attribute, SampleEntity.Attribute];
const { loans } = PersonEntity.Relationship;
const number = fc.constantFrom(0, 1, 2, 5, 1.5, null);
const text = fc.constantFrom('Ada', 'a', '%', 'countess', '', null);
const count = fc.constantFrom(0, 1, 2, -1);
const list = fc.array(fc.constantFrom(1, 2, 3, null), { maxLength: 3 });

/** Each builds a query of two arguments, and says what to draw those from. */
const queriesOn = (store, people = store.select(PersonEntity).orderBy(P._id)) => [
  [(a, b) => people.where(or(P.nickname.eq(a), P.visits.gt(b))), text, number],
  [(a, b) => people.where(not(P.nickname.ne(b))).where(P.visits.between(a, a)), number, text],
  [(a, b) => people.where(or(P.firstName.contains(a), P.lastName.like(b))), text, text],
  [(a, b) => people.where(P._id.in(a)).where(P.mentorId.notIn(b)), list, list],
  [(a, b) => people.limit(a).offset(b).plain(), count, count],
  [(a, b) => people.with(loans, (rows) => rows.where(L.amount.gt(a)).orderBy(L._id).limit(b)), number, count],
  [(a, b) => people.where(sql`${P.visits} > ${a} OR ${P._id} IN (${b})`), number, list],
  [
    (a, b) =>
      people.where(exists(store.select(L._id).where(L.person.eq(P._id)).where(L.amount.gt(a)).limit(b))),
    number,
    count,
  ],
  [(a, b) => store.select({ more: P.visits.plus(a), name: coalesce(P.nickname, b) }), number, text],
  [(min, except) => store.select(DebtorsQuery, { min, except }), number, list],
];

async function outcomeOf(run) {
  try {
    return await run();
  } catch (error) {
    if (!error.code) throw error;
    return error.code;
  }
}

onEachStore('a prepared query gives what the same query written inline gives', async (store, db) => {
  addPeople(db);
  const runs = [
    (query) => query.all(),
    (query) => query.first(),
    (query) => query.count(),
    (query) => query.limit(1).all(),
  ];
  for (const [build, ...values] of queriesOn(store)) {
    let builds = 0;
    const prepared = store.prepare((a, b) => (builds++, build(a, b)));
    const property = fc.asyncProperty(fc.tuple(...values), fc.constantFrom(...runs), async (args, run) => {
      same(await outcomeOf(() => run(prepared(...args))), await outcomeOf(() => run(build(...args))));
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
    same(builds, 1);
  }
});

onEachStore(
  'an argument takes the stored form of its column, exactly where it is compared',
  async (store, db) => {
    db.insert(SampleEntity, {});
    const set = store.prepare((at, tags) =>
      store.update(SampleEntity).set({ seconds: at, iso: at, tags }).allRows(),
    );
    same(await set(new Date(1500), ['a']).run(), 1);
    same(rowsOf(db.query('SELECT seconds, iso, tags FROM Sample')), [
      [1, '1970-01-01T00:00:01.500Z', '["a"]'],
    ]);
    const before = store.prepare((at) => store.select(S.id).where(S.seconds.lt(at)));
    same([await before(new Date(1500)).all(), await before(new Date(1000)).all()], [[1], []]);
    fails(() => set('today', []), 'INVALID_VALUE', 'Sample.seconds');
  },
);

onEachStore('prepared writes change rows, check computed values and wake live queries', async (store, db) => {
  addPeople(db);
  const visit = store.prepare((id, times) =>
    store
      .update(PersonEntity)
      .set({ visits: P.visits.plus(times) })
      .where(P._id.eq(id)),
  );
  const remove = store.prepare((nickname) => store.delete(PersonEntity).where(P.nickname.eq(nickname)));
  const counts = [];
  const stop = db.select(P._id).live((ids) => counts.push(ids.length));
  same(await visit(1, 2).run(), 1);
  await refuses(() => visit(1, 0.5).run(), 'INVALID_VALUE', 'Person.visits');
  same([await remove('nobody').run(), await remove(null).run(), db.select(P.visits).all()], [0, 2, [7]]);
  same(visit(1, 2).toSql().params, [2, 1]);
  await Promise.resolve();
  same(counts, [3, 1]);
  stop();
});

onEachDriver('a prepared update stamps each call with its own time', async (db) => {
  const id = db.insert(NoteEntity, { text: '' });
  const write = db.prepare((text) => db.update(NoteEntity).set({ text }).allRows());
  const prepared = Date.now();
  while (Date.now() === prepared) await new Promise((resolve) => setTimeout(resolve, 1));
  write('later').run();
  same(+db.get(NoteEntity, id).updated > prepared, true);
});

test('mistakes with prepare are refused with the way out', async () => {
  await using db = addPeople(await openLibrary());
  const people = db.select(PersonEntity);
  const wrong = [
    [(name) => people.where(P.firstName.eq(name)).first(), 'Return the query'],
    [(most) => people.limit(most).all(), 'Return the query'],
    [(name) => people.where(P.firstName.like(`${name}%`)), 'Compute the argument'],
    [(name) => db.insert(PersonEntity, { firstName: name, lastName: '' }), 'needs no prepare()'],
    [() => people.all(), 'not an array'],
    [(name) => people.where(P.firstName.eq(JSON.stringify(name))), 'Compute the argument'],
    [
      (all, id) => (all ? people : people.where(P._id.eq(id))),
      'Parameter 1 of prepare() is not in its query',
    ],
    [(outer) => db.prepare(() => people.where(P._id.eq(outer))), 'another prepare()'],
    [undefined, 'takes a function'],
  ];
  for (const [build, message] of wrong) fails(() => db.prepare(build), 'INVALID_ARGUMENT', message);
  fails(() => db.prepare(() => db.delete(PersonEntity)), 'MISSING_WHERE');
  const byId = db.prepare((id) => people.where(P._id.eq(id)));
  fails(() => byId(), 'INVALID_ARGUMENT', 'takes 1 argument');
  fails(() => byId(undefined), 'INVALID_VALUE');
  const [one, two] = [byId(1), byId(2)];
  same([two.first()._id, one.first()._id], [2, 1]);
  await db.close();
  fails(() => one.first(), 'CLOSED');
});

test.run();
