// Apart from lens.ts and wrapper.ts, which would otherwise form an import cycle that bundlers warn about.
import type { Source } from '../cursor/source.js';
import type { EntityClass } from '../model/schema.js';
import type { Wrapper } from './wrapper.js';

/** The key under which a wrapper keeps its state, out of the way of any column's name. */
export const lens: unique symbol = Symbol.for('rowlens.lens');

let wrapping = false;

export function wrap(entity: EntityClass, source: Source, row: number, layout?: readonly number[]): Wrapper {
  wrapping = true;
  const wrapper = new entity() as Wrapper;
  wrapper[lens].bind(source, row, layout);
  return wrapper;
}

/** Whether `wrap` is making this wrapper. It says so once, because a subclass's fields may hold new wrappers. */
export function takeWrapping(): boolean {
  const result = wrapping;
  wrapping = false;
  return result;
}
