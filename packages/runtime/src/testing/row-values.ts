import { availableLinks } from '../entity/links.js';
import { lensOf, type Wrapper } from '../entity/wrapper.js';

export type Fields = Record<string, unknown>;

/** The columns and links at hand. The fields of a subclass are no part of the row. */
export function valuesOf(wrapper: Wrapper): Fields {
  const rowLens = lensOf(wrapper);
  const columns = rowLens.schema.columns.filter((column) => rowLens.has(column));
  return Object.fromEntries([
    ...columns.map(({ field, index }) => [field, rowLens.value(index)]),
    ...availableLinks(rowLens),
  ]);
}
