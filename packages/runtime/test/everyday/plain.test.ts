import fc from 'fast-check';
import { alias } from 'rowlens';
import { exportJson } from 'rowlens/json';
import { createList } from 'rowlens/list';
import { test } from 'uvu';
import { fails, same } from '../conformance/expect.js';
import { LoanEntity, PersonEntity, SampleEntity, addPeople, openLibrary } from '../library.js';
import { served } from '../provider/served.js';
import { onEachDriver, onEachStore } from './stores.js';

const [P, L] = [PersonEntity.Attribute, LoanEntity.Attribute];
const { loans, mentor } = PersonEntity.Relationship;

onEachStore('every way to run a plain query gives ordinary objects', async (store, db) => {
  addPeople(db);
  const expected = db
    .select(PersonEntity)
    .orderBy(P._id)
    .all()
    .map((row) => row.toObject());
  const query = store.select(PersonEntity).plain().orderBy(P._id);
  const visited = [];
  await query.each((row) => visited.push(row));
  const live = await new Promise((resolve) => query.live(resolve));
  const pages = [await query.page(1, 5), await query.pageAfter(undefined, 5)].map(({ rows }) => rows);
  for (const rows of [await query.all(), await query.limit(3).all(), visited, live, ...pages])
    same(rows, expected);
  same([await query.first(), await query.where(P._id.eq(9)).first()], [expected[0], undefined]);
  same(structuredClone(live), expected);
});

onEachStore('a plain row has the decoded value of every type', async (store, db) => {
  const at = new Date(1000);
  const row = {
    int: 1,
    real: 0.5,
    big: 2n ** 60n,
    text: 'é',
    flag: false,
    bytes: Uint8Array.of(1),
    tags: ['a'],
  };
  db.insert(SampleEntity, [
    { ...row, millis: at, seconds: at, iso: at, sqlDate: at, level: 2, loose: 'x' },
    {},
  ]);
  db.run('UPDATE Sample SET price = 250 WHERE id = 1');
  const byGetters = (wrapper) =>
    Object.fromEntries(Object.keys(SampleEntity.Attribute).map((field) => [field, wrapper[field]]));
  same(await store.select(SampleEntity).plain().all(), db.select(SampleEntity).all().map(byGetters));
});

onEachStore('links nest in plain rows, and joins give tuples of them', async (store, db) => {
  addPeople(db);
  const largest = (rows) => rows.only(L.amount).orderBy(L.amount.desc()).limit(1);
  const query = store
    .select(PersonEntity)
    .only(P.firstName)
    .with(loans, largest)
    .with(mentor, (rows) => rows.with(loans))
    .orderBy(P._id);
  const rows = await query.plain().all();
  same(rows, JSON.parse(JSON.stringify(await query.all())));
  same([rows[0].loans.length, rows[0].mentor, rows[1].mentor.loans.length, rows[2].loans], [1, null, 2, []]);

  const Kin = alias(PersonEntity, 'kin');
  const pairs = store
    .select(PersonEntity, Kin)
    .leftJoin(mentor, Kin)
    .with(Kin.Relationship.loans)
    .orderBy(P._id);
  const visited = [];
  await pairs.plain().each((pair) => visited.push(pair));
  same(visited, JSON.parse(JSON.stringify(await pairs.all())));
  same(
    visited.map(([, kin]) => kin?.loans.length),
    [undefined, 2, 2],
  );
});

onEachDriver('a plain row is checked as a getter would check it', (db) => {
  db.run("INSERT INTO Sample (int) VALUES ('many')");
  fails(() => db.select(SampleEntity).plain().all(), 'TYPE_MISMATCH', 'Sample.int');
});

test(
  'a plain row leaves out what its provider hides',
  served(
    { entities: [{ entity: PersonEntity, columns: { id: P._id, name: P.firstName } }] },
    async ({ client }) => {
      same(await client.select(PersonEntity).plain().first(), { _id: 1, firstName: 'Ada' });
    },
  ),
);

test('a list of a plain query has plain rows', async () => {
  await using db = addPeople(await openLibrary());
  const list = createList(db.select(PersonEntity).with(loans).plain().orderBy(P._id));
  const [ada] = db.select(PersonEntity).with(loans).plain().all();
  same([list.at(0), list.bind(0)], [ada, ada]);
  const [first, second] = [list.at(0), list.at(1)];
  db.run('UPDATE Person SET visits = 9 WHERE _id = 2');
  await new Promise((resolve) => setTimeout(resolve));
  same(
    [list.at(0) === first, list.at(1) === second, list.at(1).visits, list.positionOf(second)],
    [true, false, 9, 1],
  );
  list.close();
  const query = db.select(PersonEntity).with(loans);
  same(await exportJson(db, { query: query.plain() }), await exportJson(db, { query }));
});

test('toJSON spells every date as toISOString does', () => {
  const dates = fc.oneof(
    fc.date({ noInvalidDate: true }),
    fc.integer({ min: -1e11, max: 3e14 }).map((time) => new Date(time)),
  );
  const property = fc.property(dates, (millis) => {
    same(Object.assign(new SampleEntity(), { millis }).toJSON().millis, millis.toISOString());
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
});

test.run();
