import fc from 'fast-check';
import initSqlJs from 'sql.js';
import ts from 'typescript';
import { test } from 'uvu';
import * as assert from '../../../runtime/test/assert.js';
import { LIBRARY } from './library-model.js';
import { generate } from './program.js';

const SQL = await initSqlJs();

/** Runs the statements, as the generated text spells them, in a new database. */
function create(model, options) {
  const db = new SQL.Database();
  db.run('PRAGMA foreign_keys = ON');
  const visit = (node) => {
    if (ts.isPropertyDeclaration(node) && node.name.text === 'CREATE_STATEMENTS')
      for (const { text } of node.initializer.expression.elements) db.run(text);
    else ts.forEachChild(node, visit);
  };
  for (const { path, text } of generate(model, options).files)
    visit(ts.createSourceFile(path, text, ts.ScriptTarget.Latest));
  const rows = (sql, params) => db.exec(sql, params)[0]?.values ?? [];
  const columns = (table) =>
    rows(
      "SELECT trim(name || ' ' || type || iif(\"notnull\", '', '?') || iif(pk, ' key', '')) FROM pragma_table_info(?)",
      [table],
    ).flat();
  return { rows, columns };
}

test('constraints, defaults, actions and views work', () => {
  const { rows } = create(LIBRARY);
  rows(`INSERT INTO members (createdAt, updatedAt, last_name) VALUES (0, '', 'Byron');
    INSERT INTO Book (id, isbn, title, price, extra) VALUES ('b', '007', 'Notes', 5, '007');
    INSERT INTO Loan (member, book) VALUES (1, '007'); INSERT INTO Reminder VALUES ('007', 1, NULL)`);
  assert.equal(rows("SELECT id, visits, active, role, shift, tags FROM members WHERE last_name = 'BYRON'"), [
    [1, 0, 1, 'reader', 'late', '["new"]'],
  ]);
  assert.equal(rows('SELECT titleLength, extra, due, loans FROM Book, Loan, Borrowers'), [
    [5, '007', 1893456000, 1],
  ]);
  assert.throws(() => rows("UPDATE members SET role = 'king'"), /CHECK constraint failed: members\.role/);
  assert.throws(() => rows('UPDATE members SET visits = -1'), /CHECK constraint failed: members\.visits/);
  assert.throws(() => rows('UPDATE Loan SET due = 0'), /CHECK constraint failed: Loan check 1/);
  assert.throws(() => rows('INSERT INTO Card VALUES (2, 2)'), /FOREIGN KEY/);
  assert.equal(rows('DELETE FROM Loan; SELECT count(*) FROM Reminder'), [[0]]);
});

test("a foreign key takes its target's collation, unless it has its own", () => {
  const { rows } = create(`
    @Entity export class Account { @Attribute({ collate: 'nocase' }) id!: string }
    @Entity export class Profile { @Relationship({ table: Account }) id!: string }
    @Entity export class Photo {
      @Relationship({ table: Profile }) owner!: string;
      @Relationship({ table: Profile }) @Attribute({ collate: 'binary' }) exact!: string;
    }`);
  rows(`INSERT INTO Account VALUES ('ann'); INSERT INTO Profile VALUES ('Ann');
    INSERT INTO Photo VALUES ('aNN', 'aNN')`);
  assert.equal(rows("SELECT owner = 'ANN', exact = 'ANN' FROM Photo"), [[1, 0]]);
  assert.throws(() => rows("INSERT INTO Profile VALUES ('ANN')"), /UNIQUE/);
});

test('keys: implied, declared, declined and narrowed', () => {
  const { columns } = create(`
    @Entity class Both { id!: Int; _id?: number }
    @Entity class Declined { @Attribute({ primaryKey: false }) id!: number }
    @Entity class Day { id!: Date }
    @Entity class Chain { @Relationship({ table: () => Link, key: 'both' }) link!: number }
    @Entity class Link { @Attribute({ unique: true }) @Relationship({ table: Both }) both!: number }`);
  assert.equal(columns('Both'), ['id INTEGER', '_id INTEGER key']);
  assert.equal(columns('Declined'), ['id REAL']);
  assert.equal(columns('Day'), ['id INT key']);
  assert.equal(columns('Chain'), ['link INTEGER']);
});

test('fields come from bases and mixins, and a subclass can change them', () => {
  const { columns, rows } = create(`
    class Base { id!: Int; @Attribute({ name: 'label' }) title: string | null = 'none'; gone!: Int; @Ignore back!: Int }
    const Owned = <T extends new (...args: any[]) => object>(base: T) => { class Mixin extends base { owner!: string | null } return Mixin; };
    @Entity class Note extends Owned(Base) { declare title: string; @Ignore gone = 0; @Attribute back: Int = 2; readonly size = 1 }`);
  assert.equal(columns('Note'), ['id INTEGER key', 'label TEXT', 'back INTEGER', 'owner TEXT?', 'size REAL']);
  assert.equal(rows('INSERT INTO Note (size) VALUES (3) RETURNING *'), [[1, 'none', 2, null, 3]]);
});

test('a field with no annotation keeps the type of its base or of its initialiser', () => {
  const { columns, rows } = create(`
    const FIRST = 'draft' as 'draft' | 'live';
    class Base<Key> { id!: Key; visits: Int = 0; readonly kind: 'a' | 'b' = 'a' }
    @Entity class Post extends Base<string> { override id = 'x'; override visits = 5; override readonly kind = 'b'; state = FIRST }`);
  assert.equal(columns('Post'), ['id TEXT key', 'visits INTEGER', 'kind TEXT', 'state TEXT']);
  assert.equal(rows('INSERT INTO Post DEFAULT VALUES RETURNING *'), [['x', 5, 'b', 'draft']]);
  for (const name of ['kind', 'state']) assert.throws(() => rows(`UPDATE Post SET ${name} = 'z'`), /CHECK/);
});

test('a constant may be looked up by key, be static, or combine flags', () => {
  const { rows } = create(`
    enum Role { Guest = 'guest' } enum Can { Read = 1, Write = 1 << 1 }
    const LABELS = { [Role.Guest]: 'Visitor' }, SIZES = [10, 20], LARGE = 1;
    class Limits { static readonly OPEN = true }
    @Entity class T { a = LABELS[Role.Guest]; b = SIZES[LARGE]; c: Int = Can.Read | Can['Write'] | (1 << 3); d = Limits.OPEN }`);
  assert.equal(rows('INSERT INTO T DEFAULT VALUES RETURNING *'), [['Visitor', 20, 11, 1]]);
});

test('snake_case derives names, and leaves given ones alone', () => {
  const model =
    "@Entity class HTTPLogEntry { _id!: Int; userID!: Int; line2Text!: string; tagIDs!: Int; URLIsSet!: Int; @Attribute({ name: 'KeptAs' }) x!: Int }";
  assert.equal(create(model, { naming: 'snake_case' }).columns('http_log_entry'), [
    '_id INTEGER key',
    'user_id INTEGER',
    'line2_text TEXT',
    'tag_ids INTEGER',
    'url_is_set INTEGER',
    'KeptAs INTEGER',
  ]);
});

test('index names never collide', () => {
  const { rows } = create(`
    @Entity({ indexes: [['b', 'c'], ['b_c']] }) class A { b!: Int; c!: Int; b_c!: Int }
    @Entity class A_b { @Attribute({ index: true }) c!: Int }`);
  assert.equal(rows("SELECT name FROM sqlite_schema WHERE type = 'index'").flat(), [
    'index_A_b_c',
    'index_A_b_c_2',
    'index_A_b_c_3',
  ]);
});

test('constant defaults are stored as an insert would store them', () => {
  const { rows } = create(`
    const HOUR = 60 * 60, NAMES = { first: 'Ada' } as const, shared = { date: 'sql' } as const;
    @Entity export class T {
      a: Int = -HOUR; b = -(2n ** 63n); c = \`\${NAMES.first}'s\`; d = new Uint8Array([0, 255]); e = false; f = { n: [1, ...[2]] };
      g = new Date(1500); @Attribute({ date: 'iso' }) h = new Date(1500); @Attribute({ ...shared }) i = new Date(1500);
      @Attribute(shared) j = new Date('1970-01-01T01:00+01:00'); k: string | null = null; l = 1e21; m = '';
    }`);
  assert.equal(
    rows('INSERT INTO T DEFAULT VALUES RETURNING a, CAST(b AS TEXT), c, hex(d), e, f, g, h, i, j, k, l, m'),
    [
      [
        -3600,
        '-9223372036854775808',
        "Ada's",
        '00FF',
        0,
        '{"n":[1,2]}',
        1500,
        '1970-01-01T00:00:01.500Z',
        '1970-01-01 00:00:01.500',
        '1970-01-01 00:00:00',
        null,
        1e21,
        '',
      ],
    ],
  );
});

test('any text stays text, as a table name, a column name, an enum member and a default', () => {
  const unit = fc.constantFrom(...'"\'`\\$;{}[]\r\n\t\u2028é😀a ', '*/', '--', '${');
  const texts = fc
    .sample(fc.string({ unit, minLength: 1 }), { numRuns: 100, seed: 7 })
    .map((text, index) => index + text);
  const { rows } = create(
    texts
      .map((text) => JSON.stringify(text))
      .map(
        (text, index) =>
          `@Entity({ name: ${text} }) class T${index} { @Attribute({ name: ${text}, index: true, check: '1' }) x: ${text} = ${text} }`,
      )
      .join('\n'),
  );
  for (const text of texts) {
    const name = `"${text.replaceAll('"', '""')}"`;
    assert.equal(rows(`INSERT INTO ${name} DEFAULT VALUES; SELECT t.${name} FROM ${name} t`), [[text]]);
  }
});

test.run();
