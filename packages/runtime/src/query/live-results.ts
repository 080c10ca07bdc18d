import { invalidArgument } from '../errors.js';
import { show } from '../messages.js';
import type { QueryResults } from './query-results.js';

/** What `live` does: turns each outcome of the query into rows for the listener. */
export function watchRows<Row>(
  query: QueryResults<Row, boolean, string>,
  listener: (rows: Row[]) => void,
  onError: (error: unknown) => void,
): () => void {
  if (typeof listener !== 'function')
    throw invalidArgument(`live() takes a function, not ${show(listener)}.`);
  return query.executor.watch([query.node], ([outcome]) => listener(query.rowsOf(outcome!.source!)), onError);
}
