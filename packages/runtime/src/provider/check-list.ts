import type { Anchor, ListRequest, Shift } from '../query/list-feed.js';
import { checkOperations } from './check-operations.js';
import type { Exposure } from './exposure.js';
import { fields, flag, list, optional, sqlValue, whole, type Fields } from './message-parts.js';

/** A list's request, rebuilt. A shift holds only numbers and values: its query is the one that the list observes. */
export function checkListRequest(exposure: Exposure, { operations, afresh, shift }: Fields): ListRequest {
  return {
    operations: checkOperations(exposure, operations, ['select', 'count', 'revision']),
    afresh: flag(afresh, 'afresh'),
    shift: optional(checkShift, shift),
  };
}

function checkShift(given: unknown): Shift {
  const { revision, count, ranges } = fields(given, 'a shift');
  return {
    revision: whole(revision, 'revision'),
    count: whole(count, 'count'),
    ranges:
      ranges === undefined
        ? undefined
        : list(ranges, 'ranges', (item) => {
            const { start, end, anchor } = fields(item, 'a range');
            return {
              start: whole(start, 'start'),
              end: whole(end, 'end'),
              anchor: optional(checkAnchor, anchor),
            };
          }),
  };
}

function checkAnchor(given: unknown): Anchor {
  const { position, values } = fields(given, 'an anchor');
  return { position: whole(position, 'position'), values: list(values, 'values', sqlValue) };
}
