import { RowPacker, type PackedRows } from '../../cursor/packed-rows.js';
import { BLOB, TEXT, register } from '../../cursor/rows.js';
import { encodeUtf8 } from '../../cursor/utf8.js';
import type { SqlValue } from '../../model/decorators.js';

const packer = /* @__PURE__ */ new RowPacker();
const scratch = /* @__PURE__ */ new Uint8Array(1 << 14);
let count = 0;
let width = 0;

/** The SQL function that hands rows to `addRow`. */
export const ROW_FUNCTION = 'rowlens_row';

/**
 * Packs the rows that `produce` gives to `addRow`. The library's strings then die young: keeping them costs
 * the garbage collector more than the whole query takes.
 */
export function packRows(produce: () => void): PackedRows {
  count = width = 0;
  packer.start();
  produce();
  return packer.finish(count, width);
}

export function addRow(...row: SqlValue[]): null {
  packer.reserve((width = row.length));
  for (let column = 0; column < width; column++) pack(row[column] as SqlValue);
  count++;
  return null;
}

/**
 * A statement that passes each row of `sql` to `addRow` as arguments, which takes less than half the time
 * that the library needs to build an array. The OFFSET keeps SQLite from merging the two queries, which
 * could call the function before sorting.
 */
export function passingRows(sql: string, columnCount: number): string | undefined {
  // The columns of a * may change, and a compound's values may be converted when it becomes a subquery.
  if (!/^SELECT\b/i.test(sql) || /\*|\b(UNION|EXCEPT|INTERSECT|VALUES)\b/i.test(sql)) return undefined;
  const columns = Array.from({ length: columnCount }, (_, column) => `c${column}`).join();
  return `WITH rowlens_rows(${columns}) AS (${sql})
    SELECT 1 FROM (SELECT * FROM rowlens_rows LIMIT -1 OFFSET 0) WHERE ${ROW_FUNCTION}(${columns})`;
}

function pack(value: SqlValue): void {
  if (typeof value === 'string') {
    if (value.length * 3 > scratch.length) packBytes(TEXT, Buffer.from(value));
    else packer.addBytes(TEXT, scratch, 0, encodeUtf8(value, scratch, 0));
  } else if (value === null) packer.addNull();
  else if (typeof value === 'object') packBytes(BLOB, value);
  else {
    register[0] = Number(value);
    if (typeof value === 'bigint' && !Number.isSafeInteger(register[0])) packer.addBigint(value);
    else packer.addNumber();
  }
}

function packBytes(type: number, bytes: Uint8Array): void {
  packer.addBytes(type, bytes, 0, bytes.length);
}
