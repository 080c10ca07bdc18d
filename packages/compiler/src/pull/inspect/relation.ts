import type { Relation } from '../../check/forms/tracer.js';
import {
  valueTypeOf,
  type PulledColumn,
  type PulledTable,
  type PulledView,
  type TableColumn,
} from '../pulled.js';

/** A table or a view as the compiler's check of stored forms will see it. */
export function relationOf(pulled: PulledTable | PulledView): Relation {
  return {
    name: pulled.name,
    sql: 'sql' in pulled ? pulled.sql : undefined,
    columns: pulled.columns.map((column: PulledColumn & Partial<TableColumn>) => ({
      name: column.name,
      label: column.name,
      type: valueTypeOf(column),
      generated: column.generated?.sql,
    })),
  };
}
