import { RowlensError } from '../errors.js';
import type { SqlValue } from '../model/decorators.js';
import { GONE, readCell, type Rows, type StoredRows } from './rows.js';
import type { Shape } from './shape.js';

/** The rows of a link, for all the parents of one result. Its last column holds the parent's key. */
export interface LoadedLink {
  /** The parent's name in its query. */
  readonly owner: string;
  readonly field: string;
  readonly source: Snapshot;
  /** Makes the wrappers or plain objects of the parent with this key. The query sets it, on the side that reads them. */
  rowsOf?: (key: SqlValue) => object[];
  /** Applied to each parent's rows. */
  readonly offset?: number | undefined;
  readonly limit?: number | undefined;
}

/**
 * The rows and columns that cursors and wrappers read. A stream replaces `rows` when it buffers or closes, so its
 * wrappers see that too.
 */
export class Source<Kind extends Rows = Rows> {
  rows: Kind;
  readonly shape: Shape;
  links: readonly LoadedLink[] | undefined = undefined;

  constructor(rows: Kind, shape: Shape) {
    this.rows = rows;
    this.shape = shape;
  }

  value(row: number, column: number, label?: string): SqlValue {
    const value = readCell(this.rows, row, column);
    if (value !== undefined) return value;
    label ??= this.shape.names[column];
    throw this.rows.load(row, column) === GONE
      ? new RowlensError(
          'STALE_ROW',
          `${label} was read after its stream moved on. Keep a row with toObject(), or use all() or db.query().`,
        )
      : new RowlensError(
          'TYPE_MISMATCH',
          `${label} holds text that is not UTF-8. Read it with CAST(… AS BLOB).`,
        );
  }
}

export type Snapshot = Source<StoredRows>;
