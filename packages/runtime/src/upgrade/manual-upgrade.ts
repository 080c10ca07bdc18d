// The upgrade of `rowlens/core`: the application's own SQL makes every change, and this checks the result.
import type { CoreDatabase } from '../api/core-database.js';
import { differentStatements, schemaMismatch } from '../catalog/differences.js';
import { readStoredSchema, storedSchemaStatements, type RecordedTable } from '../catalog/stored-schema.js';
import { attemptUpgrade } from './attempt-upgrade.js';
import { counterRepairs, readCounters } from './counters.js';
import { refuseAny } from './refusal.js';
import { describeUnconverted, readOldDates } from './unconverted-values.js';

/**
 * Runs `onUpgrade`, refuses a result that does not fit the model, and stores the model's schema. The caller holds a
 * transaction, with foreign keys off.
 */
export function upgradeManually(
  db: CoreDatabase,
  model: readonly RecordedTable[],
  from: number,
  to: number,
  onUpgrade: () => void,
): void {
  attemptUpgrade(db, from, to, 'in onUpgrade', () => {
    const recorded = readStoredSchema(db) ?? [];
    const oldDates = readOldDates(db, recorded, model);
    const counters = readCounters(db);
    onUpgrade();

    const different = differentStatements(db, recorded, model);
    if (different.length > 0)
      throw schemaMismatch(
        `The upgrade from version ${from} to ${to} was undone, because onUpgrade did not leave the model's schema`,
        different,
        "Make these changes in onUpgrade, as the entity's CREATE_STATEMENTS spell them. Where ALTER TABLE cannot, create the table again and copy its rows",
      );
    refuseAny(describeUnconverted(db, recorded, oldDates));
    for (const sql of [...counterRepairs(db, counters), ...storedSchemaStatements(model)]) db.exec(sql);
  });
}
