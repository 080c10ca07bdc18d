import { invalidArgument } from '../errors.js';
import { show } from '../messages.js';
import type { SqlValue } from '../model/decorators.js';
import type { Schema } from '../model/schema.js';
import { ValueType } from '../model/value-type.js';
import { apply, valueNode, type ExpressionNode } from './nodes.js';
import type { Operator } from './operators.js';
import { Ordering, type OrderOptions } from './ordering.js';
import type { Param } from './param.js';

/**
 * Anything that stands for a value in SQL: a column, an expression or a one-column query.
 * `Tables` names the tables that it reads, so that a query can tell which ones it lacks.
 */
export interface Term<Value, Tables extends string = string> {
  /** For the type checker only. */
  readonly $term: { readonly value: Value; readonly tables: Tables };
  /** @internal */
  toExpression(encode?: Encoder): Expression<unknown>;
}

/** Checks a value, and gives its stored form. */
export type Encoder = (value: unknown) => SqlValue;

/** A `sql` fragment, which fits wherever a value of any type does. */
export interface Fragment {
  readonly $fragment: true;
}

/** A value, or SQL that gives one. */
export type Operand<Value, Tables extends string = string> = Value | Term<Value | null, Tables> | Fragment;

/** What `where` takes. */
export type Condition<Tables extends string = string> = Term<boolean | null, Tables> | Fragment;

/** A condition that may be absent, from `ifDefined` or `onlyIf`. The `where` and `having` of a select take it. */
export interface OptionalCondition<Tables extends string = string> {
  /** For the type checker only. */
  readonly $optional: Tables;
  /** @internal */
  readonly condition: Expression<unknown> | undefined;
  /** An ordinary condition, for a write or a join. Where this one is absent it matches all rows, or none. */
  otherwise(matches: boolean): Expression<boolean, Tables>;
}

type List<Value> = readonly (Value | null)[] | Param<readonly (Value | null)[]>;
type Test<Tables extends string> = Expression<boolean, Tables>;
type Text<Tables extends string> = Expression<string | null, Tables>;
type NumericTerm<Tables extends string> = Term<number | bigint | null, Tables>;
export type TablesOf<Part> = Part extends Term<unknown, infer Tables> ? Tables : never;
export type NullIn<Parts> = Parts extends Term<infer Value> ? Extract<Value, null> : never;
export type Widened<Value> = Value extends number ? number : Value extends string ? string : Value;

const NO_SCHEMAS: readonly Schema[] = [];

export const BOOLEAN_TYPE = /* @__PURE__ */ new ValueType('A condition', { kind: 'boolean', nullable: true });
export const NUMBER_TYPE = /* @__PURE__ */ new ValueType('A number', { kind: 'real', nullable: true });
export const TEXT_TYPE = /* @__PURE__ */ new ValueType('A text', { kind: 'text', nullable: true });

/** A column, or something computed from columns. Values given to it pass through its column's type. */
export class Expression<Value, Tables extends string = string> implements Term<Value, Tables> {
  declare readonly $term: { readonly value: Value; readonly tables: Tables };
  /** @internal */
  readonly node: ExpressionNode;
  /** @internal */
  readonly type: ValueType;
  /** @internal The tables that it reads, from which a query can take its FROM. */
  readonly schemas: readonly Schema[];

  /** @internal */
  constructor(node: ExpressionNode, type: ValueType, schemas = NO_SCHEMAS) {
    this.node = node;
    this.type = type;
    this.schemas = schemas;
  }

  /** @internal */
  toExpression(): Expression<unknown> {
    return this as Expression<unknown>;
  }

  /** `eq(null)` is IS NULL. */
  eq<More extends string = never>(value: Operand<Value | null, More>): Test<Tables | More> {
    return value === null ? this.isNull() : this.compare('eq', value);
  }

  /** `ne(null)` is IS NOT NULL. As in SQL, no other comparison matches a NULL. */
  ne<More extends string = never>(value: Operand<Value | null, More>): Test<Tables | More> {
    return value === null ? this.isNotNull() : this.compare('ne', value);
  }

  gt<More extends string = never>(value: Operand<NonNullable<Value>, More>): Test<Tables | More> {
    return this.compare('gt', value);
  }

  gte<More extends string = never>(value: Operand<NonNullable<Value>, More>): Test<Tables | More> {
    return this.compare('gte', value);
  }

  lt<More extends string = never>(value: Operand<NonNullable<Value>, More>): Test<Tables | More> {
    return this.compare('lt', value);
  }

  lte<More extends string = never>(value: Operand<NonNullable<Value>, More>): Test<Tables | More> {
    return this.compare('lte', value);
  }

  /** Both ends are included. */
  between<Low extends string = never, High extends string = never>(
    low: Operand<NonNullable<Value>, Low>,
    high: Operand<NonNullable<Value>, High>,
  ): Test<Tables | Low | High> {
    return this.compare('between', low, high);
  }

  /** A list of any length, or a one-column query. A `null` in the list matches NULL. */
  in<More extends string = never>(
    values: List<Value> | Term<Value | null, More> | Fragment,
  ): Test<Tables | More> {
    if (isParam(values))
      return new Expression(
        values.later((list) => this.in(list).node, 'part'),
        BOOLEAN_TYPE,
        this.schemas,
      );
    if (isTerm(values)) {
      const { node } = values.toExpression();
      if (node.kind === 'subquery' || node.kind === 'raw') return this.compare('in', values);
    }
    if (!Array.isArray(values))
      throw invalidArgument(`${this.type.label}: in() takes an array or a query, not ${show(values)}.`);
    const present = Array.from(values as unknown[]).filter((value) => value !== null);
    const type = this.filterType();
    const test = apply('in', this.node, {
      kind: 'list',
      values: present.map((value) => type.encodeExact(value)),
    });
    const node = present.length < values.length ? apply('or', test, apply('isNull', this.node)) : test;
    return new Expression(node, BOOLEAN_TYPE, this.schemas);
  }

  /** Unlike SQL's NOT IN, it still matches rows when a NULL is among the values. */
  notIn<More extends string = never>(
    values: List<Value> | Term<Value | null, More> | Fragment,
  ): Test<Tables | More> {
    const absent = combine<boolean, Tables | More>('not', BOOLEAN_TYPE, [this.in(values)]);
    // `x = x` is true, except that a NULL stays one.
    return isTerm(values)
      ? combine('coalesce', BOOLEAN_TYPE, [absent, combine('eq', BOOLEAN_TYPE, [this, this])])
      : absent;
  }

  isNull(): Test<Tables> {
    return this.compare('isNull');
  }

  isNotNull(): Test<Tables> {
    return this.compare('isNotNull');
  }

  /** A pattern with `%` and `_`. Like the next three, it ignores the case of ASCII letters. */
  like<More extends string = never>(this: Text<Tables>, pattern: Operand<string, More>): Test<Tables | More> {
    const isSql = isTerm(pattern) && !isParam(pattern);
    return combine('like', BOOLEAN_TYPE, [
      this,
      isSql ? operand(pattern, TEXT_TYPE) : this.pattern(pattern, (text) => text),
    ]);
  }

  /** `%` and `_` in the text match only themselves. */
  contains(this: Text<Tables>, text: string | Param<string>): Test<Tables> {
    return this.search('%', text, '%');
  }

  startsWith(this: Text<Tables>, text: string | Param<string>): Test<Tables> {
    return this.search('', text, '%');
  }

  endsWith(this: Text<Tables>, text: string | Param<string>): Test<Tables> {
    return this.search('%', text, '');
  }

  plus<Other extends Operand<Widened<NonNullable<Value>>>>(
    this: NumericTerm<Tables>,
    value: Other,
  ): Expression<Widened<Value> | NullIn<Other>, Tables | TablesOf<Other>> {
    return calculate('plus', this, value);
  }

  minus<Other extends Operand<Widened<NonNullable<Value>>>>(
    this: NumericTerm<Tables>,
    value: Other,
  ): Expression<Widened<Value> | NullIn<Other>, Tables | TablesOf<Other>> {
    return calculate('minus', this, value);
  }

  times<Other extends Operand<Widened<NonNullable<Value>>>>(
    this: NumericTerm<Tables>,
    value: Other,
  ): Expression<Widened<Value> | NullIn<Other>, Tables | TablesOf<Other>> {
    return calculate('times', this, value);
  }

  /** Keeps the fraction, even of two integers. Division by zero gives `null`. */
  dividedBy<More extends string = never>(
    this: NumericTerm<Tables>,
    value: Operand<number, More>,
  ): Expression<number | null, Tables | More> {
    return combine('dividedBy', NUMBER_TYPE, [plainTerm(this, 'dividedBy'), operand(value, NUMBER_TYPE)]);
  }

  asc(options?: OrderOptions): Ordering<Tables> {
    return new Ordering(this as Expression<unknown>, false, options);
  }

  desc(options?: OrderOptions): Ordering<Tables> {
    return new Ordering(this as Expression<unknown>, true, options);
  }

  private compare<Read extends string>(operator: Operator, ...values: unknown[]): Test<Read> {
    const type = this.filterType();
    return combine(operator, BOOLEAN_TYPE, [this, ...values.map((value) => operand(value, type, true))]);
  }

  // Comparing an Int with 1.5 is fine, though storing it is not. Comparing with NULL never is.
  private filterType(): ValueType {
    const { label, kind, codec, values } = this.type;
    return (this.type.compared ??= new ValueType(label, {
      ...this.type,
      nullable: false,
      kind: kind === 'int' && !codec && !values ? 'real' : kind,
    }));
  }

  private search(before: string, text: unknown, after: string): Test<Tables> {
    const pattern = this.pattern(text, (given) => before + given.replace(/[\\%_]/g, '\\$&') + after);
    return combine('likeEscaped', BOOLEAN_TYPE, [this, pattern]);
  }

  private pattern(text: unknown, spell: (text: string) => string): Expression<unknown> {
    const encode: Encoder = (given) => {
      // LIKE ends a pattern at a NUL, and would match too much.
      if (typeof given === 'string' && !given.includes('\0')) return TEXT_TYPE.encode(spell(given));
      throw invalidArgument(
        `${this.type.label} cannot be searched for ${show(given)}. Give a string with no NUL.`,
      );
    };
    return isParam(text) ? text.toExpression(encode) : new Expression(valueNode(encode(text)), TEXT_TYPE);
  }
}

export function isTerm(value: unknown): value is Term<unknown> {
  return typeof value === 'object' && typeof (value as Term<unknown> | null)?.toExpression === 'function';
}

// Not instanceof, which would bring the class into bundles that prepare nothing.
export function isParam(value: unknown): value is Param<unknown> {
  return isTerm(value) && 'later' in value;
}

export function isOptional(value: unknown): value is OptionalCondition {
  return typeof (value as OptionalCondition | undefined)?.otherwise === 'function';
}

/** `value` itself when it is SQL, else a parameter of the given type. One that is compared is `exact`. */
export function operand(value: unknown, type: ValueType, exact = false): Expression<unknown> {
  const encode: Encoder = (given) => (exact ? type.encodeExact(given) : type.encode(given));
  if (!isTerm(value)) return new Expression(valueNode(encode(value)), type);
  const expression = value.toExpression(encode);
  const other = expression.type;
  // Dates in two forms have one TypeScript type, but SQL would compare or copy them as they are stored.
  if (
    other.kind === 'any' ||
    type.kind === 'any' ||
    (other.date === type.date && other.codec?.() === type.codec?.())
  )
    return expression;
  throw differentForms(other, type);
}

export function differentForms(one: ValueType, other: ValueType): Error {
  return invalidArgument(
    `${one.label} and ${other.label} are stored in different forms. Use convertDate() or sql\`…\`.`,
  );
}

/** The type of a value of `type` that may be missing. */
export function nullable(type: ValueType): ValueType {
  return new ValueType(type.label, { ...type, nullable: true });
}

/** For arguments that must be SQL: `where(person.visits > 2)` would otherwise match every row or none. */
export function termOf(value: unknown, method: string): Expression<unknown> {
  if (isTerm(value)) return value.toExpression();
  throw invalidArgument(`${method}() takes a column, a condition or sql\`…\`, not ${show(value)}.`);
}

export function combine<Value, Tables extends string>(
  operator: Operator,
  type: ValueType,
  operands: readonly Term<unknown>[],
): Expression<Value, Tables> {
  const nodes: ExpressionNode[] = [];
  let schemas = NO_SCHEMAS;
  for (const term of operands) {
    const part = term.toExpression();
    nodes.push(part.node);
    if (part.schemas.length > 0) schemas = schemas.length > 0 ? [...schemas, ...part.schemas] : part.schemas;
  }
  return new Expression({ kind: 'operator', operator, operands: nodes }, type, schemas);
}

/** For arguments that SQL computes a value from, which must be stored as they are read. */
export function plainTerm(value: unknown, method: string): Expression<unknown> {
  const term = termOf(value, method);
  if (!term.type.codec) return term;
  throw invalidArgument(
    `${term.type.label} has a codec, so ${method}() would see its stored form. Use sql\`…\`.`,
  );
}

/** The type of arithmetic on `term`. */
export function numericType(term: unknown, method: string): ValueType {
  const { label, kind } = plainTerm(term, method).type;
  return new ValueType(label, { kind: kind === 'bigint' ? kind : 'real', nullable: true });
}

function calculate<Value, Tables extends string>(
  operator: Operator,
  left: Term<unknown>,
  right: unknown,
): Expression<Value, Tables> {
  const type = numericType(left, operator);
  return combine(operator, type, [left, operand(right, type)]);
}
