import { test } from 'uvu';
import * as assert from '../../../runtime/test/assert.js';
import { generate } from './program.js';
import { refuses } from './refuses.js';

const TABLES = `
  @Entity class Person { id!: Int; name!: string; @Attribute({ date: 'iso' }) born!: Date }
  @Entity({ name: 'loans' }) class Loan { id!: Int; amount!: number; @Attribute({ date: 'seconds' }) due!: Date }
`;
const view = (sql, fields = 'id!: Int') => `${TABLES} @View({ sql: ${sql} }) class V { ${fields} }`;
const query = (params, sql) => `${TABLES} @Query<${params}>({ sql: ${sql} }) class Q { id!: Int }`;

test('a syntax error points at its token, also when that word comes earlier', () => {
  refuses(
    view(`'SELECT id FROM Person WHERE id IN (SELECT «FROM» loans)'`),
    '90019 The SQL of V has a syntax error at FROM.',
  );
  refuses(view(`'SELECT id FROM Person «WHERE»'`), '90019 syntax error after WHERE.');
  refuses(view(`"SELECT id FROM Person WHERE name = «'Ada»"`), "90019 syntax error at 'Ada");
});

test('unknown names point into the SQL and list the known ones', () => {
  refuses(
    view(`'SELECT id FROM «Loan»'`),
    '90019 the table Loan, which is not in the model. It has loans, Person, V.',
  );
  refuses(
    view(`'SELECT id FROM Person p WHERE «p.age» > 1'`),
    '90019 p.age, which does not exist. Person has id, name, born.',
  );
  refuses(view(`'SELECT id FROM Person WHERE name = «"Ada"»'`), '90019 For text, use single quotes.');
  refuses(view(`'SELECT «id» FROM Person, loans'`), '90019 which several tables have');
  refuses(view(`'SELECT «nope»(id) AS id FROM Person'`), '90019 no such function: nope');
});

test('places survive escapes, CRLF, concatenation and constants', () => {
  refuses(view(`'SELECT id\\n\\u{1F600}\\x20FROM Person WHERE \\'a\\' = «nope»'`), '90019 nope');
  refuses(view('`SELECT id\r\nFROM Person\r\nWHERE «nope»`'), '90019 nope');
  refuses(view(`'SELECT id ' + 'FROM Person WHERE «nope» = 1'`), '90019 nope');
  refuses(
    `const MIN = 5, FILTER = 'AND «nope»';` + view('`SELECT id FROM Person WHERE id > ${MIN} ${FILTER}`'),
    '90019 nope',
  );
});

test('a view is one SELECT', () => {
  refuses(view(`'«DELETE» FROM Person'`), '90019 must be a SELECT');
  refuses(view(`'SELECT id FROM Person«;» DROP TABLE Person'`), '90019 more than one statement');
  refuses(view(`«' -- soon'»`), '90019 is empty');
  refuses(view(`«'SELECT \\0'»`), '90019 NUL');
  refuses(view(`'SELECT id FROM Person WHERE id = «:id»'`), '90021 Make it a @Query');
});

test('the result must match the fields', () => {
  refuses(view(`'SELECT id, «name» FROM Person'`), '90020 the column name, which is not a field');
  refuses(
    view(`'SELECT «count(*)» FROM Person'`, '«total»!: Int'),
    '90020 count(*)',
    '90020 V.total is not in the result',
  );
  refuses(view(`'SELECT p.«id», l.id FROM Person p, loans l'`), '90020 two columns named id');
  refuses(view(`'SELECT name AS «id» FROM Person'`), '90020 id as text, which V.id cannot read');
  refuses(view(`'SELECT «amount» FROM loans'`, 'amount!: string'), '90020 amount as a number');
  refuses(view(`'SELECT «due» FROM loans'`, 'due!: Date'), "90020 Give the field date: 'seconds'");
});

test('min and max have the type of their column', () => {
  refuses(
    view(`'SELECT max(l.due) AS «last» FROM loans l'`, 'last!: Date'),
    "90020 Give the field date: 'seconds'",
  );
  refuses(view(`'SELECT (SELECT MIN(name) FROM Person) «id»'`), '90020 id as text');
  assert.ok(generate(view(`'SELECT max(id) AS id FROM loans HAVING max(amount) > 1'`)).files);
});

test('a codec is not left out by mistake', () => {
  const item = `export const cents: Codec<number, Int> = { encode: (n) => n * 100, decode: (n) => n / 100 };
    @Entity class Item { id!: Int; @Attribute({ codec: cents }) price!: number }`;
  const asking = (params, where) =>
    `${item} @Query<${params}>({ sql: 'SELECT id FROM Item WHERE ${where}' }) class Q { id!: Int }`;
  refuses(
    `${item} @View({ sql: 'SELECT «price» FROM Item' }) class V { price!: number }`,
    '90020 Give the field that codec',
  );
  assert.ok(
    generate(`${item} @View({ sql: 'SELECT CAST(price AS INT) p FROM Item' }) class V { p!: Int }`).files,
  );
  refuses(asking('{ p: string }', 'price = «:p»'), '90021 Give the parameter the type of that field');
  refuses(asking('{ p: number }', 'price = «:p» OR id = :p'), '90021 Use a parameter for each');
});

test('parameters must be named, declared and used', () => {
  refuses(
    query('{ «min»: number }', `'SELECT id FROM loans WHERE amount > «:mni»'`),
    '90021 never uses its parameter min',
    '90021 uses :mni',
  );
  refuses(query('{}', `'SELECT id FROM loans WHERE amount > «?»'`), '90021 Write it as :name');
  refuses(
    query('{ «min»: number }', `"SELECT id FROM Person WHERE name = ':min' -- :min"`),
    '90021 never uses',
  );
  refuses(
    `export type Pair = [Int, Int]; ${query('{ ids: Pair }', `'SELECT id FROM loans WHERE id IN («:ids»)'`)}`,
    '90021 an array of one type',
  );
  refuses(query('{ ids: Int[] }', `'SELECT id FROM loans WHERE id = «:ids»'`), '90021 Write IN (:ids)');
  refuses(
    query('{ «ids»?: Int[] }', `'SELECT id FROM loans WHERE id IN (:ids)'`),
    '90021 cannot be null or left out',
  );
  refuses(
    query('{ «id»: Set<number> }', `'SELECT id FROM loans WHERE id = :id'`),
    '90002 The parameter id of Q',
  );
  refuses(
    query('{ «at»: { x: number } }', `'SELECT id FROM loans WHERE id = :at'`),
    '90017 Give it an exported name',
  );
});

test('a Date parameter takes the form of the column that it is compared with', () => {
  const from = 'SELECT l.id FROM loans l, Person WHERE';
  const { generated } = generate(
    query('{ a: Date; b: Date; c: Date }', `'${from} l.due BETWEEN :a AND :b AND :c < Person.born'`),
  );
  assert.equal(
    [...generated['q-query.ts'].matchAll(/kind: 'date', date: '(\w+)'/g)].map((match) => match[1]),
    ['seconds', 'seconds', 'iso'],
  );
  refuses(query('{ a: Date }', `'${from} date(born) = «:a»'`), '90021 as in date(:a)');
  refuses(query('{ a: Date }', `'${from} due > «:a» AND born > :a'`), '90021 stored in different forms');
});

test('every expression of a table is checked, each on its own', () => {
  refuses(
    `@Entity({ checks: ['«"hgih"» > low', 'low > 0«)» OR (1', 'low IN «(»1'], indexes: [{ fields: [{ sql: 'abs(«lwo»)' }], where: 'low «>»' }] })
    class Range {
      @Attribute({ check: 'low > «>» 0' }) low!: Int;
      @Attribute({ defaultSql: '«nope»()' }) high!: Int;
      @Attribute({ generated: 'high - «lo»' }) width!: Int;
      @Attribute({ check: "day < date(«'now'»)" }) day!: string;
      @Attribute({ check: 'step > «:min»', defaultSql: «'low'» }) step!: Int;
    }`,
    '90019 A check of Range names the column hgih',
    '90019 closes a parenthesis',
    '90019 leaves this parenthesis open',
    '90019 An index of Range names the column lwo',
    '90019 An index of Range has a syntax error after >',
    '90019 The check of Range.low has a syntax error at >',
    '90019 The defaultSql of Range.high',
    '90019 The generated value of Range.width',
    '90019 reads the clock',
    '90019 cannot have a parameter',
    '90019 is not constant',
  );
});

test('circles are found', () => {
  refuses(
    `@View({ sql: 'SELECT id FROM B' }) class «A» { id!: Int } @View({ sql: 'SELECT id FROM A' }) class «B» { id!: Int }`,
    '90019 circularly defined',
    '90019 circularly defined',
  );
  refuses(
    `@Entity class «T» { id!: Int; @Attribute({ generated: 'b' }) a!: Int; @Attribute({ generated: 'a' }) b!: Int }`,
    '90019 generated column loop',
  );
});

test('SQL is checked beside other errors, and they cause none in it', () => {
  refuses(
    `@Entity class T { id!: Int; «tags»!: Set<string> }
    @View({ sql: 'SELECT «nope» AS id FROM T' }) class Broken { id!: Int }
    @View({ sql: 'SELECT tags FROM T JOIN Broken USING (id)' }) class Fine { tags!: string }`,
    '90002 T.tags',
    '90019 nope',
  );
});

test('valid SQL passes: CTEs, compounds, windows, JSON, index hints and comments', () => {
  const { files } = generate(`${TABLES}
    @Entity class Tag { id!: Int; @Attribute({ index: true, check: 'length(Tag.text) > 0 -- not empty' }) text!: string }
    @View({ sql: 'WITH RECURSIVE n(ID) AS (SELECT 1 UNION ALL SELECT id + 1 FROM n) SELECT * FROM n; -- endless' }) class A { id!: Int }
    @View({ sql: 'SELECT rank() OVER (ORDER BY "text") AS [the rank], id FROM main.Tag INDEXED BY index_Tag_text' })
    class B { id!: Int; @Attribute({ name: 'the rank' }) rank!: Int }
    @View({ sql: 'SELECT id FROM A UNION SELECT amount FROM loans' }) class C { id!: number }
    @Query<{ ids: Int[]; n: Int }>({ sql: 'SELECT value AS id FROM json_each(:ids) LIMIT @n' }) class D { id!: Int }`);
  assert.is(files.length, 8);
});

test.run();
