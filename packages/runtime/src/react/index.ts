import { useEffect, useMemo, useState } from 'react';
import {
  NO_LIST,
  NO_ROWS,
  followList,
  followRows,
  whileLoading,
  type AnyQuery,
  type LiveListOptions,
  type LiveListResult,
  type LiveOptions,
  type LiveQueryResult,
} from '../framework/results.js';
import { checkOptions } from '../list/arguments.js';
import type { QueryResults } from '../query/query-results.js';
import { useStableQuery } from './stable-query.js';

export type { LiveListResult, LiveOptions, LiveQueryResult };

interface Delivered<Result> {
  readonly query: object;
  readonly result: Result;
}

/**
 * A query's rows, rendered again after each commit that changed them. The query may be built inline, and may
 * be undefined while the database opens.
 *
 * @example
 * const { rows } = useLiveQuery(db.select(PersonEntity).where(P.lastName.startsWith(search)));
 */
export function useLiveQuery<Row, Remote extends boolean>(
  query: QueryResults<Row, Remote> | undefined,
  options: LiveOptions = {},
): LiveQueryResult<Row> {
  const { keepPrevious = false } = checkOptions(options, 'useLiveQuery');
  const stable = useStableQuery(query, 'useLiveQuery') as AnyQuery<Row> | undefined;
  const [delivered, deliver] = useState<Delivered<LiveQueryResult<Row>>>();
  useEffect(() => stable && followRows(stable, (result) => deliver({ query: stable, result })), [stable]);
  return useCurrent(stable, delivered, keepPrevious, NO_ROWS);
}

/** A live list for a virtualised view: `count`, and `at(position)` for the rows on screen. Each change gives a new object. */
export function useLiveList<Row, Remote extends boolean>(
  query: QueryResults<Row, Remote> | undefined,
  options: LiveListOptions = {},
): LiveListResult<Row> {
  const { keepPrevious = false, windowSize, maxWindows } = checkOptions(options, 'useLiveList');
  const stable = useStableQuery(query, 'useLiveList') as AnyQuery<Row> | undefined;
  const [delivered, deliver] = useState<Delivered<LiveListResult<Row>>>();
  useEffect(
    () =>
      stable &&
      followList(stable, (result) => deliver({ query: stable, result }), { windowSize, maxWindows }),
    [stable, windowSize, maxWindows],
  );
  return useCurrent(stable, delivered, keepPrevious, NO_LIST);
}

// A result is shown only with the query that it answers, also in the render before the effect has run.
function useCurrent<Result>(
  query: object | undefined,
  delivered: Delivered<Result> | undefined,
  keepPrevious: boolean,
  empty: NoInfer<Result>,
): Result {
  return useMemo(() => {
    if (!query || !delivered) return empty;
    if (delivered.query === query) return delivered.result;
    return keepPrevious ? whileLoading(delivered.result) : empty;
  }, [query, delivered, keepPrevious, empty]);
}
