import { useEffect, useRef } from 'react';
import type { AnyQuery } from '../framework/results.js';
import { sameQuery } from '../framework/same-query.js';
import { checkQuery } from '../list/arguments.js';

/** The query of an earlier render while it means the same, so that it can be built inline with no list of dependencies. */
export function useStableQuery<Query extends object>(
  query: Query | undefined,
  hook: string,
): Query | undefined {
  if (query !== undefined) checkQuery(query, hook);
  const committed = useRef(query);
  const earlier = committed.current;
  const stable = earlier && query && sameQuery(earlier as AnyQuery, query as AnyQuery) ? earlier : query;
  useEffect(() => {
    committed.current = stable;
  }, [stable]);
  return stable;
}
