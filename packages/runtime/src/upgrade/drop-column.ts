import { findObject } from '../catalog/catalog.js';
import { parseTable } from '../sql/create-table.js';
import { quote } from '../sql/identifiers.js';
import { alterTable } from './alter-table.js';
import { declares, type UpgradeContext } from './context.js';
import { dependentsOf } from './dependents.js';
import { refuseAny } from './refusal.js';
import { withoutColumn } from './table-text.js';

/**
 * Drops a column, with the indexes, views and constraints that the model declared on it. SQLite's DROP COLUMN would
 * refuse those.
 */
export function dropColumn(context: UpgradeContext, table: string, column: string): void {
  const recorded = context.storedSchema();
  const dependents = dependentsOf(context, table, column);
  refuseAny(
    dependents
      .filter((dependent) => !declares(recorded, dependent))
      .map(({ type, name }) => `The ${type} ${name} uses ${table}.${column}. Change or drop it first.`),
  );
  for (const { type, name } of dependents)
    if (type !== 'table') context.run(`DROP ${type.toUpperCase()} ${quote(name)}`);
  alterTable(context, table, withoutColumn(parseTable(findObject(context.objects(), table)!.sql), column));
}
