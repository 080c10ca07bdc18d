import { invalidArgument } from '../errors.js';
import type { SqlValue } from '../model/decorators.js';
import { encodeParameter, type BoundSql, type DateEncoder, type Parameter } from '../model/parameters.js';
import type { EntityClass } from '../model/schema.js';
import { ValueType } from '../model/value-type.js';
import { quote } from '../sql/identifiers.js';
import { Expression, isTerm, nullable, termOf, type Fragment, type Term } from './expression.js';
import type { ExpressionNode, RawNode } from './nodes.js';
import { toSql } from './to-sql.js';

const AS_STORED = /* @__PURE__ */ new ValueType('A sql fragment', { kind: 'any', nullable: true });

/** SQL text with its values: a whole statement, or an expression for a query. */
export class Sql<Value = SqlValue> extends Expression<Value, never> implements Fragment {
  declare readonly $fragment: true;
  /** @internal */
  declare readonly node: RawNode;

  /** Reads the fragment's result as `column` is read, such as a date or a boolean. */
  as<Other>(column: Term<Other>): Expression<Other | null, never> {
    return new Expression(this.node, nullable(termOf(column, 'as').type));
  }

  /** @internal The template as a whole statement. */
  toBoundSql(encodeDate: DateEncoder): BoundSql {
    return toSql(this.node, { encodeDate });
  }
}

/**
 * Builds SQL in which every `${value}` is bound. Columns, generated classes, queries and other fragments
 * become SQL, and an array becomes a list for `IN`.
 *
 * @example db.query(sql`SELECT * FROM ${PersonEntity} WHERE visits > ${least}`)
 */
export function sql<Value extends SqlValue = SqlValue>(
  parts: TemplateStringsArray,
  ...values: (Parameter | Term<unknown> | EntityClass)[]
): Sql<Value> {
  if (!Array.isArray(parts) || parts.length !== values.length + 1)
    throw invalidArgument('sql is a template tag: write sql`…`, so that values stay values.');
  // A part is undefined when it holds a backslash that JavaScript cannot read as an escape.
  const texts = parts.map((part: string | undefined, index) => part ?? String(parts.raw?.[index]));
  return new Sql({ kind: 'raw', parts: texts, operands: values.map(embed) }, AS_STORED);
}

export function embed(value: unknown, index: number): ExpressionNode {
  if (isTerm(value)) return value.toExpression().node;
  const schema = typeof value === 'function' ? (value as EntityClass).$schema : undefined;
  if (schema) {
    const { name } = schema.definition;
    const text = quote(name) + (schema.name === name ? '' : ` AS ${quote(schema.name)}`);
    return { kind: 'raw', parts: [text], operands: [] };
  }
  if (Array.isArray(value)) return { kind: 'list', values: Array.from(value, (item) => keep(item, index)) };
  return { kind: 'value', value: keep(value, index) };
}

// A date stays a date, because only the database knows whether milliseconds are its form.
function keep(value: unknown, index: number): SqlValue | Date {
  const stored = encodeParameter(value, index + 1);
  return value instanceof Date ? new Date(stored as number) : stored;
}
