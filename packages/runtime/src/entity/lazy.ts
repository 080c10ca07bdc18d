// A lazy column that was not loaded has a value that nobody holds. A copy of such a row must not pass for one whose
// column is empty. A wrapper and its spread copies tell by their lens. A plain copy lists the fields under a symbol,
// which spread and Object.assign carry along, and which JSON, Object.keys and for…in do not see.
import { RowlensError } from '../errors.js';
import { ABSENT, type Column, type Schema } from '../model/schema.js';
import { originOf } from './copies.js';
import { lens, type Lens } from './lens.js';
import { copierOf } from './plain-copy.js';

const notLoaded: unique symbol = Symbol.for('rowlens.notLoaded');

interface Copy {
  [lens]?: Lens;
  [notLoaded]?: readonly string[];
}

type Copier = ReturnType<typeof copierOf>;

export function lazyColumnsOf(schema: Schema): Column[] {
  return schema.columns.filter(({ definition }) => definition.lazy);
}

/** The lazy fields that had not been loaded in the row that this is, or was copied from. It may have been given them since. */
export function unloadedFields(row: Copy): string[] {
  const rowLens = row[lens];
  return [...(row[notLoaded] ?? []), ...(rowLens ? lackedBy(rowLens) : [])];
}

/** The getter of a lazy column. */
export function lazyValue<Value>(wrapper: { [lens]: Lens }, index: number): Value {
  const rowLens = wrapper[lens].catchUp();
  const column = rowLens.schema.columns[index]!;
  if (holds(rowLens, column) || !unloadedFields(wrapper).includes(column.field)) return rowLens.value(index);
  const attribute = `${rowLens.schema.definition.entity}Entity.Attribute.${column.field}`;
  throw new RowlensError(
    'COLUMN_NOT_IN_CURSOR',
    `${column.label} is lazy, and was not loaded. Call db.load(row, ${attribute}), or add .including(${attribute}) to the query.`,
  );
}

/** Adds to a plain copy the lazy columns that its row holds, and marks it as lacking the others. */
export function withLazyValues<Row extends object>(rowLens: Lens, copy: Row): Row {
  for (const column of rowLens.schema.columns)
    if (column.definition.lazy && holds(rowLens, column))
      (copy as Record<string, unknown>)[column.field] = rowLens.value(column.index);
  const lacked = lackedBy(rowLens).filter((field) => !Object.hasOwn(copy, field));
  if (lacked.length > 0) (copy as Copy)[notLoaded] = lacked;
  return copy;
}

/** As `copierOf`, for copies that may be written back. */
export function markingCopierOf(entity: { $schema: Schema; $plain?: Copier }, rowLens: Lens): Copier {
  const absent = rowLens.schema.columns.filter(({ index }) => rowLens.layout[index] === ABSENT);
  const lazy = absent.filter(({ definition }) => definition.lazy).length;
  if (lazy === absent.length && entity.$plain) return entity.$plain;
  const copy = copierOf(entity, rowLens);
  return lazy > 0 ? (row) => withLazyValues(row, copy(row)) : copy;
}

/** Whether the value was read or set. A new wrapper also shows a default for a column, but that is no value of its own. */
export function holds(rowLens: Lens, column: Column): boolean {
  return rowLens.stored ? rowLens.has(column) : !!rowLens.edits?.has(column.index);
}

function lackedBy(rowLens: Lens): string[] {
  const read = rowLens.stored ? rowLens : originOf(rowLens);
  const fields: string[] = [];
  for (const column of read?.schema.columns ?? [])
    if (column.definition.lazy && !read!.has(column)) fields.push(column.field);
  return fields;
}
