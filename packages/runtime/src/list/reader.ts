import type { Snapshot } from '../cursor/source.js';
import { keysetSelect, pageOrder, tokenAt } from '../query/keyset.js';
import type { OrderNode, SelectNode } from '../query/nodes.js';
import { withNode, type QueryState } from '../query/query-state.js';

/** The positions from `start` up to, and not including, `end`. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** A range of a list, and where its rows lie in a snapshot. */
export interface HeldRows extends Range {
  readonly source: Snapshot;
  rowAt(position: number): number;
}

export interface Read {
  readonly select: SelectNode;
  readonly rowAt: HeldRows['rowAt'];
}

/**
 * Turns ranges of positions into selects. OFFSET walks over every row that it skips, so where it can, a read
 * starts from whichever is nearest: either end of the list, or the edge of rows that are held already.
 */
export class RangeReader {
  private readonly forward: QueryState;
  private readonly backward: QueryState | undefined;

  constructor(state: QueryState) {
    const orderBy = pageOrder(state);
    this.forward = withNode(state, { orderBy });
    this.backward = canSeek(state) ? withNode(state, { orderBy: orderBy.map(reversed) }) : undefined;
  }

  /** Relies on nothing that was read before. */
  fromStart({ start, end }: Range): Read {
    const node = this.backward ? keysetSelect(this.forward, undefined) : this.forward.node;
    const limit = Math.max(0, Math.min(end, node.limit ?? end) - start);
    return {
      select: { ...node, limit, offset: (node.offset ?? 0) + start },
      rowAt: (position) => position - start,
    };
  }

  /** Right only if the database is still as it was when `count` and `held` were read. */
  fromNearest(range: Range, count: number, held: Iterable<HeldRows>): Read {
    if (!this.backward) return this.fromStart(range);
    const [start, end] = [range.start, Math.min(range.end, count)];
    let best: { offset: number; back: boolean; token?: string } =
      start <= count - end ? { offset: start, back: false } : { offset: count - end, back: true };
    for (const rows of held) {
      const back = rows.start >= end;
      const offset = back ? rows.start - end : start - rows.end;
      if (offset < 0 || offset >= best.offset) continue;
      const token = this.tokenOf(rows, back ? rows.start : rows.end - 1);
      if (token !== undefined) best = { offset, back, token };
    }
    const { offset, back, token } = best;
    return {
      select: { ...keysetSelect(back ? this.backward : this.forward, token), limit: end - start, offset },
      rowAt: back ? (position) => end - 1 - position : (position) => position - start,
    };
  }

  private tokenOf({ source, rowAt }: HeldRows, position: number): string | undefined {
    try {
      return tokenAt(source, rowAt(position), this.forward.node.columns.length);
    } catch {
      // Text that is not UTF-8 cannot be bound again, so the read starts elsewhere.
      return undefined;
    }
  }
}

// Seeking adds a condition and turns the order round. That picks the same rows only if keys tell them apart,
// and if no raw SQL, which may hold a window function, sees the difference.
function canSeek({ node, scope }: QueryState): boolean {
  return (
    scope.length > 0 &&
    scope.every(({ key, definition }) => definition.kind === 'table' && key.length > 0) &&
    !node.distinct &&
    node.groupBy.length === 0 &&
    node.limit === undefined &&
    !node.offset &&
    ![...node.columns.map(({ value }) => value), ...node.orderBy.map(({ by }) => by)].some(mayHoldRawSql)
  );
}

function mayHoldRawSql(node: OrderNode['by']): boolean {
  return node.kind === 'raw' || (node.kind === 'operator' && node.operands.some(mayHoldRawSql));
}

function reversed(order: OrderNode): OrderNode {
  const { descending, nulls } = order;
  return { ...order, descending: !descending, nulls: nulls && (nulls === 'first' ? 'last' : 'first') };
}
