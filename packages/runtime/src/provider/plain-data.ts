import { RowReader } from '../cursor/row-reader.js';
import { lens } from '../entity/lens.js';
import { availableLinks } from '../entity/links.js';
import type { Wrapper } from '../entity/wrapper.js';
import { invalidArgument } from '../errors.js';
import { isTerm } from '../query/expression.js';
import { QueryResults } from '../query/query-results.js';
import { isPlainObject } from './message-parts.js';

/** Turns the wrappers in a value into objects of their fields. Cloned as they are, they would arrive empty. */
export function plainData(value: unknown, seen = new Map<unknown, unknown>()): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (seen.has(value)) return seen.get(value);
  if (value instanceof RowReader || value instanceof QueryResults || isTerm(value))
    throw invalidArgument(
      'A cursor, a query or an expression cannot be sent as a value. Send its rows instead.',
    );
  if (value instanceof Map)
    return fill(new Map(), (map) => value.forEach((item, key) => map.set(inner(key), inner(item))));
  if (value instanceof Set) return fill(new Set(), (set) => value.forEach((item) => set.add(inner(item))));
  if (Array.isArray(value))
    return fill([] as unknown[], (array) => value.forEach((item, at) => (array[at] = inner(item))));
  if (!isPlainObject(value)) return value;
  return fill(Object.create(null) as Record<string, unknown>, (copy) => {
    for (const [field, item] of entriesOf(value)) copy[field] = inner(item);
  });

  function inner(item: unknown): unknown {
    return plainData(item, seen);
  }

  // The copy is registered before it is filled, so that cycles end.
  function fill<Copy>(copy: Copy, add: (copy: Copy) => void): Copy {
    seen.set(value, copy);
    add(copy);
    return copy;
  }
}

function entriesOf(value: object): [string, unknown][] {
  const rowLens = (value as Partial<Wrapper>)[lens];
  if (!rowLens) return Object.entries(value);
  const present = rowLens.schema.columns.filter((column) => rowLens.has(column));
  return [
    ...present.map(({ field, index }): [string, unknown] => [field, rowLens.value(index)]),
    ...availableLinks(rowLens),
  ];
}
