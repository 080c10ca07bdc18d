import { useEffect, useRef } from 'react';
import { checkQuery } from '../list/query-argument.js';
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
    selection.kind === 'entities' ? selection.entities : selection.kind,
  ];
  return a === b || (a.executor === b.executor && sameData(meaning(a), meaning(b)));
}

// Nodes are plain data, with dates and blobs among their values. Classes are compared by identity.
function sameData(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  if (a instanceof Date || b instanceof Date) return a instanceof Date && b instanceof Date && +a === +b;
  if (Array.isArray(a) !== Array.isArray(b)) return false;
  const entries = Object.entries(a);
  return (
    entries.length === Object.keys(b).length &&
    entries.every(([key, value]) => key in b && sameData(value, (b as Record<string, unknown>)[key]))
  );
}
