import { givenValues, spreadLens } from '../entity/copies.js';
import { lens } from '../entity/lens.js';
import { isWrapper, lensOf } from '../entity/wrapper.js';
import { invalidArgument } from '../errors.js';
import { show } from '../messages.js';
import type { Schema } from '../model/schema.js';

type Fields = Record<string, unknown>;

/**
 * What an object gives for a row of `schema`, as enumerable properties. It may be a plain object, a wrapper, a spread
 * copy of one, or an instance of any class. With `defaults`, a new wrapper also gives the columns that were not set.
 */
export function givenFields(schema: Schema, row: unknown, defaults = false): Fields {
  if (typeof row !== 'object' || row === null || Array.isArray(row)) throw notARow(schema, show(row));
  if (lens in row) {
    if (isWrapper(row)) return givenValues(lensOf(row), defaults);
    // What is no column may be a field of the wrapper's subclass.
    const named = Object.entries(row).filter(([name]) => schema.columns.some(({ field }) => field === name));
    return { ...givenValues(spreadLens(row as object)!, defaults), ...Object.fromEntries(named) };
  }
  return Object.getPrototypeOf(row) === Object.prototype
    ? (row as Fields)
    : instanceFields(schema, row as Fields);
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
