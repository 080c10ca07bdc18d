import { invalidArgument, reportUncaught } from '../errors.js';
import { show } from '../messages.js';
import type { Outcome } from './executor.js';
import { carryOver, rowHasher } from './kept-rows.js';
import type { QueryResults } from './query-results.js';

/** What `live` does: turns each outcome of the query into rows for the listener. Unchanged rows keep their objects. */
export function watchRows<Row>(
  query: QueryResults<Row, boolean, string>,
  listener: (rows: Row[]) => void,
  onError: (error: unknown) => void,
): () => void {
  checkListeners('live()', listener, onError);
  const { node } = query;
  let byHash = new Map<number, Row[]>();
  const deliver = ([outcome]: readonly Outcome[]): void => {
    const [rows, hashOf, earlier] = [
      query.rowsOf(outcome!.source!),
      rowHasher(node, outcome!.source!),
      byHash,
    ];
    byHash = new Map();
    const hashes = rows.map((_, index) => hashOf(index));
    // Rows that are equal take the earlier objects in their order, from the last.
    for (let index = rows.length; index-- > 0;) {
      const kept = earlier.get(hashes[index]!)?.pop();
      if (carryOver(kept, rows[index])) rows[index] = kept!;
    }
    hashes.forEach((hash, index) => byHash.get(hash)?.push(rows[index]!) ?? byHash.set(hash, [rows[index]!]));
    listener(rows);
  };
  return query.executor.watch([node], deliver, onError || reportUncaught);
}

/** Refuses a listener that is not a function now, rather than when it is first called. `onError` may be left out. */
export function checkListeners(owner: string, listener: unknown, onError?: unknown): void {
  for (const given of [listener, onError || listener])
    if (typeof given !== 'function') throw invalidArgument(`${owner} takes a function, not ${show(given)}.`);
}
