import { useEffect, useRef } from 'react';
import { checkQuery } from '../list/arguments.js';
import { sameData } from '../query/nodes.js';
import type { QueryResults } from '../query/query-results.js';

type AnyQuery = QueryResults<unknown, boolean>;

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

function sameQuery(a: AnyQuery, b: AnyQuery): boolean {
  const meaning = ({ state: { node, selection } }: AnyQuery): unknown => [
    node,
    selection.kind === 'entities' ? selection : selection.kind,
  ];
  return a === b || (a.executor === b.executor && sameData(meaning(a), meaning(b)));
}
