// A C call costs more than the value it fetches, and a cell takes two or three. So plain cells are read where
// SQLite left them: a statement points at its result row, an array of `sqlite3_value`. That struct is private,
// so each connection first checks the layout below on known values, and calls the C functions if it differs.
import { BIGINT, NULL, NUMBER, TEXT, register } from '../../cursor/rows.js';
import { decodeUtf8 } from '../../cursor/utf8.js';
import type { WasmApi } from './api.js';

// In words of four bytes. The number comes first, and the tag holds the flags and then the text encoding.
export const CELL_WORDS = 10;
export const START = 2;
export const LENGTH = 3;
const TAG = 4;

const TYPE_FLAGS = 0x3f;
const IS_NULL = 1;
const IS_INTEGER = 4;
const IS_REAL = 8;
const TYPE_AND_ENCODING = 0xff003f;
const IS_UTF8_TEXT = 0x010002;

/** A blob, UTF-16 text, or a value held in two forms. */
export const NOT_PLAIN = -1;

/** Says what the cell at a word of memory holds, and leaves a NUMBER in the register. */
export function loadCell(api: WasmApi, cell: number): number {
  const words = api.words();
  const tag = words[cell + TAG]!;
  const flags = tag & TYPE_FLAGS;
  if (flags === IS_INTEGER) {
    const value = (register[0] = words[cell + 1]! * 2 ** 32 + (words[cell]! >>> 0));
    return Math.abs(value) > Number.MAX_SAFE_INTEGER ? BIGINT : NUMBER;
  }
  if ((tag & TYPE_AND_ENCODING) === IS_UTF8_TEXT) return TEXT;
  if (flags !== IS_REAL) return flags === IS_NULL ? NULL : NOT_PLAIN;
  register[0] = api.data.getFloat64(cell * 4, true);
  return NUMBER;
}

export function isPlainText(words: Int32Array, cell: number): boolean {
  return (words[cell + TAG]! & TYPE_AND_ENCODING) === IS_UTF8_TEXT;
}

const PROBE = "SELECT -5000000001, 1.5, 'probe', NULL, x'01', zeroblob(1)";
const EXPECTED = [-5000000001, 1.5, 'probe', NULL, NOT_PLAIN, NOT_PLAIN];
const STATEMENT_WORDS = 64;

/** Which word of a statement points at its result row, or 0 when this build of SQLite lays it out otherwise. */
export function findResultRow(api: WasmApi, db: number): number {
  const statement = api.prepare(db, PROBE);
  const fields = (): Int32Array => api.words().slice(statement >>> 2, (statement >>> 2) + STATEMENT_WORDS);
  const before = fields();
  api.c.step(statement);
  const found = fields().findIndex(
    (pointer, word) =>
      before[word] === 0 &&
      EXPECTED.every((value, column) => peek(api, (pointer >>> 2) + column * CELL_WORDS) === value),
  );
  api.c.finalize(statement);
  return Math.max(found, 0);
}

function peek(api: WasmApi, cell: number): unknown {
  const type = loadCell(api, cell);
  if (type !== TEXT) return type === NUMBER ? register[0] : type;
  return decodeUtf8(api.heap(), api.words()[cell + START]! >>> 0, api.words()[cell + LENGTH]!);
}
