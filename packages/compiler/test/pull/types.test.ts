import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from '../../../runtime/test/assert.js';
import { generate } from '../compile/program.js';
import {
  assertJsonRoundTrip,
  createFrom,
  databaseOf,
  fieldsOf,
  open,
  pullChecked,
  pullFiles,
  quote,
} from './pulling.js';

// A column's definition, its stored values, and the type that it should get.
const EXACT = [
  ['n INTEGER', '1, 2', 'Int'],
  ['n INTEGER', '1, 9007199254740993, -9223372036854775808', 'bigint'],
  ['n BIGINT', '', 'bigint'],
  ['n INTEGER', '1, 1.5', 'number'],
  ['n INTEGER', "1, 'n/a'", 'SqlValue'],
  ['n INTEGER', '9007199254740993, 1.5', 'SqlValue'],
  ["n INTEGER DEFAULT ''", '1', "SqlValue = ''"],
  ['n DECIMAL(8,2)', '1, 2', 'number'],
  ['n', '', 'SqlValue'],
  ['n', "'a', 'b'", 'string'],
  ['n', "1, 'a', x'00', 2.5", 'SqlValue'],
  ['n TEXT', "'a', x'00'", 'SqlValue'],
  ['n BLOB', "x'', x'01'", 'Uint8Array'],
  ['n BOOLEAN', '0, 1', 'boolean'],
  ['n BOOLEAN', '0, 2', 'Int'],
  ['n BOOLEAN', "'t', 'f'", 'string'],
  ['is_open INTEGER', '0, 1', 'boolean'],
  ['is_open TEXT', '0, 1', 'string'],
  ['quantity INTEGER', '0, 1', 'Int'],
  ['n INT CHECK (n IN (-1, 2))', '2', '-1 | 2'],
  ['created_at INTEGER', '1700000000, 0', 'Date seconds'],
  ['createdAt INTEGER', '1700000000123', 'Date'],
  ['created_at INTEGER', '1700000000, 1700000000123', 'Int'],
  ['created_at INTEGER', '20240131', 'Int'],
  ['bytes INTEGER', '1700000000', 'Int'],
  ['created_at INTEGER DEFAULT (unixepoch())', '', 'Date seconds'],
  ['n DATETIME', '', 'Date sql'],
  ['n DATETIME', '2460000.5', 'number'],
  ['n TEXT', "'2024-01-31T09:00:00.000Z'", 'Date iso'],
  ['n DATE DEFAULT CURRENT_DATE', "'2024-01-31'", 'Date day'],
  ["n DATE DEFAULT '2000-01-01'", '', "Date day = new Date('2000-01-01')"],
  ['n DATETIME', "'2024-01-31 09:00:00.123456'", 'string'],
  ['n DATETIME', "'2024-01-31T09:00:00+02:00'", 'string'],
  ['n DATETIME', "'2024-01-31 09:00:00', ''", 'string'],
  // As text, the later of these sorts first.
  ['n DATETIME', "'2024-01-31T09:00:00Z', '2024-01-31 10:00'", 'string'],
  ['n DATE', "'2023-02-30'", 'string'],
  ['n DATETIME UNIQUE', "'2024-01-31T09:00:00Z'", 'string'],
  ['n DATETIME DEFAULT CURRENT_TIMESTAMP', "'2024-01-31T09:00:00.000Z'", 'string'],
  ["n DATETIME DEFAULT (datetime('now', 'localtime'))", '', 'string'],
  ['n JSON', `'[0.1234567890123456789012]'`, 'string'],
  ['n JSON', `'[0.30000000000000004,"1234567890123456789012"]'`, 'unknown[]'],
  ['n TIME DEFAULT CURRENT_TIME', '', 'string'],
  ['n JSON', `'{"a":1}'`, 'Record<string, unknown>'],
  ['n TEXT', `'[1]', '[]'`, 'unknown[]'],
  ['n TEXT CHECK (json_valid(n))', '', 'Record<string, unknown> | unknown[]'],
  ['n JSON', `'{"id":9007199254740993}'`, 'string'],
];

test('chooses a type from the declared one, the name and the values', async () => {
  const script = EXACT.map(([column, values], index) => {
    const rows =
      values && `INSERT INTO t${index} SELECT * FROM (VALUES (${values.split(', ').join('), (')}));`;
    return `CREATE TABLE t${index} (${column}); ${rows}`;
  });
  const { text, entities, data } = await pullChecked(script.join('\n'));
  const found = EXACT.map(([column, values], index) => {
    const [type, initial] = fieldsOf(text, `T${index}`)[0]
      .replace(/^\w+: | \| null/g, '')
      .split(' = ');
    const form = new RegExp(`class T${index} [^}]*date: '(\\w+)'`).exec(text)?.[1];
    return [column, values, [type, form, initial && `= ${initial}`].filter(Boolean).join(' ')];
  });
  assert.equal(found, EXACT);
  await assertJsonRoundTrip(entities, data);
});

test('UTC times in another spelling are dates, with a warning', async () => {
  const { text } = await pullChecked(
    "CREATE TABLE t (at DATETIME); INSERT INTO t VALUES ('2024-01-31T09:00:00Z'), ('2024-01-31T09:00')",
  );
  assert.equal(fieldsOf(text, 'T'), ['at: Date | null']);
  assert.match(text, 'Some rows are not in the form 2030-01-31T09:00:00.000Z');
});

test('a day is matched and written as it is stored, and a time of day is refused', async () => {
  const { entities, data, generated } = await pullChecked(
    "CREATE TABLE t (born DATE); INSERT INTO t VALUES ('1960-01-31')",
  );
  const { TEntity } = generated;
  const db = await open(entities, data);
  db.insert(TEntity, { born: new Date('1960-01-31') });
  assert.is(
    db
      .select(TEntity)
      .where(TEntity.Attribute.born.eq(new Date('1960-01-31')))
      .count(),
    2,
  );
  assert.throws(
    () => db.insert(TEntity, { born: new Date('2024-01-30T23:00Z') }),
    /born cannot take .* midnight UTC/,
  );
  await db.close();
});

test('both ends of a foreign key get one type where their values allow it', async () => {
  const { text } = await pullChecked(`
    CREATE TABLE big (id INTEGER PRIMARY KEY); INSERT INTO big VALUES (9007199254740993);
    CREATE TABLE small (id INTEGER PRIMARY KEY);
    CREATE TABLE child (a INT REFERENCES big, b BIGINT REFERENCES small, c REFERENCES small, d TEXT NOT NULL REFERENCES small);`);
  assert.equal(fieldsOf(text, 'Child').slice(0, 4), [
    'a: bigint | null',
    'b: Int | null',
    'c: Int | null',
    'd: NonNullable<SqlValue>',
  ]);
});

test('says when stored text is not UTF-8', async () => {
  const { notes } = await pullFiles({
    'app.db': databaseOf("CREATE TABLE t (name TEXT); INSERT INTO t VALUES (CAST(x'e9' AS TEXT))"),
  });
  assert.match(notes.join(), 't.name holds text that is not valid UTF-8');
});

const name = fc.oneof(
  fc.constantFrom(
    'id',
    '_id',
    'ID',
    'is_x',
    'created_at',
    'rowid',
    'toObject',
    'Date',
    'parent_id',
    'T0',
    'ß',
    'İ',
    'row',
    'index',
  ),
  fc.string({ minLength: 1, maxLength: 5 }),
  fc.string({ minLength: 1, maxLength: 3, unit: 'grapheme' }),
);
const value = fc.constantFrom(
  ...`NULL|0|1|-7|2.5|9e999|1700000000|9007199254740993|''|'a'|'007'|'2024-01-31'|'2024-01-31 09:00:00'|'{}'|'[1, 2]'|x'00'`.split(
    '|',
  ),
);
const column = fc.record({
  name,
  type: fc.constantFrom(
    '',
    'INTEGER',
    'INT',
    'BIGINT',
    'TEXT',
    'REAL',
    'BLOB',
    'NUMERIC',
    'BOOLEAN',
    'DATE',
    'JSON',
    'UUID',
    'ANY',
  ),
  rule: fc.oneof(
    fc.constantFrom(
      '',
      'PRIMARY KEY',
      'PRIMARY KEY',
      'NOT NULL',
      'UNIQUE',
      'COLLATE NOCASE',
      'DEFAULT CURRENT_TIMESTAMP',
      'DEFAULT CURRENT_DATE',
    ),
    fc.constantFrom('CHECK (@ IN (0, 1))', 'CHECK (@ IN (1, -7))', "CHECK (@ IN ('a', '007'))"),
    value.map((constant) => `DEFAULT ${constant}`),
  ),
  target: fc.option(fc.nat(3), { freq: 2 }),
  values: fc.array(value, { minLength: 2, maxLength: 2 }),
});
const uniquelyNamed = (item, maxLength) =>
  fc.uniqueArray(item, { minLength: 1, maxLength, selector: ({ name }) => name.toLowerCase() });
const table = fc.record({ name, columns: uniquelyNamed(column, 4), rows: fc.nat(2) });

function scriptOf(tables, group) {
  const nameOf = ({ name }, prefix = '') => quote(`${prefix}${name}${' '.repeat(group)}`);
  return tables
    .map((table) => {
      const key = table.columns.find(({ rule }) => rule === 'PRIMARY KEY');
      const columns = table.columns.map((column) => {
        const rule =
          column.rule === 'PRIMARY KEY' && column !== key
            ? 'UNIQUE'
            : column.rule.replace('@', () => quote(column.name));
        const reference =
          column.target === null ? '' : `REFERENCES ${nameOf(tables[column.target % tables.length])}`;
        return `${quote(column.name)} ${column.type} ${rule} ${reference}`;
      });
      const rows = [0, 1]
        .slice(0, table.rows)
        .map((row) =>
          table.columns.map((column) =>
            column === key && column.type === 'INTEGER' ? row : column.values[row],
          ),
        );
      return `CREATE TABLE ${nameOf(table)} (${columns});
      ${rows.map((row) => `INSERT OR IGNORE INTO ${nameOf(table)} VALUES (${row});`).join('')}
      CREATE VIEW ${nameOf(table, 'view of ')} AS SELECT *, ${quote(table.columns[0].name)} + 1 FROM ${nameOf(table)};`;
    })
    .join('\n');
}

test('the model of any schema compiles, reads every value and creates a database', async () => {
  const seed = Number(process.env.SEED ?? 1);
  const schemas = fc.sample(uniquelyNamed(table, 4), { seed, numRuns: 150 });
  const script = (from, to) => schemas.slice(from, to).map(scriptOf).join('\n');
  await createFrom((await pullChecked(script(0, 25))).entities);
  // Type-checking and loading generated code are slow, so the rest only has to pass the compiler.
  generate({ 'model.ts': (await pullFiles({ 'app.db': databaseOf(script(25)) })).text });
});

test('a computed column is a Date only in the form that its SQL gives', async () => {
  const { text } = await pullChecked(`
    CREATE TABLE a (made_at INTEGER, day DATE, due DATETIME AS (unixepoch(day)));
    CREATE TABLE b (made_at INTEGER DEFAULT (unixepoch()));
    INSERT INTO a VALUES (1700000000123, NULL);
    CREATE VIEW mixed AS SELECT made_at FROM a UNION ALL SELECT made_at FROM b`);
  assert.match(text, /date: 'seconds'[^;]*due!: Date/);
  assert.match(text, /class Mixed \{[^;]*madeAt!: (Int|number)/);
});

test.run();
