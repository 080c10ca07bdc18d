import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { all, make, modelOf, open, refused, upgraded } from './models.js';
import { only, person } from './people.js';
import { assertAllRoutesAgree, schemaAt } from './routes.js';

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

test('what cannot be known is refused, and `from` settles it', async () => {
  const second = person('name!: string; bonus: Int = 5');
  const third = person('name!: string; total!: Int');
  const step = { version: 3, name: 'total', up: 'UPDATE Person SET total = "bonus" + _id' };
  const options = { allowDrop: ['Person.bonus'], migrations: [step] };
  const data = await make(BASE, ROWS);
  await refused(data, third, 3, options, /no such column: bonus\. Give the step the schema/);
  const between = await open(data, second, 2);
  step.from = { version: 2, schema: JSON.parse(all(between, 'SELECT schema FROM rowlens_schema')[0][0]) };
  for (const start of [data, between.export()])
    assert.equal(all(await upgraded(start, third, 3, options), 'SELECT total FROM Person'), [[6], [7]]);
  await refused(
    await make(BASE, ROWS, 3),
    third,
    4,
    { migrations: [{ ...step, version: 4 }] },
    /written for version 2/,
  );
});

test("a subquery never takes the outer table's column for one that is missing", async () => {
  const data = await make(
    `${BASE} @Entity class Card { id!: Int }`,
    `${ROWS} INSERT INTO Card VALUES (1), (2)`,
  );
  const model = `${BASE} @Entity class Card { id!: Int; name: string = 'card' }`;
  const copy = (column) => only(`UPDATE Person SET name = (SELECT ${column} FROM Card WHERE id = _id)`, 3);
  await refused(data, model, 3, copy('name'), /may mean Card\.name/);
  assert.equal(all(await upgraded(data, model, 3, copy('Card.name')), 'SELECT name FROM Person'), [
    ['card'],
    ['card'],
  ]);
});

test('values never land in the wrong column, or in the wrong unit', async () => {
  const data = await make(BASE, ROWS);
  const positional = only("UPDATE Person SET nick = 'n'; INSERT INTO Person VALUES (3, 'nick', 'Cy')", 3);
  await refused(data, person('nick!: string | null; name!: string'), 3, positional, /changed their order/);

  const seen = (form) => person(`name!: string; @Attribute({ date: '${form}' }) seen!: Date | null`);
  const fill = only('UPDATE Person SET seen = 1900000000000');
  await upgraded(data, seen('milliseconds'), 3, fill);
  await refused(data, seen('seconds'), 3, fill, /Person\.seen does not look like date:seconds in 2 rows/);
  await refused(data, seen('iso'), 3, fill, /Person\.seen does not convert to date:iso in 2 rows/);
  fill.migrations.push({ version: 3, name: 'pin', up: '', from: await schemaAt(2, seen('milliseconds')) });
  assert.equal(all(await upgraded(data, seen('seconds'), 3, fill), 'SELECT DISTINCT seen FROM Person'), [
    [1900000000],
  ]);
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

test("today's entities never write their form of a date into an earlier schema", async () => {
  const seen = (form) => person(`name!: string; @Attribute({ date: '${form}' }) seen!: Date | null`);
  const insert = (db) =>
    db.insert(modelOf(seen('seconds')).PersonEntity, { name: 'Cy', seen: new Date(5000) });
  const from = await schemaAt(2, seen('milliseconds'));
  const options = (up) => ({
    migrations: [
      { version: 2, name: 'seed', up },
      { version: 3, name: 'pin', up: '', from },
    ],
  });
  const retyping = (db) => (db.retypeColumn('Person', 'seen', 'date:seconds'), insert(db));
  for (const data of [await make(seen('milliseconds')), await make(BASE)]) {
    await refused(
      data,
      seen('seconds'),
      3,
      options(insert),
      /Call retypeColumn\('Person', 'seen', 'date:seconds'\)/,
    );
    assert.equal(
      all(await upgraded(data, seen('seconds'), 3, options(retyping)), 'SELECT seen FROM Person'),
      [[5]],
    );
  }
});

test.run();
