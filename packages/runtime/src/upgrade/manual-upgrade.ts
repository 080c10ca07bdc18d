// The upgrade of `rowlens/core`: the application's own SQL makes every change, and this checks the result.
import type { CoreDatabase } from '../api/core-database.js';
import { findNamed, readColumns } from '../catalog/catalog.js';
import { differentStatements, schemaMismatch } from '../catalog/differences.js';
import { findKnownAs } from '../catalog/renamed-from.js';
import { readStoredSchema, storedSchemaStatements, type RecordedTable } from '../catalog/stored-schema.js';
import type { RowlensError } from '../errors.js';
import { messageOf } from '../messages.js';
import type { SqlValue } from '../model/decorators.js';
import type { Column } from '../model/schema.js';
import type { ColumnKind } from '../model/storage.js';
import { quote } from '../sql/identifiers.js';
import { counterRepairs, readCounters } from './counters.js';
import { describeOrphans } from './orphans.js';
import { attemptUpgrade, refuseAny } from './refusal.js';

/** A column whose values are to mean something else, which its CREATE statement may not show. */
interface KindChange {
  readonly table: string;
  readonly column: Column;
  readonly from: ColumnKind;
  /** For a date in another form, its least and greatest stored values before the upgrade. */
  readonly oldExtremes: readonly SqlValue[];
}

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
  attemptUpgrade(db, from, to, () => {
    const recorded = readStoredSchema(db) ?? [];
    const kindChanges = findKindChanges(db, recorded, model);
    const counters = readCounters(db);
    onUpgrade();

    const different = differentStatements(db, recorded, model);
    if (different.length > 0)
      throw schemaMismatch(
        `The upgrade from version ${from} to ${to} was undone, because onUpgrade did not leave the model's schema`,
        different,
        "Make these changes in onUpgrade, or import OpenHelper from 'rowlens', which makes them itself",
      );
    refuseAny([
      ...kindChanges.flatMap((change) => unconverted(db, change) ?? []),
      ...describeOrphans(db, 'in onUpgrade'),
    ]);
    for (const sql of [...counterRepairs(db, counters), ...storedSchemaStatements(model)]) db.exec(sql);
  });
}

function findKindChanges(
  db: CoreDatabase,
  recorded: readonly RecordedTable[],
  model: readonly RecordedTable[],
): KindChange[] {
  return recorded.flatMap((oldTable) =>
    oldTable.columns.flatMap(({ name, kind: from }) => {
      const table = findKnownAs(model, oldTable.name);
      const wanted = findKnownAs(table?.columns, name);
      if (!wanted || wanted.kind === from) return [];
      const schema = db.schemas.find(({ definition }) => definition.statements === table!.statements)!;
      const column = findNamed(schema.columns, wanted.name)!;
      const holdsDates =
        from.startsWith('date') && column.kind === 'date' && findNamed(readColumns(db, oldTable.name), name);
      const oldExtremes = holdsDates ? extremesOf(db, oldTable.name, name) : [];
      return { table: table!.name, column, from, oldExtremes };
    }),
  );
}

/** Why the column's values are not of its new kind, if they are not. */
function unconverted(db: CoreDatabase, { table, column, from, oldExtremes }: KindChange): string | undefined {
  // Seconds read as milliseconds are still dates, so all that gives them away is that they have not changed.
  if (extremesOf(db, table, column.name).some((value, at) => value !== null && value === oldExtremes[at]))
    return `${column.label} still holds ${from}, and the model has date:${column.date}. Convert its values in onUpgrade.`;

  const cursor = db.stream(`SELECT ${quote(column.name)} FROM ${quote(table)}`);
  try {
    while (cursor.moveToNext()) column.decode(cursor.getValue(0));
    return undefined;
  } catch (error) {
    if ((error as RowlensError).code !== 'TYPE_MISMATCH') throw error;
    return messageOf(error);
  } finally {
    cursor.close();
  }
}

/** The least and the greatest value of a column. Zero is left out, as it is the same in every unit. */
function extremesOf(db: CoreDatabase, table: string, column: string): SqlValue[] {
  const name = `${quote(table)}.${quote(column)}`;
  const source = db.engine.readFirst(
    `SELECT min(${name}), max(${name}) FROM ${quote(table)} WHERE ${name} <> 0`,
  );
  return [source.value(0, 0), source.value(0, 1)];
}
