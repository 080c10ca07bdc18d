import type { Engine } from '../../database/engine.js';
import { RowlensError } from '../../errors.js';
import { show } from '../../messages.js';
import type { SqlValue } from '../../model/decorators.js';
import type { Column, Schema } from '../../model/schema.js';
import { foldCase, quote } from '../../sql/identifiers.js';
import type { Cells } from '../read/row.js';

const CASCADING_KEYS = `SELECT json_group_array("to") FROM pragma_foreign_key_list(?)
  WHERE "table" = ? COLLATE NOCASE AND "to" IS NOT NULL AND on_update NOT IN ('NO ACTION', 'RESTRICT') GROUP BY id`;

interface KeyChange {
  readonly schema: Schema;
  readonly columns: readonly Column[];
  readonly from: SqlValue[];
  readonly to: SqlValue[];
}

/**
 * Refuses an import in which a referenced value moves from one parent row to another. When tables refer to themselves
 * or each other, some children are written before their parents. The first parent's ON UPDATE action would then also
 * change the children that were meant for the second.
 */
export class KeyReassignments {
  private readonly engine: Engine;
  private readonly startedTables = new Set<string>();
  private readonly cascadingKeys = new Map<Schema, Column[][]>();
  private readonly changes: KeyChange[] = [];

  constructor(engine: Engine) {
    this.engine = engine;
  }

  /** Call before a table's top rows are written. */
  begin(table: string): void {
    this.startedTables.add(table);
    this.cascadingKeys.clear();
  }

  /** Remembers an update, if it changed a value that an ON UPDATE action follows. */
  noteUpdate(schema: Schema, changed: readonly Column[], ours: Cells, theirs: Cells): void {
    for (const columns of this.cascadingKeysOf(schema)) {
      if (!columns.some((column) => changed.includes(column))) continue;
      const from = columns.map(({ index }) => ours[index] as SqlValue);
      const to = columns.map(
        (column) => (changed.includes(column) ? theirs : ours)[column.index] as SqlValue,
      );
      this.changes.push({ schema, columns, from, to });
    }
  }

  /** Refuses the import if a value that one row gave up is now another's. */
  check(): void {
    for (const { schema, columns, from, to } of this.changes) {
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

  /**
   * The columns of `schema` that the tables written so far refer to with an ON UPDATE action, one list for each
   * foreign key.
   */
  private cascadingKeysOf(schema: Schema): Column[][] {
    let keys = this.cascadingKeys.get(schema);
    if (keys) return keys;
    keys = [...this.startedTables].flatMap((child) => {
      const found = this.engine.read(CASCADING_KEYS, [child, schema.definition.name]);
      return Array.from({ length: found.rows.count }, (_, row) => {
        const names = (JSON.parse(found.value(row, 0) as string) as string[]).map(foldCase);
        return schema.columns.filter(({ name }) => names.includes(foldCase(name)));
      });
    });
    this.cascadingKeys.set(schema, keys);
    return keys;
  }
}
