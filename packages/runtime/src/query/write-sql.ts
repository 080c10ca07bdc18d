// The clauses that only writes have. Each is a template whose operands `toSql` writes.
import type { BoundSql } from '../model/parameters.js';
import { quote } from '../sql/identifiers.js';
import {
  apply,
  type DeleteNode,
  type ExpressionNode,
  type UpdateNode,
  type UpsertNode,
  type WriteNode,
} from './nodes.js';
import { toSql, type SqlContext } from './to-sql.js';

type Piece = string | ExpressionNode;

export const NO_SQL: BoundSql = { sql: '', params: [] };

/** RETURNING of the columns that the caller asked for, followed by the `others` that the runner needs. */
export function returningSql(
  { returning = [] }: WriteNode,
  others: readonly string[],
  context?: SqlContext,
): BoundSql {
  if (returning.length + others.length === 0) return NO_SQL;
  const columns = [
    ...returning.map(({ value, alias }) => [value, ` AS ${quote(alias)}`]),
    // Under their own names, a wrapper would take them for its columns.
    ...others.map((name, at) => [`${quote(name)} AS "$${at}"`]),
  ];
  return sqlOf([' RETURNING ', ...withCommas(columns)], context);
}

/** ON CONFLICT of an upsert. `partial` is the WHERE of a partial index, and `otherwise` stands in for an empty `set`. */
export function upsertSql(
  { on, set = [], where }: UpsertNode,
  partial: string,
  otherwise: string,
  context: SqlContext,
): BoundSql {
  const changes = set.map(({ column, value }) => [`${quote(column)} = `, value]);
  return sqlOf(
    [
      ' ON CONFLICT (',
      ...withCommas(on.map((target) => [target])),
      `)${partial} DO UPDATE SET `,
      ...(changes.length > 0 ? withCommas(changes) : [otherwise]),
      ...(where.length > 0 ? [' WHERE ', apply('and', ...where)] : []),
    ],
    context,
  );
}

/** An update or a delete, as `toSql()` shows it. */
export function shownSql(node: UpdateNode | DeleteNode): BoundSql {
  return followedBy(toSql(node), returningSql(node, []));
}

export function followedBy(start: BoundSql, end: BoundSql): BoundSql {
  return end.sql ? { sql: start.sql + end.sql, params: [...start.params, ...end.params] } : start;
}

function withCommas(items: readonly Piece[][]): Piece[] {
  return items.flatMap((item, at) => (at ? [', ', ...item] : item));
}

function sqlOf(pieces: readonly Piece[], context?: SqlContext): BoundSql {
  const [parts, operands]: [string[], ExpressionNode[]] = [[''], []];
  for (const piece of pieces) {
    if (typeof piece === 'string') parts[operands.length] += piece;
    else {
      // A template gives every operand its brackets, except another template.
      const isRaw = piece.kind === 'raw';
      if (isRaw) parts[operands.length] += '(';
      operands.push(piece);
      parts.push(isRaw ? ')' : '');
    }
  }
  return toSql({ kind: 'raw', parts, operands }, context);
}
