import { test } from 'uvu';
import * as assert from '../assert.js';
import { rejects } from '../library.js';
import { all } from './models.js';
import { onEachDriver } from './on-each-driver.js';
import { only } from './people.js';

const note = (key, body = 'body!: string') => `@Entity class Note { id!: ${key}; ${body} }`;
const ROWS =
  "INSERT INTO Note (rowid, id, body) VALUES (1, '3', 'apple'), (3, '7', 'berry'), (7, '1', 'cherry')";
const indexed = (module, options = 'body, content="Note"') =>
  `${ROWS}; CREATE VIRTUAL TABLE search USING ${module}(${options}); INSERT INTO search (search) VALUES ('rebuild')`;
const found = (db, word) =>
  all(
    db,
    `SELECT Note.body FROM search JOIN Note ON Note.rowid = search.rowid WHERE search MATCH '${word}'`,
  ).flat();
const assertFinds = (db, words = ['apple', 'berry', 'cherry']) =>
  assert.equal(
    words.flatMap((word) => found(db, word)),
    words,
  );

const CHANGES = {
  'a text key becomes the rowid': [note('Int'), {}],
  'a step computes the key': [note('Int'), only((db) => db.retypeColumn('Note', 'id', 'int', '10 - id'))],
  'a step rebuilds the table by hand': [
    note('string'),
    only(`ALTER TABLE Note RENAME TO old; CREATE TABLE Note (id TEXT PRIMARY KEY, body TEXT);
      INSERT INTO Note SELECT id, body FROM old; DROP TABLE old`),
  ],
  'a step copies the table out and back': [
    note('string'),
    only(`CREATE TEMP TABLE old AS SELECT * FROM Note; DROP TABLE Note;
      CREATE TABLE Note (id TEXT PRIMARY KEY, body TEXT); INSERT INTO Note SELECT * FROM old`),
  ],
};

for (const [module, drivers] of [
  ['fts4', undefined],
  ['fts5', ['betterSqlite3', 'nodeSqlite']],
]) {
  const each = (title, body) => onEachDriver(`${module}: ${title}`, body, drivers);
  for (const [change, [model, options]] of Object.entries(CHANGES))
    each(`a search finds the right rows after ${change}`, async (open) => {
      (await open(note('string'), 1)).exec(indexed(module));
      assertFinds(await open(model, 2, options));
    });

  each('text that a rebuild changes is found, and triggers go on working within the step', async (open) => {
    const remove =
      module === 'fts4'
        ? 'DELETE FROM search WHERE docid = old.rowid'
        : "INSERT INTO search (search, rowid, body) VALUES ('delete', old.rowid, old.body)";
    (await open(note('string'), 1)).exec(
      `${indexed(module)}; CREATE TRIGGER t BEFORE DELETE ON Note BEGIN ${remove}; END`,
    );
    const up = (db) => {
      db.retypeColumn('Note', 'id', 'int');
      db.retypeColumn('Note', 'body', 'text', "body || 's'");
      db.run('DELETE FROM Note WHERE id = 7');
    };
    const db = await open(note('Int'), 2, only(up));
    assertFinds(db, ['apples', 'cherrys']);
    assert.equal(all(db, "SELECT rowid FROM search WHERE search MATCH 'berrys OR berry OR apple'"), []);
  });

  each('an index of some rows stays so when the rowids stay', async (open) => {
    (await open(note('string'), 1)).exec(`${indexed(module)}; INSERT INTO Note VALUES ('9', 'secret')`);
    const db = await open(note('string', "body: string = ''"), 2);
    assertFinds(db);
    assert.equal(found(db, 'secret'), []);
  });

  each('an index that reads through a view follows too', async (open) => {
    const view = 'CREATE VIEW texts AS SELECT rowid AS rowid, body FROM Note';
    (await open(note('string'), 1)).exec(`${view}; ${indexed(module, "body, content='texts'")}`);
    assertFinds(await open(note('Int'), 2));
  });
}

onEachDriver(
  'a driver that cannot fill the index again refuses, but only if it must',
  async (open) => {
    (await open(note('string'), 1)).exec(indexed('fts5', 'body, content = Note, tokenize = porter'));
    await rejects(
      open(note('Int'), 2, { driver: 'sqlJs' }),
      'UPGRADE_REFUSED',
      /index search cannot be filled again/,
    );
    const rebuilt = note('string', "body: string = ''");
    await open(rebuilt, 2, { driver: 'sqlJs' });
    assertFinds(await open(rebuilt, 2));
  },
  ['betterSqlite3'],
);

test.run();
