// The part of keeping full-text indexes that a model without one needs too: an earlier version may have had one.
import { SEARCH_PREFIX, searchName } from '../../model/full-text.js';
import type { CoreDatabase } from '../../api/core-database.js';
import { readObjects, sameName } from '../../catalog/catalog.js';
import { isVirtual } from '../../catalog/differences.js';
import { quote } from '../../sql/identifiers.js';
import type { UpgradeObserver } from '../context.js';

/** What an upgrade asks of a model's `fullText`. Generated code brings it, so that no other bundle holds it. */
export interface IndexBuilder {
  build(db: CoreDatabase, observer?: UpgradeObserver): void;
}

/**
 * Takes the triggers of every full-text index off their tables, where they would stand in the way of an upgrade. Drops
 * the indexes that the model no longer has.
 */
export function detachIndexes(db: CoreDatabase, observer?: UpgradeObserver): void {
  const wanted = db.schemas.flatMap((schema) =>
    schema.definition.fullText ? searchName(schema, 'index') : [],
  );
  for (const { type, name, sql } of readObjects(db)) {
    if (!name.startsWith(SEARCH_PREFIX)) continue;
    if (type === 'trigger') db.exec(`DROP TRIGGER IF EXISTS ${quote(name)}`);
    else if (isVirtual(sql) && !wanted.some((other) => sameName(other, name))) {
      // A plan runs on sql.js, which has no FTS5 to drop it with.
      if (observer) observer.began(`The full-text index ${name} is dropped`);
      else dropIndex(db, name);
    }
  }
}

/** Drops an FTS5 table, and its table of keys. */
export function dropIndex(db: CoreDatabase, name: string): void {
  for (const table of [name.replace(/index$/, 'keys'), name]) db.exec(`DROP TABLE IF EXISTS ${quote(table)}`);
}
