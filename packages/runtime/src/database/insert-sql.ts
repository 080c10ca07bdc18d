import { readDirectly } from '../drivers/read-directly.js';
import type { InsertGroup, InsertNode } from '../query/nodes.js';
import { quote } from '../sql/identifiers.js';
import { firstList } from '../sql/nesting.js';
import type { Engine } from './engine.js';
import { schemaTexts } from './schema-text.js';

/** The INSERT of a group, with a `?` for each column unless the rows come from `select`. It stops before an upsert's clause. */
export function insertSql(engine: Engine, node: InsertNode, group: InsertGroup, select?: string): string {
  const { conflict, table, upsert } = node;
  // A table of this name would hide the incoming row.
  const alias = upsert?.alias ?? (conflict && /^excluded$/i.test(table) ? 'stored' : table);
  let { columns } = group;
  let values = columns.map(() => '?');
  const start = `INSERT ${conflict === 'abort' ? 'OR ABORT ' : ''}INTO ${quote(table)}${alias === table ? '' : ` AS ${quote(alias)}`}`;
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
  const update = `DO UPDATE SET ${assignmentsOf(group.overwrite, columns[0]!)}`;
  const named = givenTargets(node, group).map((target) => ` ON CONFLICT (${nameList(target)}) ${update}`);
  return `${sql}${named.join('')} ON CONFLICT ${update}`;
}

/** A SET list that takes these columns from the incoming row. With none it changes nothing, but still finds the row. */
export function assignmentsOf(overwrite: readonly string[], anyColumn: string): string {
  const assignments = overwrite.map(quote).map((name) => `${name} = excluded.${name}`);
  return assignments.join(', ') || `${quote(anyColumn)} = ${quote(anyColumn)}`;
}

/** The WHERE of each of a table's partial unique indexes. SQLite takes one as a conflict target only with that clause. */
export function partialConditions(engine: Engine, table: string): string[] {
  return schemaTexts(engine, 'index', table)
    .map((sql) => (sql.startsWith('CREATE UNIQUE') ? firstList(sql).tail : ''))
    .flatMap((where) => (where ? ` ${where}\n` : []));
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
