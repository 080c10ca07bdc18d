import { test } from 'uvu';
import * as assert from '../assert.js';
import { all, make, refused, upgraded } from './models.js';
import { BASE, REBUILT, ROWS, people, person } from './people.js';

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

test.run();
