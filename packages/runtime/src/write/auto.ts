import type { SqlValue } from '../model/decorators.js';
import type { Column } from '../model/schema.js';

/** The stored value for an `auto` column that a write left out. */
export function autoValue(column: Column, now: Date): SqlValue {
  const { auto } = column.definition;
  if (typeof auto === 'function') return column.encode(auto());
  if (auto === 'uuid') return column.encode(uuid());
  return column.encode(column.kind === 'date' ? now : now.getTime());
}

/** Whether each row needs a value of its own, which one statement over many rows cannot give it. */
export function differsByRow({ definition: { auto } }: Column): boolean {
  return auto === 'uuid' || typeof auto === 'function';
}

// Browsers offer crypto.randomUUID only on secure origins.
function uuid(): string {
  const random = crypto.getRandomValues(new Uint8Array(36));
  return 'xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx'.replace(/[xy]/g, (place, at: number) =>
    (place === 'x' ? random[at]! & 15 : (random[at]! & 3) | 8).toString(16),
  );
}
