import type { Lens } from '../entity/lens.js';
import type { ForeignKey } from './attributes.js';
import { EMPTY_SELECT, apply, valueNode } from './nodes.js';
import { attribute, startQuery, withNode, type QueryState } from './query-state.js';

/** The query for one row's end of a relationship. */
export function relatedRows(
  view: Lens,
  { definition: { from, to, through }, target }: ForeignKey,
): QueryState {
  const key = valueNode(view.current(view.schema.column(from)));
  const end = attribute(target.$schema, to);
  if (!through) return withNode(startQuery([target]), { where: [apply('eq', end, key)] });
  const junction = through.entity().$schema;
  const select = {
    ...EMPTY_SELECT,
    columns: [{ value: attribute(junction, through.to), alias: 'key' }],
    from: { name: junction.name, alias: junction.name },
    where: [apply('eq', attribute(junction, through.from), key)],
  };
  return withNode(startQuery([target]), { where: [apply('in', end, { kind: 'subquery', select })] });
}
