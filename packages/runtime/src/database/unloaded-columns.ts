// The refusals for a row that was copied without one of its lazy columns.
import { RowlensError } from '../errors.js';
import type { InsertGroup, InsertNode } from '../query/nodes.js';

export function unloadedError({ table }: InsertNode, column: string): RowlensError {
  return new RowlensError(
    'COLUMN_NOT_IN_CURSOR',
    `${table}.${column} is lazy and was not loaded, so this copy would be stored without it. Call db.load() before you copy the row, or give the column a value.`,
  );
}

/** Refuses an upsert that reads such a column of the incoming row, where it would find the default. */
export function checkIncoming(node: InsertNode, { unloaded }: InsertGroup): void {
  const visit = (part: unknown): void => {
    if (typeof part !== 'object' || part === null || ArrayBuffer.isView(part)) return;
    const { source, name } = part as { source?: unknown; name: string };
    if (source === 'excluded' && unloaded!.includes(name)) throw unloadedError(node, name);
    Object.values(part).forEach(visit);
  };
  visit(node.upsert);
}
