import { invalidArgument, reportUncaught } from '../errors.js';
import { show } from '../messages.js';
import type { QueryResults } from './query-results.js';

/** What `live` does: turns each outcome of the query into rows for the listener. */
export function watchRows<Row>(
  query: QueryResults<Row, boolean, string>,
  listener: (rows: Row[]) => void,
  onError: (error: unknown) => void,
): () => void {
  checkListeners('live()', listener, onError);
  return query.executor.watch(
    [query.node],
    ([outcome]) => listener(query.rowsOf(outcome!.source!)),
    onError ?? reportUncaught,
  );
}

/** Refuses a listener that is not a function now, rather than when it is first called. `onError` may be left out. */
export function checkListeners(owner: string, listener: unknown, onError?: unknown): void {
  for (const given of [listener, onError ?? listener])
    if (typeof given !== 'function') throw invalidArgument(`${owner} takes a function, not ${show(given)}.`);
}
