import { OpenHelper } from 'rowlens/core';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { all, make, makeForeign, modelOf, open, refused, upgraded } from '../upgrade/models.js';

const PETS = `@Entity export class Pet {
  id!: Int;
  @Relationship({ table: () => Owner, onDelete: 'cascade' }) owner!: Int;
}`;
const owner = (fields, rest = PETS) =>
  `@Entity export class Owner { @Attribute({ autoIncrement: true }) id!: Int; ${fields} } ${rest}`;
const FIRST = owner('name!: string;');
const data = await make(
  FIRST,
  "INSERT INTO Owner VALUES (1, 'Ada'), (7, 'gone'); DELETE FROM Owner WHERE id = 7; INSERT INTO Pet VALUES (1, 1)",
);

/** Options that open with a core helper whose onUpgrade is this script or function. */
function by(change) {
  return {
    Helper: class extends OpenHelper {
      onUpgrade(db) {
        return typeof change === 'string' ? db.exec(change) : change(db);
      }
    },
  };
}

/** The script that docs/core.md gives for a change that ALTER TABLE cannot make. */
function rebuild(source, columns, values = columns) {
  return `CREATE TEMP TABLE old AS SELECT * FROM Owner; DROP TABLE Owner;
    ${modelOf(source).OwnerEntity.CREATE_STATEMENTS.join(';')};
    INSERT OR ABORT INTO Owner (${columns}) SELECT ${values} FROM old; DROP TABLE old`;
}

test('a column added by onUpgrade is committed, and the whole runtime can go on from there', async () => {
  const second = owner('name!: string; email!: string | null;');
  const db = await open(data, second, 2, by('alter table owner add column email TEXT'));
  assert.equal(all(db, 'SELECT * FROM Owner'), [[1, 'Ada', null]]);

  await open(db.export(), second, 2);
  const third = owner(
    "name!: string; @Attribute({ renamedFrom: 'email' }) mail!: string | null; age: Int = 3;",
  );
  assert.equal(all(await open(db.export(), third, 3), 'SELECT * FROM Owner'), [[1, 'Ada', null, 3]]);
});

test('a table rebuilt by hand keeps its children and its key counter', async () => {
  const second = owner('age: Int = 3; name!: string;');
  const db = await upgraded(data, second, 2, by(rebuild(second, 'id, name')));
  assert.equal(all(db, 'SELECT * FROM Owner, Pet'), [[1, 3, 'Ada', 1, 1]]);
  assert.is(db.run("INSERT INTO Owner (name) VALUES ('new')").lastInsertRowid, 8);
});

test('any schema but the model’s is undone, and the error shows the difference', async () => {
  const withEmail = owner('name!: string; email!: string | null;');
  for (const [source, script, message] of [
    [withEmail, "UPDATE Owner SET name = 'x'", 'Owner has "email" TEXT only in the model'],
    [withEmail, 'ALTER TABLE Owner ADD email INTEGER', 'email INTEGER only in the database'],
    [
      owner('email!: string | null; name!: string;'),
      'ALTER TABLE Owner ADD email TEXT',
      'Owner is CREATE TABLE',
    ],
    [owner('name!: string;', ''), '', 'Pet is only in the database'],
    [`${FIRST} @Entity export class Toy { id!: Int }`, '', 'Toy is only in the model'],
    [FIRST, 'DROP INDEX index_Pet_owner', 'index_Pet_owner is only in the model'],
  ])
    await refused(data, source, 2, by(script), message, 'SCHEMA_MISMATCH');
  await refused(
    data,
    withEmail,
    2,
    { Helper: OpenHelper },
    'Make these changes in onUpgrade',
    'SCHEMA_MISMATCH',
  );
});

test('objects that no model declared may stay', async () => {
  const db = await open(
    data,
    owner('name!: string;', ''),
    2,
    by('ALTER TABLE Pet RENAME TO Archive; DROP INDEX index_Pet_owner'),
  );
  assert.equal(all(db, 'SELECT * FROM Archive'), [[1, 1]]);
});

test('an onUpgrade that fails, waits, commits or leaves orphans changes nothing', async () => {
  const write = "UPDATE Owner SET name = 'x'";
  await refused(data, FIRST, 2, by(`${write}; SELECT nothing_there`), 'no such column');
  await refused(
    data,
    FIRST,
    2,
    by('DELETE FROM Owner'),
    'Pet.owner refers to no row of Owner in 1 row. Delete or relink them in onUpgrade',
  );
  await refused(data, FIRST, 2, by(`${write}; COMMIT`), 'COMMIT cannot run', 'INVALID_ARGUMENT');
  await refused(
    data,
    FIRST,
    2,
    by(async (db) => db.exec(write)),
    'onUpgrade is asynchronous',
    'ASYNC_TRANSACTION',
  );
  const rolledBack = (db) => assert.throws(() => db.exec("INSERT OR ROLLBACK INTO Owner VALUES (1, 'x')"));
  await refused(data, FIRST, 2, by(rolledBack), 'rolled the whole transaction back', 'TRANSACTION_ENDED');
});

test('a date in another form must be converted, though the CREATE statement is the same', async () => {
  const seconds = await make(
    owner("@Attribute({ date: 'seconds' }) born!: Date | null;"),
    'INSERT INTO Owner (born) VALUES (0), (NULL), (1000), (1000000)',
  );
  const renamed = owner('birth!: Date | null;');
  const milliseconds = owner('born!: Date | null;');
  const message = "holds dates as 'seconds', and the model has 'milliseconds'";
  await refused(seconds, milliseconds, 2, by(''), message);
  await refused(seconds, milliseconds, 2, by('DELETE FROM Owner WHERE born = 1000'), message);
  await refused(seconds, renamed, 2, by('ALTER TABLE Owner RENAME born TO birth'), message);

  const db = await upgraded(seconds, milliseconds, 2, by('UPDATE Owner SET born = born * 1000'));
  assert.equal(all(db, 'SELECT born FROM Owner').flat(), [0, null, 1e6, 1e9]);
});

test('numbers that become dates must be in the unit of the model', async () => {
  const numbers = await make(
    owner('born!: Int;'),
    'INSERT INTO Owner (born) VALUES (1700000000), (1800000000)',
  );
  await refused(numbers, owner('born!: Date;'), 2, by(''), "Owner.born holds dates as 'seconds'");
  const seconds = owner("@Attribute({ date: 'seconds' }) born!: Date;");
  await upgraded(numbers, seconds, 2, by(''));
  await refused(
    numbers,
    seconds,
    2,
    by('UPDATE Owner SET born = born * 1000'),
    "holds dates as 'milliseconds'",
  );
});

test('dates that were written in the new form all along need no conversion', async () => {
  const withForm = (form) => owner(`@Attribute({ date: '${form}' }) born!: Date;`);
  for (const [from, to, values, script, expected] of [
    [
      'seconds',
      'milliseconds',
      '(1700000000), (1800000000000)',
      'UPDATE Owner SET born = born * 1000 WHERE born < 1e11',
      [17e11, 18e11],
    ],
    ['milliseconds', 'seconds', '(1700000000)', '', [17e8]],
    ['iso', 'sql', "('2030-01-31 09:00:00')", '', ['2030-01-31 09:00:00']],
  ]) {
    const before = await make(withForm(from), `INSERT INTO Owner (born) VALUES ${values}`);
    assert.equal(
      all(await upgraded(before, withForm(to), 2, by(script)), 'SELECT born FROM Owner').flat(),
      expected,
    );
  }
  const iso = await make(withForm('iso'), "INSERT INTO Owner (born) VALUES ('2030-01-31T09:00:00.000Z')");
  await refused(iso, withForm('sql'), 2, by(''), "holds dates as 'iso'");
});

test('a rebuild may neither break a trigger nor drop rows by a conflict rule', async () => {
  const mine = await make(
    FIRST,
    `INSERT INTO Owner (name) VALUES ('a'), ('a');
    CREATE TRIGGER mine AFTER INSERT ON Pet BEGIN UPDATE Owner SET name = name; END`,
  );
  const renamed = owner('title!: string;');
  await refused(
    mine,
    renamed,
    2,
    by(rebuild(renamed, 'id, title', 'id, name')),
    /trigger mine would stop working.* in onUpgrade/,
  );
  const unique = owner("@Attribute({ unique: true, onConflict: 'replace' }) name!: string;");
  await refused(mine, unique, 2, by(rebuild(unique, 'id, name')), 'UNIQUE constraint failed');
});

test('a column of another kind must hold values that its field can read', async () => {
  const second = owner('name!: Int;');
  await refused(
    data,
    second,
    2,
    by(rebuild(second, 'id, name')),
    'Owner.name holds "Ada", which is not a whole number',
  );
  const db = await upgraded(data, second, 2, by(rebuild(second, 'id, name', 'id, length(name)')));
  assert.equal(all(db, 'SELECT * FROM Owner'), [[1, 3]]);
});

test('a database that Rowlens did not make is taken over from version 0', async () => {
  const source = '@Entity export class Note { id!: Int; text!: string | null }';
  const foreign = await makeForeign(
    "CREATE TABLE Note (id INTEGER PRIMARY KEY NOT NULL, text TEXT); INSERT INTO Note VALUES (1, 'a')",
  );
  const db = await open(foreign, source, 1, { Helper: OpenHelper });
  assert.equal(all(db, 'SELECT text, format FROM Note, rowlens_schema'), [['a', 1]]);
  await open(db.export(), source, 1);
});

test.run();
