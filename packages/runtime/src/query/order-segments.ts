import type { SqlValue } from '../model/decorators.js';
import { apply, valueNode, type ExpressionNode, type OrderNode } from './nodes.js';

/** Consecutive rows of an order. */
export interface Segment {
  readonly where: readonly ExpressionNode[];
  /** The terms on which its rows can differ. */
  readonly orderBy: readonly OrderNode[];
}

/**
 * The rows after those whose order has `values`, nearest first. SQLite can seek to each segment in an index. It cannot
 * for one condition that covers them all, once many rows tie on the first term or that term may be NULL.
 */
export function segmentsAfter(
  orders: readonly OrderNode[],
  values: readonly SqlValue[],
  inclusive: boolean,
): Segment[] {
  const ties: ExpressionNode[] = [];
  const segments: Segment[] = [];
  orders.forEach(({ by, descending, nulls, collate }, index) => {
    const [term, value] = [collate ? apply(collate, by) : by, valueNode(values[index]!)];
    const nullsLast = nulls ? nulls === 'last' : descending;
    const closed = inclusive && index === orders.length - 1;
    const isNull = apply('isNull', by);
    const beyond = descending ? (closed ? 'lte' : 'lt') : closed ? 'gte' : 'gt';
    const conditions =
      values[index] === null
        ? [closed && isNull, !nullsLast && apply('isNotNull', by)]
        : [apply(beyond, term, value), nullsLast && isNull];
    const orderBy = orders.slice(index);
    segments.unshift(...conditions.flatMap((last) => (last ? { where: [...ties, last], orderBy } : [])));
    ties.push(values[index] === null ? isNull : apply('eq', term, value));
  });
  return segments;
}

export function reversed(order: OrderNode): OrderNode {
  const { descending, nulls } = order;
  return { ...order, descending: !descending, nulls: nulls && (nulls === 'first' ? 'last' : 'first') };
}
