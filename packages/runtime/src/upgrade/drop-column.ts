import { findObject } from '../catalog/catalog.js';
import { parseTable } from '../sql/create-table.js';
import { quote } from '../sql/identifiers.js';
import { usersOf } from './dependents.js';
import { refuseAny } from './refusal.js';
import { reshape } from './reshape.js';
import { withoutColumn } from './table-text.js';
import { declares, type Workbench } from './workbench.js';

/** Unlike SQLite's DROP COLUMN, this takes along what the model declared on the column. */
export function dropColumn(bench: Workbench, table: string, column: string): void {
  const recorded = bench.record();
  const users = usersOf(bench, table, column);
  refuseAny(
    users
      .filter((user) => !declares(recorded, user))
      .map(({ type, name }) => `The ${type} ${name} uses ${table}.${column}. Change or drop it first.`),
  );
  for (const { type, name } of users)
    if (type !== 'table') bench.run(`DROP ${type.toUpperCase()} ${quote(name)}`);
  reshape(bench, table, withoutColumn(parseTable(findObject(bench.objects(), table)!.sql), column));
}
