import { invalidArgument } from '../errors.js';
import { listOf, show } from '../messages.js';
import type { SqlValue } from '../model/decorators.js';
import type { Column, Schema } from '../model/schema.js';
import { apply, columnNode, valueNode, type ExpressionNode, type ResultNode } from './nodes.js';

export function keyColumns(schema: Schema): readonly Column[] {
  if (schema.key.length > 0) return schema.key;
  throw invalidArgument(
    `${schema.definition.entity} has no primary key, so one row cannot be told from another. Use a query with where().`,
  );
}

/** A key as callers give it: a value, or an object of fields when it is composite. */
export function encodeKey(schema: Schema, key: unknown): SqlValue[] {
  const columns = keyColumns(schema);
  if (columns.length === 1) return [columns[0]!.encodeExact(key)];
  if (typeof key === 'object' && key !== null) {
    return columns.map((column) => column.encodeExact((key as Record<string, unknown>)[column.field]));
  }
  const fields = listOf(columns.map(({ field }) => field));
  throw invalidArgument(
    `The key of ${schema.definition.entity} is an object of ${fields}, not ${show(key)}.`,
  );
}

/** The key of row `row` among an insert's reported keys. A table with no key reports none. */
export function decodeKey({ key }: Schema, keys: readonly (SqlValue | undefined)[], row: number): unknown {
  const start = row * key.length;
  if (key.length === 0 || keys[start] === undefined) return undefined;
  if (key.length === 1) return key[0]!.decode(keys[start]);
  return Object.fromEntries(key.map((column, part) => [column.field, column.decode(keys[start + part]!)]));
}

export function matchKey(schema: Schema, key: readonly (SqlValue | ResultNode)[]): ExpressionNode[] {
  return keyColumns(schema).map(({ name }, part) =>
    apply('eq', columnNode(schema.name, name), valueNode(key[part]!)),
  );
}

/** A foreign key matches by the collation of the `key` column that it refers to, not by its own. */
export function refersTo(
  foreignKey: ExpressionNode,
  key: Column,
  value: SqlValue | ResultNode,
): ExpressionNode {
  const { collate } = key.definition;
  return apply('eq', foreignKey, collate ? apply(collate, valueNode(value)) : valueNode(value));
}
