import type { Connection } from '../../drivers/driver.js';
import { readDirectly } from '../../drivers/read-directly.js';
import { allNodes } from '../../sql/nesting.js';
import type { TableSet } from './touched-tables.js';

// REPLACE deletes rows without a trigger. FAIL and RAISE(IGNORE) can stop between a change and its triggers.
const SKIPS_TRIGGERS = /\bREPLACE\b(?! \()|(\bOR|CONFLICT|\() FAIL\b|\( IGNORE\b/;
// If a BEFORE trigger changes its own row, later triggers still get the values from before that.
const WRITES_BEFORE =
  /^CREATE TRIGGER (?!.*\b(AFTER|OF) (INSERT|UPDATE|DELETE)\b).* BEGIN .*\b(INSERT|UPDATE|DELETE)\b/;

/** Whether a statement that writes `tables` may change rows in a way that a `RowLog` misses or gets wrong. */
export function mayEscapeLogs(connection: Connection, sql: string, tables: TableSet): boolean {
  const escapes = (text: string): boolean => {
    const code = allNodes(text)
      .map(({ kind, word, text }) => word || (kind === 'symbol' ? text : ''))
      .join(' ');
    return SKIPS_TRIGGERS.test(code) || WRITES_BEFORE.test(code);
  };
  try {
    // A trigger on anything but a table of the main database is not among `tables`, and so always counts.
    const schema = readDirectly(
      connection,
      `SELECT sql, tbl_name, tbl_name IN (SELECT name FROM sqlite_schema WHERE rootpage)
FROM (SELECT * FROM sqlite_schema UNION ALL SELECT * FROM sqlite_temp_schema) WHERE sql NOTNULL`,
    ) as [string, string, number][];
    return (
      escapes(sql) ||
      schema.some(([text, table, stored]) => (!stored || !tables || tables.has(table)) && escapes(text))
    );
  } catch {
    return true;
  }
}
