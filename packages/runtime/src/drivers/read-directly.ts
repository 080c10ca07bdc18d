import { readCell } from '../cursor/rows.js';
import type { SqlValue } from '../model/decorators.js';
import type { Connection } from './driver.js';

/** For Rowlens's own look-ups, which stay out of the log, the statement cache and change tracking. */
export function readDirectly(
  connection: Connection,
  sql: string,
  values: readonly SqlValue[] = [],
): unknown[][] {
  const statement = connection.prepare(sql);
  try {
    statement.bind(values);
    const names = statement.columnNames();
    if (names.length === 0) {
      statement.run();
      return [];
    }
    const rows = statement.drain();
    return Array.from({ length: rows.count }, (_, row) =>
      names.map((_, column) => readCell(rows, row, column)),
    );
  } finally {
    statement.finalize();
  }
}

/** The first cell of a statement's result. */
export function readValue(connection: Connection, sql: string): unknown {
  return readDirectly(connection, sql)[0]?.[0];
}
