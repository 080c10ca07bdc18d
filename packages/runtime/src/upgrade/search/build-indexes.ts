import type { CoreDatabase } from '../../api/core-database.js';
import { indexStates } from '../../catalog/search/index-state.js';
import { searchName } from '../../model/full-text.js';
import { quote } from '../../sql/identifiers.js';
import type { UpgradeObserver } from '../context.js';
import { dropIndex } from './drop-indexes.js';

/**
 * Gives the database the model's full-text indexes, with the rows that its tables hold now. The tables must be the
 * model's already. An index that has its triggers is left alone.
 */
export function buildIndexes(db: CoreDatabase, observer?: UpgradeObserver): void {
  for (const { sql, state } of indexStates(db)) {
    if (state === 'current') continue;
    const keeps = state === 'detached';
    if (observer) {
      // A plan runs on sql.js, which has no FTS5. Its step needs no statement for this, because every upgrade does it.
      const change = state === 'absent' ? 'is created' : 'is made again';
      if (!keeps)
        observer.began(`The full-text index of ${sql.schema.definition.name} ${change}, from every row`);
      continue;
    }
    const triggers = sql.triggers();
    for (const { name } of triggers) db.exec(`DROP TRIGGER IF EXISTS ${quote(name)}`);
    if (!keeps) dropIndex(db, searchName(sql.schema, 'index'));
    const rows = keeps ? sql.repair() : [...sql.storage().map(({ sql }) => sql), ...sql.fill()];
    for (const statement of [...rows, ...triggers.map(({ sql }) => sql)]) db.exec(statement);
  }
}
