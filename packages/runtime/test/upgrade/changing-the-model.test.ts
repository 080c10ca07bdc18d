import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { fails } from '../library.js';
import { all, bytesOf, make, makeForeign, open, refused, upgraded } from './models.js';

const person = (fields, options = '') => `@Entity(${options}) class Person { _id!: Int; ${fields} }`;
const BASE = person('name!: string; nick!: string | null');
const REBUILT = person("name: string = 'x'; nick!: string | null");
const ROWS = "INSERT INTO Person VALUES (1, 'Ada', 'countess'), (2, 'Bob', NULL), (3, 'Bob', NULL);";
const people = (script = '') => make(BASE, ROWS + script);

test('new tables, columns, indexes and views need only a version', async () => {
  const statements = [];
  const db = await upgraded(
    await people(),
    `${person('@Attribute({ index: true }) name!: string; nick!: string | null; visits: Int = 4')}
     @Entity class Pet { id!: Int; @Relationship({ table: Person }) owner!: Int }
     @View({ sql: 'SELECT name, visits FROM Person' }) class Regular { name!: string; visits!: Int }`,
    2,
    { log: ({ sql }) => statements.push(sql) },
  );
  assert.equal(all(db, 'SELECT * FROM Regular LIMIT 1'), [['Ada', 4]]);
  assert.not.match(statements.join(), /rowlens_new/, 'a column at the end needs no rebuild');
});

test('children that cascade or set null survive a rebuild of their parent', async () => {
  const children = `
    @Entity class Loan { id!: Int; @Relationship({ table: Person, onDelete: 'cascade' }) person!: Int }
    @Entity class Pet { id!: Int; @Relationship({ table: Person, onDelete: 'set null' }) owner!: Int | null }`;
  const data = await make(
    BASE + children,
    `${ROWS} INSERT INTO Loan VALUES (1, 1); INSERT INTO Pet VALUES (1, 1)`,
  );
  const db = await upgraded(data, REBUILT + children, 2);
  assert.equal(all(db, 'SELECT person, owner FROM Loan, Pet'), [[1, 1]]);
  db.run('DELETE FROM Person');
  assert.equal(all(db, 'SELECT owner, (SELECT count(*) FROM Loan) FROM Pet'), [[null, 0]]);

  await refused(
    data,
    person('@Attribute({ unique: true }) name!: string; nick!: string | null') + children,
    2,
    {},
    /UNIQUE/,
  );
  const again = await open(data, BASE + children, 1);
  fails(() => again.run('INSERT INTO Loan VALUES (2, 99)'), 'CONSTRAINT');
});

const OWN = `
  CREATE TABLE audit (what); CREATE INDEX by_nick ON Person (lower(nick)) WHERE nick IS NOT NULL;
  CREATE VIEW nicks AS SELECT "nick" AS n FROM Person WHERE "nick" NOT NULL;
  CREATE TRIGGER added AFTER INSERT ON Person BEGIN INSERT INTO audit VALUES (new.nick); END;
  CREATE TRIGGER removed AFTER DELETE ON Person BEGIN INSERT INTO audit VALUES ('removed'); END;`;

for (const [change, model, table] of [
  ['a rebuild', REBUILT, 'Person'],
  [
    'renames',
    person(
      "name: string = 'x'; @Attribute({ renamedFrom: 'nick' }) alias!: string | null",
      "{ name: 'people', renamedFrom: 'Person' }",
    ),
    'people',
  ],
])
  test(`one's own index, trigger and view work after ${change}, and no trigger fired`, async () => {
    const db = await upgraded(await people(OWN), model, 2);
    assert.equal(all(db, 'SELECT * FROM audit'), []);
    db.run(`INSERT INTO ${table} VALUES (4, 'Cy', 'c')`);
    assert.equal(all(db, 'SELECT * FROM audit'), [['c']]);
    assert.equal(all(db, 'SELECT n FROM nicks ORDER BY n'), [['c'], ['countess']]);
    assert.equal(all(db, "SELECT tbl_name FROM sqlite_schema WHERE name = 'by_nick'"), [[table]]);
  });

test("dropping a column that one's own objects use is refused, until they are named too", async () => {
  const data = await people(`${OWN} CREATE TABLE other (nick); CREATE INDEX namesake ON other (nick)`);
  const model = person('name!: string');
  const { message } = await refused(data, model, 2, { allowDrop: ['Person.nick'] }, /./);
  assert.equal(
    message.match(/The \w+ \w+ uses Person\.nick/g).map((line) => line.split(' ')[2]),
    ['by_nick', 'nicks', 'added'],
  );
  const db = await upgraded(data, model, 2, { allowDrop: ['Person.nick', 'by_nick', 'nicks', 'added'] });
  assert.equal(all(db, "SELECT name FROM sqlite_schema WHERE type <> 'table' ORDER BY 1"), [
    ['namesake'],
    ['removed'],
  ]);
});

test('a trigger that a new column would break is refused, and what was broken before is left', async () => {
  const copying =
    'CREATE TABLE t (x); CREATE TRIGGER copy AFTER INSERT ON t BEGIN INSERT INTO Person VALUES (NULL, 1, 2); END';
  await refused(
    await people(copying),
    person('name!: string; nick!: string | null; age!: Int | null'),
    2,
    {},
    /trigger copy would stop working/,
  );
  const model = person("@Attribute({ renamedFrom: 'name' }) title!: string");
  const db = await upgraded(await people('CREATE VIEW stale AS SELECT * FROM gone'), model, 2, {
    allowDrop: ['Person.nick'],
  });
  assert.is(all(db, "SELECT 1 FROM sqlite_schema WHERE name = 'stale'").length, 1);
});

test('views on views follow a rename, with their triggers', async () => {
  const views = (column) => `
    @View({ sql: 'SELECT ${column} FROM Person' }) class Inner { name!: string }
    @View({ sql: 'SELECT name FROM "Inner"' }) class Top { name!: string }`;
  const data = await make(
    BASE + views('name'),
    `${ROWS} CREATE VIEW mine AS SELECT name FROM "Inner";
     CREATE TRIGGER clear INSTEAD OF DELETE ON "Inner" BEGIN DELETE FROM Person WHERE name = old.name; END`,
  );
  const db = await upgraded(
    data,
    person("@Attribute({ renamedFrom: 'name' }) title!: string; nick!: string | null") +
      views('title AS name'),
    2,
  );
  db.run(`DELETE FROM "Inner" WHERE name = 'Bob'`);
  assert.equal(all(db, 'SELECT * FROM Top, mine'), [['Ada', 'Ada']]);
  await refused(data, BASE, 2, {}, /trigger clear uses Inner/);
  await refused(data, BASE, 2, { allowDrop: ['clear'] }, /view mine would stop working/);
});

test('a rename without renamedFrom is refused, naming both sides', async () => {
  await refused(
    await people(),
    person('name!: string; alias!: string | null'),
    2,
    {},
    /Person\.nick is not in the model, and has values in 1 row\. If it became Person\.alias, add renamedFrom: 'nick' there\. To drop the data, add 'Person\.nick' to allowDrop/,
  );
  await refused(
    await people(),
    BASE.replace('Person', 'Human'),
    2,
    {},
    /Person is not in the model, and has 3 rows\. If it became Human/,
  );
});

test('a typo in allowDrop approves nothing, and is pointed out', async () => {
  await refused(
    await people(),
    person('name!: string'),
    2,
    { allowDrop: ['Person.nik'] },
    /'Person\.nik' matched nothing/,
  );
  await refused(
    await people(),
    person('name!: string'),
    2,
    { allowDrop: ['Person'] },
    /Person\.nick is not in the model/,
  );
});

test('two columns swap their names once', async () => {
  const swapped = person(
    "@Attribute({ renamedFrom: 'nick' }) name!: string | null; @Attribute({ renamedFrom: 'name' }) nick!: string",
  );
  const db = await upgraded(await bytesOf(upgraded(await people(), swapped, 2)), swapped, 3);
  assert.equal(all(db, 'SELECT name, nick FROM Person LIMIT 1'), [['countess', 'Ada']]);
});

test('a new column may take the name that another gave up', async () => {
  const model = person(
    "name!: string | null; @Attribute({ renamedFrom: 'name' }) title!: string; nick!: string | null",
  );
  const db = await upgraded(await bytesOf(upgraded(await people(), model, 2)), model, 3);
  assert.equal(all(db, 'SELECT name, title FROM Person LIMIT 1'), [[null, 'Ada']]);
});

test('a change of letter case alone is followed', async () => {
  const db = await upgraded(
    await people(),
    person('Name!: string; nick!: string | null', "{ name: 'person' }"),
    2,
  );
  assert.equal(db.query('SELECT * FROM person').columnNames, ['_id', 'Name', 'nick']);
});

test('a dropped table takes its own triggers along, but not a table that refers to it', async () => {
  const other = '@Entity class Other { id!: Int }';
  await refused(
    await people('CREATE TABLE notes (about REFERENCES Person)'),
    other,
    2,
    { allowDrop: ['Person'] },
    /table notes uses Person/,
  );
  const db = await upgraded(await people(OWN), other, 2, { allowDrop: ['Person', 'nicks'] });
  assert.equal(all(db, 'SELECT name FROM sqlite_schema ORDER BY 1').flat(), [
    'Other',
    'audit',
    'rowlens_schema',
  ]);
});

test('a required column needs a default only where there are rows', async () => {
  const model = person('name!: string; nick!: string | null; email!: string');
  await refused(
    await people(),
    model,
    2,
    {},
    /Person\.email is new and required, and has no value for 3 rows\. Give it a default/,
  );
  await upgraded(await make(BASE), model, 2);
});

test('a nullable column that comes with a rebuild holds NULL', async () => {
  const db = await upgraded(
    await people(),
    person("extra!: string | null; name: string = 'x'; nick!: string | null"),
    2,
  );
  assert.equal(all(db, 'SELECT DISTINCT extra FROM Person'), [[null]]);
});

for (const [what, model, message] of [
  [
    'NOT NULL',
    person("name!: string; nick: string = 'x'"),
    /Person\.nick is required, but is NULL in 2 rows/,
  ],
  [
    'UNIQUE',
    person("@Attribute({ unique: true, onConflict: 'replace' }) name!: string; nick!: string | null"),
    /broken by 1 row \(UNIQUE constraint failed: Person\.name\)/,
  ],
  [
    'a unique index',
    person(
      'name!: string; nick!: string | null',
      "{ indexes: [{ fields: [{ field: 'name', descending: true }], unique: true, where: '_id > 0' }] }",
    ),
    /broken by 1 row \(UNIQUE constraint failed: Person\.name, in the index index_Person_name/,
  ],
  [
    'an enum',
    person("name!: 'Ada' | 'Cy'; nick!: string | null"),
    /broken by 2 rows \(CHECK constraint failed: Person\.name\)/,
  ],
  [
    'a CHECK',
    person('name!: string; nick!: string | null', "{ checks: ['Person._id < 3'] }"),
    /broken by 1 row .*CHECK \(Person\._id < 3\)/,
  ],
  [
    'a foreign key',
    person('name!: string; nick!: string | null; @Relationship({ table: () => Person }) boss: Int = 9'),
    /Person\.boss refers to no row of Person in 3 rows/,
  ],
  [
    'a generated column',
    person("name!: string; @Attribute({ generated: 'lower(name)' }) nick!: string | null"),
    /Person\.nick is now generated, and has values in 1 row/,
  ],
])
  test(`old rows that break ${what} are refused and counted`, async () => {
    await refused(await people(), model, 2, {}, message);
  });

test('a CHECK that names its table survives a rebuild', async () => {
  const model = person('name!: string; nick!: string | null', "{ checks: ['Person._id < 9'] }");
  const db = await open(await bytesOf(open(await people(), model, 2)), model, 2);
  fails(() => db.run("INSERT INTO Person VALUES (9, 'a', 'b')"), 'CONSTRAINT');
});

test('keys are never reissued', async () => {
  const model = (options, rest) =>
    `@Entity(${options}) class T { @Attribute({ autoIncrement: true }) id!: Int; ${rest} }`;
  for (const last of [1, 0]) {
    const data = await make(
      model('', 'x!: Int'),
      `INSERT INTO T VALUES (1, 0), (9007199254740993, 0); DELETE FROM T WHERE id > ${last}`,
    );
    const db = await upgraded(data, model("{ name: 'U', renamedFrom: 'T' }", 'x: Int = 1'), 2);
    assert.is(db.run('INSERT INTO U DEFAULT VALUES').lastInsertRowid, 9007199254740994n);
    assert.is(all(db, 'SELECT * FROM sqlite_sequence').length, 1);
  }
});

test('rowids that no column shows survive, and become a new key', async () => {
  const data = await make('@Entity class T { x!: Int }', 'INSERT INTO T (rowid, x) VALUES (5, 1), (9, 2)');
  assert.equal(
    all(
      await upgraded(data, '@Entity class T { x: Int = 0; rowid!: string | null }', 2),
      'SELECT oid FROM T',
    ),
    [[5], [9]],
  );
  assert.equal(all(await upgraded(data, '@Entity class T { id!: Int; x!: Int }', 2), 'SELECT id FROM T'), [
    [5],
    [9],
  ]);
  assert.equal(
    all(
      await upgraded(data, '@Entity class T { @Attribute({ primaryKey: true }) x!: Int }', 2),
      'SELECT oid FROM T',
    ),
    [[1], [2]],
  );
});

test('a table that keeps no column keeps its rows', async () => {
  const data = await make('@Entity class T { x!: Int }', 'INSERT INTO T VALUES (1), (2)');
  assert.equal(
    all(await upgraded(data, '@Entity class T { y: Int = 7 }', 2, { allowDrop: ['T.x'] }), 'SELECT * FROM T'),
    [[7], [7]],
  );
});

test('awkward names work', async () => {
  const model = (name, rest) =>
    `@Entity({ name: "it's (a, b)" }) class Order { @Attribute({ autoIncrement: true }) id!: Int; check!: Int; @Attribute({ name: '${name}', ${rest} }) price!: string }`;
  const data = await make(model('unit "price"', ''), `INSERT INTO "it's (a, b)" VALUES (1, 2, '3')`);
  const db = await upgraded(data, model('a.`b`', `renamedFrom: 'unit "price"', unique: true`), 2);
  assert.equal(all(db, `SELECT * FROM "it's (a, b)"`), [[1, 2, '3']]);
});

test('a virtual table is left as it is', async () => {
  const data = await makeForeign("CREATE VIRTUAL TABLE Doc USING fts4(body); INSERT INTO Doc VALUES ('a b')");
  const model = '@Entity class Doc { body!: string }';
  const db = await open(await bytesOf(open(data, model, 1)), model, 1);
  assert.equal(all(db, "SELECT body FROM Doc WHERE Doc MATCH 'b'"), [['a b']]);
});

test.run();
