import * as full from 'rowlens';
import { ConstraintError, OpenHelper, sql } from 'rowlens/core';
import { exportJson, importJson } from 'rowlens/json';
import { serve } from 'rowlens/provider';
import { sqlJs } from 'rowlens/sql.js';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { fileDrivers } from '../drivers/file-drivers.js';
import { newFile } from '../drivers/folders.js';
import { EntityList, PersonEntity, fails, rejects, rowsOf } from '../library.js';
import { testWith } from '../requirements.js';

const open = (options = {}, Helper = OpenHelper) =>
  new Helper({ driver: sqlJs(), version: 1, entities: EntityList.entities, ...options }).open();
const ADD = "INSERT INTO Person (firstName, lastName) VALUES (?, 'Byron')";
const names = (db) => rowsOf(db.query('SELECT firstName FROM Person ORDER BY _id')).flat();

test('both open helpers create the same bytes', async () => {
  const [small, whole] = [await open(), await open({}, full.OpenHelper)];
  assert.is(Buffer.compare(small.export(), whole.export()), 0);
});

for (const [name, driver] of Object.entries(fileDrivers)) {
  testWith(name)(
    `${name}: a file passes between the two open helpers, also through an upgrade by each`,
    async () => {
      const file = newFile();
      const visits = [
        [OpenHelper, 1],
        [full.OpenHelper, 1],
        [full.OpenHelper, 2],
        [OpenHelper, 2],
        [OpenHelper, 3],
        [full.OpenHelper, 3],
      ];
      for (const [at, [Helper, version]] of visits.entries()) {
        const db = await open({ driver: driver({ file }), version }, Helper);
        assert.equal(names(db), ['0', '1', '2', '3', '4'].slice(0, at));
        assert.equal(rowsOf(db.query('SELECT * FROM pragma_user_version, pragma_foreign_keys')), [
          [version, 1],
        ]);
        db.run(ADD, [String(at)]);
        await db.close();
      }
    },
  );
}

test('raw SQL, templates, cursors and wrappers work as they do in the whole runtime', async () => {
  const logged = [];
  const db = await open({ log: (entry) => logged.push(entry.sql) });
  assert.equal(db.run(ADD, ['Ada']), { changes: 1, lastInsertRowid: 1 });
  db.run(sql`INSERT INTO ${PersonEntity} (firstName, lastName) VALUES (${"O'Hara"}, 'x')`);
  assert.ok(logged.includes(ADD));

  const person = new PersonEntity();
  for (const cursor of [
    db.query('SELECT * FROM Person WHERE _id IN (:ids)', { ids: [1, 2] }),
    db.stream(sql`SELECT * FROM Person WHERE ${PersonEntity.Attribute._id.gt(0)}`),
  ]) {
    const read = [];
    while (cursor.moveToNext()) read.push(person.fromCursor(cursor).firstName);
    assert.equal(read, ['Ada', "O'Hara"]);
  }

  const error = fails(() => db.run('INSERT INTO loans (person, amount) VALUES (99, 1)'), 'CONSTRAINT');
  assert.instance(error, ConstraintError);
  assert.equal([error.kind, error.table, error.column], ['foreignKey', 'loans', 'person']);
  fails(() => db.query(sql`SELECT 1`, []), 'INVALID_ARGUMENT', 'carries its own values');
  for (const notSql of [undefined, null, 1, {}])
    fails(() => db.query(notSql), 'INVALID_ARGUMENT', 'Expected SQL');
  await db[Symbol.asyncDispose]();
  fails(() => db.query('SELECT 1'), 'CLOSED');
});

test('transactions commit, nest and roll back', async () => {
  const db = await open();
  const failing = (same) => {
    same.run(ADD, ['lost']);
    throw new RangeError('no');
  };
  assert.throws(() => db.transaction(failing), /no/);
  const result = db.transaction((same) => {
    same.run(ADD, ['kept']);
    assert.throws(() => same.transaction(failing), /no/);
    return same;
  });
  assert.is(result, db);
  fails(() => db.transaction(async () => db.run(ADD, ['lost'])), 'ASYNC_TRANSACTION');
  assert.equal(names(db), ['kept']);
});

test('each hook runs at its moment, with the database that open() gives', async () => {
  const calls = [];
  let given;
  class Helper extends OpenHelper {
    onCreate(db) {
      calls.push('create');
      db.run(ADD, ['seed']);
    }
    onUpgrade(db, from, to) {
      calls.push(`upgrade ${from} to ${to}`);
    }
    async onOpen(db) {
      await 0;
      calls.push('open');
      given = db;
    }
  }
  let data;
  for (const version of [1, 1, 3]) {
    const db = await open({ driver: sqlJs({ data }), version }, Helper);
    assert.is(db, given);
    assert.equal(names(db), ['seed']);
    data = db.export();
  }
  assert.equal(calls, ['create', 'open', 'open', 'upgrade 1 to 3', 'open']);
});

test('a database that does not fit is refused', async () => {
  const db = await open({ version: 2 });
  const data = db.export();
  await rejects(open({ driver: sqlJs({ data }) }), 'VERSION_TOO_NEW');
  await rejects(open({ driver: sqlJs({ data, readOnly: true }), version: 3 }), 'READ_ONLY');
  db.exec('ALTER TABLE Person RENAME firstName TO given');
  const driver = sqlJs({ data: db.export() });
  await rejects(open({ driver, version: 2 }), 'SCHEMA_MISMATCH', /given.* only in the database/);
  await rejects(open({ driver, version: undefined }), 'SCHEMA_MISMATCH', 'lacks Person.firstName');
});

test('what needs the whole runtime says so', async () => {
  for (const option of ['migrations', 'allowDrop'])
    await rejects(
      open({ [option]: [] }),
      'INVALID_ARGUMENT',
      `no option ${option}. Make the changes in onUpgrade`,
    );
  await rejects(open({ verison: 2 }), 'INVALID_ARGUMENT', 'It takes driver, entities, version and log');
  await rejects(new OpenHelper().open(), 'INVALID_ARGUMENT', 'driver is');

  const db = await open();
  await rejects(exportJson(db), 'INVALID_ARGUMENT', 'exportJson() cannot use a database from rowlens/core');
  await rejects(importJson(db, '{}'), 'INVALID_ARGUMENT', 'rowlens/core');
  fails(() => serve(db, undefined, { entities: [] }), 'INVALID_ARGUMENT', 'rowlens/core');
});

test.run();
