import { decodeDate, encodeDate, parseDate, type SqlValue } from '@rowlens/runtime/shared';
import type { FieldType } from '../pulled.js';
import type { CellValue } from '../sqlite.js';

type Stored = NonNullable<SqlValue>;

/** What a column's values may all be. A `looseIso` or `looseSql` is a UTC time that sorts as that form does, in any spelling. */
type Trait = FieldType | 'looseIso' | 'looseSql' | 'dateText' | 'object' | 'array' | 'compactJson';

const isWhole = (value: Stored): value is number => Number.isSafeInteger(value);
const within = (low: number, high: number) => (value: Stored) =>
  isWhole(value) && (value === 0 || (Math.abs(value) >= low && Math.abs(value) < high));
const writtenAs = (form: 'iso' | 'sql' | 'day') => (value: Stored) => {
  const date = decodeDate(value, form);
  return date !== undefined && encodeDate(date, form) === value;
};
const isDateText = (value: Stored): value is string => typeof value === 'string' && !!parseDate(value);
// With nothing finer than a Date holds.
const isUtcTime = (value: Stored): value is string =>
  isDateText(value) && !/\.\d{3}0*[1-9]|:.*[+-](?!00(:?00)?$)/.test(value);

const TESTS: Record<Trait, (value: Stored) => boolean> = {
  any: () => true,
  int: isWhole,
  bigint: (value) => isWhole(value) || typeof value === 'bigint',
  real: (value) => typeof value === 'number',
  boolean: (value) => value === 0 || value === 1,
  text: (value) => typeof value === 'string',
  blob: (value) => typeof value === 'object',
  // The two ranges end in 2128 and do not overlap. Zero often stands for "never".
  seconds: within(1e8, 5e9),
  milliseconds: within(1e10, 5e12),
  iso: writtenAs('iso'),
  sql: writtenAs('sql'),
  day: writtenAs('day'),
  dateText: isDateText,
  looseIso: (value) => isUtcTime(value) && /T/i.test(value),
  looseSql: (value) => isUtcTime(value) && !/T/i.test(value),
  json: (value) => typeof value === 'string' && parseJson(value) !== undefined,
  compactJson: (value) => typeof value === 'string' && JSON.stringify(parseJson(value)) === value,
  object: (value) => typeof value === 'string' && /^\s*\{/.test(value),
  array: (value) => typeof value === 'string' && /^\s*\[/.test(value),
};

/** What all the values of a column have in common. */
export class Sample {
  /** The values that are not NULL. */
  count = 0;
  hasNull = false;
  hasBadText = false;
  /** The first value that is not NULL or zero. */
  example: Stored | undefined;
  /** The only values that a CHECK allows. It is cleared if the column holds another. */
  members: (string | number)[] | undefined;
  #traits = Object.keys(TESTS) as Trait[];

  add(value: CellValue): void {
    if (value === null) this.hasNull = true;
    else if (value === undefined) this.hasBadText = true;
    else {
      this.count++;
      if (value !== 0) this.example ??= value;
      if (this.members && !this.members.includes(value as string)) this.members = undefined;
      if (!this.#traits.every((trait) => TESTS[trait](value)))
        this.#traits = this.#traits.filter((trait) => TESTS[trait](value));
    }
  }

  /** True too when there are no values. */
  allAre(trait: Trait): boolean {
    return this.#traits.includes(trait);
  }
}

// Only an object or an array, and only if JavaScript keeps all its numbers.
function parseJson(text: string): unknown {
  if (!/^\s*[[{]/.test(text)) return undefined;
  // A double holds 17 digits at most.
  if (/[1-9](\.?\d){17}/.test(text.replace(/"[^"\\]*(\\.[^"\\]*)*"/g, ''))) return undefined;
  const isLossy = (_: string, value: unknown): unknown => {
    if (typeof value === 'number' && !(Math.abs(value) <= Number.MAX_SAFE_INTEGER)) throw new RangeError();
    return value;
  };
  try {
    return JSON.parse(text, isLossy);
  } catch {
    return undefined;
  }
}
