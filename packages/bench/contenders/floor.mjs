// SQLite's C functions called by hand, with no check of any type or value. Text goes through Rowlens's
// UTF-8 routines, so that the gap to Rowlens is what its API and its checks cost.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { decodeUtf8, encodeUtf8 } from '../../../dist/esm/runtime/src/cursor/utf8.js';
import { COLUMNS, LOOKUPS, ROWS, SHOWN, lookupKey, sumText } from '../dataset.mjs';
import { SQL_JS_PRAGMAS, maintenance, openEngine } from './engines.mjs';

const SQLITE_ROW = 100;
const SQLITE_TRANSIENT = -1;

export default async function open(engine, file) {
  let memory;
  const db = await openEngine(engine, file, {
    instantiateWasm(imports, done) {
      const bytes = readFileSync(createRequire(import.meta.url).resolve('sql.js/dist/sql-wasm.wasm'));
      const instance = new WebAssembly.Instance(new WebAssembly.Module(bytes), imports);
      memory = Object.values(instance.exports).find((value) => value instanceof WebAssembly.Memory);
      done(instance);
    },
  });
  db.exec(SQL_JS_PRAGMAS);
  const { _sqlite3_step: step, _sqlite3_reset: reset, _sqlite3_column_double: number } = db.SQL;
  const { _sqlite3_column_text: textStart, _sqlite3_column_bytes: textLength } = db.SQL;
  const {
    _sqlite3_bind_int: bindInt,
    _sqlite3_bind_double: bindDouble,
    _sqlite3_bind_text: bindText,
  } = db.SQL;
  let bytes = new Uint8Array();
  let view;
  function heap() {
    if (bytes.length === 0) [bytes, view] = [new Uint8Array(memory.buffer), new DataView(memory.buffer)];
    return bytes;
  }
  const scratch = db.SQL._malloc(1024);
  const [items, two, byKey, add] = [
    'SELECT * FROM Item',
    'SELECT id, name FROM Item',
    'SELECT * FROM Item WHERE id = ?',
    `INSERT INTO Draft VALUES (${COLUMNS.map(() => '?')})`,
  ].map((sql) => {
    db.SQL._sqlite3_prepare_v2(db.db, db.SQL.stringToNewUTF8(sql), -1, scratch, 0);
    return new DataView(memory.buffer).getUint32(scratch, true);
  });

  function text(statement, column) {
    const start = textStart(statement, column);
    if (start === 0) return 0;
    heap();
    return sumText(decodeUtf8(view, start, textLength(statement, column)));
  }
  const readTwo = (statement) => number(statement, 0) + text(statement, 1);
  function readAll(statement) {
    let total = number(statement, 0);
    for (let column = 1; column < 5; column++) total += text(statement, column);
    for (let column = 5; column < 10; column++) total += number(statement, column);
    return total;
  }
  function scan(statement, read) {
    let total = 0;
    while (step(statement) === SQLITE_ROW) total += read(statement);
    reset(statement);
    return total;
  }
  const putText = (index, value) =>
    bindText(
      add,
      index,
      value === null ? 0 : scratch,
      value === null ? 0 : encodeUtf8(value, heap(), scratch),
      SQLITE_TRANSIENT,
    );

  return {
    ...maintenance(engine, db),
    warmUp() {},
    scanAll: () => scan(items, readAll),
    scanTwo: () => scan(items, readTwo),
    selectTwo: () => scan(two, readTwo),
    firstScreen() {
      const [cells, arena] = [new Float64Array(ROWS * 10), new Uint8Array(ROWS * 80)];
      let [cell, used] = [0, 0];
      const count = scan(items, () => {
        for (let column = 0; column < 10; column++) {
          if (column === 0 || column > 4) cells[cell++] = number(items, column);
          else {
            const [start, length, from] = [textStart(items, column), textLength(items, column), heap()];
            cells[cell++] = used * 256 + length;
            for (let at = 0; at < length; at++) arena[used++] = from[start + at];
          }
        }
        return 1;
      });
      const texts = new DataView(arena.buffer);
      return cells.subarray(0, SHOWN * 10).reduce((total, value, index) => {
        if (index % 10 === 0 || index % 10 > 4) return total + value;
        return value % 256 === 0 ? total : total + sumText(decodeUtf8(texts, value >> 8, value % 256));
      }, count);
    },
    lookups() {
      let total = 0;
      for (let index = 0; index < LOOKUPS; index++) {
        bindInt(byKey, 1, lookupKey(index));
        step(byKey);
        total += readAll(byKey);
        reset(byKey);
      }
      return total;
    },
    insert(rows) {
      db.exec('BEGIN');
      for (const row of rows) {
        bindInt(add, 1, row.id);
        putText(2, row.name);
        putText(3, row.email);
        putText(4, row.city);
        putText(5, row.note);
        bindInt(add, 6, row.age);
        bindInt(add, 7, row.visits);
        bindDouble(add, 8, row.score);
        bindDouble(add, 9, row.balance);
        bindInt(add, 10, +row.active);
        step(add);
        reset(add);
      }
      db.exec('COMMIT');
    },
  };
}
