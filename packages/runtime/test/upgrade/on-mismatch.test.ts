import fs from 'node:fs';
import path from 'node:path';
import { OpenHelper } from 'rowlens';
import { OpenHelper as CoreOpenHelper } from 'rowlens/core';
import { sqlJs } from 'rowlens/sql.js';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { fileDrivers } from '../drivers/file-drivers.js';
import { newFile } from '../drivers/folders.js';
import { fails, rejects } from '../library.js';
import { testWith } from '../requirements.js';
import { warningsOf } from '../warnings.js';
import { all, make, modelOf, open, refused } from './models.js';

const note = (fields = '') => `@Entity export class Note { id!: Int; text!: string; ${fields} }`;
const [PLAIN, STARRED] = [note(), note('stars: Int = 3;')];
const ADD = "INSERT INTO Note (text) VALUES ('a')";

/** `openAt` gives the database, with what was said on the console as `said`. */
function onEachFile(title, body, names = Object.keys(fileDrivers)) {
  for (const name of names) {
    testWith(name)(`${title} (${name})`, async () => {
      const file = newFile();
      const opened = [];
      const openAt = async (source, version, { Helper = OpenHelper, at = file, beside, ...options } = {}) => {
        if (!beside) for (const db of opened) await db.close();
        const { entities } = modelOf(source).EntityList;
        const helper = new Helper({ driver: fileDrivers[name]({ file: at }), entities, version, ...options });
        const said = await warningsOf(async () => opened.push(await helper.open()));
        return Object.assign(opened.at(-1), { said: said.join('\n') });
      };
      const copies = () =>
        fs.readdirSync(path.dirname(file)).filter((entry) => entry.includes('before-reset'));
      await body(openAt, { file, copies });
      for (const db of opened) await db.close();
    });
  }
}

for (const onMismatch of ['upgrade', 'reset']) {
  onEachFile(
    `${onMismatch}: a change needs no new version, and keeps the rows`,
    async (openAt, { copies }) => {
      const first = await openAt(PLAIN, 1, { onMismatch });
      first.exec(ADD);
      const db = await openAt(STARRED, 1, { onMismatch });
      assert.equal(all(db, 'SELECT * FROM Note, pragma_user_version, pragma_foreign_keys'), [
        [1, 'a', 3, 1, 1],
      ]);
      assert.match(db.said, /upgraded the database with no new version[^]*\n- Note has "stars"/);
      assert.equal([first.said, (await openAt(STARRED, 1, { onMismatch })).said, copies()], ['', '', []]);
      await openAt(STARRED, 1);
    },
  );
}

onEachFile(
  'a full-text index comes and changes with no new version, and a reset makes it anew',
  async (openAt) => {
    const indexed = (fields, more) => note(more).replace('@Entity', `@Entity({ fullText: [${fields}] })`);
    const [TEXT, BOTH] = [indexed("'text'", ''), indexed("'text', 'tag'", "tag: string = 'b';")];
    const found = (db, source, text) => db.select(modelOf(source).NoteEntity).search(text).count();
    const onMismatch = 'reset';
    (await openAt(PLAIN, 1)).exec(ADD);
    assert.is(found(await openAt(TEXT, 1, { onMismatch }), TEXT, 'a'), 1);
    assert.is(found(await openAt(BOTH, 1, { onMismatch }), BOTH, 'b'), 1);
    const afresh = await openAt(TEXT, 1, { onMismatch });
    assert.match(afresh.said, /reset the database/);
    afresh.exec(ADD);
    assert.is(found(afresh, TEXT, 'a'), 1);
    const plain = await openAt(PLAIN, 2, { onMismatch });
    assert.equal(all(plain, "SELECT name FROM sqlite_schema WHERE name GLOB 'rowlens_search*'"), []);
    assert.equal(all(plain, 'SELECT text FROM Note'), [['a']]);
  },
  ['betterSqlite3', 'nodeSqlite'],
);

onEachFile('upgrade loses nothing, and says what would help', async (openAt) => {
  (await openAt(STARRED, 1)).exec(ADD);
  const message =
    /^The database cannot be fitted to the model, and is unchanged[^]*allowDrop[^]*onMismatch: 'reset'/;
  await rejects(openAt(PLAIN, 1, { onMismatch: 'upgrade' }), 'UPGRADE_REFUSED', message);
  assert.equal(all(await openAt(STARRED, 1), 'SELECT * FROM Note'), [[1, 'a', 3]]);
  const db = await openAt(PLAIN, 1, { onMismatch: 'upgrade', allowDrop: ['Note.stars'] });
  assert.equal(all(db, 'SELECT * FROM Note'), [[1, 'a']]);
});

onEachFile('going back and forth between versions runs each step and onUpgrade once', async (openAt) => {
  let upgrades = 0;
  class Helper extends OpenHelper {
    onUpgrade = () => void upgrades++;
  }
  const indexed = note('@Attribute({ index: true }) stars: Int = 3;');
  const migrations = [{ version: 2, name: 'double', up: 'UPDATE Note SET stars = stars * 2' }];
  const options = { onMismatch: 'upgrade', Helper };
  (await openAt(STARRED, 1)).exec(ADD);
  await openAt(indexed, 2, { ...options, migrations });
  assert.match((await openAt(STARRED, 1, options)).said, /version 2 with the model of version 1/);
  const db = await openAt(indexed, 2, { ...options, migrations });
  assert.equal([all(db, 'SELECT stars FROM Note'), upgrades], [[[6]], 1]);
});

onEachFile('reset keeps each copy, and creates the database anew', async (openAt, { file, copies }) => {
  class Helper extends OpenHelper {
    onCreate = (db) =>
      db.exec("INSERT INTO Note (text) SELECT 'keys ' || foreign_keys FROM pragma_foreign_keys");
  }
  (await openAt(STARRED, 2)).exec(`${ADD};
    CREATE TABLE "my ""own""" (id INTEGER PRIMARY KEY AUTOINCREMENT, note REFERENCES Note ON DELETE RESTRICT);
    INSERT INTO "my ""own""" VALUES (1, 1);
    CREATE VIEW mine AS SELECT * FROM Note;
    CREATE TRIGGER kept BEFORE DELETE ON Note BEGIN SELECT RAISE(ABORT, 'no'); END;
    CREATE VIRTUAL TABLE words USING fts4(text)`);
  fs.chmodSync(file, 0o600);
  const db = await openAt(PLAIN, 1, { onMismatch: 'reset', Helper });
  assert.equal(all(db, 'SELECT * FROM Note, pragma_user_version'), [[1, 'keys 1', 1]]);
  const names = all(db, "SELECT name FROM sqlite_schema WHERE name NOT GLOB 'sqlite_*'");
  assert.equal(names.flat(), ['Note', 'rowlens_schema']);
  const [, copy] = /reset the database\. The old one is kept as (.*\.db)\. [^]*Note\.stars/.exec(db.said);
  assert.is(fs.statSync(copy).mode & 0o777, 0o600);

  // An ordinary upgrade that is refused counts too.
  await openAt(note('required!: string;'), 2, { onMismatch: 'reset' });
  assert.is(copies().length, 2);
  assert.equal(all(await openAt(STARRED, 2, { at: copy }), 'SELECT * FROM mine'), [[1, 'a', 3]]);
});

onEachFile(
  'two that open at once reset it once',
  async (openAt, { file }) => {
    (await openAt(STARRED, 1)).exec(ADD);
    await (await openAt(STARRED, 1)).close();
    const { entities } = modelOf(PLAIN).EntityList;
    const start = async () => {
      const db = await new OpenHelper({
        driver: sqlJs({ file }),
        entities,
        version: 1,
        onMismatch: 'reset',
      }).open();
      db.exec(ADD);
      await db.close();
    };
    assert.is((await warningsOf(() => Promise.all([start(), start()]))).length, 1);
    assert.equal(all(await openAt(PLAIN, 1), 'SELECT count(*) FROM Note'), [[2]]);
  },
  ['sqlJs'],
);

onEachFile(
  'a connection with the earlier model notices the change',
  async (openAt) => {
    const options = { onMismatch: 'upgrade', beside: true };
    const old = await openAt(note('at!: Date | null;'), 1, options);
    await openAt(note(`@Attribute({ date: 'seconds' }) at!: Date | null;`), 1, options);
    fails(() => old.exec(ADD), 'VERSION_TOO_NEW', /Note\.at went from/);
  },
  ['betterSqlite3', 'nodeSqlite'],
);

test('each refusal mentions the option, except in rowlens/core, which lacks it', async () => {
  const data = await make(STARRED, ADD, 2);
  await refused(data, PLAIN, 2, {}, /onMismatch: 'upgrade'/, 'SCHEMA_MISMATCH');
  await refused(data, PLAIN, 1, {}, /onMismatch: 'upgrade'/, 'VERSION_TOO_NEW');
  await refused(data, PLAIN, 3, {}, /onMismatch: 'reset'/);
  const core = { Helper: CoreOpenHelper };
  assert.not.match((await rejects(open(data, PLAIN, 2, core), 'SCHEMA_MISMATCH')).message, 'onMismatch');
  await rejects(open(data, PLAIN, 2, { ...core, onMismatch: 'reset' }), 'INVALID_ARGUMENT', /onMismatch/);
  for (const onMismatch of ['Reset', true, false, null])
    await rejects(open(data, PLAIN, 2, { onMismatch }), 'INVALID_ARGUMENT', /'refuse', 'upgrade' or 'reset'/);
});

test('with no version, it acts only where the check fails', async () => {
  const said = await warningsOf(async () => {
    const subset = await open(await make(STARRED, ADD), PLAIN, undefined, { onMismatch: 'reset' });
    const grown = await open(await make(PLAIN, ADD), STARRED, undefined, { onMismatch: 'reset' });
    for (const db of [subset, grown]) assert.equal(all(db, 'SELECT * FROM Note'), [[1, 'a', 3]]);
  });
  assert.match(said.join(), /^[^\n]*The database lacks Note\.stars\.$/);
});

onEachFile('the rest of an asynchronous onCreate cannot write after a reset', async (openAt) => {
  class Helper extends OpenHelper {
    onCreate = (db) => Promise.resolve().then(() => db.exec('CREATE TABLE late (x)'));
  }
  await openAt(STARRED, 1);
  await rejects(openAt(PLAIN, 1, { onMismatch: 'reset', Helper }), 'ASYNC_TRANSACTION');
  assert.equal(all(await openAt(PLAIN, 1), "SELECT 1 FROM sqlite_schema WHERE name = 'late'"), []);
});

test('a database in memory is reset with no copy', async () => {
  const data = await make(STARRED, ADD);
  const [said] = await warningsOf(async () =>
    assert.equal(all(await open(data, PLAIN, 1, { onMismatch: 'reset' }), 'SELECT * FROM Note'), []),
  );
  assert.match(said, 'keeps no copy');
});

test('nothing is reset when read-only, for a fault in a hook, or if the copy fails', async () => {
  const data = await make(STARRED, ADD);
  const onMismatch = 'reset';
  const readOnly = sqlJs({ data, readOnly: true });
  await rejects(open(data, PLAIN, 1, { onMismatch, driver: readOnly }), 'SCHEMA_MISMATCH', /read-only/);
  class Helper extends OpenHelper {
    onUpgrade = (db) => db.exec('ALTER TABLE Note ADD extra');
  }
  await refused(data, STARRED, 2, { onMismatch, Helper }, /onUpgrade changed/, 'SCHEMA_MISMATCH');

  // The copy's name is too long for the file system.
  const file = path.join(path.dirname(newFile()), 'a'.repeat(230));
  fs.writeFileSync(file, data);
  await rejects(open(data, PLAIN, 1, { onMismatch, driver: sqlJs({ file }) }), 'IO', /before-reset/);
  assert.is(Buffer.compare(fs.readFileSync(file), data), 0);
});

test.run();
