import type { Column } from '../model/schema.js';

/** Values that SQL computes never pass through a column's encoder, so these columns are checked after the write. */
export function computedIntegers(columns: readonly Column[]): string[] {
  return columns.filter(({ kind }) => kind === 'int' || kind === 'bigint').map(({ name }) => name);
}
