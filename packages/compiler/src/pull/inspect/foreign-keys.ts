import { findNamed } from '@rowlens/runtime/tooling';
import { isUnique, type PulledForeignKey, type PulledTable, type TableColumn } from '../pulled.js';
import { namesOf, type Inspection } from './inspection.js';

interface KeyInfo {
  readonly id: number;
  readonly table: string;
  readonly from: string;
  /** Null for the target's primary key. */
  readonly to: string | null;
  readonly on_delete: string;
  readonly on_update: string;
}

export function readForeignKeys(inspection: Inspection, tables: readonly PulledTable[]): void {
  for (const table of tables) {
    // SQLite numbers them from the last that is written.
    const infos = inspection.source.all<KeyInfo>(
      "SELECT * FROM pragma_foreign_key_list(?, 'main') ORDER BY id DESC, seq",
      table.name,
    );
    [...new Set(infos.map(({ id }) => id))].forEach((id, position) => {
      const parts = infos.filter((info) => info.id === id);
      const subject = `The foreign key ${table.name} (${parts.map(({ from }) => from).join(', ')})`;
      const ends = findEnds(tables, table, parts);
      if (typeof ends === 'string') return inspection.note(`${subject} is left out: ${ends}.`);

      const action = (event: string, written: string): string | undefined => {
        if (written === 'NO ACTION') return undefined;
        if (ends.columns.every((column) => canTake(column, written))) return written.toLowerCase();
        inspection.note(`${subject} loses ON ${event} ${written}, which would break its NOT NULL.`);
        return undefined;
      };
      table.foreignKeys.push({
        ...ends,
        onDelete: action('DELETE', parts[0]!.on_delete),
        onUpdate: action('UPDATE', parts[0]!.on_update),
        deferred: inspection.syntax.get(table)!.deferred[position]!,
      });
    });
  }
}

function findEnds(
  tables: readonly PulledTable[],
  table: PulledTable,
  parts: readonly KeyInfo[],
): Pick<PulledForeignKey, 'columns' | 'target' | 'keys'> | string {
  const target = findNamed(tables, parts[0]!.table);
  if (!target) return `the model has no table ${parts[0]!.table}`;
  const columns = parts.flatMap(({ from }) => findNamed(table.columns, from) ?? []);
  const keys =
    parts[0]!.to === null ? target.key : parts.flatMap(({ to }) => findNamed(target.columns, to!) ?? []);
  if ([new Set(columns).size, new Set(keys).size, keys.length].some((size) => size !== parts.length))
    return `it matches no key of ${target.name}`;
  if (!isUnique(target, keys)) return `${target.name} (${namesOf(keys).join(', ')}) is not unique`;
  return { columns, target, keys };
}

function canTake(column: TableColumn, action: string): boolean {
  if (column.nullable || !action.startsWith('SET')) return true;
  return action === 'SET DEFAULT' && (column.default ?? column.defaultSql) !== undefined;
}
