import type { Source } from '../cursor/source.js';
import { invalidArgument } from '../errors.js';
import { fromHex, toHex } from '../model/bytes.js';
import type { SqlValue } from '../model/decorators.js';
import type { Column, Schema } from '../model/schema.js';
import { tokenize } from '../sql/tokens.js';
import {
  apply,
  columnNode,
  sameData,
  valueNode,
  type ExpressionNode,
  type OrderNode,
  type SelectNode,
} from './nodes.js';
import type { QueryState } from './query-state.js';

/** The query's order, continued until no two rows tie, so that pages neither skip nor repeat. */
function totalOrder({ node, scope }: QueryState): OrderNode[] {
  const keys = scope.flatMap((schema) =>
    (schema.key.length > 0 ? schema.key : schema.columns).map(({ name }) => columnNode(schema.name, name)),
  );
  const tieBreakers = node.distinct
    ? node.columns.map(({ value }) => value)
    : node.groupBy.length > 0
      ? node.groupBy
      : keys;
  const ordered = (by: ExpressionNode): boolean =>
    node.orderBy.some((order) => !order.collate && sameData(order.by, by));
  // The same direction as the last term lets one index serve the whole order.
  const descending = node.orderBy.at(-1)?.descending ?? false;
  return [...node.orderBy, ...tieBreakers.filter((by) => !ordered(by)).map((by) => ({ by, descending }))];
}

/** The order for pages by position. A view or a named query that is given none may bring its own. */
export function pageOrder(state: QueryState): OrderNode[] {
  const keepsOrder = state.node.orderBy.length === 0 && state.scope[0]?.definition.kind !== 'table';
  return keepsOrder ? [] : totalOrder(state);
}

/** Selects the rows after `token`, with the order's values as extra columns at the end. */
export function keysetSelect(state: QueryState, token: string | undefined): SelectNode {
  const { node, scope } = state;
  const keyless = scope.find((schema) => schema.key.length === 0);
  if (keyless && !node.distinct && node.groupBy.length === 0) {
    throw invalidArgument(
      `${keyless.definition.entity} has no key, so equal rows could be skipped. Add distinct(), or use page().`,
    );
  }
  for (const { by, collate } of node.distinct ? node.orderBy : []) {
    const column = columnOf(scope, by);
    // Another collation than a lenient column's own would tell apart the rows that it merges.
    const own = column?.definition.collate ?? 'binary';
    if (isSelected(state, by) && (own === 'binary' || own === (collate ?? own))) continue;
    throw invalidArgument(
      `A distinct row has no one ${column?.fqName ?? 'value'} to be ordered by. Order by what is selected, in its own collation, or use groupBy() and min().`,
    );
  }
  const orderBy = totalOrder(state);
  const columns = [
    ...node.columns,
    ...orderBy.map(({ by }, index) => ({ value: by, alias: `$order${index}` })),
  ];
  if (token === undefined) return { ...node, columns, orderBy };
  if (columns.some(({ value }) => hasWindow(value))) {
    throw invalidArgument(
      'pageAfter() would start a window function (OVER) afresh on each page. Use page(), or put the window in a subquery().',
    );
  }
  const after = rowsAfter(state, orderBy, decodeToken(token, orderBy.length));
  const clause = node.groupBy.length > 0 ? 'having' : 'where';
  return { ...node, columns, orderBy, [clause]: [...node[clause], after] };
}

/** Whether the expression has a window function of its own query, rather than of a subquery. */
export function hasWindow(node: ExpressionNode): boolean {
  if (node.kind !== 'operator' && node.kind !== 'raw') return false;
  if ((node.kind === 'operator' && node.operator === 'over') || node.operands.some(hasWindow)) return true;
  // For each open bracket, whether it is in a subquery.
  const inSubquery = [false];
  for (const { text } of tokenize(node.kind === 'raw' ? node.parts.join(' ? ').toUpperCase() : '')) {
    if (text === '(') inSubquery.unshift(inSubquery[0]!);
    else if (text === ')') inSubquery.shift();
    else if (text === 'SELECT') inSubquery[0] = true;
    else if (text === 'OVER' && !inSubquery[0]) return true;
  }
  return false;
}

export function tokenAt(source: Source, row: number, firstColumn: number): string {
  const values = source.shape.names
    .slice(firstColumn)
    .map((_, index) => source.value(row, firstColumn + index));
  const tagged = values.map((value) =>
    typeof value === 'object' ? value && `x${toHex(value)}` : `${(typeof value)[0]}${value}`,
  );
  return encodeURIComponent(JSON.stringify(tagged));
}

function decodeToken(token: string, length: number): SqlValue[] {
  try {
    const values = (JSON.parse(decodeURIComponent(token)) as (string | null)[]).map((tagged): SqlValue => {
      if (tagged === null) return null;
      const text = tagged.slice(1);
      if (tagged[0] === 's') return text;
      if (tagged[0] === 'n') return Number(text);
      if (tagged[0] === 'x') return fromHex(text);
      return BigInt(text);
    });
    if (values.length === length) return values;
  } catch {
    // Reported below.
  }
  throw invalidArgument(
    'pageAfter() was given a token that this query did not make. Start again from undefined.',
  );
}

function rowsAfter(
  state: QueryState,
  orders: readonly OrderNode[],
  values: readonly SqlValue[],
): ExpressionNode {
  return orders.reduceRight((rest, { by, descending, nulls, collate }, index) => {
    const nullsLast = nulls ? nulls === 'last' : descending;
    if (values[index] === null) {
      return nullsLast ? apply('and', apply('isNull', by), rest) : apply('or', apply('isNotNull', by), rest);
    }
    const [term, value] = [collate ? apply(collate, by) : by, valueNode(values[index]!)];
    // `a >= ? AND (a > ? OR …)` is the form that lets SQLite seek in an index.
    const beyond = apply('or', apply(descending ? 'lt' : 'gt', term, value), rest);
    const after = apply('and', apply(descending ? 'lte' : 'gte', term, value), beyond);
    return nullsLast && mayBeNull(state, by) ? apply('or', after, apply('isNull', by)) : after;
  }, valueNode(0));
}

function mayBeNull({ scope }: QueryState, by: ExpressionNode): boolean {
  return columnOf(scope.slice(0, 1), by)?.nullable ?? true;
}

/** Whether rows that DISTINCT takes for one agree on `by`. */
function isSelected(state: QueryState, by: ExpressionNode): boolean {
  if (state.node.columns.some(({ value }) => sameData(value, by))) return true;
  if (by.kind !== 'operator') return by.kind === 'value' || by.kind === 'list';
  // An aggregate reads other rows, and a function can tell apart the texts that a collation merges.
  const exact = (part: ExpressionNode): boolean =>
    (columnOf(state.scope, part)?.definition.collate ?? 'binary') === 'binary';
  return (
    !/^(count|sum|avg|min$|max|group)/.test(by.operator) &&
    by.operands.every((part) => exact(part) && isSelected(state, part))
  );
}

function columnOf(schemas: readonly Schema[], by: ExpressionNode): Column | undefined {
  if (by.kind !== 'column') return undefined;
  return schemas.find(({ name }) => name === by.source)?.columns.find(({ name }) => name === by.name);
}
