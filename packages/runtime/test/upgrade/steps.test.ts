import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { all, bytesOf, make, modelOf, open, refused, schemaIn, upgraded } from './models.js';

const person = (fields, options = '') => `@Entity(${options}) class Person { _id!: Int; ${fields} }`;
const BASE = person('name!: string');
const ROWS = "INSERT INTO Person VALUES (1, 'Ada'), (2, 'Bob');";
const only = (up, version = 2) => ({ migrations: [{ version, name: 'step', up }] });

/** `releases` are the versions from 2. Every route from version 1 to the last must give `expected`. */
async function assertAllRoutesAgree(first, releases, query, expected) {
  const optionsAt = (count) => ({
    migrations: releases
      .slice(0, count)
      .flatMap(({ up }, at) => (up ? { version: at + 2, name: 'step', up } : [])),
    allowDrop: releases.slice(0, count).flatMap(({ allowDrop = [] }) => allowDrop),
  });
  for (let route = 0; route < 2 ** (releases.length - 1); route++) {
    let data = first;
    for (const [at, { model }] of releases.slice(0, -1).entries())
      if (route & (1 << at)) data = await bytesOf(open(data, model, at + 2, optionsAt(at + 1)));
    const db = await upgraded(data, releases.at(-1).model, releases.length + 1, optionsAt(releases.length));
    assert.equal(all(db, query), expected, `route ${route.toString(2)}`);
  }
}

test('steps above the stored version run once, in order', async () => {
  const add = (version, name) => ({ version, name, up: `UPDATE Person SET name = name || '${name}'` });
  const migrations = [add(2, 'a'), add(3, 'b'), add(3, 'c'), add(5, 'd')];
  const db = await upgraded(await make(BASE, ROWS, 2), BASE, 5, { migrations });
  assert.equal(all(db, 'SELECT name FROM Person'), [['Adabcd'], ['Bobbcd']]);
});

test('a step that fails undoes those before it, and is named', async () => {
  const data = await make(BASE, ROWS);
  const mine = new Error('mine');
  const after = (up) => ({
    migrations: [
      { version: 2, name: 'first', up: 'DELETE FROM Person' },
      { version: 2, name: 'second', up },
    ],
  });
  await refused(data, BASE, 2, after('SELEC 1'), /"second" of version 2 failed: near "SELEC"/);
  await refused(data, BASE, 2, after('COMMIT; SELECT 1'), /COMMIT cannot run/);
  await refused(data, BASE, 2, only('UPDATE Person SET name = "nmae"'), /no such column: nmae/);
  await refused(
    data,
    BASE,
    2,
    after("INSERT INTO Person VALUES (1, 'a'); INSERT OR ROLLBACK INTO Person VALUES (1, 'b')"),
    /UNIQUE/,
  );
  const throwing = after(() => {
    throw mine;
  });
  assert.is((await refused(data, BASE, 2, throwing, /"second".*mine/)).cause, mine);
});

test('a step that leaves orphans is refused', async () => {
  const model = `${BASE} @Entity class Loan { @Relationship({ table: Person, onDelete: 'cascade' }) person!: Int }`;
  await refused(
    await make(model, `${ROWS} INSERT INTO Loan VALUES (1)`),
    model,
    2,
    only('DELETE FROM Person'),
    /Loan\.person refers to no row of Person in 1 row/,
  );
});

test('a step fills a required column of its own version, in SQL or through the entities', async () => {
  const model = person('@Attribute({ unique: true }) email!: string; name!: string');
  const { PersonEntity } = modelOf(model);
  const typed = (db) =>
    db
      .select(PersonEntity)
      .all()
      .forEach((row) => db.save(Object.assign(row, { email: `${row.name}@` })));
  for (const up of [
    "UPDATE Person SET email = name || '@'",
    typed,
    (db) => db.addColumn('Person', 'email', 'TEXT NOT NULL UNIQUE', "name || '@'"),
  ])
    assert.equal(
      all(await upgraded(await make(BASE, ROWS), model, 2, only(up)), 'SELECT email FROM Person'),
      [['Ada@'], ['Bob@']],
    );
});

test('the helpers rename, add, drop and retype', async () => {
  const data = await make(
    `${person('@Attribute({ index: true }) name!: string; age: string = "?"', "{ unique: [['name', 'age']] }")} @Entity class Old { x!: Int }`,
    "INSERT INTO Person VALUES (1, 'Ada', '36 years'); CREATE INDEX mine ON Person (age)",
  );
  const up = (db) => {
    db.renameTable('Person', 'Human');
    db.renameColumn('Human', 'age', 'years');
    db.retypeColumn('Human', 'years', 'int', "replace(years, ' years', '')");
    db.addColumn('Human', 'initial', 'TEXT', 'substr(name, 1, 1)');
    db.dropColumn('Human', 'name');
    db.dropTable('Old');
  };
  const db = await upgraded(
    data,
    '@Entity class Human { _id!: Int; years!: Int; initial!: string }',
    2,
    only(up),
  );
  assert.equal(all(db, 'SELECT * FROM Human INDEXED BY mine'), [[1, 36, 'A']]);
  for (const [wrong, message] of [
    [(db) => db.dropColumn('Person', 'age'), /index mine uses Person\.age/],
    [
      (db) => db.retypeColumn('Person', 'age', 'int'),
      /Person\.age does not convert to int in 1 row, such as "36 years"/,
    ],
    [(db) => db.retypeColumn('Person', 'age', 'INTEGER'), /"INTEGER" is not a kind/],
    [(db) => db.retypeColumn('Person', 'nope', 'int'), /no such column: nope/],
    [(db) => db.addColumn('Person', 'age', 'TEXT'), /duplicate column name/],
    [(db) => db.addColumn('Person', 'age', 'TEXT', "'x'"), /duplicate column name/],
    [(db) => db.dropTable(modelOf(BASE).PersonEntity), /by strings/],
  ])
    await refused(data, BASE, 2, only(wrong), message);
});

test('a rebuild by hand keeps the sequence, and the triggers that its author did not know', async () => {
  const model = '@Entity class T { @Attribute({ autoIncrement: true }) id!: Int }';
  const data = await make(
    model,
    "INSERT INTO T VALUES (1), (9); DELETE FROM T WHERE id = 9; CREATE TRIGGER mine BEFORE DELETE ON T BEGIN SELECT raise(ABORT, 'no'); END",
  );
  const up =
    'CREATE TABLE n (id INTEGER PRIMARY KEY AUTOINCREMENT); INSERT INTO n SELECT * FROM T; DROP TABLE T; ALTER TABLE n RENAME TO T';
  const db = await upgraded(data, model, 2, only(up));
  assert.is(db.run('INSERT INTO T DEFAULT VALUES').lastInsertRowid, 10);
  assert.throws(() => db.run('DELETE FROM T'), /no/);
  assert.equal(
    schemaIn(await upgraded(data, model, 2, only('DROP TRIGGER mine'))),
    schemaIn(await open(undefined, model, 2)),
  );
});

test('skipping versions: a step uses a column and a table that came by themselves', async () => {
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

test('skipping versions: steps use the names of their day across chains of renames', async () => {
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

test('skipping versions: a step renames and drops what came by itself', async () => {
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

test('skipping versions: what cannot be known is refused, and `from` settles it', async () => {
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

test("skipping versions: a subquery never takes the outer table's column for one that is missing", async () => {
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

test('skipping versions: values never land in the wrong column, or in the wrong unit', async () => {
  const data = await make(BASE, ROWS);
  const positional = only("UPDATE Person SET nick = 'n'; INSERT INTO Person VALUES (3, 'nick', 'Cy')", 3);
  await refused(data, person('nick!: string | null; name!: string'), 3, positional, /changed their order/);

  const seen = (form) => person(`name!: string; @Attribute({ date: '${form}' }) seen!: Date | null`);
  const fill = only('UPDATE Person SET seen = 1900000000000');
  await upgraded(data, seen('milliseconds'), 3, fill);
  for (const form of ['seconds', 'iso'])
    await refused(data, seen(form), 3, fill, /Person\.seen does not look like/);
  const [[record]] = all(
    await open(data, seen('milliseconds'), 2, fill),
    'SELECT schema FROM rowlens_schema',
  );
  fill.migrations.push({ version: 3, name: 'pin', up: '', from: { version: 2, schema: JSON.parse(record) } });
  assert.equal(all(await upgraded(data, seen('seconds'), 3, fill), 'SELECT DISTINCT seen FROM Person'), [
    [1900000000],
  ]);
});

test("skipping versions: an old step may use today's entities", async () => {
  const model = person('name!: string; rank: Int = 0');
  const migrations = [
    { version: 2, name: 'seed', up: (db) => db.insert(modelOf(model).PersonEntity, { name: 'Cy', rank: 0 }) },
    { version: 3, name: 'rank', up: (db) => db.addColumn('Person', 'rank', 'INTEGER', '_id') },
  ];
  assert.equal(all(await upgraded(await make(BASE), model, 3, { migrations }), 'SELECT * FROM Person'), [
    [1, 'Cy', 1],
  ]);
});

test('a date converts once, whoever converts it', async () => {
  const dated = (form, name = 'at') => `@Entity class T { @Attribute({ date: '${form}' }) ${name}!: Date }`;
  const data = await make(dated('milliseconds'), 'INSERT INTO T VALUES (5000)');
  const result = async (model, options, version = 2) =>
    all(await upgraded(data, model, version, options), 'SELECT * FROM T')[0][0];
  const seconds = dated('seconds');
  assert.is(
    await result(
      seconds,
      only((db) => db.retypeColumn('T', 'at', 'date:seconds')),
    ),
    5,
  );
  assert.is(
    await result(
      seconds,
      only((db) => db.retypeColumn('T', 'at', 'date:seconds', 'at / 1000 + 1')),
    ),
    6,
  );
  assert.is(await result(dated('seconds', 'moment'), only('ALTER TABLE T RENAME at TO moment')), 5);
  assert.is(
    await result(dated('sql'), only("UPDATE T SET at = datetime(at / 1000, 'unixepoch')")),
    '1970-01-01 00:00:05',
  );
  assert.is(await result(seconds, only('UPDATE T SET at = at + 1000'), 3), 6);
  await refused(
    data,
    seconds,
    2,
    only('UPDATE T SET at = at / 1000'),
    /T\.at.*Call retypeColumn\('T', 'at', 'date:seconds'\) first/,
  );
  await refused(
    data,
    seconds,
    2,
    only((db) => db.select(modelOf(seconds).TEntity).all()),
    /Call retypeColumn/,
  );
  await refused(
    data,
    seconds,
    4,
    only('DELETE FROM T WHERE at > 60', 3),
    /could mean either\. Give the step the schema/,
  );
});

test.run();
