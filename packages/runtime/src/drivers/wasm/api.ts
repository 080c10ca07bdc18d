import { decodeUtf8, encodeUtf8 } from '../../cursor/utf8.js';
import { translateError } from '../sqlite-errors.js';

const FUNCTIONS = [
  'bind_blob',
  'bind_double',
  'bind_int',
  'bind_int64',
  'bind_text',
  'changes',
  'clear_bindings',
  'column_blob',
  'column_bytes',
  'column_count',
  'column_double',
  'column_name',
  'column_text',
  'column_type',
  'errmsg',
  'exec',
  'extended_errcode',
  'finalize',
  'prepare_v2',
  'reset',
  'step',
] as const;

type CFunction = (...args: (number | bigint)[]) => number;

/** SQLite's C functions, without their `sqlite3_` prefix. */
export type CFunctions = Record<(typeof FUNCTIONS)[number], CFunction>;

export interface WasmExports {
  /** The library's object that gives JavaScript functions an address. */
  readonly module: object;
  /** Finds an export by its C name, such as `sqlite3_step` or `malloc`. */
  find(name: string): unknown;
  /** The module's memory as it is now. */
  buffer(): ArrayBufferLike;
}

export const SCRATCH_BYTES = 1 << 16;
const SQLITE_NOMEM = 7;

/** One WebAssembly build of SQLite: its functions and its memory. */
export class WasmApi {
  readonly c: CFunctions;
  /** Four bytes for a function's output pointer. */
  readonly out: number;
  readonly exports: WasmExports;
  /** The block that `borrow` lends. */
  scratch: number;
  private byteView: Uint8Array = new Uint8Array();
  private dataView!: DataView;

  constructor(exports: WasmExports) {
    this.exports = exports;
    this.c = Object.fromEntries(
      FUNCTIONS.map((name) => [name, exports.find(`sqlite3_${name}`)]),
    ) as CFunctions;
    this.out = this.malloc(4);
    this.scratch = this.malloc(SCRATCH_BYTES);
  }

  /** Ask again after every C call: growing the memory empties the old view. */
  heap(): Uint8Array {
    if (this.byteView.length === 0) this.renewViews();
    return this.byteView;
  }

  /** The same memory, for values of several bytes. */
  view(): DataView {
    if (this.byteView.length === 0) this.renewViews();
    return this.dataView;
  }

  /** Returns the statement's pointer. */
  prepare(db: number, sql: string): number {
    if (this.withText(sql, (text) => this.c.prepare_v2(db, text, -1, this.out, 0)) !== 0)
      throw this.lastError(db);
    return this.readOut();
  }

  /** Memory for the length of one C call. Small requests share one block. */
  borrow(size: number): number {
    return size <= SCRATCH_BYTES ? this.scratch : this.malloc(size);
  }

  giveBack(pointer: number): void {
    if (pointer !== this.scratch) (this.exports.find('free') as CFunction)(pointer);
  }

  withText<Result>(text: string, use: (pointer: number) => Result): Result {
    const pointer = this.borrow(text.length * 3 + 1);
    try {
      const heap = this.heap();
      heap[pointer + encodeUtf8(text, heap, pointer)] = 0;
      return use(pointer);
    } finally {
      this.giveBack(pointer);
    }
  }

  readText(pointer: number): string {
    const heap = this.heap();
    const end = heap.indexOf(0, pointer);
    return (
      decodeUtf8(this.view(), pointer, end - pointer) ?? new TextDecoder().decode(heap.subarray(pointer, end))
    );
  }

  readOut(): number {
    return this.view().getUint32(this.out, true);
  }

  lastError(db: number): Error {
    return sqliteError(this.readText(this.c.errmsg(db)), this.c.extended_errcode(db));
  }

  /** Passes on the address of a cell's bytes. SQLite gives 0 for an empty blob, but also when it has no memory left. */
  checkAddress(db: number, address: number): number {
    if (address === 0 && this.c.extended_errcode(db) === SQLITE_NOMEM)
      throw translateError(this.lastError(db));
    return address;
  }

  /** Free it with `giveBack`. */
  malloc(size: number): number {
    const pointer = size < 2 ** 31 ? (this.exports.find('malloc') as CFunction)(size) : 0;
    if (pointer === 0) throw sqliteError('out of memory', SQLITE_NOMEM);
    return pointer;
  }

  private renewViews(): void {
    const buffer = this.exports.buffer();
    this.byteView = new Uint8Array(buffer);
    this.dataView = new DataView(buffer);
  }
}

function sqliteError(message: string, errcode: number): Error {
  return Object.assign(new Error(message), { errcode });
}
