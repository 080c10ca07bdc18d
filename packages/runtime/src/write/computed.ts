// Values that SQL computes never pass through a column's encoder, so they get these checks instead.
import { invalidArgument } from '../errors.js';
import type { Column } from '../model/schema.js';
import type { Expression } from '../query/expression.js';

export function checkStoredAlike(column: Column, { type, node }: Expression<unknown>): Column {
  if (node.kind === 'raw' || node.kind === 'result') return column;
  if (type.date === column.date && type.codec?.() === column.codec?.()) return column;
  throw invalidArgument(
    `${type.label} and ${column.label} are stored in different forms. Convert it in a sql\`…\` fragment.`,
  );
}

export function computedIntegers(columns: readonly Column[]): string[] {
  return columns.filter(({ kind }) => kind === 'int' || kind === 'bigint').map(({ name }) => name);
}
