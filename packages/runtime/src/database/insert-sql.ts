import { readDirectly } from '../drivers/read-directly.js';
import type { InsertGroup, InsertNode } from '../query/nodes.js';
import { quote } from '../sql/identifiers.js';
import type { Engine } from './engine.js';

/** The INSERT of a group, with a `?` for each column unless the rows come from `select`. */
export function insertSql(engine: Engine, node: InsertNode, group: InsertGroup, select?: string): string {
  const { conflict, table } = node;
  let { columns } = group;
  let values = columns.map(() => '?');
  const start = `INSERT ${conflict === 'abort' ? 'OR ABORT ' : ''}INTO ${quote(table)}`;
  if (columns.length === 0) {
    if (!conflict || conflict === 'abort') return `${start} DEFAULT VALUES`;
    // DEFAULT VALUES takes no ON CONFLICT, so one column is given what it would get anyway.
    const [name, value] = node.rowid ? [node.key[0]!, 'NULL'] : [...defaultsOf(engine, table)][0]!;
    [columns, values] = [[name], [value]];
  }
  // Without a WHERE, SQLite would take ON CONFLICT for the ON of a join.
  const rows = select ? `SELECT * FROM (${select}) WHERE true` : `VALUES (${values.join(', ')})`;
  const sql = `${start} (${nameList(columns)}) ${rows}`;
  // Not OR IGNORE, which also swallows failed checks, nor OR REPLACE, which deletes the row's children.
  if (conflict === 'ignore') return `${sql} ON CONFLICT DO NOTHING`;
  if (conflict !== 'update' && conflict !== 'replace') return sql;
  const unchanged = quote(columns[0]!);
  const assignments = group.overwrite.map(quote).map((name) => `${name} = excluded.${name}`);
  const update = `DO UPDATE SET ${assignments.join(', ') || `${unchanged} = ${unchanged}`}`;
  const named = givenTargets(node, group).map((target) => ` ON CONFLICT (${nameList(target)}) ${update}`);
  return `${sql}${named.join('')} ON CONFLICT ${update}`;
}

/**
 * The key and the unique sets that a row gives in full, the key first. With several rows in its way, an upsert must
 * take the one that these name. SQLite would take whichever index it checks first.
 */
export function givenTargets({ targets = [] }: InsertNode, { columns }: InsertGroup): (readonly string[])[] {
  return targets.filter((target) => target.every((name) => columns.includes(name)));
}

/** The SQL of each column's default, by the column's name. */
export function defaultsOf(engine: Engine, table: string): Map<string, string> {
  const sql = "SELECT name, ifnull(dflt_value, 'NULL') FROM pragma_table_info(?)";
  return new Map(readDirectly(engine.connection, sql, [table]) as [string, string][]);
}

export function nameList(names: readonly string[]): string {
  return names.map(quote).join(', ');
}
