import { givenValues, spreadLens } from '../entity/copies.js';
import { holds } from '../entity/lazy.js';
import { lens, type Lens } from '../entity/lens.js';
import { isWrapper, lensOf } from '../entity/wrapper.js';
import { invalidArgument } from '../errors.js';
import { show } from '../messages.js';
import type { Column, Schema } from '../model/schema.js';

type Fields = Record<string, unknown>;

/**
 * What an object gives for a row of `schema`, as enumerable properties. It may be a plain object, a wrapper, a spread
 * copy of one, or an instance of any class. With `defaults`, a new wrapper also gives the columns that were not set.
 */
export function givenFields(schema: Schema, row: unknown, defaults = false): Fields {
  if (typeof row !== 'object' || row === null || Array.isArray(row)) throw notARow(schema, show(row));
  if (lens in row) {
    if (isWrapper(row)) return valuesOf(lensOf(row), defaults);
    // What is no column may be a field of the wrapper's subclass.
    const named = Object.entries(row).filter(([name]) => schema.columns.some(({ field }) => field === name));
    return { ...valuesOf(spreadLens(row as object)!, defaults), ...Object.fromEntries(named) };
  }
  return Object.getPrototypeOf(row) === Object.prototype
    ? (row as Fields)
    : instanceFields(schema, row as Fields);
}

export function checkWritable(column: Column): void {
  if (column.definition.generated)
    throw invalidArgument(`${column.label} is a generated column. Leave it out.`);
}

/** The SQL names of the lazy columns that a row was copied without, and that are not among those `given` since. */
export function unloadedColumns(schema: Schema, row: object, given: (column: Column) => boolean): string[] {
  const fields = schema.definition.lazy?.unloadedFields(row) ?? [];
  return schema.columns
    .filter(
      (column) =>
        column.definition.lazy &&
        !column.definition.generated &&
        fields.includes(column.field) &&
        !given(column),
    )
    .map(({ name }) => name);
}

function valuesOf(rowLens: Lens, defaults: boolean): Fields {
  const values = givenValues(rowLens, defaults);
  // As a given value, a lazy column's default would replace a stored one that nobody has seen.
  for (const column of rowLens.schema.columns)
    if (column.definition.lazy && !holds(rowLens, column)) delete values[column.field];
  return values;
}

function instanceFields(schema: Schema, row: Fields): Fields {
  const listed: Fields = Object.create(null);
  for (const field in row) listed[field] = row[field];
  const fields: Fields = Object.create(null);
  let hasGetters = false;
  for (const { field, definition } of schema.columns) {
    if (field in listed) fields[field] = listed[field];
    else if (field in row && !(field in Object.prototype) && !definition.generated) {
      const value = row[field];
      if (typeof value !== 'function') [fields[field], hasGetters] = [value, true];
    }
  }
  // Beside getters, the other properties are what those read, and no misspelt columns.
  if (hasGetters) return fields;
  const type = Object.prototype.toString.call(row).slice(8, -1);
  // A promise that nobody awaited, or a Map, would be stored as a row of defaults.
  if (type !== 'Object' && Object.keys(fields).length === 0) throw notARow(schema, `a ${type}`);
  return listed;
}

function notARow(schema: Schema, given: string): Error {
  return invalidArgument(`A row of ${schema.definition.entity} is an object of its fields, not ${given}.`);
}
