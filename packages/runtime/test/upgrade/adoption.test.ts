import { test } from 'uvu';
import * as assert from '../assert.js';
import { fails } from '../library.js';
import { all, bytesOf, make, makeForeign, open, refused, upgraded } from './models.js';
import { onEachDriver } from './on-each-driver.js';
import { BASE, only } from './people.js';

const PLAIN = '@Entity class T { id!: Int; a!: string | null; b!: Int | null }';
const table = (a, b = '', rest = '', key = '') =>
  makeForeign(
    `CREATE TABLE T (id INTEGER PRIMARY KEY ${key}, a TEXT ${a}, b INTEGER ${b} ${rest}); INSERT INTO T VALUES (1, 'x', 1)`,
  );

test('each constraint that the model leaves out is named, and goes only by allowDrop', async () => {
  for (const [parts, named] of [
    [['NOT NULL'], 'a NOT NULL'],
    [['UNIQUE'], 'a UNIQUE'],
    [["DEFAULT 'x'"], "a DEFAULT 'x'"],
    [['COLLATE NOCASE'], 'a COLLATE NOCASE'],
    [['', 'CHECK (b > 0)'], 'b CHECK (b > 0)'],
    [['', 'REFERENCES T'], 'b REFERENCES T'],
    [['', '', ', CONSTRAINT pair UNIQUE (a, b)'], 'CONSTRAINT pair UNIQUE (a, b)'],
    [['', '', ', FOREIGN KEY (b) REFERENCES T (id)'], 'FOREIGN KEY (b) REFERENCES T (id)'],
    [['', '', '', 'AUTOINCREMENT'], 'id PRIMARY KEY AUTOINCREMENT'],
  ]) {
    const data = await table(...parts);
    const { message } = await refused(data, PLAIN, 1, {}, /./);
    assert.is(
      message.split('\n')[1],
      `- T has constraints that the model leaves out: ${named}. Declare them, or to drop them add 'T:constraints' to allowDrop.`,
    );
    const db = await upgraded(data, PLAIN, 1, { allowDrop: ['T:constraints'] });
    assert.equal(all(db, 'SELECT * FROM T'), [[1, 'x', 1]]);
  }
  await refused(
    await makeForeign('CREATE TABLE T (id INTEGER PRIMARY KEY, a TEXT, b INT) STRICT'),
    PLAIN,
    1,
    {},
    /leaves out: STRICT\./,
  );
});

test('a weaker constraint does not stand in for one', async () => {
  const data = await table('UNIQUE', 'REFERENCES T ON DELETE CASCADE');
  const model = `@Entity({ unique: [['a', 'b']], indexes: [{ fields: ['a'], unique: true, where: 'b > 0' }] })
    class T { id!: Int; a!: string | null; @Relationship({ table: () => T }) b!: Int | null }`;
  await refused(data, model, 1, {}, /leaves out: a UNIQUE; b REFERENCES T ON DELETE CASCADE\./);
});

test('constraints that the model spells otherwise, or that go with their column, need no approval', async () => {
  const data = await makeForeign(`
    CREATE TABLE old (
      id integer not null, name varchar(9) constraint one unique default 'x' collate nocase, b int default null,
      gone int not null default 1 check (gone > 0), unique (b, gone), primary key (id asc), check(old.b>0),
      foreign key (b) references old on update no action on delete cascade
    ); INSERT INTO old VALUES (1, 'x', 1, 1)`);
  const model = `@Entity({ renamedFrom: 'old', indexes: [{ fields: ['a'], unique: true }] }) class T {
    @Attribute({ autoIncrement: true }) id!: Int;
    @Attribute({ renamedFrom: 'name', collate: 'nocase' }) a: string = 'y';
    @Attribute({ check: 'b > 0' }) @Relationship({ table: () => T, onDelete: 'cascade' }) b!: Int | null }`;
  const db = await upgraded(data, model, 1, { allowDrop: ['T.gone'] });
  fails(() => db.run("INSERT INTO T (a) VALUES ('X')"), 'CONSTRAINT');
});

test('a table is adopted whenever the model first declares it, under any name', async () => {
  const other = '@Entity class Other { id!: Int }';
  const data = await make(other, 'CREATE TABLE mine (id INTEGER PRIMARY KEY, a TEXT UNIQUE, b INTEGER)');
  const renamed = PLAIN.replace('@Entity', "@Entity({ renamedFrom: 'mine' })");
  await refused(data, other + renamed, 2, {}, /leaves out: a UNIQUE/);
  await refused(
    data,
    other + PLAIN,
    2,
    only('ALTER TABLE mine RENAME TO T; UPDATE T SET a = 1'),
    /leaves out: a UNIQUE/,
  );
});

test('once adopted, a constraint goes when the model gives it up', async () => {
  const unique = PLAIN.replace('a!', '@Attribute({ unique: true }) a!');
  const db = await upgraded(await bytesOf(open(await table('UNIQUE'), unique, 1)), PLAIN, 2);
  assert.is(db.run("INSERT INTO T (a) VALUES ('x')").changes, 1);
});

onEachDriver('each operation of a step works on a table with comments in its CREATE', async (open) => {
  const create = `DROP TABLE IF EXISTS t; CREATE TABLE t ( -- the table's rows, (all
    id INTEGER PRIMARY KEY, -- a key, "quoted
    a TEXT -- before NOT NULL
      NOT NULL /* , */ DEFAULT '1' -- after it
    , b INT CHECK (b > 0 -- inside
    ), c -- no type
    , UNIQUE (a) -- last
  ) -- end
  ; INSERT INTO t VALUES (1, '5', 6, 7)`;
  let version = 1;
  for (const [up, row] of [
    [(db) => db.retypeColumn('t', 'a', 'int'), [1, 5, 6, 7]],
    [(db) => db.retypeColumn('t', 'c', 'text', 'c + 1 -- why'), [1, '5', 6, '8']],
    [(db) => db.addColumn('t', 'd', 'INT NOT NULL UNIQUE -- new', 'b * 2 -- why'), [1, '5', 6, 7, 12]],
    [(db) => db.addColumn('t', 'd', 'INT DEFAULT 3 -- new'), [1, '5', 6, 7, 3]],
    [(db) => db.dropColumn('t', 'a'), [1, 6, 7]],
    [(db) => db.dropColumn('t', 'c'), [1, '5', 6]],
    [(db) => db.renameColumn('t', 'b', 'e'), [1, '5', 6, 7]],
  ]) {
    (await open(BASE, version++)).exec(create);
    assert.equal(all(await open(BASE, version, only(up, version)), 'SELECT * FROM t'), [row], String(up));
  }
  (await open(BASE, version++)).exec(create);
  const adopting = `${BASE} @Entity class t { id!: Int; a!: Int; b!: Int }`;
  const db = await open(adopting, version, { allowDrop: ['t.c', 't:constraints'] });
  assert.equal(all(db, 'SELECT * FROM t'), [[1, 5, 6]]);
});

test.run();
