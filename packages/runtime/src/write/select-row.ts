import { lens } from '../entity/lens.js';
import type { Wrapper } from '../entity/wrapper.js';
import { EMPTY_SELECT, valueNode, type ExpressionNode, type SelectNode } from '../query/nodes.js';
import { allColumnsOf, resultColumn } from '../query/selection.js';
import { requested } from './in-flight.js';

/** Reads a wrapper's row back after it was written, with the lazy columns that it had. Each column has its own index. */
export function selectRow(row: Wrapper, where: readonly ExpressionNode[]): SelectNode {
  const rowLens = row[lens];
  const { schema } = rowLens;
  let columns = allColumnsOf(schema);
  if (schema.definition.lazy)
    columns = schema.columns.map((column) =>
      !column.definition.lazy || rowLens.has(column) || requested.get(row)?.has(column.index)
        ? resultColumn(schema, column)
        : { value: valueNode(null), alias: `${column.fqName} (not loaded)` },
    );
  const from = { name: schema.definition.name, alias: schema.name };
  return { ...EMPTY_SELECT, columns, from, where, limit: 1 };
}
