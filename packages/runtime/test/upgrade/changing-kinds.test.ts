import { test } from 'uvu';
import * as assert from '../assert.js';
import { all, make, modelOf, refused, upgraded } from './models.js';
import { only } from './people.js';

const table = (type, options = '') => {
  const date = /^(seconds|iso|sql|day)$/.test(type);
  return `@Entity(${options}) class T { id!: Int; ${date ? `@Attribute({ date: '${type}' }) x!: Date` : `x!: ${type}`} | null }`;
};
const filled = (type, values, options) =>
  make(table(type, options), `INSERT INTO T (x) VALUES (NULL), (${values.join('), (')})`);

for (const [from, to, good, expected, bad] of [
  [
    'string',
    'Int',
    ["'12'", "'-3'", "'4.0'"],
    [12, -3, 4],
    ["'007'", "'1.5'", "''", "'12 kg'", "'9007199254740993'"],
  ],
  [
    'string',
    'number',
    ["'1.50'", "'100'", "'0.1'"],
    [1.5, 100, 0.1],
    ["'n/a'", "'0.12345678901234567890123'"],
  ],
  ['string', 'bigint', ["'9223372036854775807'"], [2n ** 63n - 1n], ["'9223372036854775808'"]],
  ['number', 'Int', [2], [2], [2.5, '1e300']],
  ['number', 'string', [3, '0.1 + 0.2'], ['3', '0.30000000000000004'], ['9e999']],
  ['bigint', 'Int', [5], [5], ['9007199254740993']],
  ['bigint', 'number', [5], [5], ['9007199254740993']],
  ['Int', 'boolean', [0, 1], [false, true], [2, -1]],
  ['string', 'boolean', ["'true'", "'0'"], [true, false], ["'yes'"]],
  ['string', 'string[]', [`'["a"]'`], [['a']], ["'a,b'", "'12'"]],
  ['string', 'Uint8Array', ["'é'"], [new Uint8Array([195, 169])], []],
  ['Uint8Array', 'string', [], [], ["x'ff'"]],
  [
    'string',
    'Date',
    ["'2030-01-31T10:00:00.250+01:00'", "'1970-01-02'"],
    [new Date('2030-01-31T09:00:00.250Z'), new Date(864e5)],
    ["'now'", "'2030-02-30'", "'2030-01-01 00:00:00.0005'"],
  ],
  ['Int', 'seconds', [5], [new Date(5000)], ['9e14']],
  ['Date', 'day', [-864e5], [new Date(-864e5)], [5]],
  ['day', 'seconds', ["'1970-01-02'"], [new Date(864e5)], []],
  ['Int', 'iso', [], [], [5]],
  ['Date', 'string', [], [], [5]],
  ['Date', 'iso', [0], [new Date(0)], ['253402300800000']],
])
  test(`${from} to ${to} converts what it can without loss, and refuses the rest`, async () => {
    const db = await upgraded(await filled(from, [...good, 'NULL']), table(to), 2);
    assert.equal(
      db
        .select(modelOf(table(to)).TEntity)
        .all()
        .map(({ x }) => x),
      [null, ...expected, null],
    );
    if (bad.length > 0)
      await refused(
        await filled(from, [...good, ...bad]),
        table(to),
        2,
        {},
        new RegExp(`T\\.x does not convert to \\S+ in ${bad.length} rows?, such as`),
      );
  });

test('a date keeps its instant between any two forms, and is stored as an insert would store it', async () => {
  const forms = ['Date', 'seconds', 'iso', 'sql'];
  const whole = [
    '2030-01-31T09:00:00Z',
    '1969-12-31T23:59:59Z',
    '0001-03-01T00:00:00Z',
    '9999-12-31T23:59:59Z',
  ];
  const fractions = ['2030-01-31T09:00:00.001Z', '1969-12-31T23:59:59.999Z', '9999-12-31T23:59:59.999Z'];
  for (const from of forms) {
    const dates = [...whole, ...(from === 'seconds' ? [] : fractions)].map((text) => new Date(text));
    const first = await upgraded(undefined, table(from), 1);
    first.insert(
      modelOf(table(from)).TEntity,
      dates.map((x) => ({ x })),
    );
    for (const to of forms) {
      const { TEntity } = modelOf(table(to));
      const db = await upgraded(first.export(), table(to), 2);
      assert.equal(
        db
          .select(TEntity)
          .all()
          .map(({ x }) => x),
        dates,
        `${from} to ${to}`,
      );
      for (const x of to === 'seconds' ? dates.slice(0, whole.length) : dates)
        assert.is(db.select(TEntity).where(TEntity.Attribute.x.eq(x)).count(), 1, `${from} to ${to}`);
    }
  }
});

test('a strict table refuses what it has no room for', async () => {
  const strict = '{ strict: true }';
  await refused(
    await filled('Date', [1000, 1500]),
    table('seconds', strict),
    2,
    {},
    /date:seconds in 1 row, such as 1500/,
  );
  await refused(
    await filled('Int', ["'stray'"]),
    table('Int', strict),
    2,
    {},
    /int in 1 row, such as "stray"/,
  );
});

test('a declared type changes no value of a column that holds anything', async () => {
  const typed = table('SqlValue').replace('x!', "@Attribute({ sqlType: 'NUMERIC' }) x!");
  await refused(await filled('SqlValue', ["'007'", "'abc'"]), typed, 2, {}, /in 1 row, such as "007"/);
  assert.equal(
    all(await upgraded(await filled('SqlValue', ["'abc'", 1.5]), typed, 2), 'SELECT x FROM T').flat(),
    [null, 'abc', 1.5],
  );
});

test('a key and the keys that refer to it convert together', async () => {
  const model = (type) =>
    `@Entity class A { id!: ${type} } @Entity class B { @Relationship({ table: A }) a!: ${type} }`;
  const db = await upgraded(
    await make(model('Int'), 'INSERT INTO A VALUES (7); INSERT INTO B VALUES (7)'),
    model('string'),
    2,
  );
  assert.equal(all(db, 'SELECT id, a FROM A, B'), [['7', '7']]);
});

test('numbers that look like the other unit become dates only by an expression', async () => {
  const data = await filled('Int', [1900000000, 0]);
  await refused(
    data,
    table('Date'),
    2,
    {},
    /T\.x does not look like date:milliseconds in 1 row, such as 1900000000/,
  );
  const options = only((db) => db.retypeColumn('T', 'x', 'date:milliseconds', 'x * 1000'));
  assert.equal(all(await upgraded(data, table('Date'), 2, options), 'SELECT x FROM T').flat(), [
    null,
    19e11,
    0,
  ]);
});

test.run();
