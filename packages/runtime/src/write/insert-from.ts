import { invalidArgument } from '../errors.js';
import type { Schema } from '../model/schema.js';
import { operand } from '../query/expression.js';
import { valueNode, type ConflictRule, type InsertNode } from '../query/nodes.js';
import type { QueryState } from '../query/query-state.js';
import { autoValue, differsByRow } from './auto.js';
import { computedColumns } from './computed.js';
import { RowLayout, insertNode } from './insert.js';

/** INSERT … SELECT, from a query whose selection is an object keyed by the table's fields. */
export function insertFrom(
  schema: Schema,
  { selection, node }: QueryState,
  conflict?: ConflictRule,
): InsertNode {
  const { entity } = schema.definition;
  if (selection.kind !== 'record') {
    throw invalidArgument(
      `To insert into ${entity} from a query, select an object of its fields: db.select({ … }).`,
    );
  }
  const given = selection.fields.map(({ name }) => schema.column(name));
  selection.fields.forEach(({ expression }, index) => operand(expression, given[index]!));
  const layout = new RowLayout(schema, given, conflict);
  const now = new Date();
  const filled = layout.filled.map((column) => {
    if (!differsByRow(column)) return { value: valueNode(autoValue(column, now)), alias: column.name };
    throw invalidArgument(
      `${column.label} needs a new ${column.definition.auto === 'uuid' ? 'uuid' : 'value'} for each row. Select one for it, or insert query.all().`,
    );
  });
  const select = { ...node, columns: [...node.columns, ...filled] };
  return { ...insertNode(schema, [{ ...layout, select }], conflict), computed: computedColumns(given) };
}
