import { useEffect, useMemo, useState } from 'react';
import { checkOptions } from '../list/arguments.js';
import { createList, type ListOptions, type LiveList } from '../list/index.js';
import type { QueryResults } from '../query/query-results.js';
import { useStableQuery } from './stable-query.js';

/** Options of both hooks. */
export interface LiveOptions {
  /** While a new query loads, go on showing the result of the one before, as a search box wants. */
  keepPrevious?: boolean;
}

/** What `useLiveQuery` returns. */
export interface LiveQueryResult<Row> {
  /** What `all()` gives. Undefined until the first result. */
  readonly rows: Row[] | undefined;
  /** True until this query's first result, or an error, has arrived. */
  readonly loading: boolean;
  readonly error: Error | undefined;
}

/** What `useLiveList` returns: a new object after each change. It has no `bind`, because React reads props later. */
export type LiveListResult<Row> = Pick<
  LiveList<Row>,
  'count' | 'loading' | 'error' | 'at' | 'positionOf' | 'refresh'
>;

interface Delivered<Result> {
  readonly query: object;
  readonly result: Result;
}

const NO_ROWS: LiveQueryResult<never> = { rows: undefined, loading: true, error: undefined };
const NO_LIST: LiveListResult<never> = {
  count: 0,
  loading: true,
  error: undefined,
  at: () => undefined,
  positionOf: () => undefined,
  refresh() {},
};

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
  const stable = useStableQuery(query, 'useLiveQuery');
  const [delivered, deliver] = useState<Delivered<LiveQueryResult<Row>>>();
  useEffect(() => {
    if (!stable) return undefined;
    let rows: Row[] | undefined;
    const show = (error?: unknown): void =>
      deliver({ query: stable, result: { rows, loading: false, error: error as Error | undefined } });
    try {
      return (stable as QueryResults<Row, boolean>).live((latest) => ((rows = latest), show()), show);
    } catch (error) {
      return show(error);
    }
  }, [stable]);
  return useCurrent(stable, delivered, keepPrevious, NO_ROWS);
}

/** A live list for a virtualised view: `count`, and `at(position)` for the rows on screen. */
export function useLiveList<Row, Remote extends boolean>(
  query: QueryResults<Row, Remote> | undefined,
  options: LiveOptions & Omit<ListOptions, 'onError'> = {},
): LiveListResult<Row> {
  const { keepPrevious = false, windowSize, maxWindows } = checkOptions(options, 'useLiveList');
  const stable = useStableQuery(query, 'useLiveList');
  const [delivered, deliver] = useState<Delivered<LiveListResult<Row>>>();
  const [attempt, setAttempt] = useState(0);
  useEffect(() => {
    if (!stable) return undefined;
    let list: LiveList<Row>;
    try {
      list = createList(stable, { windowSize, maxWindows, onError() {} });
    } catch (error) {
      const refresh = (): void => setAttempt(attempt + 1);
      return deliver({
        query: stable,
        result: { ...NO_LIST, loading: false, error: error as Error, refresh },
      });
    }
    const show = (): void => deliver({ query: stable, result: resultOf(list) });
    list.subscribe(show);
    if (!list.loading) show();
    return () => list.close();
  }, [stable, windowSize, maxWindows, attempt]);
  return useCurrent(stable, delivered, keepPrevious, NO_LIST);
}

// The count is read when it is asked for, so that it always belongs to the rows that `at` gives.
function resultOf<Row>(list: LiveList<Row>): LiveListResult<Row> {
  return {
    get count() {
      return list.count;
    },
    loading: false,
    error: list.error,
    at: (position) => list.at(position),
    positionOf: (row) => list.positionOf(row),
    refresh: () => list.refresh(),
  };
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
    return keepPrevious ? { ...delivered.result, loading: true, error: undefined } : empty;
  }, [query, delivered, keepPrevious, empty]);
}
