// Functions of one row's values.
import { invalidArgument } from '../../errors.js';
import { listOf, show } from '../../messages.js';
import { ValueType } from '../../model/value-type.js';
import {
  NUMBER_TYPE,
  TEXT_TYPE,
  combine,
  nullable,
  numericType,
  operand,
  plainTerm,
  termOf,
  type Expression,
  type NullIn,
  type Operand,
  type TablesOf,
  type Term,
  type Widened,
} from '../expression.js';
import type { Operator } from '../operators.js';

export type Numeric = number | bigint | null;

export function call<Value, Tables extends string>(
  operator: Operator,
  type: ValueType,
  first: unknown,
  ...rest: Term<unknown>[]
): Expression<Value, Tables> {
  return combine(operator, type, [plainTerm(first, operator), ...rest]);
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
  const type = nullable(termOf(value, 'coalesce').type);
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

/**
 * `value`, or NULL where it equals `other`.
 *
 * @example db.select(nullIf(P.nickname, ''))
 */
export function nullIf<Value, Tables extends string, More extends string = never>(
  value: Term<Value, Tables>,
  other: Operand<NoInfer<NonNullable<Value>>, More>,
): Expression<Value | null, Tables | More> {
  const type = nullable(termOf(value, 'nullIf').type);
  return combine('nullIf', type, [value, operand(other, type, true)]);
}

interface CastResults {
  integer: number;
  bigint: bigint;
  real: number;
  text: string;
  blob: Uint8Array;
}

const CASTS = {
  integer: ['toInteger', 'int'],
  bigint: ['toInteger', 'bigint'],
  real: ['toReal', 'real'],
  text: ['toText', 'text'],
  blob: ['toBlob', 'blob'],
} as const;

/**
 * SQLite's CAST. It drops a fraction, and reads text that is no number as 0. For dates, use `convertDate`.
 *
 * @example db.select(cast(L.amount, 'integer'))
 */
export function cast<
  Value extends Numeric | string | boolean | Uint8Array,
  Tables extends string,
  To extends keyof CastResults,
>(value: Term<Value, Tables>, to: To): Expression<CastResults[To] | Extract<Value, null>, Tables> {
  if (!Object.hasOwn(CASTS, to))
    throw invalidArgument(`cast() converts to one of ${listOf(Object.keys(CASTS))}, not ${show(to)}.`);
  const { label, kind: from } = plainTerm(value, 'cast').type;
  if (from === 'date' || from === 'json')
    throw invalidArgument(
      `cast() would convert the stored form of ${label}. Use ${from === 'date' ? 'convertDate() or datePart()' : 'jsonPath()'}.`,
    );
  const [operator, kind] = CASTS[to];
  return combine(operator, new ValueType(`The cast of ${label}`, { kind, nullable: true }), [value]);
}
