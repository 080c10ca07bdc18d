import type { CoreDatabase } from '../api/core-database.js';
import { readObjects } from '../catalog/catalog.js';
import { isVirtual } from '../catalog/differences.js';
import { findBrokenKeys } from '../database/broken-keys.js';
import { rowCount } from '../messages.js';

/**
 * One line for each foreign key that has rows with no parent. Foreign keys are off during an upgrade, so this is
 * their only check. `where` tells the user where to mend them.
 */
export function describeOrphans(db: CoreDatabase, where: string): string[] {
  return readObjects(db)
    .filter(({ type, sql }) => type === 'table' && !isVirtual(sql))
    .flatMap(({ name }) => db.engine.withConnection((connection) => findBrokenKeys(connection, name)))
    .map(
      ({ table, columns, parent, orphans }) =>
        `${table}.${columns.join(', ')} refers to no row of ${parent} in ${rowCount(orphans)}. Delete or relink them ${where}: nothing cascades during an upgrade.`,
    );
}
