// To report a failure, Jest and Vitest copy both sides, write matchers such as expect.any() into the copies, and print
// their toJSON(). This makes a wrapper's copy stand all three. A wrapper itself behaves as it does outside tests.
import { lens, type Lens } from '../entity/lens.js';
import { availableLinks } from '../entity/links.js';
import { Wrapper, isWrapper, watchNewWrappers } from '../entity/wrapper.js';
import { valuesOf, type Fields } from './row-values.js';

const original = Symbol('rowlens.original');
const mark = Symbol('rowlens.mark');
const UNCOPIED = /* @__PURE__ */ Object.freeze({});
const INSPECT = Symbol.for('nodejs.util.inspect.custom');

type Inspect = (depth: number, options: { truncate?: number }, inspect: unknown) => string;
type Copy = Wrapper & Fields & { [original]: () => Wrapper; [mark]?: object; [INSPECT]: Inspect };

export function showValuesInReports(): void {
  const define = (key: PropertyKey, descriptor: PropertyDescriptor & ThisType<Copy>): unknown =>
    Object.defineProperty(Wrapper.prototype, key, { configurable: true, ...descriptor });

  // Jest calls every getter, and one for a link that is not loaded throws. It asks the wrapper, and then each of its
  // prototypes, which properties to take instead.
  let toCopy: PropertyKey[] = [];
  define(Symbol.for('@jest/serializableProperties'), {
    get() {
      if (isOwn(this, lens)) toCopy = [...Object.keys(valuesOf(this)), original];
      return toCopy;
    },
  });
  // A function, because Jest copies whatever else it finds.
  define(original, {
    get() {
      return () => this;
    },
  });
  define(lens, {
    get() {
      return isOwn(this, original) ? this[original]()[lens] : undefined;
    },
    set(value: Lens) {
      Object.defineProperty(this, lens, { value, writable: true, enumerable: true, configurable: true });
    },
  });

  // Vitest copies every plain object that a wrapper holds, which tells its copy from the wrapper.
  watchNewWrappers((wrapper) =>
    Object.defineProperty(wrapper, mark, { value: UNCOPIED, configurable: true }),
  );

  // Vitest's first line has `{ Object () }` for what does not fit the length that it asked for.
  const inspect = (Wrapper.prototype as Copy)[INSPECT];
  define(INSPECT, {
    writable: true,
    value(this: Copy, ...[depth, options, inner]: Parameters<Inspect>) {
      const truncate = options.truncate && options.truncate - this.constructor.name.length - 2;
      return inspect.call(this, depth, truncate ? { ...options, truncate } : options, inner);
    },
  });

  // In JSON a date is text, and would differ from the same date in a plain row.
  const { toJSON } = Wrapper.prototype;
  define('toJSON', {
    writable: true,
    value(this: Copy) {
      if (!isCopy(this)) return toJSON.call(this);
      const values = withLinkedValues(this, new Map());
      // Jest writes this text for a link to a row of the same class.
      for (const field of Object.keys(values))
        if (Object.hasOwn(this, field) && this[field] !== '[Getter]') values[field] = this[field];
      return values;
    },
  });
}

/** Vitest does not copy the rows of links, so their own toJSON() would be the usual one. */
function withLinkedValues(wrapper: Wrapper, seen: Map<Wrapper, Fields>): Fields {
  const values = valuesOf(wrapper);
  seen.set(wrapper, values);
  const shown = (value: unknown): unknown =>
    isWrapper(value) ? (seen.get(value) ?? withLinkedValues(value, seen)) : value;
  for (const [field, rows] of availableLinks(wrapper[lens]))
    values[field] = Array.isArray(rows) ? rows.map(shown) : shown(rows);
  return values;
}

function isCopy(wrapper: Copy): boolean {
  return Object.hasOwn(wrapper, original) || (wrapper[mark] ?? UNCOPIED) !== UNCOPIED;
}

function isOwn(object: object, key: symbol): boolean {
  return object !== Wrapper.prototype && Object.hasOwn(object, key);
}
