// What is run again after a change, and what is not. That the results are right is every-driver.test.ts's job.
import { readFileSync } from 'node:fs';
import { OpenHelper, count, sql } from 'rowlens';
import { createList } from 'rowlens/list';
import { sqlJs } from 'rowlens/sql.js';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { valueOf } from '../conformance/expect.js';
import { record } from '../conformance/live.js';
import { fileDrivers } from '../drivers/file-drivers.js';
import { newFile } from '../drivers/folders.js';
import { EntityList, LoanEntity, PersonEntity, fails, openLibrary, rowsOf } from '../library.js';
import { testWith } from '../requirements.js';
import { addCrowd, settled } from './crowd.js';

const [P, L] = [PersonEntity.Attribute, LoanEntity.Attribute];
const { loans } = PersonEntity.Relationship;
const logsIn = (db) => valueOf(db, "SELECT count(*) FROM sqlite_temp_schema WHERE type = 'table'");

/** A crowd with a loan each. `readsAfter` gives the queries that a write sets off. */
async function openCrowd(size, options = {}) {
  const log = [];
  const db = addCrowd(await openLibrary({ log: (entry) => log.push(entry), ...options }), size);
  db.run('INSERT INTO loans (person, amount) SELECT _id, _id FROM Person');
  async function readsAfter(write) {
    await settled();
    if (write.call) write();
    else db.run(write);
    log.length = 0;
    await settled();
    return log.filter(({ sql }) => sql.startsWith('SELECT') && !sql.includes('total_changes'));
  }
  return { db, readsAfter };
}

/** A list that shows ten rows from `top`. `check` compares them with a fresh read. */
function scrolled(query, top) {
  const list = createList(query, { windowSize: 50 });
  const view = { list, calls: 0, rows: [], [Symbol.dispose]: () => list.close() };
  const draw = () => (view.rows = Array.from({ length: 10 }, (_, row) => list.at(top + row)));
  list.subscribe(() => (draw(), view.calls++));
  draw();
  const check = () => {
    const { rows, total } = query.page(top / 10 + 1, 10);
    assert.equal([list.count, view.rows], [total, rows]);
  };
  return Object.assign(view, { check });
}

/** Whether reads count a whole query, or skip more rows than a window has. */
const walks = (reads) =>
  reads.some(
    ({ sql, params }) =>
      (sql.startsWith('SELECT count(*)') && !/ (=|<|>|>=|<=) \?.* > \?/.test(sql)) ||
      (sql.includes('OFFSET') && params.at(-1) > 50),
  );

test('an insert, an update or a delete moves a list without counting or walking it', async () => {
  const { db, readsAfter } = await openCrowd(2000);
  const people = db.select(PersonEntity).where(P.visits.gt(0));
  for (const order of [P.lastName, P.mentorId.desc(), P.nickname.asc({ nulls: 'last', collate: 'nocase' })]) {
    using view = scrolled(people.orderBy(order), 800);
    for (const write of [
      "INSERT INTO Person (firstName, lastName, visits, mentorId) VALUES ('New', 'A', 1, 9)",
      () => db.remove(view.rows[0]),
      () => db.run("UPDATE Person SET firstName = 'Edited' WHERE _id = ?", [view.rows[3]._id]),
      () => db.run('UPDATE Person SET visits = 0 WHERE _id = ?', [view.rows[5]._id]),
      "UPDATE Person SET lastName = 'z', mentorId = NULL WHERE _id BETWEEN 100 AND 130",
    ]) {
      const reads = await readsAfter(write);
      assert.equal([reads.length > 0, walks(reads)], [true, false], String(write));
      view.check();
    }
    assert.ok(walks(await readsAfter(() => view.list.refresh())));
  }
});

test('a change that cannot affect a query or a list runs nothing', async () => {
  const { db, readsAfter } = await openCrowd(300);
  const owned = db.select(LoanEntity).where(L.person.eq(7));
  const watched = [record(owned), record(db.select(count()).from(LoanEntity).where(L.amount.gt(1e6)))];
  for (let id = 1; id <= 250; id++) watched.push(record(db.select(P.firstName).where(P._id.eq(id))));
  using view = scrolled(db.select(P.lastName).where(P._id.lte(250)), 0);
  for (const write of [
    'UPDATE loans SET amount = 0 WHERE person = 8',
    'INSERT INTO loans (person, amount) VALUES (9, 1)',
    'DELETE FROM Person WHERE _id = 300',
    'UPDATE Person SET visits = 4 WHERE _id = 1',
  ])
    assert.equal(await readsAfter(write), [], write);
  assert.equal([view.calls, view.list.at(249)], [0, db.get(PersonEntity, 250).lastName]);

  assert.is((await readsAfter("UPDATE Person SET firstName = 'Edited' WHERE _id = 222")).length, 1);
  assert.is((await readsAfter('UPDATE loans SET person = 8 WHERE person = 7')).length, 1);
  assert.equal(
    watched.flatMap(({ seen }) => seen.slice(1)),
    [[], ['Edited']],
  );
});

test('a list stays cheap after more changes than a log keeps, whether or not they concerned it', async () => {
  const { db, readsAfter } = await openCrowd(2000);
  using view = scrolled(db.select(PersonEntity).where(P.visits.gt(0)).orderBy(P.lastName), 800);
  for (const id of [5, 6]) {
    for (let edit = 0; edit < 600; edit++)
      assert.not(
        walks(await readsAfter(`UPDATE Person SET lastName = char(60 + ${edit % 2} * 60) WHERE _id = ${id}`)),
      );
  }
  view.check();
});

test('with links or joins, a change to what is only shown reads just the window', async () => {
  const { db, readsAfter } = await openCrowd(2000);
  using linked = scrolled(db.select(PersonEntity).where(P.visits.gt(-1)).with(loans), 800);
  using joined = scrolled(
    db.select(LoanEntity, PersonEntity).join(loans).where(L._id.gt(0)).orderBy(P.lastName),
    800,
  );
  const shownId = () => joined.rows[2][1]._id;
  for (const [write, walked] of [
    ['UPDATE loans SET amount = 0.5 WHERE person = 803', false],
    [() => db.run("UPDATE Person SET firstName = 'Edited' WHERE _id = ?", [shownId()]), false],
    ['INSERT INTO loans (person, amount) VALUES (11, 1), (804, 2)', false],
    [() => db.run("UPDATE Person SET lastName = 'A' WHERE _id = ?", [shownId()]), true],
  ]) {
    assert.is(walks(await readsAfter(write)), walked, String(write));
    for (const view of [linked, joined]) view.check();
  }
});

test('a change that is too large or unclear runs the query again, and the next is followed again', async () => {
  const { db, readsAfter } = await openCrowd(2000);
  using view = scrolled(db.select(PersonEntity).where(P.visits.gt(0)).orderBy(P.lastName), 800);
  const insert = "INSERT INTO Person (firstName, lastName, visits) VALUES ('New', 'A', 1)";
  for (const write of [
    'UPDATE Person SET visits = (visits + 1) % 5',
    () => db.transaction(() => Array.from({ length: 3000 }, () => db.run(insert))),
    "REPLACE INTO Person (firstName, lastName, nickname) VALUES ('New', 'A', 'nick 22')",
    () => db.exec(insert),
    'VACUUM',
  ]) {
    assert.ok(walks(await readsAfter(write)), String(write));
    assert.not(walks(await readsAfter(insert.replace("'New'", "replace('New', 'N', 'F')"))));
    view.check();
  }
});

test('raw SQL in a query is never taken to depend on its row alone', async () => {
  const { db } = await openCrowd(10);
  const { seen } = record(
    db
      .select(P._id)
      .where(P._id.eq(1))
      .where(sql`visits = (SELECT max(visits) FROM Person)`),
  );
  db.run('UPDATE Person SET visits = 0 WHERE _id > 1');
  await settled();
  assert.equal(seen, [[], [1]]);
});

test('a TEMP table that hides a table of the model is the one that is followed', async () => {
  const { db } = await openCrowd(3);
  db.exec('CREATE TEMP TABLE loans AS SELECT * FROM main.loans');
  const { seen } = record(db.select(L.amount).where(L._id.eq(1)));
  db.run('UPDATE loans SET amount = 9');
  await settled();
  assert.equal(seen, [[1], [9]]);
});

test('a listener that comes while a large burst is pending does not hide that burst from the others', async () => {
  const { db } = await openCrowd(3);
  const { seen } = record(db.select(P.visits).where(P._id.eq(1)));
  for (let edit = 1; edit <= 1500; edit++) db.run('UPDATE Person SET visits = ? WHERE _id = 1', [edit]);
  record(db.select(LoanEntity));
  await settled();
  assert.equal(seen, [[1], [1500]]);
});

test('after a failed read, any write of the table is a reason to try again', async () => {
  const { db } = await openCrowd(3);
  const query = db.select(P.visits).where(P._id.eq(1));
  const seen = [];
  query.live(
    (rows) => seen.push(rows),
    (error) => seen.push(error.message),
  );
  using list = createList(query, { onError() {} });
  db.run('UPDATE Person SET visits = 4 WHERE _id = 1');
  db.engine.read = db.engine.readFirst = () => assert.unreachable('busy');
  await settled();
  delete db.engine.read;
  delete db.engine.readFirst;
  assert.is(list.error.message, 'busy');
  db.run('UPDATE Person SET visits = 4 WHERE _id = 2');
  await settled();
  assert.equal([seen, list.error, list.at(0)], [[[1], 'busy', [4]], undefined, 4]);
});

test('a connection with no TEMP tables runs its queries again', async () => {
  const driver = {
    name: 'limited',
    async open() {
      const connection = await sqlJs().open();
      for (const method of ['exec', 'prepare']) {
        const run = connection[method].bind(connection);
        connection[method] = (sql) =>
          run(/CREATE TEMP|sqlite_temp|PRAGMA schema_v/.test(sql) ? 'refused' : sql);
      }
      return connection;
    },
  };
  const { db, readsAfter } = await openCrowd(2000, { driver });
  const view = scrolled(db.select(PersonEntity).orderBy(P.lastName), 800);
  const { seen, stop } = record(db.select(P.visits).where(P._id.eq(11)));
  assert.ok(walks(await readsAfter('DELETE FROM Person WHERE _id = 11')));
  view.check();
  assert.equal(seen, [[1], []]);
  view.list.close();
  stop();
  assert.is(db.engine.observer, undefined);
});

test('the logs go with their last listener, also one that stops in a transaction or a stream', async () => {
  const { db } = await openCrowd(50);
  const people = db.select(PersonEntity);
  const [first, second] = [record(people), record(people)];
  first.stop();
  assert.is(logsIn(db), 1);
  fails(() => db.transaction(() => [second.stop(), db.run('nonsense')]), 'SQL');
  await settled();
  assert.equal([logsIn(db), db.engine.observer], [0, undefined]);

  const ids = [];
  people.each((person) => (record(people).stop(), ids.push(person._id)));
  assert.equal([ids.length, logsIn(db)], [50, 0]);
});

for (const [name, driver] of Object.entries(fileDrivers)) {
  testWith(name)(`${name}: a listener changes neither the file nor what a write reports`, async () => {
    const results = [];
    for (const listening of [false, true]) {
      const file = newFile();
      const db = addCrowd(await openLibrary({ driver: driver({ file }) }), 20);
      const reports = [];
      const list = listening && createList(db.select(PersonEntity).where(P.visits.gt(0)));
      for (const write of [
        "INSERT INTO Person (firstName, lastName) VALUES ('a', 'b'), ('c', 'd')",
        'UPDATE Person SET visits = 1',
        'ALTER TABLE Person ADD COLUMN extra',
        'ALTER TABLE Person DROP COLUMN extra',
        'DELETE FROM Person WHERE _id > 18',
        'ALTER TABLE Person RENAME COLUMN nickname TO away',
        'ALTER TABLE Person RENAME COLUMN away TO nickname',
      ]) {
        reports.push(db.run(write));
        if (!write.startsWith('ALTER')) reports.push(valueOf(db, 'SELECT changes()'));
        if (write.endsWith('away')) continue;
        await settled();
        await db.flush();
        reports.push(valueOf(db, 'SELECT last_insert_rowid()'));
      }
      assert.equal([logsIn(db), list && list.count], listening ? [1, 18] : [0, false]);
      for (const sql of [
        'SELECT * FROM sqlite_schema',
        'PRAGMA schema_version',
        'PRAGMA page_count',
        'PRAGMA journal_mode',
      ])
        reports.push(rowsOf(db.query(sql)));
      const exported = Buffer.from(db.export());
      await db.close();
      for (const bytes of [exported, readFileSync(file)]) assert.not(bytes.includes('rowlens_log'));
      results.push(reports);
    }
    assert.equal(results[1], results[0]);
  });

  testWith(name)(`${name}: a read-only connection has live queries and lists`, async () => {
    const file = newFile();
    await addCrowd(await openLibrary({ driver: driver({ file }) }), 2000).close();
    const { entities } = EntityList;
    await using db = await new OpenHelper({
      driver: driver({ file, readOnly: true }),
      version: 1,
      entities,
    }).open();
    using view = scrolled(db.select(PersonEntity).orderBy(P.lastName), 800);
    const { seen } = record(db.select(count()).from(PersonEntity));
    fails(() => db.run('DELETE FROM Person'), 'READ_ONLY');
    await settled();
    view.check();
    assert.equal(seen, [[2000]]);
  });

  if (name === 'sqlJs') continue;
  testWith(name)(
    `${name}: another connection's rows and schema show after the next write of this one`,
    async () => {
      const file = newFile();
      const { db, readsAfter } = await openCrowd(2000, { driver: driver({ file }) });
      await using other = await openLibrary({ driver: driver({ file }) });
      const { seen } = record(db.select(L.amount).where(L._id.eq(1)));
      using view = scrolled(db.select(LoanEntity).orderBy(L.amount), 800);
      const changes = [
        'DELETE FROM loans WHERE _id BETWEEN 10 AND 20',
        `CREATE TABLE rebuilt (_id INTEGER PRIMARY KEY, person INTEGER, amount REAL UNIQUE ON CONFLICT REPLACE);
       INSERT INTO rebuilt SELECT * FROM loans; DROP VIEW Balance; DROP TABLE loans; ALTER TABLE rebuilt RENAME TO loans`,
      ];
      for (const [index, change] of changes.entries()) {
        other.exec(`BEGIN; UPDATE loans SET amount = ${-index} WHERE _id = 1; ${change}; COMMIT`);
        for (const write of [1, 2]) {
          await readsAfter(
            `UPDATE loans SET amount = ${index * 100 + write + 0.5} - ${index / 2} WHERE _id = ${1500 + write}`,
          );
          view.check();
        }
      }
      assert.equal(seen, [[1], [0], [-1]]);
      await db.close();
    },
  );

  testWith(name)(
    `${name}: a table that another connection drops and makes again can still be written`,
    async () => {
      const file = newFile();
      await using db = addCrowd(await openLibrary({ driver: driver({ file }) }), 3);
      await using other = await openLibrary({ driver: driver({ file }) });
      const seen = [];
      db.select(L.amount).live(
        (amounts) => seen.push(amounts),
        (error) => seen.push(error.code),
      );
      record(db.select(P._id).where(P.visits.gt(0)));
      other.exec('DROP VIEW Balance; DROP TABLE loans');
      db.run('UPDATE Person SET visits = 0');
      await settled();
      other.run('CREATE TABLE loans (_id INTEGER PRIMARY KEY, person, amount)');
      for (const amount of [1, 2]) {
        db.run('INSERT INTO loans (amount) VALUES (?)', [amount]);
        await settled();
      }
      assert.equal(seen, [[], 'SQL', [1], [1, 2]]);
    },
  );

  testWith(name)(`${name}: a column that another connection drops stops no write`, async () => {
    const file = newFile();
    await using db = addCrowd(await openLibrary({ driver: driver({ file }) }), 3);
    await using other = await openLibrary({ driver: driver({ file }) });
    const errors = [];
    db.select(L._id)
      .where(L.amount.gt(0))
      .live(
        () => {},
        (error) => errors.push(error.code),
      );
    other.exec('DROP VIEW Balance; ALTER TABLE loans DROP COLUMN amount');
    // This read makes SQLite load the new schema.
    db.select(PersonEntity).all();
    db.run('INSERT INTO loans (person) VALUES (1)');
    await settled();
    assert.equal(errors, ['SQL']);
  });
}

test.run();
