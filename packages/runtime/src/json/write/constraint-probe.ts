import type { Engine } from '../../database/engine.js';
import type { SqlValue } from '../../model/decorators.js';
import type { Schema } from '../../model/schema.js';
import { foldCase, quote } from '../../sql/identifiers.js';
import type { Cells } from '../read/row.js';

export interface BoundSql {
  readonly sql: string;
  readonly values: readonly SqlValue[];
}

/** The primary key and the UNIQUE constraints of a table. Unlike an index, each may have a conflict rule. */
const CONSTRAINTS = `SELECT json_group_array(json_array(part.name, part.coll))
  FROM pragma_index_list(?) AS list, pragma_index_xinfo(list.name) AS part
  WHERE list.origin <> 'c' AND part.key GROUP BY list.name`;

/**
 * Whether storing `row` could break one of the table's own unique constraints. A cell that is undefined takes its
 * default. For an update, `others` is the condition that leaves out the row itself.
 */
export function mayClash(engine: Engine, schema: Schema, row: Cells, others?: BoundSql): boolean {
  const table = quote(schema.definition.name);
  const found = engine.read(CONSTRAINTS, [schema.definition.name]);
  const constraints = Array.from(
    { length: found.rows.count },
    (_, at) => JSON.parse(found.value(at, 0) as string) as [name: string, collation: string][],
  );
  // A rowid has no index.
  if (schema.key[0]?.definition.rowid) constraints.push([[schema.key[0].name, 'binary']]);
  return constraints.some((parts) => {
    const [tests, values] = [[others?.sql ?? '1'], [...(others?.values ?? [])]];
    for (const [name, collation] of parts) {
      const column = schema.columns.find((candidate) => foldCase(candidate.name) === foldCase(name));
      // What only SQLite can work out may equal anything.
      if (!column || column.definition.generated) continue;
      const { defaultSql, default: constant = null } = column.definition;
      const cell = row[column.index];
      const isComputed = cell === undefined && defaultSql !== undefined;
      tests.push(`${table}.${quote(name)} = (${isComputed ? defaultSql : '?'}) COLLATE ${quote(collation)}`);
      if (!isComputed) values.push(cell === undefined ? constant : cell);
    }
    return (
      engine.readFirst(`SELECT 1 FROM ${table} WHERE ${tests.join(' AND ')} LIMIT 1`, values).rows.count > 0
    );
  });
}
