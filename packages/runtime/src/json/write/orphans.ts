import type { Engine } from '../../database/engine.js';
import { ConstraintError } from '../../errors.js';
import { show } from '../../messages.js';
import type { SqlValue } from '../../model/decorators.js';
import { ownsKey } from '../../model/definition.js';
import type { Column, Schema } from '../../model/schema.js';
import { foldCase, quote } from '../../sql/identifiers.js';
import { keyOf } from '../keys.js';
import { describe, pathTo, type Place } from '../place.js';
import { soleValue, type IncomingRow } from '../read/row.js';

interface BrokenKey {
  readonly columns: readonly Column[];
  readonly parent: string;
  /** Gives a row when the values, bound twice, are held by a child and by no parent. */
  readonly sql: string;
}

/** SQLite says only that the commit broke a foreign key. This finds the row of the input that did. */
export function findOrphan(
  engine: Engine,
  rows: Iterable<[IncomingRow, Place]>,
  failure: ConstraintError,
): ConstraintError {
  const keysByTable = new Map<Schema, BrokenKey[]>();
  const refuse = (
    place: string,
    parent: string,
    values: readonly SqlValue[],
    where = failure,
  ): ConstraintError =>
    new ConstraintError(
      `${place}: No row of ${parent} has the key ${values.map(show).join(', ')}, in the input or the database. Add that row, or correct the key.`,
      where,
      { cause: failure.cause },
    );

  function search(row: IncomingRow, place: Place): ConstraintError | undefined {
    const { schema, cells, path } = row;
    if (!keysByTable.has(schema)) keysByTable.set(schema, brokenKeys(engine, schema));
    for (const { columns, parent, sql } of keysByTable.get(schema)!) {
      const values = columns.map(({ index }) => cells[index] ?? null);
      if (values.includes(null) || engine.readFirst(sql, [...values, ...values]).rows.count === 0) continue;
      const keys = columns.map(({ definition }) => keyOf(definition)).join(', ');
      const column = columns.map(({ name }) => name).join(', ');
      const where = { kind: 'foreignKey', table: schema.definition.name, column } as ConstraintError;
      return refuse(describe(place, pathTo(path, keys)), parent, values, where);
    }
    for (const { link, rows: nested } of row.links) {
      for (const other of nested) {
        const key = ownsKey(link) || link.through ? soleValue(other, link.to) : undefined;
        const parent = other.schema.definition.name;
        const sql = `SELECT 1 FROM ${quote(parent)} WHERE ${quote(other.schema.column(link.to).name)} = ?`;
        if (key != null && engine.readFirst(sql, [key]).rows.count === 0)
          return refuse(describe(place, other.path), parent, [key]);
        const found = search(other, place);
        if (found) return found;
      }
    }
    return undefined;
  }

  for (const [row, place] of rows) {
    const found = search(row, place);
    if (found) return found;
  }
  // The key came from a default, a trigger or the conflict function.
  return failure;
}

// The database's own list, because the model's relationships leave out keys of several columns.
function brokenKeys(engine: Engine, schema: Schema): BrokenKey[] {
  const { name } = schema.definition;
  const parts = engine.read(
    `SELECT k.id, k."table", k."from", coalesce(k."to", (SELECT name FROM pragma_table_info(k."table") WHERE pk = k.seq + 1))
     FROM pragma_foreign_key_list(?) AS k WHERE k.id IN (SELECT fkid FROM pragma_foreign_key_check(?)) ORDER BY k.id, k.seq`,
    [name, name],
  );
  const groups = new Map<SqlValue, { parent: string; from: string; to: string }[]>();
  for (let row = 0; row < parts.rows.count; row++) {
    const [id, parent, from, to] = [0, 1, 2, 3].map((column) => String(parts.value(row, column)));
    groups.set(id!, [...(groups.get(id!) ?? []), { parent: parent!, from: from!, to: to! }]);
  }
  return [...groups.values()].flatMap((group) => {
    const columns = group.flatMap(({ from }) =>
      schema.columns.filter((column) => foldCase(column.name) === foldCase(from)),
    );
    if (columns.length < group.length) return [];
    const { parent } = group[0]!;
    const holds = (table: string, end: 'from' | 'to'): string =>
      `EXISTS (SELECT 1 FROM ${quote(table)} WHERE ${group.map((part) => `${quote(part[end])} = ?`).join(' AND ')})`;
    return [{ columns, parent, sql: `SELECT 1 WHERE NOT ${holds(parent, 'to')} AND ${holds(name, 'from')}` }];
  });
}
