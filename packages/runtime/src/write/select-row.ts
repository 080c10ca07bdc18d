import type { Schema } from '../model/schema.js';
import { EMPTY_SELECT, type ExpressionNode, type SelectNode } from '../query/nodes.js';
import { allColumnsOf } from '../query/selection.js';

/** Reads a row back after it was written. */
export function selectRow(schema: Schema, where: readonly ExpressionNode[]): SelectNode {
  const from = { name: schema.definition.name, alias: schema.name };
  return { ...EMPTY_SELECT, columns: allColumnsOf(schema), from, where, limit: 1 };
}
