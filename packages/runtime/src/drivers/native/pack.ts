import { RowPacker, type PackedRows } from '../../cursor/packed-rows.js';
import { BLOB, TEXT, register } from '../../cursor/rows.js';
import { encodeUtf8 } from '../../cursor/utf8.js';
import type { SqlValue } from '../../model/decorators.js';

const packer = /* @__PURE__ */ new RowPacker();
const scratch = /* @__PURE__ */ new Uint8Array(1 << 14);

/**
 * Packs `first` and the rows that `next` gives. The library's arrays and strings then die young: keeping
 * them costs the garbage collector more than the whole query takes.
 */
export function packRows(first: SqlValue[] | undefined, next: () => SqlValue[] | undefined): PackedRows {
  let count = 0;
  packer.start();
  for (let row = first; row; row = next(), count++) {
    packer.reserve(row.length);
    for (let column = 0; column < row.length; column++) pack(row[column] as SqlValue);
  }
  return packer.finish(count, first?.length ?? 0);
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
