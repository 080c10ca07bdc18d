import type { Lens } from '../entity/lens.js';
import type { ForeignKey } from './attributes.js';
import { refersTo } from './keys.js';
import { EMPTY_SELECT, apply } from './nodes.js';
import { attribute, startQuery, withNode, type QueryState } from './query-state.js';

/** The query for one row's end of a relationship. */
export function relatedRows(
  rowLens: Lens,
  { definition: { from, to, through }, target }: ForeignKey,
): QueryState {
  const column = rowLens.schema.column(from);
  const key = rowLens.current(column);
  const end = attribute(target.$schema, to);
  if (!through) return withNode(startQuery([target]), { where: [refersTo(end, column, key)] });
  const junction = through.entity().$schema;
  const select = {
    ...EMPTY_SELECT,
    columns: [{ value: attribute(junction, through.to), alias: 'key' }],
    from: { name: junction.name, alias: junction.name },
    where: [refersTo(attribute(junction, through.from), column, key)],
  };
  return withNode(startQuery([target]), { where: [apply('in', end, { kind: 'subquery', select })] });
}
