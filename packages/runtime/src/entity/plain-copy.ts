import type { RowlensError } from '../errors.js';
import { toBase64 } from '../model/bytes.js';
import { lens, type Lens } from './lens.js';
import { availableLinks } from './links.js';
import type { Wrapper } from './wrapper.js';

export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

export function toPlain(rowLens: Lens): Record<string, unknown> {
  const copy: Record<string, unknown> = {};
  for (const { field, index } of rowLens.schema.columns) copy[field] = rowLens.value(index);
  return copy;
}

/** `path` holds the wrappers above this one; a link back to one of them is cut short at its columns. */
export function toJson(rowLens: Lens, path: readonly Lens[] = []): Record<string, Json> {
  const copy: Record<string, Json> = {};
  for (const column of rowLens.schema.columns) {
    if (!rowLens.has(column)) continue;
    const value = rowLens.value(column.index);
    // What a codec decodes to can be anything, but its stored form always has a JSON spelling.
    copy[column.field] = jsonValue(column.codec && column.kind !== 'json' ? rowLens.current(column) : value);
  }
  if (path.includes(rowLens)) return copy;
  const nested = (wrapper: Wrapper): Json => toJson(wrapper[lens], [...path, rowLens]);
  for (const [field, value] of availableLinks(rowLens)) {
    copy[field] = Array.isArray(value) ? value.map(nested) : value && nested(value);
  }
  return copy;
}

/** For `console.log`, which must not throw: an unreadable column shows its error's code. */
export function toInspected(rowLens: Lens): Record<string, unknown> {
  const copy: Record<string, unknown> = {};
  for (const column of rowLens.schema.columns) {
    try {
      if (rowLens.has(column)) copy[column.field] = rowLens.value(column.index);
    } catch (error) {
      copy[column.field] = Symbol((error as RowlensError).code);
    }
  }
  return { ...copy, ...Object.fromEntries(availableLinks(rowLens)) };
}

function jsonValue(value: unknown): Json {
  if (typeof value === 'bigint' || value === Infinity || value === -Infinity) return String(value);
  if (value instanceof Date) return value.toISOString();
  if (value instanceof Uint8Array) return toBase64(value);
  return value as Json;
}
