import { test } from 'uvu';
import * as assert from '../assert.js';
import { all, make, modelOf, upgraded } from './models.js';
import { person } from './people.js';
import { assertAllRoutesAgree } from './routes.js';

const BASE = person('name!: string');
const ROWS = "INSERT INTO Person VALUES (1, 'Ada'), (2, 'Bob');";

test('a step uses a column and a table that came by themselves', async () => {
  const second = `${person("name!: string; nick: string = '-'")} @Entity class Tag { id!: Int; label!: string }`;
  await assertAllRoutesAgree(
    await make(BASE, ROWS),
    [
      { model: second },
      {
        model: second,
        up: 'INSERT INTO Tag (label) SELECT "nick" || name FROM Person; UPDATE Person SET nick = lower(name)',
      },
      {
        model: `${person("name!: string; nick: string = '-'; n!: Int")} @Entity class Tag { id!: Int; label!: string; uses: Int = 0 }`,
        up: 'ALTER TABLE Person ADD COLUMN n; UPDATE Person SET n = length(nick); ALTER TABLE Tag ADD COLUMN uses DEFAULT 5',
      },
    ],
    'SELECT nick, n, label, uses FROM Person JOIN Tag ON id = _id',
    [
      ['ada', 3, '-Ada', 5],
      ['bob', 3, '-Bob', 5],
    ],
  );
});

test('steps use the names of their day across chains of renames', async () => {
  await assertAllRoutesAgree(
    await make(BASE, ROWS),
    [
      {
        model: person(
          "@Attribute({ renamedFrom: 'name' }) title!: string; a!: Int | null",
          "{ name: 'Human', renamedFrom: 'Person' }",
        ),
      },
      {
        model: person(
          "@Attribute({ renamedFrom: 'name' }) title!: string; a!: Int | null",
          "{ name: 'Human', renamedFrom: 'Person' }",
        ),
        up: (db) => {
          db.run('UPDATE Human AS h SET title = upper(h.title) || ?', ['!']);
          db.exec('CREATE TRIGGER count_up AFTER UPDATE OF title ON Human BEGIN UPDATE Human SET a = 1; END');
        },
      },
      {
        model: person(
          "@Attribute({ renamedFrom: ['name', 'title'] }) label!: string; @Attribute({ renamedFrom: 'a' }) b!: Int | null",
          "{ name: 'Member', renamedFrom: ['Person', 'Human'] }",
        ),
      },
    ],
    "SELECT label, (SELECT sql LIKE '%\"b\" = 1%' FROM sqlite_schema WHERE name = 'count_up') FROM Member",
    [
      ['ADA!', 1],
      ['BOB!', 1],
    ],
  );
});

test('a step renames and drops what came by itself', async () => {
  await assertAllRoutesAgree(
    await make(BASE, ROWS),
    [
      {
        model: `${person('name!: string; a: Int = 3; @Attribute({ index: true }) gone!: Int | null')} @Entity class Old { x!: Int }`,
      },
      {
        model: person('name!: string; b: Int = 3'),
        up: (db) => (
          db.renameColumn('Person', 'a', 'b'),
          db.dropColumn('Person', 'gone'),
          db.dropTable('Old')
        ),
      },
    ],
    'SELECT * FROM Person',
    [
      [1, 'Ada', 3],
      [2, 'Bob', 3],
    ],
  );
});

test("an old step may use today's entities", async () => {
  const model = person('name!: string; rank: Int = 0');
  const migrations = [
    { version: 2, name: 'seed', up: (db) => db.insert(modelOf(model).PersonEntity, { name: 'Cy', rank: 0 }) },
    { version: 3, name: 'rank', up: (db) => db.addColumn('Person', 'rank', 'INTEGER', '_id') },
  ];
  assert.equal(all(await upgraded(await make(BASE), model, 3, { migrations }), 'SELECT * FROM Person'), [
    [1, 'Cy', 1],
  ]);
});

test('what a step wrote into a new column follows later changes of its kind', async () => {
  const model = (form, flag) =>
    person(`name!: string; @Attribute({ date: '${form}' }) seen!: Date | null; flag!: ${flag} | null`);
  const fill = "UPDATE Person SET seen = '2030-01-31T09:00:00.000Z', flag = 'true'";
  for (const [up, form, stored] of [
    [fill, 'milliseconds', Date.parse('2030-01-31T09:00:00Z')],
    [`ALTER TABLE Person ADD seen TEXT; ${fill}`, 'sql', '2030-01-31 09:00:00'],
  ])
    await assertAllRoutesAgree(
      await make(BASE, ROWS),
      [{ model: model('iso', 'string'), up }, { model: model(form, 'boolean') }],
      'SELECT DISTINCT seen, flag FROM Person',
      [[stored, 1]],
    );
});

test('a table that a step split off may gain required columns and other choices later', async () => {
  const tag = (fields) =>
    `${BASE} @Entity class Tag { id!: Int; @Attribute({ unique: true }) label!: string; ${fields} }`;
  await assertAllRoutesAgree(
    await make(BASE, `${ROWS} INSERT INTO Person VALUES (3, 'Bob')`),
    [
      {
        model: tag("state!: 'new' | 'old'"),
        up: "INSERT OR IGNORE INTO Tag (label, state) SELECT name, 'new' FROM Person",
      },
      { model: tag("state!: 'new' | 'old'; slug!: string"), up: 'UPDATE Tag SET slug = lower(label)' },
      {
        model: tag("state!: 'fresh' | 'old'; slug!: string"),
        up: "UPDATE Tag SET state = 'fresh' WHERE state = 'new'",
      },
    ],
    'SELECT label, state, slug FROM Tag',
    [
      ['Ada', 'fresh', 'ada'],
      ['Bob', 'fresh', 'bob'],
    ],
  );
});

test('a step may write what a skipped version came to allow', async () => {
  const wider = person("name!: string | null; role!: 'user' | 'admin'");
  await assertAllRoutesAgree(
    await make(person("name!: string; role!: 'user' | 'guest'"), "INSERT INTO Person VALUES (1, '', 'user')"),
    [
      { model: wider },
      { model: wider, up: "UPDATE Person SET name = nullif(name, ''); UPDATE Person SET role = 'admin'" },
    ],
    'SELECT name, role FROM Person',
    [[null, 'admin']],
  );
});

test("a step's trigger and foreign key follow the names that SQLite does not check", async () => {
  const renamed = (table, column, tables, columns) =>
    person(
      `@Attribute({ renamedFrom: ${columns} }) ${column}!: string`,
      `{ name: '${table}', renamedFrom: ${tables} }`,
    );
  const second = renamed('Human', 'title', "'Person'", "'name'");
  for (const [up, query, expected] of [
    [
      'CREATE TRIGGER t AFTER UPDATE OF _id, title ON Human BEGIN SELECT 1; END',
      "SELECT sql LIKE '%OF _id, \"label\" ON%' FROM sqlite_schema WHERE name = 't'",
      1,
    ],
    [
      'CREATE TABLE mine (x REFERENCES Human (_id))',
      `SELECT "table" FROM pragma_foreign_key_list('mine')`,
      'Member',
    ],
  ])
    await assertAllRoutesAgree(
      await make(BASE, ROWS),
      [
        { model: second },
        { model: second, up },
        { model: renamed('Member', 'label', "['Person', 'Human']", "['name', 'title']") },
      ],
      query,
      [[expected]],
    );
});

test.run();
