import { test } from 'uvu';
import * as assert from '../assert.js';
import { fails } from '../library.js';
import { all, bytesOf, make, makeForeign, open, refused, upgraded } from './models.js';
import { BASE, REBUILT, ROWS, people, person } from './people.js';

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
    { allowDrop: ['Persons'] },
    /Person\.nick is not in the model/,
  );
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

test('a drop that loses nothing here says why it still needs allowDrop', async () => {
  const why = (name) =>
    new RegExp(
      `${name} is not in the model, and holds no data here, but may in other copies.*add '${name}' to allowDrop`,
    );
  for (const rows of ['', "INSERT INTO Person VALUES (1, 'Ada', NULL)"])
    await refused(await make(BASE, rows), person('name!: string'), 2, {}, why('Person.nick'));
  await refused(await make(`${BASE} @Entity class Draft { id!: Int }`, ''), BASE, 2, {}, why('Draft'));
});

test.run();
