import { register, type StoredRows } from './rows.js';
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
  private readonly arenaView: DataView;

  constructor(count: number, width: number, types: Uint8Array, numbers: Float64Array, arena: Uint8Array) {
    this.count = count;
    this.width = width;
    this.types = types;
    this.numbers = numbers;
    this.arena = arena;
    this.halves = new Uint32Array(numbers.buffer, numbers.byteOffset, numbers.length * 2);
    this.arenaView = new DataView(arena.buffer, arena.byteOffset, arena.length);
  }

  load(row: number, column: number): number {
    const cell = row * this.width + column;
    register[0] = this.numbers[cell]!;
    return this.types[cell]!;
  }

  text(row: number, column: number): string | undefined {
    const at = (row * this.width + column) * 2;
    return decodeUtf8(this.arenaView, this.halves[at]!, this.halves[at + 1]!);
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
