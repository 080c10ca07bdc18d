import { OpenHelper } from 'rowlens';
import { sqlJs } from 'rowlens/sql.js';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { fails, rejects } from '../library.js';
import { all, bytesOf, make, makeForeign, modelOf, open, refused, upgraded } from './models.js';

const ONE = '@Entity class Person { _id!: Int; name!: string; at!: Date | null }';
const TWO = '@Entity class Person { _id!: Int; name!: string; at!: Date | null; age!: Int | null }';
const ADA = "INSERT INTO Person VALUES (1, 'Ada', 5000)";

test('the hooks run when they should, in order', async () => {
  const calls = [];
  class Helper extends OpenHelper {
    onCreate(db) {
      calls.push(['create', all(db, 'PRAGMA foreign_keys')]);
      db.run(ADA);
    }
    onUpgrade(db, from, to) {
      calls.push(['upgrade', from, to]);
      db.update(modelOf(TWO).PersonEntity)
        .set({ age: 36 })
        .where(modelOf(TWO).PersonEntity.Attribute._id.eq(1))
        .run();
    }
    async onOpen() {
      await null;
      calls.push('open');
    }
  }
  const data = await bytesOf(open(await bytesOf(open(undefined, ONE, 1, { Helper })), ONE, 1, { Helper }));
  const migrations = [{ version: 3, name: 'step', up: () => void calls.push('step') }];
  const db = await open(data, TWO, 3, { Helper, migrations });
  assert.equal(calls, [['create', [[1]]], 'open', 'open', 'step', ['upgrade', 1, 3], 'open']);
  assert.equal(all(db, 'SELECT name, age FROM Person'), [['Ada', 36]]);
});

test('a new database runs no step', async () => {
  await open(undefined, ONE, 2, { migrations: [{ version: 2, name: 'never', up: assert.unreachable }] });
});

test('an open that changes nothing writes nothing', async () => {
  const data = await make(ONE, ADA);
  for (const version of [1, undefined]) {
    const statements = [];
    const after = await bytesOf(open(data, ONE, version, { log: ({ sql }) => sql && statements.push(sql) }));
    assert.equal(after, data);
    assert.equal(
      statements.filter((sql) => !/^(SELECT|PRAGMA (user_version$|foreign_keys))/.test(sql)),
      [],
    );
  }
});

test('a newer version is refused, and opens without a version', async () => {
  const data = await make(TWO, '', 5);
  await refused(data, ONE, 4, {}, /at version 5.*only version 4/, 'VERSION_TOO_NEW');
  assert.equal(await bytesOf(open(data, ONE)), data);
});

test('without a version, the columns of the model must exist', async () => {
  await refused(
    await make(ONE),
    `${TWO} @Entity class Pet { id!: Int }`,
    undefined,
    {},
    /lacks Person\.age and Pet/,
    'SCHEMA_MISMATCH',
  );
});

test('the same version with another schema shows the difference', async () => {
  const data = await make(`${ONE} @Entity class Old { id!: Int }`);
  const model = `@Entity class Person { _id!: Int; @Attribute({ index: true }) name!: string | null; @Attribute({ date: 'seconds' }) at!: Date | null }`;
  const { message } = await refused(data, model, 1, {}, /./, 'SCHEMA_MISMATCH');
  assert.equal(message.split('\n'), [
    'The database is at version 1, but has another schema:',
    '- Person has "name" TEXT NOT NULL only in the database',
    '- Person has "name" TEXT only in the model',
    '- index_Person_name is only in the model',
    '- Old is only in the database',
    '- Person.at is date:milliseconds in the database and date:seconds in the model',
    'Raise version to 2 to upgrade.',
    "In development, onMismatch: 'upgrade' fits the database to the model, and 'reset' starts afresh where it cannot.",
  ]);
});

test("a change behind Rowlens's back is seen, and additions of one's own are not", async () => {
  await refused(
    await make(ONE, 'ALTER TABLE Person DROP COLUMN at'),
    ONE,
    1,
    {},
    /"at" INTEGER only in the model/,
    'SCHEMA_MISMATCH',
  );
  await open(await make(ONE, 'CREATE INDEX mine ON Person (name); CREATE TABLE notes (x); ANALYZE'), ONE, 1);
});

test('another spelling of the same statements is the same schema', async () => {
  const source = `@Entity class T { id!: Int; @Attribute({ index: true }) s: string = 'A  b' }`;
  const data = await make(source);
  const { definition } = modelOf(source).TEntity.$schema;
  const [table, index] = definition.statements;
  const respelt = (value) => [
    `create table [T](\`id\` integer primary key not null, /* text */ s Text NOT NULL default '${value}')`,
    index.replaceAll('"', ''),
  ];
  try {
    definition.statements = respelt('A  b');
    assert.equal(await bytesOf(open(data, source, 1)), data);
    const statements = [];
    await open(data, source, 2, { log: ({ sql }) => statements.push(sql) });
    assert.not.match(statements.join('\n'), /rowlens_new|DROP/);
    definition.statements = respelt('a  b');
    await refused(data, source, 1, {}, /another schema/, 'SCHEMA_MISMATCH');
  } finally {
    definition.statements = [table, index];
  }
});

test('a database that Rowlens did not make gets its first version', async () => {
  const data = await makeForeign(`
    CREATE TABLE person (_id integer primary key, name varchar(20), at datetime, legacy);
    CREATE TABLE log (line); CREATE INDEX by_name ON person (name);
    INSERT INTO person VALUES (7, 'Ada', 5000, 'x'); INSERT INTO log VALUES ('kept')`);
  await refused(data, ONE, 1, {}, /Person\.legacy is not in the model, and has values in 1 row/);
  const db = await upgraded(data, ONE, 1, { allowDrop: ['person.legacy'] });
  assert.equal(all(db, 'SELECT * FROM Person INDEXED BY by_name, log'), [[7, 'Ada', 5000, 'kept']]);
});

test("someone else's database at the same version is only checked", async () => {
  const data = await makeForeign(
    'CREATE TABLE Person (_id integer primary key, name, at); PRAGMA user_version = 3',
  );
  assert.equal(await bytesOf(open(data, ONE, 3)), data);
  await refused(data, TWO, 3, {}, /lacks Person\.age\. Raise version to 4/, 'SCHEMA_MISMATCH');
});

test('a key that the model takes for the rowid must be one', async () => {
  const model = '@Entity class Item { id!: Int; name!: string }';
  const declared = model.replace('id!', "@Attribute({ sqlType: 'INT' }) id!");
  for (const table of [
    '(id INT PRIMARY KEY, name)',
    '(id INTEGER PRIMARY KEY DESC, name)',
    '(id INTEGER PRIMARY KEY, name) WITHOUT ROWID',
    '(id INTEGER, name)',
  ]) {
    const data = await makeForeign(`CREATE TABLE Item ${table}; INSERT INTO Item VALUES (2, 'old')`);
    await refused(data, model, undefined, {}, /Item\.id\n.*sqlType: 'INT'/, 'SCHEMA_MISMATCH');
    assert.equal(await bytesOf(open(data, declared)), data);
    const db = await upgraded(data, model, 1);
    assert.is(db.run("INSERT INTO Item (name) VALUES ('new')").lastInsertRowid, 3);
  }
});

test('a database made without a version remembers its kinds', async () => {
  const data = await bytesOf(open(undefined, ONE), ADA);
  const seconds = ONE.replace('at!', "@Attribute({ date: 'seconds' }) at!");
  await refused(
    data,
    seconds,
    undefined,
    {},
    /Person\.at is date:milliseconds in the database/,
    'SCHEMA_MISMATCH',
  );
  const db = await upgraded(data, seconds, 1);
  assert.equal(all(db, 'SELECT at FROM Person'), [[5]]);
});

test('a bookkeeping table that is damaged or from the future is refused', async () => {
  await refused(
    await make(ONE, 'UPDATE rowlens_schema SET format = 2'),
    TWO,
    2,
    {},
    /format 2/,
    'VERSION_TOO_NEW',
  );
  await refused(
    await make(ONE, "UPDATE rowlens_schema SET schema = '{'"),
    TWO,
    2,
    {},
    /rowlens_schema/,
    'CORRUPT',
  );
});

test('asynchronous hooks and steps are refused, and leave nothing', async () => {
  const data = await make(ONE, ADA);
  const late = (db) => (
    db.run('DELETE FROM Person'),
    Promise.resolve().then(() => db.run('DELETE FROM Person'))
  );
  for (const hook of ['onCreate', 'onUpgrade']) {
    class Helper extends OpenHelper {
      async [hook]() {}
    }
    await rejects(
      open(data, ONE, 1, { Helper }),
      'ASYNC_TRANSACTION',
      new RegExp(`^${hook} is asynchronous`),
    );
  }
  const step = (up) => ({ migrations: [{ version: 2, name: 'late', up }] });
  await rejects(
    open(
      undefined,
      ONE,
      2,
      step(async () => {}),
    ),
    'ASYNC_TRANSACTION',
    /"late" of version 2/,
  );
  let leaked;
  const promising = (db) => (
    (leaked = db),
    db.run('DELETE FROM Person'),
    new Promise((resolve) => setTimeout(resolve)).then(() => late(db))
  );
  await refused(data, ONE, 2, step(promising), /"late"/, 'ASYNC_TRANSACTION');
  fails(() => leaked.run('DELETE FROM Person'), 'CLOSED');
  class Helper extends OpenHelper {
    onUpgrade = late;
  }
  await refused(data, ONE, 2, { Helper }, /onUpgrade/, 'ASYNC_TRANSACTION');
});

test('a hook that throws or changes the schema undoes the upgrade', async () => {
  const data = await make(ONE, ADA);
  class Helper extends OpenHelper {
    onUpgrade(db) {
      db.exec('ALTER TABLE Person ADD COLUMN extra');
    }
  }
  await refused(
    data,
    TWO,
    2,
    { Helper },
    /onUpgrade changed the model's schema:\n- Person has extra/,
    'SCHEMA_MISMATCH',
  );
  const mine = new Error('mine');
  Helper.prototype.onUpgrade = () => {
    throw mine;
  };
  assert.is(await open(data, TWO, 2, { Helper }).catch((error) => error), mine);
});

test('mistakes in the options are named before anything opens', async () => {
  const step = (version, name = 'a', up = '') => ({ version, name, up });
  const driver = { name: 'unused', open: assert.unreachable };
  const [one, two] = [ONE, TWO].map((source) => modelOf(source).PersonEntity);
  for (const [options, message] of [
    [{ driver: undefined }, /driver is the result of a call such as sqlJs\(\), not undefined/],
    [{ driver: sqlJs }, /driver .* not a function/],
    [{ entities: modelOf(ONE).EntityList }, /entities is EntityList\.entities, not an object/],
    [{ entities: [class Person {}] }, /Person is not a generated class/],
    [{ entities: [one, two] }, /Two of the entities are named Person/],
    [{ version: 0 }, /version is a whole number/],
    [{ version: '2' }, /version is a whole number from 1, not "2"/],
    [{ allowdrop: [] }, /no option "allowdrop"/],
    [{ allowDrop: 'Person.name' }, /allowDrop is an array/],
    [{ allowDrop: [one] }, /each of allowDrop/],
    [{ log: true }, /log is a function/],
    [{ migrations: [step(3), step(2)] }, /version 2 follows a later one/],
    [{ migrations: [step(2), step(2)] }, /listed twice/],
    [{ migrations: [step(4), step(5)] }, /version 4 would never run\. Set version to 5/],
    [{ migrations: [step(1)], version: undefined }, /would never run/],
    [{ migrations: [step(1.5)] }, /migrations\[0\]\.version/],
    [{ migrations: [step(2), undefined] }, /migrations\[1\]\.name/],
    [{ migrations: [step(2, 'a', ['SELECT 1'])] }, /up is SQL or a function/],
    [{ migrations: [{ ...step(2), from: 1 }] }, /from is an earlier version and its schema/],
  ])
    await rejects(
      new OpenHelper({ driver, entities: [one], version: 3, ...options }).open(),
      'INVALID_ARGUMENT',
      message,
    );
  await rejects(new OpenHelper().open(), 'INVALID_ARGUMENT', /driver/);
  await new OpenHelper({ driver: sqlJs(), entities: [one, class extends one {}], version: 1 }).open();
});

test.run();
