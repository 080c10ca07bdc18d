import { sameData } from '../query/nodes.js';
import type { LinkSelection, Selection } from '../query/selection.js';
import type { AnyQuery } from './results.js';

/** Whether two queries mean the same, so that one can be built inline with no list of dependencies. */
export function sameQuery(a: AnyQuery, b: AnyQuery): boolean {
  const meaning = ({ state: { node, selection } }: AnyQuery): unknown => [
    node,
    selection.kind === 'entities' ? withChoicesAsText(selection) : selection.kind,
  ];
  return a === b || (a.executor === b.executor && sameData(meaning(a), meaning(b)));
}

// An inline function for `as` is a new one in each render. Taken for a new query, it would render without end.
function withChoicesAsText(part: Selection | LinkSelection): object {
  return { ...part, choose: part.choose?.toString(), links: part.links?.map(withChoicesAsText) };
}
