// SQL functions written in JavaScript.
import { sql } from 'rowlens';
import { PersonEntity } from '../fixtures/library/src/generated/index.js';
import { fails, rejects, rowsOf, same, valueOf } from './expect.js';

const P = PersonEntity.Attribute;
const numbers = (count) =>
  `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${count}) SELECT i FROM n`;
const withFunctions = ({ open, target }, functions) => open(target.driver(), { functions });

export const functionCases = {
  async 'a function gets and gives every kind of value unchanged'(_, context) {
    let seen;
    const db = await withFunctions(context, {
      echo: (value) => (seen = value),
      tally: (...all) => all.length,
    });
    const values = [
      [null, 'null'],
      [0, 'integer'],
      [-(2 ** 53) + 1, 'integer'],
      [2n ** 53n, 'integer'],
      [-(2n ** 63n), 'integer'],
      [0.1, 'real'],
      [1e300, 'real'],
      [-Infinity, 'real'],
      ['', 'text'],
      ['\ufeffZoë 🦊', 'text'],
      ['a\0b', 'text'],
      ['é'.repeat(100_000), 'text'],
      [new Uint8Array(), 'blob'],
      [new Uint8Array([0, 255]), 'blob'],
      [new Uint8Array(100_000).fill(7), 'blob'],
    ];
    for (const [value, type] of values) {
      same(rowsOf(db.query('SELECT echo(?1), typeof(ECHO(?1))', [value])), [[value, type]]);
      same(seen, value);
    }
    same(rowsOf(db.query("SELECT tally(), tally(1, NULL, 3), echo(CAST(x'61ff' AS TEXT))")), [
      [0, 3, 'a\ufffd'],
    ]);
  },

  async 'functions work in fragments, live queries, views and triggers'(_, context) {
    const db = await withFunctions(context, {
      initial: (name) => name[0],
      regexp: (pattern, text) => new RegExp(pattern).test(text),
    });
    db.exec(`CREATE VIEW initials AS SELECT initial(lastName) FROM Person;
      CREATE TRIGGER nick AFTER INSERT ON Person BEGIN UPDATE Person SET nickname = initial(firstName); END`);
    const query = db
      .select({ letter: sql`initial(${P.lastName})` })
      .from(PersonEntity)
      .where(sql`${P.lastName} REGEXP ${'^B'}`);
    let stop;
    const rows = await new Promise((resolve) => {
      stop = query.live((found) => (found.length > 0 ? resolve(found) : undefined));
      db.insert(PersonEntity, { firstName: 'Ada', lastName: 'Byron' });
    });
    stop();
    same(rows, [{ letter: 'B' }]);
    same(rowsOf(db.query('SELECT * FROM initials, (SELECT nickname FROM Person)')), [['B', 'A']]);
  },

  async 'a function is called once for each row, and only a deterministic one may be indexed'(_, context) {
    let calls = 0;
    const db = await withFunctions(context, {
      next: () => ++calls,
      twice: { deterministic: true, run: (value) => value * 2 },
    });
    db.exec(`CREATE TABLE t AS ${numbers(300)}`);
    for (const method of ['query', 'query', 'stream']) {
      calls = 0;
      same(rowsOf(db[method]('SELECT next(), i FROM t')).filter(([a, b]) => a === b).length, 300);
      same(calls, context.target.repeatsSelects && calls > 300 ? 600 : 300);
    }
    db.exec('CREATE INDEX doubled ON t (twice(i))');
    same(valueOf(db, 'SELECT i FROM t INDEXED BY doubled WHERE twice(i) = 14'), 7);
    fails(() => db.exec('CREATE INDEX counted ON t (next())'), 'SQL', 'non-deterministic');
  },

  async 'what a function throws fails its statement, undoes it, and is the cause'(_, context) {
    const thrown = new RangeError('three is too many');
    const db = await withFunctions(context, {
      small(value) {
        if (value === 3) throw thrown;
        return value * 10;
      },
    });
    db.exec(`CREATE TABLE t AS ${numbers(4)}`);
    const actions = [
      () => db.query('SELECT small(i) FROM t'),
      () => db.query('SELECT *, small(i) FROM t'),
      () => rowsOf(db.stream('SELECT small(i) FROM t')),
      () => db.run('UPDATE t SET i = small(i)'),
      () => db.exec('UPDATE t SET i = small(i); DELETE FROM t'),
    ];
    const failAll = () => {
      for (const action of actions)
        same(fails(action, 'SQL', 'The SQL function small failed: three is too many').cause === thrown, true);
    };
    failAll();
    db.transaction(() => {
      failAll();
      db.run('INSERT INTO t VALUES (small(5))');
    });
    same(rowsOf(db.query('SELECT i FROM t')).flat(), [1, 2, 3, 4, 50]);
    fails(() => db.query('SELECT nope'), 'SQL', 'no such column');
  },

  async 'a result that SQLite cannot hold is refused'(_, context) {
    let result;
    const db = await withFunctions(context, { give: () => result });
    for (result of [undefined, NaN, 2n ** 63n, '\ud800', new Date(0), {}, [1], Symbol('a')])
      fails(() => db.query('SELECT give()'), 'SQL', /give failed: It returned .* Return text/);
    result = Promise.reject(new Error('nobody waits'));
    fails(() => db.query('SELECT give()'), 'SQL', 'must return its value at once');
    result = true;
    same(valueOf(db, 'SELECT give()'), 1);
  },

  async 'wrong functions are refused on opening'(_, context) {
    const run = () => 1;
    for (const [functions, message] of [
      [[run], 'an object of functions'],
      [null, 'an object of functions'],
      [new Map([['a', run]]), 'an object of functions'],
      [{ a: undefined }, 'functions.a is a function'],
      [{ a: { run, determinstic: true } }, 'no option "determinstic"'],
      [{ a: async () => 1 }, 'at once'],
      [{ 'a b': run }, '"a b"'],
      [{ rowlens_row: run }, 'rowlens_row'],
      [{ a: run, A: run }, '"A"'],
      [{ LOWER: run }, 'SQLite has a function LOWER'],
    ])
      await rejects(withFunctions(context, functions), 'INVALID_ARGUMENT', message);
  },

  async 'a function replaces one of the same name that only some drivers have'(_, context) {
    const names = ['reverse', 'median', 'soundex', 'stdev'];
    const db = await withFunctions(context, Object.fromEntries(names.map((name) => [name, () => name])));
    same(rowsOf(db.query(`SELECT ${names.map((name) => `${name}(1)`)}`)), [names]);
  },

  async 'a function cannot use its own database'(_, context) {
    let action;
    const db = await withFunctions(context, { act: () => (action(), 1) });
    const count = db.prepare(() => db.select(PersonEntity));
    for (action of [
      () => db.query('SELECT 1'),
      () => db.get(PersonEntity, 1),
      () => count().all(),
      () => db.insert(PersonEntity, { firstName: 'Ada', lastName: 'Byron' }),
      () => db.exec('COMMIT'),
      () => db.transaction(() => {}),
      () => db.close(),
    ]) {
      fails(() => db.query('SELECT act()'), 'SQL', 'cannot use its own database');
      db.transaction(() => void fails(() => db.query('SELECT act()'), 'SQL', 'cannot use its own database'));
    }
    same(db.select(PersonEntity).count(), 0);
  },

  async 'a function can use another database'(other, context) {
    other.exec(`CREATE TABLE t AS ${numbers(250)}`);
    const db = await withFunctions(context, {
      lookUp: (i) => rowsOf(other.query(`SELECT 'row ' || i FROM t /* ${i} ${'-'.repeat(200)} */`))[i - 1][0],
    });
    const expected = Array.from({ length: 20 }, (_, at) => [at + 1, `row ${at + 1}`]);
    db.exec(
      `CREATE TABLE t AS ${numbers(20)}; CREATE TABLE u AS SELECT i, lookUp(i) FROM t; DELETE FROM u WHERE i > 2`,
    );
    same(rowsOf(db.query('SELECT * FROM u')), expected.slice(0, 2));
    for (const method of ['query', 'query', 'stream'])
      same(rowsOf(db[method]('SELECT i, lookUp(i) FROM t')), expected);
    fails(() => other.query('SELECT lookUp(1)'), 'SQL', 'no such function');
  },
};
