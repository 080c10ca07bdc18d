// Spread and Object.assign copy a wrapper's one enumerable property, its lens, and no code of ours sees that happen.
// So that a copy and its original never follow each other, a lens is not changed: the wrapper takes a changed copy.
// A wrapper that was only read pays nothing for this. Two other kinds get accessors, which are slow to define:
//
// - A new wrapper sees a lens being assigned to it, and takes only the values. It stays a row of its own.
// - A reused wrapper does move its one lens from row to row, so its copies are also given a snapshot of it.
import { Source } from '../cursor/source.js';
import { ValueRows } from '../cursor/value-rows.js';
import type { Lens } from './lens.js';
import { lens } from './wrap.js';
import type { Wrapper } from './wrapper.js';

export const snapshot: unique symbol = Symbol.for('rowlens.snapshot');
const holder: unique symbol = Symbol.for('rowlens.holder');

interface Copyable {
  [lens]: Lens;
  [snapshot]?: Lens;
  /** On a wrapper that was made with `new` and no cursor. */
  [holder]?: { readonly wrapper: () => Wrapper; lens: Lens };
}

/** The source of a new wrapper's lens. */
type Filled = { origin?: Lens };

const LENS_OF_NEW_WRAPPER = {
  enumerable: true,
  configurable: true,
  get(this: Copyable): Lens {
    return this[holder]!.lens;
  },
  set(this: Copyable, from: Lens): void {
    const held = this[holder]!;
    const { stored, schema, source } = held.lens;
    // One stored row assigned to another makes it that row, as it does for wrappers with no accessor.
    const isRefresh = stored && from.stored && schema.definition === from.schema.definition;
    if (isRefresh || from.left?.wrapper[lens] === held.lens) return void (held.lens = from).catchUp();
    const values = givenValues(from);
    held.lens = held.lens.copy();
    const origin = from.stored ? from : (from.source as Filled).origin;
    if (!stored && origin)
      held.lens.source = Object.assign(new Source(source.rows, source.shape), { origin });
    for (const { field, index, definition } of schema.columns)
      if (Object.hasOwn(values, field) && !definition.generated) held.lens.set(index, values[field]);
  },
};

/** For the lens of a new wrapper that was filled from a stored one, or from a copy of it: the lens of that one. */
export function originOf(rowLens: Lens): Lens | undefined {
  return (rowLens.source as Filled).origin;
}

const SNAPSHOT = {
  enumerable: true,
  configurable: true,
  get(this: Copyable): Lens {
    const { source, row } = this[lens];
    const cells = source.shape.names.map((_, column) => source.value(row, column));
    const still = this[lens].copy();
    still.source = Object.assign(new Source(new ValueRows([cells]), source.shape), { links: source.links });
    still.row = 0;
    return still;
  },
  // As Wrapper's own setter, which this hides.
  set(this: Copyable, still: Lens): void {
    this[lens] = still;
  },
};

export function holdNewLens(wrapper: Wrapper, first: Lens): void {
  // A function, so that a proxy gives the wrapper itself. A proxy would throw over a property that is not configurable.
  Object.defineProperty(wrapper, holder, {
    value: { wrapper: () => wrapper, lens: first },
    configurable: true,
  });
  Object.defineProperty(wrapper, lens, LENS_OF_NEW_WRAPPER);
}

/** The holder of a wrapper that was made as a new row. It can be reached through a proxy. */
export function holderOf(wrapper: object): Copyable[typeof holder] {
  return (wrapper as Copyable)[holder];
}

let peekLens: ((wrapper: Copyable) => Lens) | undefined;

/** For a framework that tracks reads of the lens. A change must read it too, and `peek` does that unseen. */
export function peekLensWith(peek: typeof peekLens): void {
  peekLens = peek;
}

/**
 * Gives the wrapper a lens that no copy shares, and returns it to be changed. What `change` does comes first, so
 * whoever watches the wrapper through a proxy sees it.
 */
export function changeLens(wrapper: Copyable, change?: (next: Lens) => void): Lens {
  const current = (peekLens ? peekLens(wrapper) : wrapper[lens]).catchUp();
  // A frozen wrapper cannot take another.
  const next = current.reused || !Object.isExtensible(wrapper) ? current : current.copy();
  change?.(next);
  if (next === current) return next;
  current.left = { wrapper, next };
  // With edits, even none, every read takes the way that calls catchUp.
  current.edits ??= new Map();
  const held = wrapper[holder];
  if (held) held.lens = next;
  else wrapper[lens] = next;
  return next;
}

/** Returns a lens that may be moved from row to row. Unless it is `replaceable`, Object.assign onto the wrapper throws. */
export function lensToReuse(wrapper: Copyable, replaceable = false): Lens {
  const own = changeLens(wrapper);
  own.reused = true;
  Reflect.defineProperty(wrapper, lens, { value: own, writable: replaceable });
  Reflect.defineProperty(wrapper, snapshot, SNAPSHOT);
  return own;
}

/** The lens of the wrapper that an object was spread from, as it was then. */
export function spreadLens(row: Partial<Copyable>): Lens | undefined {
  return row[snapshot] ?? row[lens];
}

/**
 * By field: the columns of a stored row, or those that were set on a new one. `defaults` adds what a new one shows for
 * the others. Generated columns are left out.
 */
export function givenValues(rowLens: Lens, defaults = false): Record<string, unknown> {
  const given = rowLens.schema.columns.filter(
    (column) =>
      !column.definition.generated &&
      (defaults || rowLens.stored ? rowLens.has(column) : rowLens.edits?.has(column.index)),
  );
  return Object.fromEntries(given.map(({ field, index }) => [field, rowLens.value(index)]));
}
