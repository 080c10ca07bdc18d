import { readFileSync } from 'node:fs';
import { format } from 'prettier';
import { test } from 'uvu';
import * as assert from '../../../runtime/test/assert.js';
import {
  SQL,
  createFrom,
  databaseOf,
  fieldsOf,
  open,
  pullChecked,
  pullFiles,
  structureOf,
} from './pulling.js';

const read = (name) => readFileSync(new URL(name, import.meta.url), 'utf8');

async function pullFaithfully(script, naming?) {
  const pulled = await pullChecked(script, naming);
  const created = await createFrom(pulled.entities);
  assert.equal(pulled.notes, []);
  assert.equal(structureOf(created), structureOf(pulled.data));
  return { ...pulled, created };
}

/** What each statement does to a database: its error with no names, or the rows that it returns. */
function outcomes(data, statements) {
  const database = new SQL.Database(data.slice());
  database.exec('PRAGMA foreign_keys = ON');
  return statements.map((sql) => {
    try {
      return JSON.stringify(database.exec(sql).at(-1)?.values ?? 'done');
    } catch (error) {
      return error.message.replace(/ constraint failed.*/s, '');
    }
  });
}

test('writes the whole model of a shop, laid out as a formatter would', async () => {
  const { text } = await pullFaithfully(read('shop.sql'));
  assert.fixture(text, read('../expected/shop-model.ts.txt'));
  assert.fixture(await format(text, { parser: 'typescript', singleQuote: true, printWidth: 110 }), text);
});

test('leaves out the names that snake_case derives, and only those', async () => {
  const { text } = await pullFaithfully(
    'CREATE TABLE line_item (unit_price REAL, "Total" REAL, line_2 TEXT, userID INT)',
    'snake_case',
  );
  assert.equal(text.match(/name: '\w+'/g), ["name: 'Total'", "name: 'line_2'", "name: 'userID'"]);
});

test('a foreign key keeps its own collation', async () => {
  const { data, created } = await pullFaithfully(`
    CREATE TABLE tag (name TEXT PRIMARY KEY NOT NULL COLLATE NOCASE);
    CREATE TABLE use (exact TEXT REFERENCES tag, loose TEXT COLLATE NOCASE REFERENCES tag)`);
  const statements = [
    "INSERT INTO tag VALUES ('a'); INSERT INTO use VALUES ('a', 'a'); SELECT exact = 'A', loose = 'A' FROM use",
  ];
  for (const database of [data, created]) assert.equal(outcomes(database, statements), ['[[0,1]]']);
});

test('a created database behaves as the original does', async () => {
  const { data, created } = await pullFaithfully(`
    CREATE TABLE a (
      id INTEGER, code TEXT UNIQUE ON CONFLICT IGNORE, n INT CHECK (n > 0) CHECK (n < 10) DEFAULT (1 + 2),
      kind TEXT CHECK (kind IN ("x", "y")) DEFAULT "x", word TEXT DEFAULT plain, low REAL DEFAULT -1.5e2,
      bytes BLOB DEFAULT x'00ff', big INTEGER DEFAULT 9007199254740993, quoted INT DEFAULT '7',
      twice INT AS (n * 2), flag DEFAULT TRUE,
      PRIMARY KEY (id AUTOINCREMENT) CONSTRAINT named CHECK (a.n <> 5 /* not five */)
    );
    CREATE TABLE pair (x INT, y TEXT, z TEXT, PRIMARY KEY (y, x) ON CONFLICT REPLACE, UNIQUE (z COLLATE NOCASE, x DESC) ON CONFLICT IGNORE);
    CREATE TABLE b (
      now INT REFERENCES a NOT DEFERRABLE INITIALLY DEFERRED, later INT REFERENCES a DEFERRABLE INITIALLY DEFERRED,
      code TEXT REFERENCES A (CODE) ON UPDATE CASCADE ON DELETE SET NULL, x INT, y TEXT, email TEXT,
      FOREIGN KEY (y, x) REFERENCES pair ON DELETE CASCADE, FOREIGN KEY (now) REFERENCES c
    );
    CREATE TABLE c (id INTEGER PRIMARY KEY);
    CREATE UNIQUE INDEX one_email ON b (trim(email) COLLATE NOCASE DESC) WHERE b.email <> "none";`);
  const steps = [
    [
      "INSERT INTO a (code) VALUES ('k') RETURNING id, n, kind, word, low, hex(bytes), '' || big, quoted, twice, flag",
      '[[1,3,"x","plain",-150,"00FF","9007199254740993",7,6,1]]',
    ],
    ["INSERT INTO a (code) VALUES ('k'); SELECT count(*) FROM a", '[[1]]'],
    ...['(n) VALUES (0)', '(n) VALUES (10)', '(n) VALUES (5)', "(kind) VALUES ('z')"].map((rest) => [
      `INSERT INTO a ${rest}`,
      'CHECK',
    ]),
    [
      'INSERT INTO a (id) VALUES (9); DELETE FROM a WHERE id = 9; INSERT INTO a DEFAULT VALUES RETURNING id',
      '[[10]]',
    ],
    [
      "INSERT INTO pair VALUES (1, 'a', 'p'), (1, 'a', 'q'), (1, 'b', 'Q'); SELECT * FROM pair",
      '[[1,"a","q"]]',
    ],
    ['BEGIN; INSERT INTO b (later) VALUES (99); ROLLBACK', '"done"'],
    ['BEGIN; INSERT INTO c VALUES (99); INSERT INTO b (now) VALUES (99)', 'FOREIGN KEY'],
    ['ROLLBACK; INSERT INTO b (now) VALUES (1)', 'FOREIGN KEY'],
    [
      "INSERT INTO b (code, x, y) VALUES ('k', 1, 'a'); UPDATE a SET code = 'm' WHERE id = 1; SELECT code FROM b",
      '[["m"]]',
    ],
    ['DELETE FROM pair; SELECT count(*) FROM b', '[[0]]'],
    ["INSERT INTO b (email) VALUES ('none'), ('none'), ('a@b')", '"done"'],
    ["INSERT INTO b (email) VALUES (' A@B')", 'UNIQUE'],
  ];
  for (const database of [data, created])
    assert.equal(
      outcomes(
        database,
        steps.map(([sql]) => sql),
      ),
      steps.map(([, outcome]) => outcome),
    );
});

test('gives awkward names idiomatic ones', async () => {
  const { text } = await pullFaithfully(`
    CREATE TABLE "Order Details" ("Unit Price" REAL, "group" TEXT, "unit ""price""" REAL, unitPrice REAL, "2nd" TEXT,
      "%" REAL, "?" TEXT, constructor TEXT, toJSON TEXT, __proto__ TEXT, "größe" TEXT, "名前" TEXT, userIDs TEXT, ID TEXT,
      "a'b\`\${c}*/" TEXT CHECK ("a'b\`\${c}*/" <> '\\'));
    CREATE TABLE dates (x DEFAULT '\ufffd'); CREATE TABLE entity (x); CREATE TABLE "2024 sales" (x); CREATE TABLE users (x);
    CREATE TABLE User (x); CREATE TABLE people (x); CREATE TABLE status (x); CREATE TABLE metadata (x);
    CREATE TABLE "select" (_id TEXT, id INTEGER PRIMARY KEY); CREATE TABLE "-" (x);`);
  assert.equal(
    text.match(/(?<=class )\S+/g).join(' '),
    'OrderDetail Dates EntityRecord Table2024Sale Users User Person Status Metadata Select Table',
  );
  assert.is(
    fieldsOf(text, 'OrderDetail')
      .map((field) => field.split(':')[0])
      .join(' '),
    'unitPrice2 group unitPrice3 unitPrice column2nd percent column constructorValue toJsonValue proto größe 名前 userIds id aBC',
  );
});

test('links both sides of each foreign key, and across junctions', async () => {
  const { text, entities, data, generated } = await pullChecked(`
    CREATE TABLE users (id INTEGER PRIMARY KEY, parent_id INT REFERENCES users);
    CREATE TABLE profiles (id INTEGER PRIMARY KEY REFERENCES users);
    CREATE TABLE posts (id INTEGER PRIMARY KEY, author INT NOT NULL REFERENCES users, editor_id INT REFERENCES users, title TEXT);
    CREATE TABLE tags (name TEXT PRIMARY KEY, posts INT);
    CREATE TABLE post_tags (id INTEGER PRIMARY KEY, post_id INT REFERENCES posts, tag TEXT REFERENCES tags);
    CREATE TABLE follows (follower_id INT REFERENCES users, followee_id INT REFERENCES users, PRIMARY KEY (follower_id, followee_id));
    INSERT INTO users VALUES (1, NULL), (2, 1); INSERT INTO follows VALUES (2, 1);`);
  assert.equal(fieldsOf(text, 'User').slice(2), [
    'parent: User | null',
    'children: User[]',
    'profile: Profile | null',
    'postsByAuthor: Post[]',
    'postsByEditor: Post[]',
    'followsByFollower: Follow[]',
    'followsByFollowee: Follow[]',
    'followees: User[]',
    'followers: User[]',
  ]);
  assert.equal(fieldsOf(text, 'Post').slice(4), [
    'authorUser: User',
    'editor: User | null',
    'postTags: PostTag[]',
    'tags: Tag[]',
  ]);
  assert.equal(fieldsOf(text, 'Tag').slice(2), ['postTags: PostTag[]', 'postsViaPostTag: Post[]']);

  const db = await open(entities, data);
  const { followers, followees } = generated.UserEntity.Relationship;
  const users = db.select(generated.UserEntity).with(followers).with(followees).all();
  const ids = (list) => list.map(({ id }) => id);
  assert.equal(
    users.map((user) => [user.id, ids(user.followers), ids(user.followees)]),
    [
      [1, [2], []],
      [2, [], [1]],
    ],
  );
  await db.close();
});

test('models views of every kind', async () => {
  const { text } = await pullFaithfully(`
    CREATE VIEW early AS SELECT * FROM named;
    CREATE TABLE t (id INTEGER PRIMARY KEY, at DATETIME NOT NULL, ok BOOLEAN NOT NULL, n INT NOT NULL, loose);
    INSERT INTO t VALUES (1, '2024-01-02 03:04:05', 1, 4, 'x');
    CREATE VIEW named (a, "b c") AS SELECT at, ok FROM t;
    CREATE VIEW twice AS SELECT x.id, y.id, y.ok FROM t x LEFT JOIN t y ON 0;
    CREATE VIEW sums AS SELECT count( * ), n, sum("n"), max(n) / 2 AS half, "text" AS word, CAST(n AS TEXT) AS cast_n FROM t -- all
    ;
    CREATE VIEW mixed AS SELECT at, n FROM t UNION ALL SELECT 'never', 'none';
    CREATE VIEW nothing_yet AS SELECT avg(n) AS mean, n || 'x' AS label, coalesce(loose, 1) AS other FROM t WHERE 0 GROUP BY n;
    CREATE VIEW constants AS VALUES (1, 'a');`);
  assert.equal(fieldsOf(text, 'Early'), ['a: Date', 'bC: boolean']);
  assert.equal(fieldsOf(text, 'Twice'), ['id: Int | null', 'id1: Int | null', 'ok: boolean | null']);
  assert.equal(fieldsOf(text, 'Sums'), [
    'count: Int',
    'n: Int | null',
    'sumN: number | null',
    'half: number | null',
    'word: string | null',
    'castN: string | null',
  ]);
  assert.equal(fieldsOf(text, 'Mixed'), ['at: string | null', 'n: SqlValue']);
  assert.equal(fieldsOf(text, 'NothingYet'), [
    'mean: number | null',
    'label: string | null',
    'other: SqlValue',
  ]);
});

test('lists what it cannot model, and the rest still compiles', async () => {
  const { text, notes } = await pullChecked(`
    CREATE TABLE rowlens_schema (x); CREATE TABLE rowlens_mine (x);
    CREATE VIRTUAL TABLE search USING fts4(body);
    CREATE VIEW hits AS SELECT * FROM search; CREATE VIEW broken AS SELECT * FROM gone;
    CREATE TABLE codes (code TEXT PRIMARY KEY, label TEXT); INSERT INTO codes VALUES (NULL, 'x');
    CREATE TABLE t (
      id INTEGER PRIMARY KEY DESC, a INT REFERENCES gone, b TEXT REFERENCES codes (label),
      c INT NOT NULL REFERENCES t ON DELETE SET NULL, d UUID, e TEXT NOT NULL ON CONFLICT IGNORE,
      f TEXT CHECK (f < date('now')), g TEXT DEFAULT (uuid()), h "odd type!", i TEXT
    );
    CREATE INDEX typo ON t ("nmae");
    CREATE TABLE blank ("");
    CREATE TRIGGER touch AFTER INSERT ON t BEGIN SELECT 1; END;`);
  assert.equal(text.match(/(?<=class )\S+/g), ['Code', 'T']);
  assert.fixture(`${notes.join('\n')}\n`, read('../expected/pull-notes.txt'));
});

test("leaves out what needs another program's collations and functions", async () => {
  const data = databaseOf(`
    CREATE TABLE t (name TEXT COLLATE NOCASE, slug AS (lower(name)), short AS (substr(slug, 2)), CHECK (lower(name) = name));
    CREATE INDEX by_name ON t (name); INSERT INTO t VALUES ('a');
    PRAGMA writable_schema = ON;
    UPDATE sqlite_schema SET sql = replace(replace(sql, 'NOCASE', 'LOCALIZED'), 'lower', 'slugify');`);
  const { text, notes } = await pullFiles({ 'app.db': data });
  assert.equal(fieldsOf(text, 'T'), ['name: string | null']);
  assert.equal(
    notes.map((note) => /t\.\w+|CHECK|by_name/.exec(note)[0]),
    ['t.slug', 't.short', 't.name', 'CHECK', 'by_name'],
  );
});

test('a table is not lost for being named after a virtual one', async () => {
  const own = 'CREATE TABLE doc_config (k); CREATE TABLE doc_content (body); CREATE TABLE box_data (k);';
  const { text } = await pullFiles({
    'schema.sql': `${own} CREATE VIRTUAL TABLE doc USING fts4(content="doc_content", body);
      CREATE VIRTUAL TABLE box USING rtree(id, x0, x1); CREATE TABLE IF NOT EXISTS box_node (nodeno, data);`,
  });
  assert.equal(text.match(/(?<=class )\S+/g), ['DocConfig', 'DocContent', 'BoxData']);
});

test('a conflict rule stays with its own constraint', async () => {
  const { entities } = await pullChecked(`
    CREATE TABLE a (k TEXT UNIQUE ON CONFLICT IGNORE, UNIQUE (k COLLATE NOCASE));
    CREATE TABLE b (k TEXT PRIMARY KEY UNIQUE ON CONFLICT REPLACE)`);
  const [a, b] = entities.map((entity) => entity.CREATE_STATEMENTS[0]);
  assert.match(a, /UNIQUE ON CONFLICT IGNORE,\s+UNIQUE \("k" COLLATE NOCASE\)\n/);
  assert.match(b, 'PRIMARY KEY ON CONFLICT REPLACE');
});

test("a view's min or max has the type of its column, and may be null", async () => {
  const { text } = await pullChecked(`
    CREATE TABLE t (created_at INT NOT NULL); INSERT INTO t VALUES (1700000000);
    CREATE VIEW v AS SELECT max(created_at) AS latest FROM (SELECT * FROM t GROUP BY 1)`);
  assert.match(text, "@Attribute({ date: 'seconds' }) latest!: Date | null;");
});

test.run();
