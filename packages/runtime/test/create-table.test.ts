import { test } from 'uvu';
import { clausesOf, parseTable } from '../src/sql/create-table.js';
import { allNodes, firstList } from '../src/sql/nesting.js';
import { outlineStatements } from '../src/sql/statements.js';
import * as assert from './assert.js';
import { all, makeForeign, open } from './upgrade/models.js';

test('parentheses are matched outside strings, names and comments, at any depth and in broken text', () => {
  assert.equal(firstList(`CREATE INDEX "a(" ON t (f(a, ')'), /* ,( */ [b,] DESC) WHERE (c)`), {
    items: ["f(a, ')')", '[b,] DESC'],
    tail: 'WHERE (c)',
  });
  assert.equal(
    allNodes(') (a (b)').map(({ parent }) => parent?.index),
    [undefined, undefined, 1, 1, 3, 3],
  );
  assert.is(allNodes('('.repeat(50_000) + ')'.repeat(50_000))[0].end, 100_000);
});

test('a WITH takes the verb that follows its last common table expression', () => {
  const script =
    'WITH a(x) AS (SELECT 1), replace AS (VALUES (2)) DELETE FROM t; with b as (select 1) select 2; WITH';
  assert.equal(
    Array.from(outlineStatements(script), ({ verb }) => verb),
    ['DELETE', 'SELECT', 'WITH'],
  );
});

test('a table is split into columns, constraints, clauses and options', () => {
  const { columns, constraints, options } = parseTable(`CREATE TABLE t (
    "primary" DECIMAL(1, 2) /* text */ CONSTRAINT generated NOT NULL ON CONFLICT FAIL DEFAULT 'a,b', -- why
    b REFERENCES generated (id) ON DELETE SET DEFAULT NOT DEFERRABLE COLLATE nocase,
    c INT GENERATED ALWAYS AS (CAST(b AS INT)) STORED, d AS (1),
    PRIMARY KEY (b) CHECK (b NOT NULL)) WITHOUT ROWID`);
  const clauses = (text) => clausesOf(text).map(({ keyword, text }) => `${keyword}: ${text}`);
  assert.equal(Object.fromEntries(columns.map(({ name, definition }) => [name, clauses(definition)])), {
    primary: [
      ': DECIMAL(1, 2)',
      'not: CONSTRAINT generated NOT NULL ON CONFLICT FAIL',
      "default: DEFAULT 'a,b'",
    ],
    b: [
      ': ',
      'references: REFERENCES generated (id) ON DELETE SET DEFAULT NOT DEFERRABLE',
      'collate: COLLATE nocase',
    ],
    c: [': INT', 'generated: GENERATED ALWAYS AS (CAST(b AS INT)) STORED'],
    d: [': ', 'generated: AS (1)'],
  });
  assert.equal(constraints.map(clauses), [[': ', 'primary: PRIMARY KEY (b)', 'check: CHECK (b NOT NULL)']]);
  assert.is(options, 'WITHOUT ROWID');
});

test('a rebuild keeps a column that refers to a table called generated, and one with a comment', async () => {
  const data =
    await makeForeign(`CREATE TABLE generated (id INTEGER PRIMARY KEY); INSERT INTO generated VALUES (7);
    CREATE TABLE t (a TEXT NOT NULL -- why
      UNIQUE, b REFERENCES generated (id));
    INSERT INTO t VALUES ('1', 7)`);
  const migrations = [{ version: 1, name: 'retype', up: (db) => db.retypeColumn('t', 'a', 'int') }];
  const db = await open(data, '@Entity export class Other { id!: Int }', 1, { migrations });
  assert.equal(all(db, "SELECT a, b, (SELECT count(*) FROM pragma_index_list('t')) FROM t"), [[1, 7, 1]]);
});

test.run();
