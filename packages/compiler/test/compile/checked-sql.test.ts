import fc from 'fast-check';
import { OpenHelper } from 'rowlens';
import { sqlJs } from 'rowlens/sql.js';
import { test } from 'uvu';
import * as assert from '../../../runtime/test/assert.js';
import { finds, linesWithErrors } from './checked-sql.js';

test('an unknown name or a syntax error points into the string, for each method', () => {
  const found = finds(
    `db.query('SELECT * FROM «Persn»');
    db.stream("SELECT «vists» FROM Person");
    db.run('INSERT INTO Person (visits, «nick») VALUES (1, 2)');
    db.exec(\`DELETE FROM Person;
      UPDATE Person SET visits = 1 «WHER» id = 2;
      UPDATE Person SET «vists» = 1\`);
    db.query('SELECT \\'\\u00e9\\',\\n «p.nope» FROM Person p');
    db.query('SELECT «id» FROM Person, Regular');
    db.query('SELECT «lenght»(1)');
    db.query('SELECT * FROM Person WHERE id = «"one"»');
    db.query('SELECT * FROM Person «WHERE»');
    db.exec('SELECT 1; «INSERT» INTO Person (visits) VALUES (1, 2)');
    db.run('«DELETE» FROM Regular');
    db.run('«INSERT» INTO Person (visits) VALUES (1) ON CONFLICT (visits) DO NOTHING');
    db.exec('CREATE VIEW v AS SELECT «nope» FROM Person');
    db.query('SELECT 1; «SELECT» 2');
    db.run(«'-- nothing'»);
    db.run(«'SELECT 1\\0'»);`,
    'The SQL given to query() names the table Persn, which is not in the model. It has',
    'stream() names the column vists, which does not exist. Person has id, "last name", visits.',
    'run() names the column nick',
    'exec() has a syntax error at WHER',
    'names the column vists',
    'names the column p.nope',
    'which several tables have',
    'no such function: lenght',
    'For text, use single quotes',
    'syntax error after WHERE',
    '2 values for 1 columns',
    'because it is a view',
    'ON CONFLICT clause does not match',
    'names the column nope',
    'more than one statement',
    'is empty',
    'NUL',
  );
  assert.ok(found.every(({ code }) => code === 90019));
});

test('constants are followed through templates, sums, objects, classes and other files', () => {
  const found = finds(
    `import { COLUMNS, WRONG } from './names.js';
    const PAGE = 10, ORDER = ' ORDER BY «a»';
    enum Table { People = 'Person' }
    const QUERIES = { all: 'SELECT «b» FROM Person', good: 'SELECT 1' };
    db.query('SELECT ' + COLUMNS + \` FROM \${Table.People}\` + ORDER + \` LIMIT \${PAGE * 2}\`);
    db.query(QUERIES.all);
    db.query(QUERIES['good']);
    db.query(\`SELECT «c» FROM Person LIMIT \` + (PAGE + 1));
    db.query(\`SELECT \${WRONG} FROM Person\`);
    class Store {
      private readonly find = 'SELECT «d» FROM Person';
      constructor(private readonly db?: Pick<Database, 'query'>) { this.db?.query(this.find); }
    }
    db.transaction((inner) => inner.run('SELECT «e»'));
    db.query('SELECT «f»'${" + ', 1'".repeat(1500)});`,
    ...[...'abcdef', 'wrong'].map((name) => `names the column ${name},`),
    { files: { 'names.ts': `export const COLUMNS = 'id, visits', WRONG = 'wrong';` } },
  );
  assert.match(found.at(-1).file, /names\.ts$/);
});

test('generated names have the values that they have at run time', () => {
  finds(
    `const P = PersonEntity.Attribute, { person } = LoanEntity.Attribute;
    const { Attribute: { visits }, Relationship: { loans } } = PersonEntity;
    const Other = alias(PersonEntity, 'other');
    class Mine extends PersonEntity {}
    db.query(\`SELECT \${P.lastName.fqName}, \${visits}, \${P.id.name} FROM \${Mine.TABLE_NAME}\`);
    db.query(\`SELECT \${person.fqName} FROM Person JOIN "\${loans.target.TABLE_NAME}" ON \${loans.join} AND «a»\`);
    db.query(\`SELECT \${Other.Attribute.id.fqName}, «b» FROM Person other\`);
    db.query(\`SELECT \${«person.fqName»} FROM \${PersonEntity.TABLE_NAME}\`);
    db.query('SELECT * FROM ' + «LoanEntity.TABLE_NAME»);
    db.query(\`SELECT \${«PersonEntity.AttributeNames.lastName»} FROM Person\`);
    db.query(BusyQuery.SQL, { least: 1 });
    db.query(«BusyQuery.SQL», { most: 1 });`,
    'column a,',
    'column b,',
    'column order.person',
    'syntax error at order',
    'column last,',
    'no value for :least',
  );
});

test('sql templates bind values, and hold names, lists and constant fragments', () => {
  finds(
    `declare const ids: readonly number[], when: Date | null, bytes: Uint8Array;
    const P = PersonEntity.Attribute, Other = alias(PersonEntity, 'other');
    const busy = sql\`\${P.visits} > \${3} -- at least\`;
    db.query(sql\`SELECT \${P.lastName}, \${when}, \${bytes} FROM \${PersonEntity} WHERE \${busy} AND id IN \${ids} AND «a»\`);
    db.query(sql\`SELECT \${Other.Attribute.id} FROM \${Other}, \${LoanEntity} WHERE person IN (\${ids})\`);
    db.run(sql\`INSERT INTO Person (id, visits) VALUES \${ids}\`);
    db.query(sql\`SELECT \${«P.id»} FROM \${Other}\`);
    db.query(sql\`SELECT * FROM \${«PersonEntity.TABLE_NAME»}\`);
    db.query(sql\`SELECT * FROM Person WHERE "last name" LIKE '%\${«text»}%'\`);
    db.query(sql\`SELECT «?», \${1}\`);
    db.query(sql\`SELECT 1\`, «[1]»);`,
    'column a,',
    'column Person.id',
    'A bound value cannot stand for a name',
    'inside quotes',
    'Write ${value} there',
    'carries its own values',
  );
});

test('parameters must match the values, where those can be counted', () => {
  const found = finds(
    `declare const list: number[], pair: [number, number], some: [number, number?], named: { a: 1; b: 2 };
    db.query('SELECT ?, «?»', [1]);
    db.query('SELECT «?»');
    db.query("SELECT ?, '?' /* ? */", [1, «2»]);
    db.query('SELECT :a, «@b»', { a: 1 });
    db.query('SELECT :a, $a', { a: 1, «b»: 2 });
    db.query('SELECT «:a»', [1]);
    db.query('SELECT ?, «:a»', anything);
    db.query('SELECT ?', «pair»);
    const shared = 'SELECT ?';
    db.query(«shared», []);
    db.exec('SELECT «?»');
    db.run('PRAGMA user_version = «?»', [1]);
    db.query('SELECT ?2, ?1, ?', [1, 2, 3]);
    db.query('SELECT ?, ?, ?', list);
    db.query('SELECT ?', some);
    db.query('SELECT ?, ?, ?', [1, ...list]);
    db.query('SELECT :a, :b, :c', { ...named, c: 1 });
    db.query('SELECT :a', { ':a': 1 });
    db.run('INSERT INTO Person (id, visits) VALUES (?)', [list]);`,
    'takes 2 values but is given 1',
    'takes 1 value but is given 0',
    'takes 1 value but is given 2',
    'no value for @b',
    'does not use the value b',
    'Pass an object',
    'both ? and :a',
    'is given 2',
    'is given 0',
    'a script takes no values',
    'PRAGMA',
  );
  assert.ok(found.every(({ code }) => code === 90021));
  finds(`db.run('«INSERT» INTO Person (id, visits) VALUES (?)', [1]);`, '1 values for 2 columns');
});

test('the build refuses exactly the parameters that the database refuses', async () => {
  const db = await new OpenHelper({ driver: sqlJs(), entities: [] }).open();
  const parameters = (...spellings) => fc.array(fc.constantFrom(...spellings, "'?'"), { maxLength: 3 });
  const calls = fc
    .sample(
      fc.tuple(
        fc.oneof(parameters('?', '?1', '?3'), parameters(':a', '@a', '$b'), parameters('?', ':a')),
        fc.oneof(
          fc.array(fc.constant(1), { maxLength: 4 }),
          fc.subarray(['a', 'b', ':a']).map((names) => Object.fromEntries(names.map((name) => [name, 1]))),
        ),
      ),
      { seed: 15, numRuns: 400 },
    )
    .map(([marks, values]) => [`SELECT ${[0, ...marks].join(', ')}`, values]);
  const refused = calls.flatMap(([statement, values], line) => {
    try {
      db.query(statement, values);
      return [];
    } catch {
      return [line];
    }
  });
  await db.close();
  assert.ok(refused.length > 50 && refused.length < 350);
  assert.equal(
    linesWithErrors(calls.map((call) => `db.query(${JSON.stringify(call).slice(1, -1)});`)),
    refused,
  );
});

test('SQL that is not constant is left alone', () => {
  finds(
    `let table = 'nope';
    const state = { where: '' }, a: string = b + b, b: string = a + a;
    state.where += 'id = 1';
    declare const fragment: ReturnType<typeof sql>;
    db.query(text);
    db.query(\`SELECT nope FROM \${table}\`);
    db.query('SELECT * FROM Person WHERE ' + state.where);
    db.query('SELECT nope ' + (text ? 'a' : 'b'));
    db.query(a);
    db.query(sql\`SELECT nope \${fragment}\`);
    db.query(sql\`SELECT nope FROM \${anything}\`);
    db.query(sql\`SELECT nope FROM \${db.select(PersonEntity)}\`);
    function by(column = 'nope', { order } = { order: 'nope' }) { db.query('SELECT ' + column + order); }`,
  );
});

test('only Rowlens is checked, through core and a provider too', () => {
  finds(
    `import type { Database as Core } from 'rowlens/core';
    import type { Client } from 'rowlens/provider';
    declare const core: Core, client: Client, either: Client | Database;
    declare class Pool { query(text: string): void; run(text: string): void }
    new Pool().query('SELECT now()::date');
    new Pool().run('ls -l');
    /x/.exec('not SQL');
    anything.query('not SQL');
    core.exec('SELECT «a»');
    void client.query('SELECT «b»');
    void either.run('SELECT «c»');`,
    'column a,',
    'column b,',
    'column c,',
  );
});

test('migrations, and what they use, are left alone', () => {
  finds(
    `import { OpenHelper as CoreHelper, type Database as Core } from 'rowlens/core';
    import * as third from './third.js';
    function copy(db: Database) { deeper(db); }
    const deeper = (db: Database) => db.run('UPDATE Old SET a = 1');
    function named(db: Database) { db.run('DELETE FROM Old'); }
    export const migrations: Migration[] = [
      { version: 2, name: 'a', up(db) { db.transaction((inner) => inner.run('DELETE FROM Old')); copy(db); } },
      { version: 2, name: 'b', up: named },
      { version: 3, name: 'c', up: 'CREATE TABLE audit (a); ALTER TABLE Person ADD COLUMN gone' },
      { version: 3, name: 'd', up: (db) => db.renameTable('audit', 'trail'),
        from: { version: 2, schema: [{ name: 'Was', columns: [], statements: ['CREATE TABLE Was (a)'] }] } },
      third,
    ];
    export function step(db: MigrationDatabase) { db.exec('DELETE FROM Old'); }
    class Small extends CoreHelper { protected override onUpgrade(db: Core) { db.exec('DELETE FROM Old'); } }
    class Full extends OpenHelper { protected override onUpgrade(db: Database) { db.exec('DELETE FROM «Old»'); } }
    const keys = { up() { db.query('SELECT «gone» FROM Person'); } };
    db.query('SELECT a, added FROM audit, trail');
    db.query('SELECT * FROM «Was»');`,
    'table Old',
    'column gone',
    'table Was',
    {
      files: {
        'third.ts': `import type { Database } from 'rowlens';
          export const version = 4, name = 'e';
          export function up(db: Database) { db.run('DELETE FROM Old'); }`,
      },
    },
  );
});

test('what the project creates can be used, in the same script or anywhere else', () => {
  finds(
    `db.query('SELECT id, «nope» FROM picked');
    db.exec(\`CREATE TEMP TABLE picked (id INTEGER PRIMARY KEY); INSERT INTO picked SELECT id FROM Person;
      CREATE INDEX by_id ON picked (id); DROP INDEX by_id; DROP TABLE picked;
      CREATE TABLE endless AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n;
      SELECT i, «j» FROM endless;
      CREATE UNIQUE INDEX IF NOT EXISTS one ON Person (visits);
      CREATE TRIGGER t INSTEAD OF DELETE ON Regular BEGIN DELETE FROM Person WHERE id = old.id; END;
      CREATE TABLE broken (a INTEGER PRIMARY«)»; SELECT a FROM broken\`);
    db.run('INSERT INTO Person (visits) VALUES (1) ON CONFLICT (visits) DO NOTHING');
    db.run('DELETE FROM Regular');
    db.exec('CREATE TABLE twice (a); INSERT INTO twice VALUES (1); DROP TABLE twice');
    db.exec('CREATE TABLE twice (b, c); INSERT INTO twice VALUES (1, 2)');
    db.exec('CREATE TABLE grown (a); ALTER TABLE grown ADD b; ALTER TABLE grown RENAME TO moved; SELECT b FROM moved');
    db.exec(\`CREATE TABLE open (\${text})\`);
    db.exec('CREATE VIEW above AS SELECT * FROM open; SELECT x FROM above');
    for (const statement of ['CREATE TABLE listed (a)']) db.run(statement);
    db.query('SELECT a FROM listed');
    db.query('SELECT extra FROM Person');
    db.exec("ATTACH ':memory:' AS other; SELECT * FROM other.things; PRAGMA other.optimize; DETACH other");
    db.exec('PRAGMA query_only = ON; BEGIN; SAVEPOINT a; RELEASE a; COMMIT; VACUUM; ANALYZE');
    db.query("SELECT * FROM sqlite_sequence, sqlite_schema, rowlens_schema, pragma_table_info('Person'), json_each('[]')");
    db.query('SELECT median(visits) FROM Person');
    db.run('DELETE FROM Person ORDER BY id LIMIT 1');`,
    'column nope',
    'column j',
    'syntax error at )',
    {
      files: {
        'alter.ts': `declare const db: import('rowlens').Database;
          db.exec('ALTER TABLE Person ADD extra; ALTER TABLE Person RENAME visits TO calls; SELECT calls FROM Person');
          export {};`,
      },
    },
  );
});

test('externalTables declares tables by name or by statement, full-text ones too', () => {
  finds(
    `db.query('SELECT anything FROM Legacy');
    db.query('SELECT * FROM legacy WHERE «)»');
    db.query('SELECT at, «who» FROM audit');
    db.query("SELECT rowid, highlight(notes, 0, '[', ']'), snippet(notes, 1, '', '', '', 9) FROM notes WHERE notes MATCH ? ORDER BY bm25(notes), rank", [text]);
    db.query("SELECT title FROM notes('word')");
    db.run("INSERT INTO notes (notes) VALUES ('rebuild')");
    db.run("INSERT INTO notes VALUES ('a', 'b')");
    db.query('SELECT count(*) FROM notes_data');
    db.query("SELECT «p.nope» FROM notes JOIN Person p ON p.id = notes.rowid WHERE notes MATCH 'a'");
    db.query('SELECT «titel» FROM notes');
    db.exec('CREATE VIRTUAL TABLE words USING fts5vocab(notes, row); SELECT term FROM words');
    db.query('SELECT * FROM «unlisted»');`,
    'externalTables has a statement that SQLite refuses',
    'syntax error',
    'column who',
    'column p.nope',
    'column titel',
    'list it in externalTables',
    {
      externalTables: [
        'legacy',
        'CREATE TABLE audit (at, what)',
        "CREATE VIRTUAL TABLE notes USING fts5(title, body UNINDEXED, tokenize = 'porter')",
        'CREATE TABLE (oops)',
      ],
    },
  );
});

test('a comment exempts one statement', () => {
  finds(
    `db.query('SELECT nope -- rowlens-unchecked');
    db.query(sql\`/* rowlens-unchecked */ SELECT nope\`);
    db.exec(\`SELECT «a»;
      -- rowlens-unchecked: the extension adds it
      SELECT b;
      SELECT «c»\`);`,
    'column a,',
    'column c,',
  );
});

test.run();
