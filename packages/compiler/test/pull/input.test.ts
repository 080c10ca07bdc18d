import { existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { test } from 'uvu';
import * as assert from '../../../runtime/test/assert.js';
import { ENTRY, ROWLENS, Scratch, tsconfig } from '../project/scratch.js';
import { databaseOf, fieldsOf, pullFiles, refusal } from './pulling.js';

const SHOP = readFileSync(new URL('shop.sql', import.meta.url), 'utf8');
const MODEL = readFileSync(new URL('../expected/shop-model.ts.txt', import.meta.url), 'utf8');
const utf16 = (text) => Buffer.from(text, 'utf16le');

for (const [form, content] of Object.entries({
  'no change': SHOP,
  'a byte-order mark': `\ufeff${SHOP}`,
  'the marks of joined files': `\ufeff${SHOP.replace('CREATE VIEW', '\ufeffCREATE VIEW')}`,
  CRLF: SHOP.replaceAll('\n', '\r\n'),
  CR: SHOP.replaceAll('\n', '\r'),
  'mixed line endings': `\n${SHOP.replaceAll('\n', '\r\n')}`,
  'blank lines': SHOP.replaceAll('\n', '\n\n'),
  'UTF-16 and CRLF': utf16(`\ufeff${SHOP.replaceAll('\n', '\r\n')}`),
  'big-endian UTF-16': utf16(`\ufeff${SHOP}`).swap16(),
  'UTF-16 with no mark': utf16(SHOP),
  'pragmas and a transaction': `PRAGMA journal_mode = WAL; PRAGMA foreign_keys = ON; BEGIN; ${SHOP} COMMIT; VACUUM;`,
  "SQLite's own tables": `${SHOP}CREATE TABLE sqlite_sequence(name,seq);`,
}))
  test(`a .sql file with ${form} gives the same model as the database`, async () => {
    assert.fixture((await pullFiles({ 'shop.sql': content })).text, MODEL);
  });

const TABLE = 'CREATE TABLE t (x);\n';
for (const [what, file, content, message] of [
  ['Latin-1', 'a.sql', Buffer.from(`${TABLE}-- Zoë`, 'latin1'), /a\.sql:2: .* not valid UTF-8\. Save/],
  ['broken UTF-16', 'a.sql', utf16(`\ufeff${TABLE}-- \ud800 `), /a\.sql:2: .* not valid UTF-16/],
  ['a NUL', 'a.sql', `${TABLE}\0CREATE TABLE u (x);`, /a\.sql:2: .*NUL/],
  [
    'a syntax error',
    'a.sql',
    `${TABLE}CREATE TABLE u (\r\n  x INT,\r\n  y INT,,\r\n  z INT\r\n);`,
    /a\.sql:4: near ",": syntax error.*\n {2}y INT,,$/,
  ],
  ['a missing semicolon', 'a.sql', 'CREATE TABLE t (x)\n\nCREATE TABLE u (x);', /a\.sql:3: near "CREATE"/],
  ['an open string', 'a.sql', `${TABLE}CREATE TABLE u (\nx DEFAULT 'a);\n`, /a\.sql:3: unrecognized token/],
  ['a file cut short', 'a.sql', `${TABLE}CREATE TABLE u (x`, /a\.sql:2: incomplete input/],
  [
    'a missing table',
    'a.sql',
    `${TABLE}ALTER TABLE u ADD y;`,
    /a\.sql:2: no such table: u\. Check the order/,
  ],
  ['a shell command', 'a.sql', `${TABLE}.mode csv\n`, /a\.sql:2: .*sqlite3 shell/],
  ['a no-break space', 'a.sql', `${TABLE}CREATE TABLE u (x\u00a0INT);`, /a\.sql:2: .*no-break/],
  ['no table', 'a.sql', '-- later', /no table to model in .*a\.sql/],
  ['an archive', 'a.sql.gz', gzipSync(TABLE), /a\.sql\.gz is compressed/],
  ['an empty file', 'a.db', '', /a\.db is empty/],
  ['CSV', 'a.db', 'id,name\n1,Ada', /a\.db is neither a SQLite database nor SQL/],
  ['noise', 'a.db', Buffer.alloc(4096, 0xa7), /a\.db is neither/],
  ['half a database', 'a.db', databaseOf(SHOP).slice(0, 8192), /a\.db (cannot be read|is)/],
  ['a damaged page', 'a.db', databaseOf(TABLE).fill(0xff, 4096), /a\.db cannot be read: .*malformed/],
])
  test(`refuses ${what}`, async () => {
    assert.match(await refusal(pullFiles({ [file]: content })), message);
  });

test('applies .sql files in order, also to a copy of a database', async () => {
  const { text } = await pullFiles({
    'app.db': databaseOf('CREATE TABLE t (a TEXT, b TEXT)'),
    'z.sql': 'ALTER TABLE t RENAME a TO c',
    'a.sql': 'ALTER TABLE t DROP c; CREATE TEMP TABLE t (other)',
  });
  assert.equal(fieldsOf(text, 'T'), ['b: string | null']);
});

test('lists a virtual table whose module this SQLite lacks', async () => {
  const { tables, notes } = await pullFiles({
    'a.sql': `CREATE TABLE notes (body TEXT);
      CREATE VIRTUAL TABLE old USING spellfix1; DROP TABLE old;
      CREATE VIRTUAL TABLE search USING fts5(body UNINDEXED, content = 'notes');
      CREATE TABLE IF NOT EXISTS 'search_data' (id INTEGER PRIMARY KEY, block BLOB);
      CREATE TRIGGER sync AFTER INSERT ON notes BEGIN INSERT INTO search (rowid, body) VALUES (new.rowid, new.body); END;
      INSERT INTO notes VALUES ('a'); INSERT INTO search (search) VALUES ('rebuild');`,
  });
  assert.equal(
    [tables, notes.map((note) => note.replace(/ stay.*:/, ':'))],
    [1, ['Virtual tables: search.', 'Triggers: sync.']],
  );
});

test('the command writes a model, and replaces one only when told to', () => {
  const project = new Scratch();
  const data = Buffer.from(databaseOf(SHOP));
  writeFileSync(project.path('app.db'), data);
  assert.is(project.succeed(ROWLENS, 'pull', 'app.db'), 'src/model.ts: 4 tables, 1 view\n');
  project.write('src/model.ts', 'mine');
  assert.match(project.fail(ROWLENS, 'pull', 'app.db'), 'src/model.ts exists. Replace it with --force');
  assert.match(project.fail(ROWLENS, 'pull', 'gone.db', '--force'), 'gone.db does not exist');
  assert.match(project.fail(ROWLENS, 'pull', 'app.db', '--out', 'app.db', '--force'), 'Name a .ts file');
  assert.is(project.read('src/model.ts'), 'mine');
  project.succeed(ROWLENS, 'pull', 'app.db', '--force');
  assert.is(project.read('src/model.ts'), MODEL);
  assert.ok(data.equals(readFileSync(project.path('app.db'))));
  assert.equal(
    readdirSync(project.folder).filter((name) => name.includes('.db')),
    ['app.db'],
  );
});

test("the command takes a folder of migrations, and the project's naming", () => {
  const project = new Scratch({
    'tsconfig.json': tsconfig({ plugins: [{ ...ENTRY, naming: 'snake_case' }] }),
    'steps/2_start.up.sql': 'CREATE TABLE line_item (unit_price REAL);',
    'steps/2_start.down.sql': 'DROP TABLE line_item;',
    'steps/10_more/migration.sql': 'ALTER TABLE line_item ADD taxRate REAL;',
  });
  const text = project.succeed(ROWLENS, 'pull', 'steps', '--out', '-');
  assert.match(
    text,
    "@Entity\nexport class LineItem {\n  unitPrice!: number | null;\n  @Attribute({ name: 'taxRate' }) taxRate",
  );
  assert.not(existsSync(project.path('src')));
});

test.run();
