// Functions of a group of rows. Each has its form with no options last, which is the one that `map(sum)` gets.
import { invalidArgument } from '../../errors.js';
import { ValueType } from '../../model/value-type.js';
import { checkOptionNames } from '../../option-checks.js';
import {
  NUMBER_TYPE,
  TEXT_TYPE,
  combine,
  isTerm,
  nullable,
  numericType,
  operand,
  termOf,
  type Expression,
  type Fragment,
  type TablesOf,
  type Term,
  type Widened,
} from '../expression.js';
import { call, type Numeric } from './scalars.js';
import { over, type FramedWindow, type OptionTerm, type WindowTables } from './windows.js';

interface AggregateOptions {
  /** Only the rows that match are aggregated. */
  readonly where?: OptionTerm<boolean | null> | Fragment;
  /** Makes it a window function, which keeps every row. `{}` is the window of all rows. */
  readonly over?: FramedWindow;
}

interface CountOptions extends AggregateOptions {
  readonly distinct?: boolean;
}

type OptionTables<Options extends AggregateOptions> =
  TablesOf<Options['where']> | WindowTables<Options['over']>;
type Count<Tables extends string> = Expression<number, Tables> & { readonly $neverNull: true };

function aggregate(
  start: Expression<unknown>,
  options: AggregateOptions | undefined,
  method: string,
): Expression<unknown> {
  if (typeof options !== 'object' || options === null) return start;
  checkOptionNames(options, ['where', 'over'], `${method}()`);
  // `where: undefined` must be refused, not taken for all rows.
  const filtered =
    'where' in options ? combine('filter', start.type, [start, termOf(options.where, 'where')]) : start;
  return options.over === undefined ? filtered : over(filtered, options.over, method);
}

/**
 * The number of rows that match `where`, or that are in the window.
 *
 * @example count({ where: L.amount.gt(100) })
 */
export function count<Options extends AggregateOptions>(
  options: Options & { $term?: never },
): Count<OptionTables<Options>>;
/** The number of rows where `value` is not NULL. */
export function count<Tables extends string, Options extends CountOptions>(
  value: Term<unknown, Tables>,
  options: Options,
): Count<Tables | OptionTables<Options>>;
/** The number of rows, or of those where `value` is not NULL. */
export function count<Tables extends string = never>(
  value?: Term<unknown, Tables>,
  options?: { distinct?: boolean },
): Count<Tables>;
export function count(value?: unknown, options?: CountOptions): Expression<unknown> {
  const isOptions = typeof value === 'object' && value !== null && !isTerm(value) && !Array.isArray(value);
  const { distinct, ...rest } = (isOptions ? value : (options ?? {})) as CountOptions;
  if (distinct && (isOptions || rest.over))
    throw invalidArgument(
      'A distinct count() needs a value, and SQLite has none over a window. Use groupBy().',
    );
  const total =
    isOptions || value === undefined
      ? combine('countRows', NUMBER_TYPE, [])
      : combine(distinct ? 'countDistinct' : 'count', NUMBER_TYPE, [termOf(value, 'count')]);
  return aggregate(total, rest, 'count');
}

/** The sum of a group; `null` when it has no values. */
export function sum<Value extends Numeric, Tables extends string, Options extends AggregateOptions>(
  value: Term<Value, Tables>,
  options: Options,
): Expression<Widened<Value> | null, Tables | OptionTables<Options>>;
/** The sum of a group; `null` when it has no values. */
export function sum<Value extends Numeric, Tables extends string>(
  value: Term<Value, Tables>,
): Expression<Widened<Value> | null, Tables>;
export function sum(value: Term<unknown>, options?: AggregateOptions): Expression<unknown> {
  return aggregate(call('sum', numericType(value, 'sum'), value), options, 'sum');
}

/** The mean of a group; `null` when it has no values. */
export function avg<Tables extends string, Options extends AggregateOptions>(
  value: Term<Numeric, Tables>,
  options: Options,
): Expression<number | null, Tables | OptionTables<Options>>;
/** The mean of a group; `null` when it has no values. */
export function avg<Tables extends string>(value: Term<Numeric, Tables>): Expression<number | null, Tables>;
export function avg(value: Term<unknown>, options?: AggregateOptions): Expression<unknown> {
  return aggregate(
    call('avg', new ValueType(numericType(value, 'avg').label, NUMBER_TYPE), value),
    options,
    'avg',
  );
}

/** The least value of a group; `null` when it has none. */
export function min<Value, Tables extends string, Options extends AggregateOptions>(
  value: Term<Value, Tables>,
  options: Options,
): Expression<Value | null, Tables | OptionTables<Options>>;
/** The least value of a group; `null` when it has none. */
export function min<Value, Tables extends string>(
  value: Term<Value, Tables>,
): Expression<Value | null, Tables>;
export function min(value: Term<unknown>, options?: AggregateOptions): Expression<unknown> {
  return aggregate(combine('min', nullable(termOf(value, 'min').type), [value]), options, 'min');
}

/** The greatest value of a group; `null` when it has none. */
export function max<Value, Tables extends string, Options extends AggregateOptions>(
  value: Term<Value, Tables>,
  options: Options,
): Expression<Value | null, Tables | OptionTables<Options>>;
/** The greatest value of a group; `null` when it has none. */
export function max<Value, Tables extends string>(
  value: Term<Value, Tables>,
): Expression<Value | null, Tables>;
export function max(value: Term<unknown>, options?: AggregateOptions): Expression<unknown> {
  return aggregate(combine('max', nullable(termOf(value, 'max').type), [value]), options, 'max');
}

/** The values of a group as one text, in no set order. */
export function groupConcat<Tables extends string, Options extends AggregateOptions>(
  value: Term<string | Numeric, Tables>,
  separator: string,
  options: Options,
): Expression<string | null, Tables | OptionTables<Options>>;
/** The values of a group as one text, in no set order. */
export function groupConcat<Tables extends string>(
  value: Term<string | Numeric, Tables>,
  separator?: string,
): Expression<string | null, Tables>;
export function groupConcat(
  value: Term<unknown>,
  separator = ',',
  options?: AggregateOptions,
): Expression<unknown> {
  return aggregate(
    call('groupConcat', TEXT_TYPE, value, operand(separator, TEXT_TYPE)),
    options,
    'groupConcat',
  );
}
