// A C call costs more than the value it fetches, and a cell takes two or three. So plain cells are read where
// SQLite left them: a statement points at its result row, an array of `sqlite3_value`. That struct is private,
// so each connection first checks the layout below on known values, and calls the C functions if it differs.
import { BIGINT, NULL, NUMBER, TEXT, register } from '../../cursor/rows.js';
import { decodeUtf8 } from '../../cursor/utf8.js';
import type { WasmApi } from './api.js';

// A cell starts with its number. Its tag holds the flags and then the text encoding.
export const CELL_BYTES = 40;
const START = 8;
const LENGTH = 12;
const TAG = 16;

const TYPE_FLAGS = 0x3f;
const IS_NULL = 1;
const IS_INTEGER = 4;
const IS_REAL = 8;
const TYPE_AND_ENCODING = 0xff003f;
const IS_UTF8_TEXT = 0x010002;

/** A blob, UTF-16 text, or a value held in two forms. */
export const NOT_PLAIN = -1;

/** Says what the cell at an address holds, and leaves a NUMBER in the register. */
export function loadCell(memory: DataView, cell: number): number {
  const tag = memory.getInt32(cell + TAG, true);
  const flags = tag & TYPE_FLAGS;
  if (flags === IS_INTEGER) {
    const value = (register[0] = memory.getInt32(cell + 4, true) * 2 ** 32 + memory.getUint32(cell, true));
    return Math.abs(value) > Number.MAX_SAFE_INTEGER ? BIGINT : NUMBER;
  }
  if ((tag & TYPE_AND_ENCODING) === IS_UTF8_TEXT) return TEXT;
  if (flags !== IS_REAL) return flags === IS_NULL ? NULL : NOT_PLAIN;
  register[0] = memory.getFloat64(cell, true);
  return NUMBER;
}

export function isPlainText(memory: DataView, cell: number): boolean {
  return (memory.getInt32(cell + TAG, true) & TYPE_AND_ENCODING) === IS_UTF8_TEXT;
}

export function textStart(memory: DataView, cell: number): number {
  return memory.getUint32(cell + START, true);
}

export function textLength(memory: DataView, cell: number): number {
  return memory.getInt32(cell + LENGTH, true);
}

const PROBE = "SELECT -5000000001, 1.5, 'probe', NULL, x'01', zeroblob(1)";
const EXPECTED = [-5000000001, 1.5, 'probe', NULL, NOT_PLAIN, NOT_PLAIN];
const STATEMENT_BYTES = 256;

/** The offset in a statement of the pointer to its result row, or 0 when this build of SQLite differs. */
export function findResultRow(api: WasmApi, db: number): number {
  const statement = api.prepare(db, PROBE);
  const fields = (): Uint32Array =>
    new Uint32Array(api.heap().slice(statement, statement + STATEMENT_BYTES).buffer);
  const before = fields();
  api.c.step(statement);
  const found = fields().findIndex(
    (pointer, field) => before[field] === 0 && holdsProbe(api.view(), pointer),
  );
  api.c.finalize(statement);
  return Math.max(found, 0) * 4;
}

function holdsProbe(memory: DataView, row: number): boolean {
  try {
    return EXPECTED.every((expected, column) => {
      const cell = row + column * CELL_BYTES;
      const type = loadCell(memory, cell);
      if (type !== TEXT) return expected === (type === NUMBER ? register[0] : type);
      return expected === decodeUtf8(memory, textStart(memory, cell), textLength(memory, cell));
    });
  } catch {
    // It points outside the memory.
    return false;
  }
}
