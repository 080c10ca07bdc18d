import { createList } from 'rowlens/list';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { record } from '../conformance/live.js';
import { LoanEntity, PersonEntity, SampleEntity, fails, openLibrary } from '../library.js';
import { served, settled as delivered } from '../provider/served.js';
import { addCrowd, settled, until } from './crowd.js';

const [P, S] = [PersonEntity.Attribute, SampleEntity.Attribute];
const { loans } = PersonEntity.Relationship;
const lens = Symbol.for('rowlens.lens');

/** For each row of the last result, its place in the one before, or -1 for a new object. */
const origins = (seen) => seen.at(-1).map((row) => seen.at(-2).indexOf(row));

test(
  'a row keeps its object until it or one of its links changes, here and on a client',
  served({}, async ({ db, client }) => {
    const watched = [db, client].map((from) =>
      record(from.select(PersonEntity).with(loans).orderBy(P.firstName)),
    );
    await delivered(client);
    const firstLoans = watched.map(({ seen }) => seen[0][0].loans);
    for (const [write, expected] of [
      ["INSERT INTO Person (firstName, lastName) VALUES ('Abe', '')", [-1, 0, 1, 2]],
      ['UPDATE loans SET amount = 6 WHERE person = 2', [0, 1, -1, 3]],
      ["UPDATE Person SET firstName = 'Aa' WHERE firstName = 'Cy'", [-1, 0, 1, 2]],
    ]) {
      db.run(write);
      await delivered(client);
      for (const { seen } of watched) assert.equal(origins(seen), expected, write);
    }
    watched.forEach(({ seen }, at) => assert.is(seen.at(-1)[2].loans, firstLoans[at]));
  }),
);

test('what a listener has done to a row never shows in a later result', async () => {
  const db = addCrowd(await openLibrary(), 4);
  db.run('INSERT INTO loans (person, amount) SELECT _id, 1 FROM Person');
  db.insert(
    SampleEntity,
    [1, 2, 3, 4].map((n) => ({ millis: new Date(n), bytes: Uint8Array.of(n), tags: [] })),
  );
  const queries = [
    db.select(PersonEntity).with(loans),
    db.select({ at: S.millis, bytes: S.bytes, tags: S.tags }),
  ];
  const watched = queries.map((query) => record(query));
  const [people, samples] = watched.map(({ seen }) => seen[0]);
  people[0].firstName = 'Unsaved';
  people[1].loans.pop();
  people[2].loans[0].amount = 2;
  samples[0].at.setTime(9);
  samples[1].bytes[0] = 9;
  samples[2].tags.push('x');
  db.exec("INSERT INTO Person (firstName, lastName) VALUES ('', ''); INSERT INTO Sample DEFAULT VALUES");
  await settled();
  watched.forEach(({ seen }, at) => {
    assert.equal(seen[1], queries[at].all());
    assert.equal(origins(seen), [-1, -1, -1, 3, -1]);
  });
  assert.is(people[0].firstName, 'Unsaved');
});

test('rows that are equal each keep an object of their own', async () => {
  const db = addCrowd(await openLibrary(), 3);
  const query = db.select({ mentor: P.mentorId });
  const { seen } = record(query);
  using list = createList(query);
  const listed = [0, 1, 2].map((position) => list.at(position));
  db.run("INSERT INTO Person (firstName, lastName, mentorId) VALUES ('', '', 1)");
  await settled();
  assert.equal(origins(seen), [0, 1, 2, -1]);
  assert.equal(origins([listed, [0, 1, 2, 3].map((position) => list.at(position))]), [0, 1, 2, -1]);
});

test('kept rows let their old snapshots go', async () => {
  const db = addCrowd(await openLibrary(), 20);
  db.run('INSERT INTO loans (person, amount) SELECT _id, 1 FROM Person');
  const query = db.select(PersonEntity).with(loans);
  const [snapshots, shown] = [[], {}];
  const show = (name, rows) => {
    shown[name] = rows;
    for (const row of [rows[0], ...rows.flatMap(({ loans }) => loans)])
      snapshots.push(new WeakRef(row[lens].source));
  };
  query.live((rows) => show('live', rows));
  using list = createList(query);
  list.subscribe(() =>
    show(
      'list',
      Array.from({ length: 20 }, (_, position) => list.at(position)),
    ),
  );
  for (let id = 1; id <= 20; id++) {
    db.run("UPDATE Person SET firstName = 'Edited' WHERE _id = ?", [id]);
    await settled();
  }
  for (let round = 0; round < 3; round++) {
    await new Promise((resolve) => setTimeout(resolve, 20));
    globalThis.gc();
  }
  // Of about 80, four are in use: the people and the loans, once for each of the two. V8's compiler may hold a few more.
  const { size } = new Set(snapshots.map((snapshot) => snapshot.deref()).filter(Boolean));
  assert.ok(size >= 4 && size <= 12, `${size} snapshots are alive`);
  assert.equal(shown.live, shown.list);
});

test(
  'a list says where a row is now, however far it has moved',
  served({}, async ({ db, client }) => {
    db.run('DELETE FROM Person');
    addCrowd(db, 500);
    for (const from of [db, client]) {
      using list = createList(from.select({ name: P.firstName }).orderBy(P.visits), { windowSize: 10 });
      const positionOf = async (row) => {
        await delivered(client);
        if (from === client) await until(() => list.positionOf(row) !== undefined);
        return list.positionOf(row);
      };
      await until(() => list.at(250));
      const row = list.at(250);
      const id = row.name.slice(6);
      db.run("INSERT INTO Person (firstName, lastName) SELECT 'Above', '' FROM Person LIMIT 3");
      assert.is(await positionOf(row), 253);
      db.run("INSERT INTO Person (firstName, lastName) SELECT 'Above', '' FROM Person LIMIT 200");
      assert.is(await positionOf(row), 453);
      db.exec(`DELETE FROM Person WHERE firstName = 'Above'; UPDATE Person SET visits = 0 WHERE _id = ${id}`);
      assert.is(await positionOf(row), Math.floor(id / 5));
      db.run(`DELETE FROM Person WHERE _id = ${id}`);
      assert.is(await positionOf(row), -1);
    }
  }),
);

test('positionOf takes any stored wrapper of the table, and names what it cannot take', async () => {
  const db = addCrowd(await openLibrary(), 500);
  db.run('INSERT INTO loans (person, amount) VALUES (1, 1)');
  using list = createList(db.select(PersonEntity).orderBy(P._id.desc()), { windowSize: 10 });
  assert.equal([list.positionOf(db.get(PersonEntity, 100)), list.positionOf(list.bind(7))], [400, 7]);
  for (const wrong of [undefined, 7, { _id: 7 }, new PersonEntity(), db.get(LoanEntity, 1)])
    fails(() => list.positionOf(wrong), 'INVALID_ARGUMENT', /at\(\) gave or a stored PersonEntity/);
});

test('a list that cannot seek finds an unchanged row among those that it holds', async () => {
  const db = addCrowd(await openLibrary(), 50);
  using list = createList(db.select(PersonEntity).orderBy(P._id).limit(40));
  const [moved, edited] = [list.at(5), list.at(6)];
  db.exec("DELETE FROM Person WHERE _id = 1; UPDATE Person SET firstName = '' WHERE _id = 7");
  await settled();
  assert.equal([list.positionOf(moved), list.positionOf(edited)], [4, undefined]);
});

test.run();
