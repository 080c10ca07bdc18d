// SQLite's math functions, for a build that lacks them. A long list of fractions is bound with pow(), and a file whose
// schema uses floor() does not open without it.
import type { SqlValue } from '../../model/decorators.js';
import type { LibraryDatabase } from './library.js';

type RealFunction = (...numbers: number[]) => number;

const OPTIONS = { deterministic: true, varargs: true, useBigIntArguments: true };
const DECIMAL = /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i;
const AS_IN_JAVASCRIPT = [
  'acos',
  'acosh',
  'asin',
  'asinh',
  'atan',
  'atan2',
  'atanh',
  'cos',
  'cosh',
  'exp',
  'pow',
  'sin',
  'sinh',
  'sqrt',
  'tan',
  'tanh',
] as const;

export function defineMathFunctions(db: LibraryDatabase): void {
  const positive = (log: RealFunction) => (x: number) => (x > 0 ? log(x) : NaN);
  const [ln, log2, log10] = [positive(Math.log), positive(Math.log2), positive(Math.log10)];
  const real: Record<string, RealFunction> = {
    ...Object.fromEntries(AS_IN_JAVASCRIPT.map((name) => [name, Math[name]])),
    ln,
    log2,
    log10,
    log: (first, second?: number) =>
      second === undefined ? log10(first) : first > 1 ? ln(second) / ln(first) : NaN,
    power: Math.pow,
    mod: (x, y) => x % y,
    pi: () => Math.PI,
    degrees: (x) => x * (180 / Math.PI),
    radians: (x) => x * (Math.PI / 180),
  };
  for (const [name, body] of Object.entries(real))
    db.function(name, OPTIONS, (...values: SqlValue[]) => apply(body, values));

  // These leave an integer an integer.
  const rounding = { ceil: Math.ceil, ceiling: Math.ceil, floor: Math.floor, trunc: Math.trunc };
  for (const [name, body] of Object.entries(rounding))
    db.function(name, OPTIONS, (value: SqlValue) =>
      typeof value === 'bigint' ? value : apply(body, [value]),
    );
}

/** NULL for an argument that is no number, and outside the function's domain. */
function apply(body: RealFunction, values: readonly SqlValue[]): number | null {
  if (!values.every((value) => (typeof value === 'string' ? DECIMAL.test(value) : typeof value !== 'object')))
    return null;
  const result = body(...values.map(Number));
  return Number.isNaN(result) ? null : result;
}
