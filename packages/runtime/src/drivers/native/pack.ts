import type { PackedRows } from '../../cursor/packed-rows.js';
import { RowPacker } from '../../cursor/row-packer.js';
import { BLOB, register } from '../../cursor/rows.js';
import type { SqlValue } from '../../model/decorators.js';

// One for each level: a user's SQL function may query another database in the middle of a statement.
const packers: RowPacker[] = [];
let depth = 0;
let packer: RowPacker;
let count = 0;
let width = 0;

/**
 * Packs the rows that `produce` gives to `addRow`. The library's strings then die young: keeping them costs
 * the garbage collector more than the whole query takes.
 */
export function packRows(produce: () => void): PackedRows {
  const outerCount = count;
  const outerWidth = width;
  packer = packers[depth++] ??= new RowPacker();
  count = width = 0;
  try {
    packer.start();
    produce();
    return packer.finish(count, width);
  } finally {
    if (--depth > 0) packer = packers[depth - 1]!;
    count = outerCount;
    width = outerWidth;
  }
}

export function addRow(row: SqlValue[]): false {
  packer.reserve((width = row.length));
  for (let column = 0; column < width; column++) pack(row[column] as SqlValue);
  count++;
  return false;
}

function pack(value: SqlValue): void {
  if (typeof value === 'string') packer.addText(value);
  else if (value === null) packer.addNull();
  else if (typeof value === 'object') packer.addBytes(BLOB, value);
  else {
    register[0] = Number(value);
    if (typeof value === 'bigint' && !Number.isSafeInteger(register[0])) packer.addBigint(value);
    else packer.addNumber();
  }
}
