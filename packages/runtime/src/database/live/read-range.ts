import type { Anchor, ListOutcome, Range } from '../../query/list-feed.js';
import type { SelectNode } from '../../query/nodes.js';
import { reversed, segmentsAfter, type Segment } from '../../query/order-segments.js';
import type { OperationRunner } from '../operations.js';

/**
 * Reads a range of a list outwards from an anchor, or with none from the start. Undefined if there are fewer rows than
 * the positions imply.
 */
export function readRange(
  runner: OperationRunner,
  select: SelectNode,
  { start, end }: Range,
  anchor: Anchor | undefined,
): ListOutcome[] | undefined {
  const { orderBy } = select;
  const position = anchor?.position ?? 0;
  const outcomes: ListOutcome[] = [];

  /** Adds the rows whose distance from the anchor is from `near` up to `far`. Says whether all were there. */
  function walk(segments: readonly Segment[], near: number, far: number, backward: boolean): boolean {
    let passed = 0;
    for (const segment of segments) {
      const next = Math.max(near, passed);
      if (next >= far) break;
      // The segment's conditions go first, so that SQLite seeks by them where the filter bounds the same column.
      const rows = { ...select, ...segment, where: [...segment.where, ...select.where] };
      const outcome = runner.run({ ...rows, offset: next - passed, limit: far - next });
      if (outcome.count > 0) {
        passed = next + outcome.count;
        outcomes.push({ ...outcome, start: backward ? position - passed : position + next, backward });
      } else if (next > passed) passed += runner.run({ kind: 'count', select: rows }).count;
    }
    return Math.max(near, passed) >= far;
  }

  const before = anchor ? segmentsAfter(orderBy.map(reversed), anchor.values, false) : [];
  const after = anchor ? segmentsAfter(orderBy, anchor.values, true) : [{ where: [], orderBy }];
  const whole =
    walk(before, Math.max(position - end, 0), position - start, true) &&
    walk(after, Math.max(start - position, 0), end - position, false);
  return whole ? outcomes : undefined;
}
