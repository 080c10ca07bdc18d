import { readFileSync } from 'node:fs';
import { OpenHelper, highlight } from 'rowlens';
import { betterSqlite3 } from 'rowlens/better-sqlite3';
import { OpenHelper as CoreOpenHelper } from 'rowlens/core';
import { sqlJs } from 'rowlens/sql.js';
import { sqliteWasm } from 'rowlens/sqlite-wasm';
import { test } from 'uvu';
import { dryRunUpgrade } from '../../../../dist/esm/compiler/src/plan/dry-run.js';
import { CoreDatabase, storedSchemaOf } from '../../../../dist/esm/runtime/src/tooling.js';
import * as assert from '../assert.js';
import { rejects, rowsOf, valueOf } from '../conformance/expect.js';
import { newFile } from '../drivers/folders.js';
import { testWith } from '../requirements.js';
import { bytesOf, modelOf } from '../upgrade/models.js';
import { assertIndexed } from './expected-index.js';
import { marked, withEachDriver, withNotes } from './stores.js';

const note = (options, fields = 'title!: string; body!: string;') =>
  `@Entity({ ${options} }) export class Note { id!: string; ${fields} }`;
const PLAIN = note('');
const INDEXED = note("fullText: ['title', 'body']");
const ROWS = "INSERT INTO Note VALUES ('a', 'ant', 'bird'), ('b', 'bird', 'crow')";
const WORDS = ['ant', 'bird', 'crow'];

function open(
  data,
  source,
  version,
  { Helper = OpenHelper, driver = sqliteWasm({ data }), ...options } = {},
) {
  return new Helper({ driver, entities: modelOf(source).EntityList.entities, version, ...options }).open();
}
const make = (source, script = '') => bytesOf(open(undefined, source, 1), `${ROWS}; ${script}`);

async function assertOpensIndexed(data, source, version, fields, options?) {
  const db = await open(data, source, version, options);
  const again = await open(db.export(), source, version);
  assertIndexed(again, modelOf(source).NoteEntity, fields, WORDS);
  await Promise.all([db.close(), again.close()]);
}

test('a change to the index needs a version, as any other does', async () => {
  const porter = note("fullText: { fields: ['title', 'body'], tokenizer: 'porter' }");
  for (const [data, source, message] of [
    [await make(PLAIN), INDEXED, 'index of Note is only in the model'],
    [await make(INDEXED), porter, 'another tokenizer'],
    [
      await make(INDEXED, "DROP TRIGGER rowlens_search_Note_update; UPDATE Note SET title = 'crow'"),
      INDEXED,
      'triggers',
    ],
  ]) {
    for (const version of [1, undefined])
      await rejects(open(data, source, version), 'SCHEMA_MISMATCH', message);
    await assertOpensIndexed(data, source, 2, ['title', 'body']);
  }
});

test('an upgrade that leaves the text alone indexes nothing again', async () => {
  const data = await make(INDEXED);
  const rebuilt = note(`fullText: ['title', 'body'], checks: ["id <> ''"]`);
  const [before, after] = [await open(data, INDEXED, 1), await open(data, rebuilt, 2)];
  const blocks = (db) => rowsOf(db.query('SELECT id, hex(block) FROM rowlens_search_Note_index_data'));
  assert.equal(blocks(after), blocks(before));
  await Promise.all([before.close(), after.close()]);
});

withEachDriver('an indexed column can be dropped, and a key can change its type', async (driver) => {
  const data = await make(INDEXED, "UPDATE Note SET id = iif(id = 'a', '7', '5')");
  const source = "@Entity({ fullText: ['title'] }) export class Note { id!: Int; title!: string }";
  const step = { version: 2, name: 'drop', up: (db) => db.dropColumn('Note', 'body') };
  for (const options of [{ allowDrop: ['Note.body'] }, { migrations: [step] }])
    await assertOpensIndexed(data, source, 2, ['title'], { ...options, driver: driver(data) });
});

test('a dropped table takes its index with it', async () => {
  const db = await open(await make(INDEXED), '@Entity export class Other { id!: Int }', 2, {
    allowDrop: ['Note'],
  });
  assert.equal(rowsOf(db.query('SELECT name FROM sqlite_schema ORDER BY 1')), [
    ['Other'],
    ['rowlens_schema'],
  ]);
  await db.close();
});

test('sql.js cannot remove an index, but opens the database once another driver has', async () => {
  const data = await make(INDEXED);
  await rejects(open(data, PLAIN, 2, { driver: sqlJs({ data }) }), 'UPGRADE_REFUSED', 'fts5');
  const db = await open(undefined, PLAIN, 2, {
    driver: sqlJs({ data: await bytesOf(open(data, PLAIN, 2)) }),
  });
  assert.is(db.run('DELETE FROM Note').changes, 2);
  await db.close();
});

test('onCreate and onUpgrade can search, and a step is told that it cannot', async () => {
  const { NoteEntity } = modelOf(INDEXED);
  const found = [];
  const search = (db) => void found.push(db.select(NoteEntity).search('bird').count());
  class Helper extends OpenHelper {
    onCreate(db) {
      db.exec(ROWS);
      search(db);
    }
    onUpgrade(db) {
      search(db);
    }
  }
  const data = await bytesOf(open(undefined, INDEXED, 1, { Helper }));
  const step = (up) => ({ Helper, migrations: [{ version: 2, name: 'edit', up }] });
  await bytesOf(open(data, INDEXED, 2, step("UPDATE Note SET title = 'x'")));
  assert.equal(found, [2, 1]);
  await rejects(open(data, INDEXED, 2, step(search)), 'UPGRADE_REFUSED', 'Search in onUpgrade');
});

test('rowlens/core makes and keeps the index too', async () => {
  class Helper extends CoreOpenHelper {
    onUpgrade(db) {
      db.exec('ALTER TABLE Note DROP COLUMN body');
    }
  }
  const data = await bytesOf(open(undefined, INDEXED, 1, { Helper }), ROWS);
  await assertOpensIndexed(data, INDEXED, 1, ['title', 'body']);
  await assertOpensIndexed(data, note("fullText: ['title']", 'title!: string'), 2, ['title'], { Helper });
});

testWith('betterSqlite3')(
  'an older connection goes on searching its own fields after an upgrade',
  async () => {
    const [older, driver] = [note("fullText: ['body']"), betterSqlite3({ file: newFile() })];
    const db = await open(undefined, older, 1, { driver });
    const found = () =>
      db
        .select(highlight(modelOf(older).NoteEntity.Attribute.body))
        .search('bird')
        .all()
        .map(marked);
    assert.equal(found(), []);
    await bytesOf(open(undefined, INDEXED, 2, { driver }));
    db.exec(ROWS);
    assert.equal(found(), ['«bird»']);
    await db.close();
  },
);

test('a plan on sql.js says what becomes of the index, and its step runs', async () => {
  const shorter = note("fullText: ['title']", 'title!: string');
  for (const [before, after, comment] of [
    [PLAIN, INDEXED, /^-- The full-text index of Note is created, from every row$/],
    [INDEXED, PLAIN, /^-- The full-text index \w+ is dropped$/],
    [INDEXED, shorter, /-- The full-text index of Note is made again/],
    [INDEXED, INDEXED, /^$/],
  ]) {
    const data = await make(before);
    const schemas = modelOf(after).EntityList.entities.map((entity) => entity.$schema);
    const copy = new CoreDatabase(await sqlJs({ data }).open(), schemas);
    const migrations = [{ version: 2, name: 'edit', up: "UPDATE Note SET title = 'crow'" }];
    const plan = dryRunUpgrade(copy, { model: storedSchemaOf(schemas), from: 1, to: 2, migrations });
    await copy.close();
    assert.is(plan.refusal, undefined);
    const lines = [...plan.steps, ...plan.automatic].filter(({ text }) => text.includes('full-text'));
    assert.match(lines.map(({ text }) => text).join(), comment);
    const up = plan.automatic.map(({ text }) => text).join('\n');
    const db = await open(data, after, 2, { migrations: [{ version: 2, name: 'planned', up }] });
    const { NoteEntity } = modelOf(after);
    if (after === PLAIN)
      assert.is(valueOf(db, "SELECT count(*) FROM sqlite_schema WHERE name GLOB '*search*'"), 0);
    else assert.is(db.select(NoteEntity).search('ant').count(), 1);
    await db.close();
  }
});

// A database with other text would be refused until its version is raised.
test('the SQL of an index stays as databases hold it', () =>
  withNotes((db) => {
    const own = "name GLOB 'rowlens_search_*' AND name NOT GLOB '*_index_*'";
    const text = rowsOf(db.query(`SELECT sql || ';\n' FROM sqlite_schema WHERE ${own} ORDER BY name`)).join(
      '',
    );
    const file = new URL('stored-index.sql', import.meta.url);
    assert.fixture(text, readFileSync(file, 'utf8'));
  }));

test.run();
