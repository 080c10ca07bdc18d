import type { Column } from '../model/schema.js';
import type { ComputedColumn } from '../query/nodes.js';

/** Values that SQL computes never pass through a column's encoder, so these columns are checked after the write. */
export function computedColumns(columns: readonly Column[]): ComputedColumn[] {
  // Plain text takes any number too, and a full-text table could not report what an update stored.
  return columns
    .filter(({ kind, values }) => values || (kind !== 'any' && kind !== 'text'))
    .map(({ name, kind, date, values }) => ({ name, kind, date, values }));
}
