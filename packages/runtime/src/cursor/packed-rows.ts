import { BIGINT, NULL, NUMBER, register, type StoredRows } from './rows.js';
import { decodeUtf8 } from './utf8.js';

/**
 * A snapshot with no object per row. A cell is one byte of `types` and eight of `numbers`: a double, or the
 * start and length of its text or blob in `arena`, or the two halves of a large integer.
 */
export class PackedRows implements StoredRows {
  readonly count: number;
  readonly width: number;
  readonly types: Uint8Array;
  readonly numbers: Float64Array;
  readonly arena: Uint8Array;
  private readonly halves: Uint32Array;

  constructor(count: number, width: number, types: Uint8Array, numbers: Float64Array, arena: Uint8Array) {
    this.count = count;
    this.width = width;
    this.types = types;
    this.numbers = numbers;
    this.arena = arena;
    this.halves = new Uint32Array(numbers.buffer, numbers.byteOffset, numbers.length * 2);
  }

  load(row: number, column: number): number {
    const cell = row * this.width + column;
    register[0] = this.numbers[cell]!;
    return this.types[cell]!;
  }

  text(row: number, column: number): string | undefined {
    const at = (row * this.width + column) * 2;
    return decodeUtf8(this.arena, this.halves[at]!, this.halves[at + 1]!);
  }

  blob(row: number, column: number): Uint8Array {
    const at = (row * this.width + column) * 2;
    return this.arena.slice(this.halves[at], this.halves[at]! + this.halves[at + 1]!);
  }

  bigint(row: number, column: number): bigint {
    const at = (row * this.width + column) * 2;
    return (BigInt(this.halves[at + 1]! | 0) << 32n) | BigInt(this.halves[at]!);
  }
}

const CELLS = 1 << 14;
const ARENA_BYTES = 1 << 18;

/** Collects cells for `PackedRows`. Reused between results, so that a small one costs one allocation. */
export class RowPacker {
  private cells = 0;
  private used = 0;
  private types = new Uint8Array(CELLS);
  private numbers = new Float64Array(CELLS);
  private halves = new Uint32Array(this.numbers.buffer);
  private arena = new Uint8Array(ARENA_BYTES);

  start(): void {
    this.cells = this.used = 0;
  }

  /** Call before each row's cells. */
  reserve(width: number): void {
    if (this.cells + width > this.types.length) this.resize(this.types.length * 4);
  }

  /** Takes the number from the register. */
  addNumber(): void {
    this.numbers[this.cells] = register[0]!;
    this.types[this.cells++] = NUMBER;
  }

  addNull(): void {
    this.addHalves(NULL, 0, 0);
  }

  addBigint(value: bigint): void {
    this.addHalves(BIGINT, Number(value & 0xffffffffn), Number(value >> 32n));
  }

  addBytes(type: number, bytes: Uint8Array, start: number, length: number): void {
    const at = this.used;
    if (at + length > this.arena.length) {
      const larger = new Uint8Array((at + length) * 2);
      larger.set(this.arena.subarray(0, at));
      this.arena = larger;
    }
    const arena = this.arena;
    // `set` needs a view, which is an object per cell and slower on short text.
    if (length > 96) arena.set(bytes.subarray(start, start + length), at);
    else for (let i = 0; i < length; i++) arena[at + i] = bytes[start + i]!;
    this.used = at + length;
    this.addHalves(type, at, length);
  }

  /** The result lies in one buffer of its own, which can be transferred. */
  finish(count: number, width: number): PackedRows {
    const { cells, used } = this;
    const buffer = new ArrayBuffer(cells * 9 + used);
    const rows = new PackedRows(
      count,
      width,
      new Uint8Array(buffer, cells * 8, cells),
      new Float64Array(buffer, 0, cells),
      new Uint8Array(buffer, cells * 9, used),
    );
    rows.types.set(this.types.subarray(0, cells));
    rows.numbers.set(this.numbers.subarray(0, cells));
    rows.arena.set(this.arena.subarray(0, used));
    this.start();
    if (this.types.length > CELLS) this.resize(CELLS);
    if (this.arena.length > ARENA_BYTES) this.arena = new Uint8Array(ARENA_BYTES);
    return rows;
  }

  private addHalves(type: number, first: number, second: number): void {
    const cell = this.cells++;
    this.halves[cell * 2] = first;
    this.halves[cell * 2 + 1] = second;
    this.types[cell] = type;
  }

  private resize(capacity: number): void {
    const { types, numbers, cells } = this;
    (this.types = new Uint8Array(capacity)).set(types.subarray(0, cells));
    (this.numbers = new Float64Array(capacity)).set(numbers.subarray(0, cells));
    this.halves = new Uint32Array(this.numbers.buffer);
  }
}
