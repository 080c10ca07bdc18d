import { invalidArgument } from '../errors.js';
import { show } from '../messages.js';
import { RowReader } from './row-reader.js';
import type { Snapshot } from './source.js';

/**
 * A random-access snapshot of a result. Later writes do not change it, and it needs no closing.
 * Each move says whether it ended on a row.
 */
export class Cursor extends RowReader {
  readonly count: number;

  /** @internal */
  constructor(source: Snapshot) {
    super(source);
    this.count = source.rows.count;
  }

  moveToPosition(position: number): boolean {
    if (!Number.isInteger(position)) throw notAPosition(position);
    this.row = position < 0 ? -1 : position > this.count ? this.count : position;
    return (this.onRow = position >= 0 && position < this.count);
  }

  moveToNext(): boolean {
    return (this.onRow = this.row < this.count && ++this.row < this.count);
  }

  moveToPrevious(): boolean {
    return this.moveToPosition(this.row - 1);
  }

  moveToFirst(): boolean {
    return this.moveToPosition(0);
  }

  moveToLast(): boolean {
    return this.moveToPosition(this.count - 1);
  }

  /** Moves forward or back by a number of rows. */
  move(offset: number): boolean {
    if (!Number.isInteger(offset)) throw notAPosition(offset);
    return this.moveToPosition(this.row + offset);
  }
}

function notAPosition(position: unknown): Error {
  return invalidArgument(`A cursor cannot move to ${show(position)}. Give it a whole number.`);
}
