import { RowPacker } from '../../cursor/row-packer.js';
import {
  BIGINT,
  GONE,
  NULL,
  NUMBER,
  TEXT,
  readCell,
  register,
  step,
  type StoredRows,
} from '../../cursor/rows.js';
import { decodeUtf8, encodeUtf8 } from '../../cursor/utf8.js';
import { ValueRows } from '../../cursor/value-rows.js';
import type { SqlValue } from '../../model/decorators.js';
import type { Statement } from '../driver.js';
import type { CFunctions, WasmApi } from './api.js';
import { CELL_BYTES, NOT_PLAIN, isPlainText, loadCell, textLength, textStart } from './result-row.js';

// SQLite's codes for TEXT, BLOB and NULL are the same as ours.
const SQLITE_INTEGER = 1;
const SQLITE_FLOAT = 2;
const SQLITE_ROW = 100;
const SQLITE_DONE = 101;
const SQLITE_STATIC = 0;
const SQLITE_TRANSIENT = -1;

// Short texts are bound from a block that the statement owns, which saves SQLite a copy of each.
const BLOCK_BYTES = 2048;

let packer: RowPacker | undefined;
let sparePacker: RowPacker | undefined;

/** For work in the middle of a statement, whose rows so far may be in the packer. */
export function withSparePacker<Result>(work: () => Result): Result {
  const outer = packer;
  packer = sparePacker;
  sparePacker = undefined;
  try {
    return work();
  } finally {
    sparePacker = packer;
    packer = outer;
  }
}

/** A prepared statement, driven through SQLite's C functions with no object per row. */
export class WasmStatement implements Statement {
  private readonly api: WasmApi;
  private readonly c: CFunctions;
  private readonly db: number;
  private readonly pointer: number;
  private readonly resultRow: number;
  /** The address of the current row; 0 when only the C functions can read it. */
  private cells = 0;
  private row = -1;
  private holdsLargeValue = false;
  private block = 0;

  constructor(api: WasmApi, db: number, sql: string, resultRow: number) {
    this.api = api;
    this.c = api.c;
    this.db = db;
    this.pointer = api.prepare(db, sql);
    this.resultRow = resultRow && this.pointer + resultRow;
  }

  columnNames(): string[] {
    const { api, c, pointer } = this;
    return Array.from({ length: c.column_count(pointer) }, (_, column) =>
      api.readText(c.column_name(pointer, column)),
    );
  }

  bind(values: readonly SqlValue[]): void {
    const { c, pointer } = this;
    let used = 0;
    for (let index = 1; index <= values.length; index++) {
      const value = values[index - 1] as SqlValue;
      let status: number;
      if (typeof value === 'number') {
        if ((value | 0) === value) status = c.bind_int(pointer, index, value);
        else if (Number.isSafeInteger(value)) status = c.bind_int64(pointer, index, BigInt(value));
        else status = c.bind_double(pointer, index, value);
      } else if (typeof value === 'bigint') status = c.bind_int64(pointer, index, value);
      // sql.js has no bind_null, but text at address 0 is NULL.
      else if (value === null) status = c.bind_text(pointer, index, 0, 0, 0);
      else if (typeof value === 'string' && used + value.length * 3 < BLOCK_BYTES) {
        const start = (this.block ||= this.api.malloc(BLOCK_BYTES)) + used;
        const length = encodeUtf8(value, this.api.heap(), start);
        used += length;
        status = c.bind_text(pointer, index, start, length, SQLITE_STATIC);
      } else status = this.bindBytes(index, value);
      if (status !== 0) throw this.api.lastError(this.db);
    }
  }

  tryStep(): boolean | Error {
    const status = this.c.step(this.pointer);
    this.row++;
    if (this.resultRow !== 0) this.cells = this.api.view().getUint32(this.resultRow, true);
    return status === SQLITE_ROW || (status !== SQLITE_DONE && this.api.lastError(this.db));
  }

  run(): number {
    while (step(this));
    return this.c.changes(this.db);
  }

  first(): StoredRows {
    if (!step(this)) return new ValueRows([]);
    const values = new Array<SqlValue | undefined>(this.c.column_count(this.pointer));
    for (let column = 0; column < values.length; column++) values[column] = readCell(this, 0, column);
    return new ValueRows([values]);
  }

  drain(): StoredRows {
    let more = this.row >= 0 || step(this);
    const width = this.c.column_count(this.pointer);
    let count = 0;
    (packer ??= new RowPacker()).start();
    for (; more; more = step(this), count++) this.packRow(packer, width);
    return packer.finish(count, width);
  }

  load(row: number, column: number): number {
    if (row !== this.row) return GONE;
    const type = this.cells === 0 ? NOT_PLAIN : loadCell(this.api.view(), this.cells + column * CELL_BYTES);
    return type === NOT_PLAIN ? this.loadByCall(column) : type;
  }

  text(_row: number, column: number): string | undefined {
    const memory = this.api.view();
    const cell = this.cells + column * CELL_BYTES;
    if (this.cells === 0 || !isPlainText(memory, cell)) return this.textByCall(column);
    return decodeUtf8(memory, textStart(memory, cell), textLength(memory, cell));
  }

  blob(_row: number, column: number): Uint8Array {
    const start = this.api.checkAddress(this.db, this.c.column_blob(this.pointer, column));
    const length = this.c.column_bytes(this.pointer, column);
    return this.api.heap().slice(start, start + length);
  }

  // sql.js has no column_int64, but the text of an integer is exact.
  bigint(_row: number, column: number): bigint {
    return BigInt(this.textByCall(column)!);
  }

  reset(): void {
    this.row = -1;
    this.cells = 0;
    this.c.reset(this.pointer);
    if (this.holdsLargeValue) this.c.clear_bindings(this.pointer);
    this.holdsLargeValue = false;
  }

  finalize(): void {
    this.c.finalize(this.pointer);
    if (this.block !== 0) this.api.giveBack(this.block);
  }

  private loadByCall(column: number): number {
    const type = this.c.column_type(this.pointer, column);
    if (type > SQLITE_FLOAT) return type;
    const value = (register[0] = this.c.column_double(this.pointer, column));
    return type === SQLITE_INTEGER && Math.abs(value) > Number.MAX_SAFE_INTEGER ? BIGINT : NUMBER;
  }

  private textByCall(column: number): string | undefined {
    const start = this.api.checkAddress(this.db, this.c.column_text(this.pointer, column));
    const length = this.c.column_bytes(this.pointer, column);
    return decodeUtf8(this.api.view(), start, length);
  }

  private bindBytes(index: number, value: string | Uint8Array): number {
    const { api, c, pointer } = this;
    if (value.length > 4096) this.holdsLargeValue = true;
    const start = api.borrow(typeof value === 'string' ? value.length * 3 : value.length);
    let status: number;
    if (typeof value === 'string') {
      status = c.bind_text(pointer, index, start, encodeUtf8(value, api.heap(), start), SQLITE_TRANSIENT);
    } else {
      api.heap().set(value, start);
      status = c.bind_blob(pointer, index, start, value.length, SQLITE_TRANSIENT);
    }
    api.giveBack(start);
    return status;
  }

  private packRow(into: RowPacker, width: number): void {
    const { api, cells } = this;
    into.reserve(width);
    for (let column = 0; column < width; column++) {
      const memory = api.view();
      const cell = cells + column * CELL_BYTES;
      const type = cells === 0 ? NOT_PLAIN : loadCell(memory, cell);
      if (type === NUMBER) into.addNumber();
      else if (type === TEXT) into.copyText(memory, textStart(memory, cell), textLength(memory, cell));
      else if (type === NULL) into.addNull();
      else this.packByCall(into, column);
    }
  }

  private packByCall(into: RowPacker, column: number): void {
    const { c, pointer } = this;
    const type = this.loadByCall(column);
    if (type === NUMBER) into.addNumber();
    else if (type === NULL) into.addNull();
    else if (type === BIGINT) into.addBigint(this.bigint(this.row, column));
    else {
      const start = type === TEXT ? c.column_text(pointer, column) : c.column_blob(pointer, column);
      this.api.checkAddress(this.db, start);
      const length = c.column_bytes(pointer, column);
      into.addBytes(type, this.api.heap().subarray(start, start + length));
    }
  }
}
