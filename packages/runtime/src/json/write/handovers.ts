import type { Engine } from '../../database/engine.js';
import { RowlensError } from '../../errors.js';
import { show } from '../../messages.js';
import type { SqlValue } from '../../model/decorators.js';
import type { Column, Schema } from '../../model/schema.js';
import { foldCase, quote } from '../../sql/identifiers.js';
import type { Cells } from '../read/row.js';

const FOLLOWED = `SELECT json_group_array("to") FROM pragma_foreign_key_list(?)
  WHERE "table" = ? COLLATE NOCASE AND "to" IS NOT NULL AND on_update NOT IN ('NO ACTION', 'RESTRICT') GROUP BY id`;

interface Move {
  readonly schema: Schema;
  readonly columns: readonly Column[];
  readonly from: SqlValue[];
  readonly to: SqlValue[];
}

/**
 * Where tables refer to themselves or each other, some children are written before their parents. If a value then
 * passes from one parent to another, its ON UPDATE action takes along the children meant for the new holder.
 */
export class Handovers {
  private readonly engine: Engine;
  private readonly begun = new Set<string>();
  private readonly followed = new Map<Schema, Column[][]>();
  private readonly moves: Move[] = [];

  constructor(engine: Engine) {
    this.engine = engine;
  }

  /** Call before a table's top rows are written. */
  begin(table: string): void {
    this.begun.add(table);
    this.followed.clear();
  }

  noteUpdate(schema: Schema, changed: readonly Column[], ours: Cells, theirs: Cells): void {
    for (const columns of this.keysFollowed(schema)) {
      if (!columns.some((column) => changed.includes(column))) continue;
      const from = columns.map(({ index }) => ours[index] as SqlValue);
      const to = columns.map(
        (column) => (changed.includes(column) ? theirs : ours)[column.index] as SqlValue,
      );
      this.moves.push({ schema, columns, from, to });
    }
  }

  /** Refuses the import if a value that one row gave up is now another's. */
  check(): void {
    for (const { schema, columns, from, to } of this.moves) {
      const table = quote(schema.definition.name);
      const holds = (test: string): string =>
        columns.map(({ name }) => `${table}.${quote(name)} ${test} ?`).join(' AND ');
      const sql = `SELECT 1 FROM ${table} WHERE ${holds('=')} AND NOT (${holds('IS')})`;
      if (this.engine.readFirst(sql, [...from, ...to]).rows.count === 0) continue;
      throw new RowlensError(
        'INVALID_VALUE',
        `${from.map(show).join(', ')} passes from one row to another in ${columns.map(({ label }) => label).join(', ')}, and its onUpdate action could move the wrong children. Import the row that gives it up first, alone.`,
      );
    }
  }

  private keysFollowed(schema: Schema): Column[][] {
    let keys = this.followed.get(schema);
    if (keys) return keys;
    keys = [...this.begun].flatMap((child) => {
      const found = this.engine.read(FOLLOWED, [child, schema.definition.name]);
      return Array.from({ length: found.rows.count }, (_, row) => {
        const names = (JSON.parse(found.value(row, 0) as string) as string[]).map(foldCase);
        return schema.columns.filter(({ name }) => names.includes(foldCase(name)));
      });
    });
    this.followed.set(schema, keys);
    return keys;
  }
}
