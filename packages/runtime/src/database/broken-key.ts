import type { Connection } from '../drivers/driver.js';
import { readDirectly } from '../drivers/read-directly.js';
import type { Place } from '../drivers/sqlite-errors.js';
import type { SqlValue } from '../model/decorators.js';
import { tokenize, unquote } from '../sql/tokens.js';

/** The table that an INSERT, UPDATE or DELETE writes to. */
export function targetOf(sql: string): string | undefined {
  let next = false;
  for (const token of tokenize(sql)) {
    const word = token.kind === 'word' ? token.text.toUpperCase() : '';
    if (/^(INSERT|REPLACE|UPDATE|DELETE)$/.test(word)) next = true;
    else if (next && !/^(OR|ABORT|FAIL|IGNORE|ROLLBACK|INTO|FROM|MAIN)$/.test(word) && token.text !== '.') {
      return token.kind === 'symbol' ? undefined : unquote(token);
    }
  }
  return undefined;
}

/**
 * SQLite never says which foreign key failed. So the statement runs again with its checks put off, inside a
 * savepoint that is always undone, and the key with more orphans than before is the one.
 */
export function findBrokenKey(
  connection: Connection,
  verb: string,
  sql: string,
  values: readonly SqlValue[],
): Place {
  const table = verb === 'INSERT' ? targetOf(sql) : undefined;
  const orphans = (): unknown[] =>
    readDirectly(
      connection,
      `SELECT json_array(t, (SELECT group_concat("from", ', ') FROM pragma_foreign_key_list(t) WHERE id = fkid), n)
       FROM (SELECT "table" AS t, fkid, count(*) AS n FROM pragma_foreign_key_check${table ? '(?)' : ''} GROUP BY 1, 2)`,
      table ? [table] : [],
    ).flat();
  try {
    let found: unknown[];
    if (verb === 'COMMIT' || verb === 'RELEASE') found = orphans();
    else {
      connection.exec('SAVEPOINT rowlens_probe; PRAGMA defer_foreign_keys = ON');
      try {
        readDirectly(connection, sql, values);
        found = orphans();
      } finally {
        connection.exec('PRAGMA defer_foreign_keys = OFF; ROLLBACK TO rowlens_probe; RELEASE rowlens_probe');
      }
      const before = found.length > 1 ? orphans() : [];
      found = found.filter((entry) => !before.includes(entry));
    }
    const [owner, column] = JSON.parse(found[0] as string) as string[];
    return { table: owner, column };
  } catch {
    // The caller still gets the constraint error, only without its column.
    return { table };
  }
}
