import type { Source } from '../cursor/source.js';
import { invalidArgument } from '../errors.js';
import { fromHex, toHex } from '../model/bytes.js';
import type { SqlValue } from '../model/decorators.js';
import {
  apply,
  columnNode,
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
    node.orderBy.some((order) => !order.collate && sameColumn(order.by, by));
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
  for (const { by } of node.distinct ? node.orderBy : []) {
    if (by.kind !== 'column' || node.columns.some(({ value }) => sameColumn(value, by))) continue;
    throw invalidArgument(
      `A distinct row has no one ${by.source}.${by.name} to be ordered by. Select it, or use groupBy() and min().`,
    );
  }
  const orderBy = totalOrder(state);
  const columns = [
    ...node.columns,
    ...orderBy.map(({ by }, index) => ({ value: by, alias: `$order${index}` })),
  ];
  if (token === undefined) return { ...node, columns, orderBy };
  const after = rowsAfter(state, orderBy, decodeToken(token, orderBy.length));
  const clause = node.groupBy.length > 0 ? 'having' : 'where';
  return { ...node, columns, orderBy, [clause]: [...node[clause], after] };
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

function mayBeNull({ scope: [from] }: QueryState, by: ExpressionNode): boolean {
  return !from?.columns.some(
    ({ name, nullable }) => !nullable && sameColumn(by, columnNode(from.name, name)),
  );
}

function sameColumn(a: ExpressionNode, b: ExpressionNode): boolean {
  return a.kind === 'column' && b.kind === 'column' && a.source === b.source && a.name === b.name;
}
