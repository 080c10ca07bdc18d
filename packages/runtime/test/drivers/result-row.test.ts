import initSqliteWasm from '@sqlite.org/sqlite-wasm';
import fc from 'fast-check';
import { test } from 'uvu';
import { readCell, step } from '../../src/cursor/rows.js';
import { loadSqlJs } from '../../src/drivers/sql-js/module.js';
import { WasmApi } from '../../src/drivers/wasm/api.js';
import { findResultRow } from '../../src/drivers/wasm/result-row.js';
import { WasmStatement } from '../../src/drivers/wasm/statement.js';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import * as assert from '../assert.js';

const wasmFile = createRequire(import.meta.url).resolve('sql.js/dist/sql-wasm-browser.wasm');
const sqlJs = await loadSqlJs(new Uint8Array(readFileSync(wasmFile)));
const sqlite3 = await initSqliteWasm();
const { exports, memory } = sqlite3.wasm;

const builds = {
  'sql.js': { api: sqlJs.api, open: () => new sqlJs.Database().db },
  'sqlite-wasm': {
    api: new WasmApi({ find: (name) => exports[name], buffer: () => memory.buffer }),
    open: () => new sqlite3.oo1.DB().pointer,
  },
};

const edges = [31n, 32n, 53n].flatMap((bits) =>
  [-1n, 0n, 1n].flatMap((near) => [2n ** bits + near, -(2n ** bits) - near]),
);
const anyValue = fc.oneof(
  fc.constantFrom(null, '', 'a\0b', -(2n ** 63n), 2n ** 63n - 1n, ...edges),
  fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }),
  fc.integer(),
  fc.double({ noNaN: true }),
  fc.string({ unit: 'grapheme', maxLength: 300, size: 'max' }),
  fc.uint8Array(),
);

// Affinities, casts, comparisons and functions leave a value in each of the forms that SQLite has.
const FORMS = `SELECT x, i, r, t, n, x || '', x + 0, i = t, CAST(x AS TEXT), CAST(x AS BLOB), CAST(x AS NUMERIC),
  zeroblob(2), CAST(zeroblob(2) AS TEXT), json_array(i = t), iif(length(i) > 0, i, r), max(r, i) FROM cells`;

function read(api, db, sql, resultRow) {
  const statement = new WasmStatement(api, db, sql, resultRow);
  const cellsOf = (rows, row) => statement.columnNames().map((_, column) => readCell(rows, row, column));
  const stepped = [];
  // Reading a large integer converts its cell, so each row is read twice.
  for (let row = 0; step(statement); row++) stepped.push(cellsOf(statement, row), cellsOf(statement, row));
  statement.reset();
  const rows = statement.drain();
  const packed = Array.from({ length: rows.count }, (_, row) => cellsOf(rows, row));
  statement.finalize();
  return { stepped, packed };
}

for (const [name, { api, open }] of Object.entries(builds)) {
  const run = (db, sql, values = []) => {
    const statement = new WasmStatement(api, db, sql, 0);
    statement.bind(values);
    statement.run();
    statement.finalize();
  };

  for (const encoding of ['UTF-8', 'UTF-16le', 'UTF-16be']) {
    test(`${name} in ${encoding}: cells read in place equal those from the C functions`, () => {
      const db = open();
      const resultRow = findResultRow(api, db);
      assert.ok(resultRow > 0, 'this build should be read in place');
      run(db, `PRAGMA encoding = '${encoding}'`);
      run(db, 'CREATE TABLE cells (x, i INTEGER, r REAL, t TEXT, n NUMERIC)');
      for (const value of fc.sample(anyValue, { seed: 7, numRuns: 400 }))
        run(db, 'INSERT INTO cells VALUES (?, ?, ?, ?, ?)', Array(5).fill(value));
      for (const sql of [FORMS, `${FORMS} ORDER BY t`, `${FORMS} UNION ALL ${FORMS}`]) {
        const expected = read(api, db, sql, 0);
        assert.ok(expected.packed.length >= 400);
        assert.equal(read(api, db, sql, resultRow), expected);
      }
    });
  }

  test(`${name}: a row stays readable when the memory grows under it`, () => {
    const db = open();
    const statement = new WasmStatement(api, db, "SELECT 7, 0.5, 'kept'", findResultRow(api, db));
    step(statement);
    for (const [column, value] of [7, 0.5, 'kept'].entries()) {
      const size = api.heap().length;
      api.malloc(size);
      assert.is(readCell(statement, 0, column), value);
      assert.ok(api.heap().length > size);
    }
  });
}

test('a build whose values lie otherwise is left to the C functions', () => {
  const { api, open } = builds['sql.js'];
  const other = Object.create(api, {
    prepare: { value: (db, sql) => api.prepare(db, sql.replace("'probe'", "x'70726f6265'")) },
  });
  assert.is(findResultRow(other, open()), 0);
});

test.run();
