import type { Connection } from './driver.js';
import { readValue } from './read-directly.js';

/**
 * For a driver's own reads between two of the user's statements. Outside a transaction any read of the file clears
 * `PRAGMA defer_foreign_keys`, which the user may have set for the transaction to come.
 */
export function keepingDeferredKeys<Result>(connection: Connection, read: () => Result): Result {
  const deferred = readValue(connection, 'PRAGMA defer_foreign_keys');
  try {
    return read();
  } finally {
    if (deferred) connection.exec('PRAGMA defer_foreign_keys = ON');
  }
}
