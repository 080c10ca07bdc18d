import { invalidArgument } from '../errors.js';
import { ValueType } from '../model/value-type.js';
import {
  BOOLEAN_TYPE,
  Expression,
  NUMBER_TYPE,
  TEXT_TYPE,
  combine,
  numericType,
  operand,
  plainTerm,
  termOf,
  type Condition,
  type NullIn,
  type Operand,
  type TablesOf,
  type Term,
  type Widened,
} from './expression.js';
import { valueNode, type SelectNode } from './nodes.js';
import type { Operator } from './operators.js';

// SQLite's time to compile conditions grows with the square of their number, and is about a second here.
const MAX_CONDITIONS = 10_000;

type Numeric = number | bigint | null;

function call<Value, Tables extends string>(
  operator: Operator,
  type: ValueType,
  first: unknown,
  ...rest: Term<unknown>[]
): Expression<Value, Tables> {
  return combine(operator, type, [plainTerm(first, operator), ...rest]);
}

function joinConditions<Tables extends string>(
  operator: 'and' | 'or',
  conditions: unknown[],
): Expression<boolean, Tables> {
  // An empty and() would match every row, which a delete must never do by accident.
  if (conditions.length === 0 && operator === 'and')
    throw invalidArgument('and() needs a condition. Leave the where() out instead.');
  if (conditions.length === 0) return new Expression(valueNode(0), BOOLEAN_TYPE);
  if (conditions.length > MAX_CONDITIONS)
    throw invalidArgument(
      `${operator}() takes up to ${MAX_CONDITIONS} conditions. For many values, use in() or notIn().`,
    );
  const parts = conditions.map((condition) => termOf(condition, operator));
  // A condition that grows in a loop, as `or(sofar, next)`, must not nest one level deeper each time.
  const operands = parts.flatMap(({ node }) =>
    node.kind === 'operator' && node.operator === operator ? node.operands : node,
  );
  const schemas = [...new Set(parts.flatMap((part) => part.schemas))];
  return new Expression({ kind: 'operator', operator, operands }, BOOLEAN_TYPE, schemas);
}

/** True when all the conditions are. */
export function and<Parts extends Condition[]>(
  ...conditions: Parts
): Expression<boolean, TablesOf<Parts[number]>> {
  return joinConditions('and', conditions);
}

/** True when one of the conditions is. With none, it matches nothing. */
export function or<Parts extends Condition[]>(
  ...conditions: Parts
): Expression<boolean, TablesOf<Parts[number]>> {
  return joinConditions('or', conditions);
}

/** The opposite of a condition. As in SQL, a comparison with NULL matches neither way. */
export function not<Tables extends string = never>(
  condition: Condition<Tables>,
): Expression<boolean, Tables> {
  return call('not', BOOLEAN_TYPE, condition);
}

/** True when the query has a row. It may use the columns of the query around it. */
export function exists<Tables extends string = never>(query: {
  readonly $outer: Tables;
}): Expression<boolean, Tables> {
  const select = (query as { node?: SelectNode } | undefined)?.node;
  if (select?.kind !== 'select')
    throw invalidArgument('exists() takes a query, such as db.select(…).where(…).');
  return combine('exists', BOOLEAN_TYPE, [new Expression({ kind: 'subquery', select }, BOOLEAN_TYPE)]);
}

/** The number of rows, or of those where `value` is not NULL. */
export function count<Tables extends string = never>(
  value?: Term<unknown, Tables>,
  options?: { distinct?: boolean },
): Expression<number, Tables> & { readonly $neverNull: true } {
  const total =
    value === undefined
      ? combine('countRows', NUMBER_TYPE, [])
      : combine(options?.distinct ? 'countDistinct' : 'count', NUMBER_TYPE, [termOf(value, 'count')]);
  return total as Expression<number, Tables> & { readonly $neverNull: true };
}

/** The sum of a group; `null` when it has no values. */
export function sum<Value extends Numeric, Tables extends string>(
  value: Term<Value, Tables>,
): Expression<Widened<Value> | null, Tables> {
  return call('sum', numericType(value, 'sum'), value);
}

/** The mean of a group; `null` when it has no values. */
export function avg<Tables extends string>(value: Term<Numeric, Tables>): Expression<number | null, Tables> {
  return call('avg', new ValueType(numericType(value, 'avg').label, NUMBER_TYPE), value);
}

/** The least value of a group; `null` when it has none. */
export function min<Value, Tables extends string>(
  value: Term<Value, Tables>,
): Expression<Value | null, Tables> {
  return combine('min', nullableType(value, 'min'), [value]);
}

/** The greatest value of a group; `null` when it has none. */
export function max<Value, Tables extends string>(
  value: Term<Value, Tables>,
): Expression<Value | null, Tables> {
  return combine('max', nullableType(value, 'max'), [value]);
}

/** The values of a group as one text, in no set order. */
export function groupConcat<Tables extends string>(
  value: Term<string | Numeric, Tables>,
  separator = ',',
): Expression<string | null, Tables> {
  return call('groupConcat', TEXT_TYPE, value, operand(separator, TEXT_TYPE));
}

/** `value`, or `fallback` where it is NULL. */
export function coalesce<Value, Tables extends string>(
  value: Term<Value | null, Tables>,
  fallback: NoInfer<NonNullable<Value>>,
): Expression<NonNullable<Value>, Tables> & { readonly $neverNull: true };
export function coalesce<Value, Other extends Value | null, Tables extends string, More extends string>(
  value: Term<Value | null, Tables>,
  fallback: Term<Other, More>,
): Expression<NonNullable<Value> | Other, Tables | More>;
export function coalesce(value: Term<unknown>, fallback: unknown): Expression<unknown> {
  const type = nullableType(value, 'coalesce');
  return combine('coalesce', type, [value, operand(fallback, type)]);
}

/** The text with its ASCII letters in lower case. */
export function lower<Value extends string | null, Tables extends string>(
  text: Term<Value, Tables>,
): Expression<Widened<Value>, Tables> {
  return call('lower', TEXT_TYPE, text);
}

/** The text with its ASCII letters in upper case. */
export function upper<Value extends string | null, Tables extends string>(
  text: Term<Value, Tables>,
): Expression<Widened<Value>, Tables> {
  return call('upper', TEXT_TYPE, text);
}

/** The text without spaces at either end. */
export function trim<Value extends string | null, Tables extends string>(
  text: Term<Value, Tables>,
): Expression<Widened<Value>, Tables> {
  return call('trim', TEXT_TYPE, text);
}

/** The characters of a text, or the bytes of a blob. */
export function length<Value extends string | Uint8Array | null, Tables extends string>(
  value: Term<Value, Tables>,
): Expression<number | Extract<Value, null>, Tables> {
  return call('length', NUMBER_TYPE, value);
}

/** Part of a text. As in SQL, `start` counts from 1. */
export function substr<Value extends string | null, Tables extends string>(
  text: Term<Value, Tables>,
  start: number,
  characters?: number,
): Expression<Widened<Value>, Tables> {
  const bounds = characters === undefined ? [start] : [start, characters];
  return call('substr', TEXT_TYPE, text, ...bounds.map((bound) => operand(bound, NUMBER_TYPE)));
}

/** Texts joined end to end; `null` if one of them is. */
export function concat<Parts extends [Operand<string>, ...Operand<string>[]]>(
  ...parts: Parts
): Expression<string | NullIn<Parts[number]>, TablesOf<Parts[number]>> {
  if (parts.length === 0) throw invalidArgument('concat() needs a text.');
  return combine(
    'concat',
    TEXT_TYPE,
    parts.map((part) => operand(part, TEXT_TYPE)),
  );
}

/** The number without its sign. */
export function abs<Value extends Numeric, Tables extends string>(
  value: Term<Value, Tables>,
): Expression<Widened<Value>, Tables> {
  return call('abs', numericType(value, 'abs'), value);
}

/** The number rounded to `digits` decimal places. */
export function round<Value extends number | null, Tables extends string>(
  value: Term<Value, Tables>,
  digits = 0,
): Expression<Widened<Value>, Tables> {
  return call('round', numericType(value, 'round'), value, operand(digits, NUMBER_TYPE));
}

function nullableType(value: unknown, method: string): ValueType {
  const { type } = termOf(value, method);
  return new ValueType(type.label, { ...type, nullable: true });
}
