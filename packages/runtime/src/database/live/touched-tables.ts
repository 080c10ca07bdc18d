import type { Connection } from '../../drivers/driver.js';
import { readDirectly } from '../../drivers/read-directly.js';
import { SEARCH_PREFIX } from '../../model/full-text.js';
import type { BoundSql } from '../../model/parameters.js';
import { quote } from '../../sql/identifiers.js';

/** Table names, or undefined for "any table". */
export type TableSet = ReadonlySet<unknown> | undefined;

/**
 * The tables that a statement reads or writes, from SQLite's own program for it. That program already holds
 * views, triggers and cascades, and is the same on every driver; an update hook is neither.
 */
export function touchedTables(
  connection: Connection,
  { sql, params }: BoundSql,
  access: 'read' | 'write',
): TableSet {
  try {
    const byPage = new Map(
      readDirectly(connection, 'SELECT rootpage, tbl_name FROM sqlite_schema') as [unknown, unknown][],
    );
    const tables = new Set<unknown>();
    for (const [, opcode, p1, p2, p3, p4] of readDirectly(connection, `EXPLAIN ${sql}`, params)) {
      // A virtual table runs statements of its own, which the program does not show.
      if (opcode === (access === 'write' ? 'VUpdate' : 'VOpen') && !isSelfContained(connection, p4))
        return undefined;
      const opens =
        access === 'read' ? opcode === 'OpenRead' || opcode === 'ReopenIdx' : opcode === 'OpenWrite';
      if (!opens && opcode !== 'Clear') continue;
      const [page, database] = opens ? [p2, p3] : [p1, p2];
      // Temporary and attached tables are lumped together by database.
      tables.add(database === 0 ? byPage.get(page) : database);
    }
    return tables;
  } catch {
    return undefined;
  }
}

/**
 * Whether a virtual table reaches no table but its own. That is so of json_each, which long `in()` lists and links use,
 * of pragma_table_info, which highlights use, and of a model's full-text index, which changes only with its table.
 */
function isSelfContained(connection: Connection, address: unknown): boolean {
  const indexes = `SELECT name FROM sqlite_schema WHERE name GLOB '${SEARCH_PREFIX}*_index'`;
  const sources = [
    'json_each(0)',
    'pragma_table_info',
    ...readDirectly(connection, indexes).map(([name]) => quote(name as string)),
  ];
  // A program names a virtual table only by its address.
  return sources.some((source) =>
    readDirectly(connection, `EXPLAIN SELECT 1 FROM ${source}`).some((step) => step[5] === address),
  );
}

export function overlap(a: TableSet, b: TableSet): boolean {
  return !a || !b || [...a].some((table) => b.has(table));
}
