import { readCell } from '../cursor/rows.js';
import type { Snapshot } from '../cursor/source.js';
import type { SqlValue } from '../model/decorators.js';
import { keysetSelect, pageOrder, tokenAt } from '../query/keyset.js';
import type { Anchor, Range, Shift } from '../query/list-feed.js';
import type { ExpressionNode, OrderNode, SelectNode } from '../query/nodes.js';
import { reversed } from '../query/order-segments.js';
import { withNode, type QueryState } from '../query/query-state.js';

/** A range of a list, and where its rows lie in a snapshot. */
export interface HeldRows extends Range {
  readonly source: Snapshot;
  rowAt(position: number): number;
}

export interface Read {
  readonly range: Range;
  readonly select: SelectNode;
  readonly rowAt: HeldRows['rowAt'];
}

/**
 * Turns ranges of positions into selects. OFFSET walks over every row that it skips, so where it can, a read
 * starts from whichever is nearest: either end of the list, or the edge of rows that are held already.
 */
export class RangeReader {
  /** The whole list. If it can seek, the values of its order follow the query's own columns. */
  readonly select: SelectNode;
  private readonly forward: QueryState;
  private readonly backward: QueryState | undefined;

  constructor(state: QueryState) {
    const orderBy = pageOrder(state);
    this.forward = withNode(state, { orderBy });
    this.backward = canSeek(state) ? withNode(state, { orderBy: orderBy.map(reversed) }) : undefined;
    this.select = this.seeks ? keysetSelect(this.forward, undefined) : this.forward.node;
  }

  get seeks(): boolean {
    return this.backward !== undefined;
  }

  /** Relies on nothing that was read before. */
  fromStart(range: Range): Read {
    const [{ start, end }, node] = [range, this.select];
    const limit = Math.max(0, Math.min(end, node.limit ?? end) - start);
    return {
      range,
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
      range,
      select: { ...keysetSelect(back ? this.backward : this.forward, token), limit: end - start, offset },
      rowAt: back ? (position) => end - 1 - position : (position) => position - start,
    };
  }

  /** Gives each range the held row that is nearest to its start, unless the start of the list is nearer. */
  anchored(ranges: readonly Range[], held: readonly HeldRows[]): Shift['ranges'] {
    if (!this.seeks) return undefined;
    return ranges.map(({ start, end }) => {
      let anchor: Anchor | undefined;
      for (const rows of held) {
        const position = Math.max(rows.start, Math.min(start, rows.end - 1));
        if (Math.abs(position - start) >= Math.abs((anchor?.position ?? 0) - start)) continue;
        const values = this.orderValues(rows, position);
        if (values) anchor = { position, values };
      }
      return { start, end, anchor };
    });
  }

  /** The conditions for the list's rows that come after a token's row, or with `back`, before it. */
  beyond(token: string | undefined, back: boolean): readonly ExpressionNode[] {
    return keysetSelect(back ? this.backward! : this.forward, token).where;
  }

  tokenOf(rows: HeldRows, position: number): string | undefined {
    const firstColumn = this.forward.node.columns.length;
    return this.orderValues(rows, position) && tokenAt(rows.source, rows.rowAt(position), firstColumn);
  }

  // Text that is not UTF-8 cannot be bound again, so a read starts elsewhere. A native driver has put U+FFFD in it.
  private orderValues({ source, rowAt }: HeldRows, position: number): SqlValue[] | undefined {
    const { columns, orderBy } = this.forward.node;
    const values = orderBy.map((_, term) => readCell(source.rows, rowAt(position), columns.length + term));
    const unsure = values.some(
      (value) => value === undefined || (typeof value === 'string' && value.includes('\ufffd')),
    );
    return unsure ? undefined : (values as SqlValue[]);
  }
}

// Seeking adds a condition and turns the order round. That picks the same rows only if keys tell them apart,
// and if no window function, which raw SQL may hold too, sees the difference.
function canSeek({ node, scope }: QueryState): boolean {
  return (
    scope.length > 0 &&
    scope.every(({ key, definition }) => definition.kind === 'table' && key.length > 0) &&
    !node.distinct &&
    node.groupBy.length === 0 &&
    node.limit === undefined &&
    !node.offset &&
    ![...node.columns.map(({ value }) => value), ...node.orderBy.map(({ by }) => by)].some(mayHoldWindow)
  );
}

function mayHoldWindow(node: OrderNode['by']): boolean {
  if (node.kind !== 'operator') return node.kind === 'raw';
  return node.operator === 'over' || node.operands.some(mayHoldWindow);
}
