import { OpenHelper } from 'rowlens';
import { sqliteWasm } from 'rowlens/sqlite-wasm';
import { test } from 'uvu';
import * as assert from '../../../runtime/test/assert.js';
import { fails, rowsOf } from '../../../runtime/test/conformance/expect.js';
import { withNotes } from '../../../runtime/test/search/stores.js';
import { modelOf } from '../../../runtime/test/upgrade/models.js';
import { pullFiles } from './pulling.js';

const NOTES = 'CREATE TABLE notes (id INTEGER PRIMARY KEY, title TEXT, body TEXT, stars INT);';
const indexesOf = (text) => text.match(/(?<=fullText: )(\[.*?\]|\{.*?\})/g) ?? [];

function open(text, data, version?) {
  const model = modelOf(text.replace(/^import .*/m, ''));
  return new OpenHelper({ driver: sqliteWasm({ data }), entities: model.EntityList.entities, version })
    .open()
    .then((db) => [db, model]);
}

test("Rowlens's own indexes come back as fullText, from a database and from its schema", () =>
  withNotes(async (db) => {
    db.exec("INSERT INTO Article VALUES ('k', 'a', 'She runs')");
    const script = rowsOf(db.query("SELECT sql || ';' FROM sqlite_schema WHERE sql NOTNULL"));
    for (const files of [{ 'schema.sql': script.join('\n') }, { 'app.db': db.export() }]) {
      const { text, notes, tables } = await pullFiles(files);
      assert.equal([tables, notes], [4, []]);
      assert.equal(indexesOf(text), [
        "{ fields: ['text'], tokenizer: 'porter' }",
        "['title', 'content']",
        "{ fields: ['name', 'rank'], tokenizer: 'trigram' }",
      ]);
      const [copy, { ArticleEntity }] = await open(text, db.export());
      assert.is(copy.select(ArticleEntity).search('running').count(), 1);
      await copy.close();
    }
  }));

test("another program's index of a table becomes fullText, and an upgrade makes it searchable", async () => {
  const source = await new OpenHelper({ driver: sqliteWasm(), entities: [] }).open();
  source.exec(`DROP TABLE rowlens_schema; ${NOTES} INSERT INTO notes VALUES (1, 'Café', NULL, 0);
    CREATE VIRTUAL TABLE fts USING FTS5([Title], stars UNINDEXED, content = "Notes", content_rowid = id, prefix = 2)`);
  const data = source.export();
  await source.close();
  const { text, notes } = await pullFiles({ 'app.db': data });
  assert.equal(indexesOf(text), ["['title']"]);
  assert.match(notes[0], 'which the first upgrade makes');

  const [asItIs, { NoteEntity }] = await open(text, data);
  assert.is(asItIs.select(NoteEntity).count(), 1);
  fails(() => asItIs.select(NoteEntity).search('cafe').all(), 'SCHEMA_MISMATCH', 'Set version to 1');
  const [upgraded] = await open(text, data, 1);
  assert.is(upgraded.select(NoteEntity).search('cafe').count(), 1);
  await Promise.all([asItIs.close(), upgraded.close()]);
});

test('an index that the model cannot express is left out, with the reason', async () => {
  for (const [script, reason] of [
    [`${NOTES} CREATE VIRTUAL TABLE fts USING fts5(title, stars, content = notes)`, 'stars is not a string'],
    [
      `${NOTES} CREATE VIRTUAL TABLE fts USING fts5(title, content = notes, tokenize = "unicode61 tokenchars '-'")`,
      'no tokenizer',
    ],
    [
      'CREATE TABLE notes (title TEXT); CREATE VIRTUAL TABLE fts USING fts5(title, content = notes)',
      'has no key',
    ],
    [`${NOTES} CREATE VIRTUAL TABLE fts USING fts5(title)`, 'Virtual tables stay'],
    [`${NOTES} CREATE VIRTUAL TABLE fts USING fts4(title, content=notes)`, 'Virtual tables stay'],
  ]) {
    const { text, notes } = await pullFiles({ 'schema.sql': script });
    assert.equal(indexesOf(text), []);
    assert.match(notes[0], reason);
  }
});

test.run();
