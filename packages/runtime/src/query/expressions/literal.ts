import { invalidArgument } from '../../errors.js';
import { show } from '../../messages.js';
import type { Kind } from '../../model/definition.js';
import { ValueType, toSqlValue } from '../../model/value-type.js';
import { NULL_TYPE } from '../common-type.js';
import { Expression, isParam, isTerm, nullable, operand, termOf, type Term } from '../expression.js';
import { valueNode } from '../nodes.js';
import type { Param } from '../param.js';

const KINDS: Partial<Record<string, Kind>> = {
  string: 'text',
  number: 'real',
  boolean: 'boolean',
  bigint: 'bigint',
};

/**
 * A value where the builder takes a column, such as the tag of a union's arm. It is bound like any other.
 *
 * @example db.select({ kind: literal('person'), name: P.lastName })
 */
export function literal<const Value extends string | number | boolean | bigint | Date | Uint8Array | null>(
  value: Value,
): Expression<Value, never>;
/** A value that is checked, stored and read as one of `column` is. */
export function literal<Value, Given extends Value | null>(
  value: Given | Param<Given>,
  column: Term<Value>,
): Expression<NonNullable<Value> | Extract<Given, null>, never>;
export function literal(value: unknown, column?: unknown): Expression<unknown> {
  if (isTerm(value) && !(isParam(value) && column))
    throw invalidArgument(
      'literal() takes a value. Use a column as it is, and give a parameter a column to go by.',
    );
  if (column === undefined && value === null) return new Expression(valueNode(null), NULL_TYPE);
  const type = column === undefined ? typeOfValue(value) : nullable(termOf(column, 'literal').type);
  return new Expression(operand(value, type).node, type);
}

function typeOfValue(value: unknown): ValueType {
  const kind = KINDS[typeof value] ?? (value instanceof Date ? 'date' : toSqlValue(value) && 'blob');
  if (kind)
    return new ValueType(
      kind === 'date' ? `a date with no column (see literal(date, column))` : `the value ${show(value)}`,
      { kind },
    );
  throw invalidArgument(`Nothing says how ${show(value)} is stored. Write literal(value, column).`);
}
