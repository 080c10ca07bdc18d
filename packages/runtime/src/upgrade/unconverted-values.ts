// A CREATE statement does not show what a column's values mean: seconds and milliseconds are both INTEGER. So after a
// manual upgrade, the values themselves must show that a conversion was not forgotten.
import type { CoreDatabase } from '../api/core-database.js';
import { findNamed, readColumns } from '../catalog/catalog.js';
import { kindOf, type RecordedTable } from '../catalog/stored-schema.js';
import type { RowlensError } from '../errors.js';
import { messageOf } from '../messages.js';
import { LIKELY_MILLISECONDS_ABOVE, LIKELY_SECONDS, decodeDate, encodeDate } from '../model/dates.js';
import type { DateForm, SqlValue } from '../model/decorators.js';
import type { Column } from '../model/schema.js';
import { quote } from '../sql/identifiers.js';

/** A date column that the model no longer has under this name and form. */
interface OldDates {
  readonly form: string;
  readonly extremes: readonly SqlValue[];
}

/** Call before the upgrade. */
export function readOldDates(
  db: CoreDatabase,
  recorded: readonly RecordedTable[],
  model: readonly RecordedTable[],
): OldDates[] {
  return recorded.flatMap(({ name: table, columns }) =>
    columns
      .filter(
        ({ name, kind }) =>
          kind.startsWith('date:') && kind !== findNamed(findNamed(model, table)?.columns, name)?.kind,
      )
      .filter(({ name }) => findNamed(readColumns(db, table), name))
      .map(({ name, kind }) => ({ form: kind.slice('date:'.length), extremes: extremesOf(db, table, name) })),
  );
}

/** One line for each column that is new or of another kind, and whose values do not fit it. */
export function describeUnconverted(
  db: CoreDatabase,
  recorded: readonly RecordedTable[],
  oldDates: readonly OldDates[],
): string[] {
  return db.schemas.flatMap(({ definition: { kind, name: table }, columns }) =>
    // With no stored schema, nothing is known of what the values were.
    (kind === 'table' && recorded.length > 0 ? columns : [])
      .filter(
        (column) => kindOf(column) !== findNamed(findNamed(recorded, table)?.columns, column.name)?.kind,
      )
      .flatMap(
        (column) =>
          (column.kind === 'date' && wrongDateForm(db, table, column, oldDates)) ||
          unreadableValue(db, table, column) ||
          [],
      ),
  );
}

/** Old dates are recognised by their values, so that a rename does not hide them. */
function wrongDateForm(
  db: CoreDatabase,
  table: string,
  column: Column,
  oldDates: readonly OldDates[],
): string | undefined {
  const extremes = extremesOf(db, table, column.name);
  const unchanged = oldDates.find(
    (old) =>
      old.form !== column.date &&
      // A value that was written in the new form all along needs no conversion.
      extremes.some(
        (value, at) => value !== null && value === old.extremes[at] && !looksLike(column.date, value),
      ),
  );
  const otherUnit = column.date === 'seconds' ? 'milliseconds' : 'seconds';
  const form = unchanged?.form ?? (extremes.every((value) => looksLike(otherUnit, value)) && otherUnit);
  return form
    ? `${column.label} holds dates as '${form}', and the model has '${column.date}'. Convert its values in onUpgrade.`
    : undefined;
}

/** Whether a stored value is plainly a date of this form. Numbers go by their size. */
function looksLike(form: DateForm, value: SqlValue): boolean {
  if (typeof value === 'number')
    return form === 'seconds'
      ? value >= LIKELY_SECONDS.min && value <= LIKELY_SECONDS.max
      : form === 'milliseconds' && Math.abs(value) > LIKELY_MILLISECONDS_ABOVE;
  const date = decodeDate(value, form);
  return !!date && encodeDate(date, form) === value;
}

/** The error that reading the column through its field would give, for the first value that has one. */
function unreadableValue(db: CoreDatabase, table: string, column: Column): string | undefined {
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
