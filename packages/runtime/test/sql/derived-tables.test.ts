import { MessageChannel } from 'node:worker_threads';
import { count, cte, exists, literal, rank, recursive, rowNumber, sql, subquery, sum } from 'rowlens';
import { createList } from 'rowlens/list';
import { Batch, connect, serve } from 'rowlens/provider';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { onEachDriver, onEachStore, refuses } from '../everyday/stores.js';
import {
  ClubEntity,
  DebtorsQuery,
  LoanEntity,
  PersonEntity,
  SampleEntity,
} from '../fixtures/library/src/generated/index.js';
import { Money } from '../fixtures/library/src/money.js';
import { until } from '../list/crowd.js';
import { E, EntryEntity, addEntries } from './entries.js';

const P = PersonEntity.Attribute;
const L = LoanEntity.Attribute;
const S = SampleEntity.Attribute;

const below = (store, root, options?) =>
  recursive(
    store.select({ id: E.id }).where(E.id.eq(root)),
    'tree',
    (last) => store.select({ id: E.id }).join(last, E.parent.eq(last.id)),
    options,
  );

function addPeople(db) {
  db.insert(
    PersonEntity,
    ['Ada', 'Bo', 'Cy'].map((firstName, visits) => ({
      firstName,
      lastName: 'X',
      nickname: `n${visits}`,
      visits,
    })),
  );
  db.insert(
    LoanEntity,
    [
      [1, 5],
      [1, 50],
      [1, 500],
      [3, 7],
    ].map(([person, amount]) => ({ person, amount })),
  );
}

onEachStore('a union of an entity gives wrappers, takes links and clauses, and saves', async (store, db) => {
  addPeople(db);
  const { loans } = PersonEntity.Relationship;
  const people = store.select(PersonEntity);
  const both = people.where(P.visits.eq(0)).union(people.orderBy(P.visits.desc()).limit(1));
  const rows = await both.with(loans).orderBy(P.firstName.desc()).all();
  assert.equal(
    rows.map((row) => [row.firstName, row.loans.length]),
    [
      ['Cy', 1],
      ['Ada', 3],
    ],
  );
  rows[0].visits = 9;
  await store.save(rows[0]);
  assert.equal(await both.where(P.visits.gt(5)).only(P.firstName).plain().all(), [{ firstName: 'Cy' }]);
  assert.is(await both.join(loans).count(), 4);
  assert.is(await people.unionAll(people).count(), 6);
  const ends = await people
    .with(loans, (all) =>
      all
        .where(L.amount.lt(6))
        .union(all.where(L.amount.gt(60)))
        .orderBy(L.amount.desc())
        .limit(1),
    )
    .orderBy(P._id)
    .all();
  assert.equal(
    ends.map((row) => row.loans.map(({ amount }) => amount)),
    [[500], [], []],
  );
  await refuses(() => both.from(PersonEntity), 'INVALID_ARGUMENT', /before any join, search or union/);
  await refuses(() => people.with(loans).union(people), 'INVALID_ARGUMENT', /with\(\) afterwards/);
  await refuses(
    () => people.only(P._id).union(store.select(LoanEntity).only(L._id)),
    'INVALID_ARGUMENT',
    /must select Person/,
  );
});

onEachStore(
  'the arms of a union are matched by field, and keep their stored forms or are refused',
  async (store, db) => {
    const date = new Date('2020-01-02T03:04:05.678Z');
    db.insert(SampleEntity, {
      int: 1,
      real: 1.5,
      text: '007',
      iso: date,
      millis: date,
      price: new Money(2),
      loose: 7,
    });
    const rows = await store
      .select({ n: S.int, at: S.iso, price: literal(null), any: S.text })
      .unionAll(store.select({ any: S.loose, price: S.price, at: literal(date, S.iso), n: S.real }))
      .orderBy((row) => row.n.desc())
      .all();
    assert.equal(rows, [
      { n: 1.5, at: date, price: new Money(2), any: 7 },
      { n: 1, at: date, price: null, any: '007' },
    ]);
    for (const [one, other] of [
      [S.iso, S.millis],
      [S.price, S.text],
      [S.flag, S.int],
      [S.big, S.int],
    ])
      await refuses(
        () => store.select(one).union(store.select(other)),
        'INVALID_ARGUMENT',
        /different forms/,
      );
    await refuses(
      () => store.select({ a: S.int }).union(store.select({ a: S.int, b: S.int })),
      'INVALID_ARGUMENT',
      /same fields/,
    );
    await refuses(() => store.select(S.int).union([1]), 'INVALID_ARGUMENT', /takes a query/);
    await refuses(() => subquery(store.select({ a: S.int, A: S.real }), 't'), 'INVALID_ARGUMENT', /case/);
  },
);

onEachStore('a chain is combined from the left, and a clause in the middle holds', async (store, db) => {
  addEntries(db);
  const only = (...ids) => store.select(E.id).where(E.id.in(ids));
  const sorted = (query) => query.orderBy((id) => id).all();
  const chain = only(1, 2)
    .union(only(3))
    .intersect(only(2, 3, 4))
    .unionAll(only(3));
  assert.equal(await sorted(chain), [2, 3, 3]);
  assert.is(chain.toSql().sql.match(/SELECT/g).length, 5);
  assert.equal(await sorted(only(1, 2).union(only(3).intersect(only(2, 3)))), [1, 2, 3]);
  assert.equal(
    await sorted(
      only(1, 2)
        .union(only(3))
        .orderBy((id) => id.desc())
        .limit(1)
        .union(only(6)),
    ),
    [3, 6],
  );
  assert.equal(await sorted(only(1, 1).unionAll(only(1)).distinct().unionAll(only(6))), [1, 6]);
  assert.equal(await sorted(store.select(E.id).where(E.id.in(only(1, 2, 3).except(only(2))))), [1, 3]);
  const correlated = store
    .select(P._id)
    .where(P._id.eq(E.id))
    .union(store.select(L._id).where(L._id.eq(E.id)));
  addPeople(db);
  assert.is(await store.select(EntryEntity).where(exists(correlated)).count(), 4);
});

onEachStore('an update from a query of its own table sees every row as it was', async (store, db) => {
  addEntries(db);
  for (const table of [subquery, cte]) {
    db.update(EntryEntity)
      .set({ points: E.id.times(-10) })
      .allRows()
      .run();
    const ranked = table(store.select({ id: E.id, place: rowNumber({ orderBy: E.points }) }), 'ranked');
    const renumber = store
      .update(EntryEntity)
      .set({ points: store.select(ranked.place).where(ranked.id.eq(E.id)) });
    assert.is(await renumber.allRows().run(), 6);
    assert.equal(await store.select(E.points).orderBy(E.id).all(), [6, 5, 4, 3, 2, 1]);
    assert.equal((await renumber.where(E.id.lt(3)).returning(E.points).all()).sort(), [5, 6]);
  }
});

onEachStore('what would quietly read other rows than it names is refused', async (store) => {
  const [one, other] = [1, 2].map(() => subquery(store.select({ n: E.points }), 't'));
  await refuses(
    () => store.select(count()).from(other).where(other.n.gt(one.n)),
    'INVALID_ARGUMENT',
    /both named t/,
  );
  await refuses(() => store.select({ a: one.n, b: other.n }).from(one), 'INVALID_ARGUMENT', /both named t/);
  const { loans } = PersonEntity.Relationship;
  const people = store.select(PersonEntity);
  await refuses(
    () => people.with(loans, (all) => all.limit(1).union(all)),
    'INVALID_ARGUMENT',
    /each parent/,
  );
  const names = people.only(P.firstName);
  await refuses(() => names.union(names).with(loans), 'INVALID_ARGUMENT', /no Person\._id/);
  await refuses(() => people.union(people, people), 'INVALID_ARGUMENT', /one argument/);
});

onEachStore('a subquery is joined, left-joined and selected whole', async (store, db) => {
  addPeople(db);
  const owed = subquery(
    store.select({ who: L.person, total: sum(L.amount), loans: count() }).groupBy(L.person),
    'what is "owed"',
  );
  const query = store.select({ name: P.firstName, loans: owed.loans, who: owed.who }).from(PersonEntity);
  assert.equal(await query.leftJoin(owed, owed.who.eq(P._id)).orderBy(P._id).all(), [
    { name: 'Ada', loans: 3, who: 1 },
    { name: 'Bo', loans: null, who: null },
    { name: 'Cy', loans: 1, who: 3 },
  ]);
  assert.equal(await store.select(owed).where(owed.total.lt(10)).all(), [{ who: 3, total: 7, loans: 1 }]);
  const first = await store.select(owed).pageAfter(undefined, 1);
  assert.equal((await store.select(owed).pageAfter(first.next, 1)).rows[0].who, 3);
  const outer = subquery(query.leftJoin(owed, owed.who.eq(P._id)), 'outer');
  assert.equal(await store.select(outer.who).orderBy(outer.name).all(), [1, null, 3]);
});

onEachStore('a common table is written once, and never takes the place of a real one', async (store, db) => {
  addPeople(db);
  const large = cte(store.select({ person: L.person, amount: L.amount }).where(L.amount.gt(6)), 'loans');
  const query = store
    .select(large.amount)
    .where(large.amount.gt(store.select(sum(large.amount).dividedBy(3))));
  assert.equal(await query.all(), [500]);
  assert.equal(query.toSql().params, [6, 3]);
  const other = cte(store.select({ person: L.person }).where(L.amount.lt(6)), 'loans');
  assert.equal(await query.where(large.person.in(store.select(other.person))).all(), [500]);
  const debtors = db.select(DebtorsQuery, { min: 0, except: [] }).where(exists(db.select(large)));
  assert.equal(
    debtors
      .all()
      .map(({ owed }) => owed)
      .sort(),
    [555, 7],
  );
  assert.is(db.query(sql`WITH mine AS (SELECT 1) SELECT ${query} FROM mine`).count, 1);
});

onEachStore(
  'a recursive table walks a tree, ends a cycle, counts, and serves writes and prepare',
  async (store, db) => {
    addEntries(db);
    const subtree = store.prepare((root) => store.select(below(store, root).id));
    assert.equal(await subtree(2).all(), [2, 4, 5]);
    assert.equal(await subtree(6).all(), [6]);
    const numbers = recursive(store.select({ n: literal(1) }), 'numbers', (last) =>
      store.select({ n: last.n.plus(1) }),
    );
    assert.equal(await store.select(numbers.n).limit(3).all(), [1, 2, 3]);
    db.update(EntryEntity).set({ parent: 5 }).where(E.id.eq(2)).run();
    const cycle = store.select(below(store, 2, { distinct: true }).id);
    assert.is(await store.update(EntryEntity).set({ team: 'z' }).where(E.id.in(cycle)).run(), 3);
    assert.is(await store.insert(EntryEntity, store.select({ points: numbers.n }).limit(2)), 2);
    const batch = new Batch();
    batch.assert(cycle, { expect: 3 });
    batch.delete(EntryEntity, { where: E.id.in(cycle), expect: 3 });
    await store.applyBatch(batch);

    let escaped;
    const start = store.select({ id: E.id });
    recursive(start, 't', (last) => store.select((escaped = last)));
    await refuses(() => store.select(escaped).all(), 'INVALID_ARGUMENT', /its own step/);
    for (const step of [
      () => start,
      (last) => store.select(last).limit(1),
      (last) => start.where(E.id.in(store.select(last.id))),
    ])
      await refuses(() => recursive(start, 't', step), 'INVALID_ARGUMENT', /must read its argument once/);
  },
);

onEachStore(
  'unions, recursive tables and windows are live, and can be lists and pages',
  async (store, db) => {
    addEntries(db);
    const tree = below(store, 1);
    const ranked = store.select({
      id: E.id,
      place: rank({ orderBy: E.points.desc() }),
      all: sum(E.points, { over: {} }),
    });
    const queries = [
      store.select(tree).orderBy(tree.id),
      store
        .select({ id: E.id })
        .where(E.team.eq('a'))
        .union(store.select({ id: E.points }))
        .orderBy((row) => row.id),
      ranked.orderBy(E.id),
      store.select({ id: E.id }).orderBy(rowNumber({ orderBy: [E.points, E.id] })),
    ];
    const seen = [];
    const stops = queries.map((query, at) => query.live((rows) => (seen[at] = rows)));
    const lists = queries.map((query) => createList(query, { windowSize: 2 }));
    const shown = (list) =>
      Array.from({ length: list.count }, (_, at) => list.at(list.count - 1 - at)).reverse();
    for (const change of [
      () => {},
      () => db.insert(EntryEntity, { id: 7, parent: 5, team: 'a', points: 99 }),
      () => db.update(EntryEntity).set({ parent: 6, points: 1 }).where(E.id.eq(2)).run(),
    ]) {
      change();
      for (const [at, query] of queries.entries()) {
        const rows = await query.all();
        await until(() => JSON.stringify([seen[at], shown(lists[at])]) === JSON.stringify([rows, rows]));
        assert.equal((await query.page(2, 1)).rows, rows.slice(1, 2));
      }
    }
    for (const stop of stops) stop();
    for (const list of lists) list.close();
    await refuses(
      async () => ranked.pageAfter((await ranked.pageAfter(undefined, 2)).next, 2),
      'INVALID_ARGUMENT',
      /window/,
    );
    const { next } = await queries[1].pageAfter(undefined, 2);
    assert.equal((await queries[1].pageAfter(next, 2)).rows, (await queries[1].all()).slice(2, 4));
  },
);

onEachDriver(
  'no new construct reaches what a provider hides',
  async (db) => {
    addPeople(db);
    const { port1, port2 } = new MessageChannel();
    serve(db, port1, {
      entities: [{ entity: PersonEntity, columns: ['_id', 'firstName', 'visits'] }],
      onError() {},
    });
    const client = connect(port2);
    try {
      const people = client.select(PersonEntity);
      const all = subquery(people, 'all');
      const shadow = subquery(client.select({ id: P._id }), 'Person');
      const names = client.select({ name: P.firstName });
      assert.equal(await client.select(all.firstName).all(), ['Ada', 'Bo', 'Cy']);
      assert.equal((await people.union(people).first()).toJSON(), { _id: 1, firstName: 'Ada', visits: 0 });
      for (const query of [
        client.select(all.nickname),
        people.union(people).where(P.nickname.eq('n0')),
        people.union(people).orderBy(P.nickname),
        names.union(client.select({ name: P.nickname })),
        names.except(client.select({ name: ClubEntity.Attribute.code })),
        client.select(cte(client.select(LoanEntity), 'Person')),
        client.select(
          recursive(names, 'r', (last) => client.select({ name: P.nickname }).join(last, P._id.eq(1))),
        ),
        client.select(rank({ orderBy: P.nickname })),
        client.select(count({ where: P.nickname.eq('n0') })),
        // The inner table lacks the column, so SQLite would read that of the outer one.
        people.where(exists(client.select(shadow).orderBy(P.nickname))),
      ])
        await refuses(() => query.all(), 'NOT_EXPOSED');

      await refuses(() => people.explain(), 'NOT_EXPOSED', /plan/);

      const forged = (from) => {
        const node = { ...client.select(P._id).node, from: { name: 'loans', alias: 'Person', ...from } };
        return client.executor.perform(() => ({ operations: [node], finish() {} }));
      };
      for (const from of [
        { cte: 'loans' },
        { cte: '' },
        { arms: [] },
        { arms: [{ operator: '; DROP', select: people.node }] },
      ])
        await refuses(() => forged(from), 'INVALID_ARGUMENT', /malformed/);
    } finally {
      client.close();
      port1.close();
    }
  },
  ['sqlJs'],
);

test.run();
