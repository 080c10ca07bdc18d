import type { Wrapper } from '../entity/wrapper.js';
import type { ErrorCode } from '../errors.js';
import type { QueryResults } from '../query/query-results.js';
import { WindowedList } from './live-list.js';
import { checkOptions, checkQuery } from './arguments.js';

/** Why a read failed. It has a `code`, unless your own code threw it, as a function for `as` may. */
export type ReadError = Error & { readonly code?: ErrorCode };

/** Options of `createList`. */
export interface ListOptions {
  /** How many rows are read at a time. The default is 200. */
  windowSize?: number;
  /** How many windows are held. The default is 10. */
  maxWindows?: number;
  /** Receives the errors of reads that no caller waits for. By default they go to the console. */
  onError?: (error: ReadError) => void;
}

/** A query's rows by position. Its count and its rows always come from one state of the database. */
export interface LiveList<Row> extends Disposable {
  /** The number of rows; 0 while loading. */
  readonly count: number;
  /** True until the first count, or an error, has arrived. */
  readonly loading: boolean;
  /** Why the list has stopped following its data. The next read that succeeds clears it. */
  readonly error: ReadError | undefined;
  /**
   * The row at `position`, through one wrapper for each class, which a later call moves on. Undefined past the ends, and
   * while the row is on its way: listeners are called when it has arrived.
   */
  bind(position: number): Row | undefined;
  /**
   * Like `bind`, but with a wrapper of the row's own, which can be kept and saved. It is the same object for as long
   * as the row is unchanged, wherever the row moves.
   */
  at(position: number): Row | undefined;
  /**
   * Where a row is now, or -1 if it is not in the list. It takes an object that `at` gave, however long ago, or a
   * stored wrapper of the query's first table. Undefined while the answer is on its way: listeners are called when it
   * has arrived.
   */
  positionOf(row: Row | Pick<Wrapper, 'toJSON'>): number | undefined;
  /** Calls `listener` whenever the count, the rows or the error may have changed. Returns its stop function. */
  subscribe(listener: () => void): () => void;
  /** Reads the list again, after an error or another process's write. */
  refresh(): void;
  /** Stops reading and following. The rows that are held stay readable. */
  close(): void;
}

/**
 * A live list over a query of a local database or of a provider's client. It reads only the rows near those
 * that it is asked for.
 *
 * @example
 * const list = createList(db.select(PersonEntity).orderBy(PersonEntity.Attribute.lastName));
 * list.subscribe(() => (view.textContent = list.bind(0)?.lastName ?? ''));
 */
export function createList<Row, Remote extends boolean>(
  query: QueryResults<Row, Remote>,
  options: ListOptions = {},
): LiveList<Row> {
  checkQuery(query, 'createList');
  return new WindowedList(query as QueryResults<Row, boolean>, checkOptions(options, 'createList'));
}
