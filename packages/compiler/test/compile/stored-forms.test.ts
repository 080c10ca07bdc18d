import fc from 'fast-check';
import initSqlJs from 'sql.js';
import { test } from 'uvu';
import * as assert from '../../../runtime/test/assert.js';
import { build } from './program.js';
import { refuses } from './refuses.js';

const TABLES = `
  export const cents: Codec<number, Int> = { encode: (n) => n * 100, decode: (n) => n / 100 };
  export const mills: Codec<number, Int> = { encode: (n) => n * 1000, decode: (n) => n / 1000 };
  @Entity class A { id!: Int; ms!: Date | null; raw!: Int; amount!: number; @Attribute({ codec: cents }) price!: number }
  @Entity class B {
    id!: Int;
    @Attribute({ date: 'seconds' }) s!: Date | null;
    @Attribute({ date: 'iso' }) iso!: Date | null;
    @Attribute({ date: 'sql' }) text!: Date | null;
    @Attribute({ codec: mills }) fee!: number;
  }
  @View({ sql: 'SELECT s FROM B' }) class Typed { @Attribute({ date: 'seconds' }) s!: Date }
  @View({ sql: 'SELECT coalesce(s, 0) AS n FROM B' }) class Untyped { n!: Int }`;
const FIELDS = {
  milliseconds: 'x!: Date',
  seconds: "@Attribute({ date: 'seconds' }) x!: Date",
  iso: "@Attribute({ date: 'iso' }) x!: Date",
  number: 'x!: number',
  Int: 'x!: Int',
  cents: '@Attribute({ codec: cents }) x!: number',
};

/** The SELECTs that fail the build, each as a view and as a query. Any error but TS90020 fails the test. */
function refusedOf(cases, tables = TABLES) {
  const classes = cases.flatMap(([field, sql], at) =>
    ['View', 'Query'].map(
      (kind) => `@${kind}({ sql: ${JSON.stringify(sql)} }) class ${kind}${at} { ${FIELDS[field]} }`,
    ),
  );
  const { diagnostics } = build([tables, ...classes].join('\n'));
  assert.equal(
    diagnostics.filter(({ code }) => code !== 90020),
    [],
  );
  return cases.filter(([, sql], at) => {
    const [view, query] = ['View', 'Query'].map((kind) =>
      diagnostics.some(({ message }) => message.includes(`of ${kind}${at} `)),
    );
    assert.is(view, query, sql);
    return view;
  });
}
const withField = (field, ...selects) => selects.map((sql) => [field, sql]);
const over = (...expressions) => expressions.map((sql) => `SELECT ${sql} AS x FROM A, B`);

test('a result in another stored form is refused, wherever it comes from', () => {
  const mixed = 'SELECT ms AS x FROM A UNION ALL SELECT s FROM B';
  const wrong = [
    ...withField(
      'milliseconds',
      ...['UNION', 'UNION ALL', 'EXCEPT', 'INTERSECT'].map(
        (word) => `SELECT ms AS x FROM A ${word} SELECT s FROM B`,
      ),
      'SELECT ms x FROM A UNION SELECT iso FROM B ORDER BY 1 LIMIT 5;',
      'SELECT NULL AS x UNION SELECT ms FROM A UNION SELECT DISTINCT "b".[S] FROM main.B "b"',
      'SELECT ms AS x FROM A UNION VALUES (unixepoch())',
      `SELECT * FROM (${mixed}) WHERE x > 0`,
      `SELECT (${mixed}) x`,
      `SELECT max(x) x FROM (${mixed})`,
      `WITH late AS (SELECT e.* FROM early e), early AS MATERIALIZED (${mixed}) SELECT x FROM late`,
      'WITH c (x) AS (SELECT ms FROM A UNION SELECT s FROM B) SELECT * FROM c',
      'WITH RECURSIVE c (x) AS (SELECT s + 0 FROM B UNION SELECT x + 60 FROM c LIMIT 9) SELECT x FROM c',
      "SELECT x FROM (SELECT 'a' kind, ms x FROM A UNION SELECT 'b', s FROM B) ORDER BY kind",
      'SELECT ms AS x FROM A UNION SELECT * FROM Typed',
      'SELECT n AS x FROM Untyped',
      'SELECT (SELECT coalesce(s, 0)) AS x FROM B',
      'SELECT ifnull(b.s, 0) x FROM (A LEFT JOIN B b USING (id)), json_each(1)',
      'WITH c (i, x, t, u, f, r) AS (SELECT * FROM B NATURAL JOIN (SELECT 1 id, 2 r)) SELECT +x x FROM c',
      ...over(
        'coalesce(s, 0)',
        'coalesce(ms, s)',
        'ifnull(s, ms)',
        'nullif(s, 0)',
        'iif(raw, ms, s)',
        'max(ms, s)',
        'min(s) FILTER (WHERE raw) OVER ()',
        'lag(ms, 1, s) OVER (ORDER BY raw)',
        'CASE WHEN raw THEN ms ELSE CASE raw WHEN 1 THEN s END END',
        'CAST(s AS INTEGER)',
        's + raw * 86400',
        's / 86400 * 86400',
        'ms / 1000',
        'ms * 1000',
        'unixepoch()',
        'unixepoch(iso)',
        "CAST(strftime('%s', iso) AS INT)",
        'coalesce(ms, CURRENT_TIMESTAMP)',
      ),
    ),
    ...withField(
      'seconds',
      'SELECT s AS x FROM B UNION SELECT ms FROM A',
      ...over('1e3 * s', 'coalesce(iso, 0)'),
    ),
    ...withField(
      'iso',
      ...over('coalesce(s, 0)', "datetime(ms, 'unixepoch')", "date(s / 1000, 'unixepoch')"),
    ),
    ...withField(
      'number',
      'SELECT amount AS x FROM A UNION SELECT price FROM A',
      ...over('coalesce(price, 0)'),
    ),
    ...withField('Int', 'SELECT * FROM (SELECT raw AS x FROM A UNION SELECT price FROM A)'),
    ...withField(
      'cents',
      'SELECT price AS x FROM A UNION SELECT fee FROM B',
      'SELECT price AS x FROM A UNION SELECT amount FROM A',
      'SELECT amount AS x FROM A UNION SELECT price FROM A',
    ),
  ];
  assert.equal(refusedOf(wrong), wrong);
});

test('SQL that gives the right values builds', () => {
  const tagged = "(SELECT 'a' kind, ms at FROM A UNION ALL SELECT 'b', s FROM B)";
  const right = [
    ...withField(
      'milliseconds',
      'SELECT ms AS x FROM A UNION SELECT s * 1000 FROM B UNION SELECT NULL UNION SELECT raw FROM A',
      'SELECT ms AS x FROM A WHERE raw IN (SELECT s FROM B UNION SELECT s FROM Typed)',
      'WITH B (s) AS (SELECT ms FROM A) SELECT coalesce(s, 0) x FROM B',
      'SELECT coalesce(B.s, 0) x FROM (SELECT ms s FROM A) B',
      'SELECT (SELECT +s FROM (SELECT value s FROM json_each(1))) x FROM B',
      'SELECT n * 1000 AS x FROM Untyped',
      `SELECT ifnull(at, 0) AS x FROM ${tagged} WHERE kind = 'a'`,
      `SELECT CASE kind WHEN 'b' THEN at * 1000 ELSE at END AS x FROM ${tagged}`,
      'SELECT ms x FROM A WHERE ms > 1e11 UNION SELECT ms * 1000 FROM A WHERE ms <= 1e11',
      ...over(
        'coalesce(ms, s * 1000)',
        '1000 * coalesce(s, ms / 1000)',
        's * 1000.0',
        's * 1_000 + raw',
        's * 10 * 100',
        's / 0.001',
        's / .001',
        's / 1e-3',
        's * (10 * 100)',
        's * raw',
        'raw + (s - unixepoch()) * 1000',
        "CAST(s || '000' AS INTEGER)",
        "unixepoch(iso, 'subsec') * 1000",
        "strftime('%s', iso) * 1000",
        'CAST(round((julianday(iso) - 2440587.5) * 86400000) AS INTEGER)',
        'iif(s > 0, ms, NULL)',
        'CASE s WHEN 0 THEN ms END',
        'CASE WHEN ms < 100000000000 THEN ms * 1000 ELSE ms END',
        "iif(typeof(ms) = 'text', unixepoch(ms) * 1000, ms)",
        'nullif(ms, s)',
        'lag(ms, s) OVER (ORDER BY s)',
      ),
    ),
    ...withField(
      'seconds',
      ...over('coalesce(s, unixepoch())', 'ms / 1000', "unixepoch(ms / 1000, 'unixepoch')"),
    ),
    ...withField(
      'iso',
      'SELECT iso AS x FROM B UNION SELECT text FROM B',
      ...over(
        'coalesce(text, iso)',
        "datetime(s, 'unixepoch')",
        "strftime('%FT%TZ', ms / 1000.0, 'unixepoch')",
      ),
    ),
    ...withField('Int', 'SELECT ms AS x FROM A UNION SELECT s FROM B', ...over('coalesce(price, 0)')),
    ...withField(
      'number',
      'SELECT amount AS x FROM A UNION SELECT price / 100.0 FROM A',
      ...over('CAST(price AS REAL)'),
    ),
    ...withField(
      'cents',
      'SELECT price x FROM A UNION SELECT raw FROM A UNION SELECT fee / 10 FROM B',
      ...over('fee'),
    ),
  ];
  assert.equal(refusedOf(right), []);
});

test('random SQL is refused just when SQLite gives a value that its field would misread', async () => {
  const time = Date.UTC(2030, 0, 31);
  const stored = { milliseconds: time, seconds: time / 1000, iso: new Date(time).toISOString() };
  const forms = Object.keys(stored);
  const conversions = {
    milliseconds: ['#', '# / 1000', "strftime('%Y-%m-%dT%H:%M:%fZ', # / 1000, 'unixepoch')"],
    seconds: ['#', '# * 1000', "strftime('%Y-%m-%dT%H:%M:%fZ', #, 'unixepoch')"],
    iso: ['#', 'unixepoch(#)', '1000 * unixepoch(#)'],
  };
  // Each leaf has a column of its own, and each column is the only one with a value in some row.
  const places = [0, 1, 2];
  const columns = forms.flatMap((form) => places.map((place) => [`${form}${place}`, form]));
  const db = new (await initSqlJs()).Database();
  db.exec(`CREATE TABLE T (${columns.map(([name]) => name)})`);
  for (const [name, form] of columns) db.run(`INSERT INTO T (${name}) VALUES (?)`, [stored[form]]);

  const leaf = (place) =>
    fc.constantFrom(
      ...forms.flatMap((form) => conversions[form].map((sql) => sql.replace('#', form + place))),
    );
  const pick = fc.constantFrom(
    (a, b) => `coalesce(${a}, ${b})`,
    (a, b) => `CASE WHEN ${a} IS NULL THEN ${b} ELSE (${a}) END`,
    (a, b) => `iif(${b} NOT NULL, ${b}, ${a})`,
    (a) => a,
  );
  const wrap = fc.constantFrom(
    (sql) => sql,
    (sql) => `SELECT q.* FROM (${sql}) AS q`,
    (sql) => `WITH c (y) AS (${sql}) SELECT ifnull(y, NULL) x FROM c`,
  );
  const select = fc
    .tuple(...places.map(leaf), pick, wrap, wrap, fc.boolean())
    .map(([a, b, c, choose, inner, outer, swap]) => {
      const arms = [`SELECT * FROM (${inner(`SELECT ${choose(a, b)} AS x FROM T`)})`, `SELECT ${c} x FROM T`];
      return outer((swap ? arms.reverse() : arms).join(' UNION ALL '));
    });
  const cases = fc.sample(fc.tuple(fc.constantFrom(...forms), select), { seed: 12, numRuns: 250 });
  const misread = cases.filter(([form, sql]) =>
    db.exec(sql)[0].values.some(([x]) => x !== null && x !== stored[form]),
  );
  const fields = columns.map(([name, form]) => `@Attribute({ date: '${form}' }) ${name}!: Date | null`);
  assert.ok(cases.length - misread.length >= 10);
  assert.equal(refusedOf(cases, `@Entity class T { ${fields.join('; ')} }`), misread);
  db.close();
});

test('the error names where each form comes from, and the way out', () => {
  refuses(
    `${TABLES} @View({ sql: 'SELECT ms AS «x» FROM A UNION SELECT s FROM B' }) class V { x!: Date }`,
    "90020 x as a date in the form 'seconds' (from B.s), which V.x cannot read. Its values from A.ms have another form",
  );
});

test('a generated column is declared in the form that its SQL gives', () => {
  const table = (fields) => `@Entity class T { @Attribute({ date: 'seconds' }) s!: Date; ${fields} }`;
  refuses(
    table(`@Attribute({ generated: «'s + 3600'» }) later!: Date;
      @Attribute({ generated: 'coalesce(s, 0)' }) plain!: Int;
      @Attribute({ generated: «'plain'», date: 'iso' }) text!: Date`),
    "90020 The generated value of T.later is a date in the form 'seconds' (from T.s), which the field cannot read. Give the field date: 'seconds'",
    '90020 T.text',
  );
  const right = `@Attribute({ generated: 's * 1000' }) ms!: Date;
    @Attribute({ generated: "strftime('%s', s, 'unixepoch', '+1 day')", date: 'seconds' }) next!: Date;
    @Attribute({ generated: "date(ms / 1000, 'unixepoch')", date: 'day' }) day!: Date`;
  assert.equal(build(table(right)).diagnostics, []);
});

test('a view that reads a broken one adds no error of its own', () => {
  for (const sql of [
    'SELECT s. FROM',
    'WITH , SELECT',
    'SELECT CASE',
    'SELECT CAST() x FROM , JOIN',
    'SELECT',
    'VALUES',
    'DROP',
  ]) {
    const { diagnostics } = build(`${TABLES} @View({ sql: '${sql}' }) class Bad { x!: Int }
      @View({ sql: 'SELECT x FROM Bad' }) class V { x!: Date }`);
    assert.equal(
      diagnostics.map(({ code }) => code),
      [90019],
      sql,
    );
  }
});

test.run();
