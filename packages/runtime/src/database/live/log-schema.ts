// The TEMP table and triggers behind a `RowLog`. They belong to the connection, so the file holds no trace of them.
import type { Connection } from '../../drivers/driver.js';
import { readDirectly } from '../../drivers/read-directly.js';
import { affinityOf } from '../../model/storage.js';
import { clausesOf, parseTable } from '../../sql/create-table.js';
import { foldCase, quote } from '../../sql/identifiers.js';
import type { TableRead } from './table-reads.js';

// Past this many entries a log takes no more, so a large write soon stops paying for it.
const CAPACITY = 1000;
const EVENTS = ['INSERT', 'UPDATE', 'DELETE'];
let created = 0;

/**
 * Makes a log of the deciding columns, with their affinities and collations. Each entry is a row that came (`$sign`
 * is 1) or went (-1), and an update is one of each. Returns the names of the log and of its table. Throws for
 * anything but an ordinary table of the main database, and where the connection allows no TEMP table.
 */
export function createLog(connection: Connection, { table, deciding, named }: TableRead): [string, string] {
  const [found, namesake] = readDirectly(
    connection,
    'SELECT l.type, name, sql, strict FROM pragma_table_list(?) l LEFT JOIN sqlite_schema USING (name)',
    [table],
  );
  const [type, stored, sql, strict] = found as [string, string, string, number];
  if (type !== 'table' || namesake) throw new Error();
  const { columns } = parseTable(sql);
  const definitions = deciding.map((name) => {
    const clauses = clausesOf(columns.find((column) => foldCase(column.name) === foldCase(name))!.definition);
    const collations = clauses.map(({ keyword, text }) => (keyword === 'collate' ? text : ''));
    return `, ${quote(name)} ${affinityOf(clauses[0]!.text, !!strict)} ${collations.join(' ')}`;
  });
  // Keys and indexes settle the order that a query leaves open. NULL is a generated column or an indexed expression,
  // which changes without being named.
  const implied = readDirectly(
    connection,
    `SELECT iif(hidden, NULL, name) FROM pragma_table_xinfo(?) WHERE pk OR hidden
UNION SELECT i.name FROM pragma_index_list(?) l, pragma_index_info(l.name) i`,
    [table, table],
  ).flat() as string[];
  const of = implied.includes(null!)
    ? ''
    : `OF ${[...named, ...implied].map(quote).join()}, rowid, oid, _rowid_`;

  const log = `rowlens_log_${++created}`;
  const entry = (sign: number, row: string): string =>
    `INSERT INTO ${log} VALUES (NULL, ${sign}${deciding.map((name) => `, ${row}.${quote(name)}`).join('')});`;
  const triggers = EVENTS.map(
    (event, index) =>
      `CREATE TEMP TRIGGER ${log}${event} AFTER ${event} ${index === 1 ? of : ''} ON main.${quote(table)}
WHEN NOT ${isFull(log)}
BEGIN ${index > 0 ? entry(-1, 'old') : ''} ${index < 2 ? entry(1, 'new') : ''}
INSERT INTO ${log} ("$entry") SELECT 0 WHERE (SELECT count(*) FROM ${log}) > ${CAPACITY}; END;`,
  );
  connection.exec(
    `CREATE TEMP TABLE ${log} ("$entry" INTEGER PRIMARY KEY, "$sign"${definitions.join('')}); ${triggers.join('')}`,
  );
  return [log, stored];
}

/** SQL for whether a log has stopped taking entries. An entry 0 says so, which is quicker to find than a count. */
export function isFull(log: string): string {
  return `EXISTS (SELECT 1 FROM ${log} WHERE "$entry" = 0)`;
}

/** Drops every log but those in `kept`, to which it adds those that cannot go now. Says whether all could. */
export function dropLogs(connection: Connection, kept: unknown[]): boolean {
  const { length } = kept;
  // Triggers go first. One whose table another connection has dropped cannot go, and then its log has to stay.
  const objects = readDirectly(
    connection,
    "SELECT type, name FROM sqlite_temp_schema WHERE name GLOB 'rowlens_log_*' ORDER BY type DESC",
  ) as string[][];
  for (const [type, name] of objects) {
    const log = name!.replace(/\D+$/, '');
    try {
      if (!kept.includes(log)) connection.exec(`DROP ${type} temp.${quote(name!)}`);
    } catch {
      kept.push(log);
    }
  }
  return kept.length === length;
}
