// A lazy column that was not loaded has a value that nobody holds. A copy of such a row must not pass for one whose
// column is empty. A wrapper and its spread copies tell by their lens. A plain copy lists the fields under a symbol,
// which spread and Object.assign carry along, and which JSON, Object.keys and for…in do not see.
import { Source } from '../cursor/source.js';
import { withheldAlias } from '../cursor/withheld-alias.js';
import { RowlensError } from '../errors.js';
import { ABSENT, type Column, type Schema } from '../model/schema.js';
import { changeLens, originOf } from './copies.js';
import { lens, type Lens } from './lens.js';
import { copierOf } from './plain-copy.js';
import { Wrapper } from './wrapper.js';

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

/** Gives a plain copy the mark that it lost on its way through a clone or a serializer. */
export function markUnloaded<Row extends object>(copy: Row, fields: readonly string[]): Row {
  if (fields.length === 0) return copy;
  // Only now, so that a program with no lazy column leaves the class as it is.
  if (!(notLoaded in Wrapper.prototype)) Object.defineProperty(Wrapper.prototype, notLoaded, MARK_OF_WRAPPER);
  return Object.defineProperty(copy, notLoaded, {
    value: fields,
    enumerable: true,
    writable: true,
    configurable: true,
  });
}

/** Object.assign from a plain copy comes here, so that the wrapper's own copies are marked too. */
const MARK_OF_WRAPPER = {
  set(this: { [lens]: Lens }, fields: readonly string[]): void {
    markNewWrapper(markUnloaded(this, fields), fields);
  },
};

/** Makes a new wrapper lack these fields, as the row did that it was filled from. */
export function markNewWrapper(wrapper: { [lens]: Lens }, fields: readonly string[]): void {
  if (fields.length === 0 || wrapper[lens].stored) return;
  const unloaded = [...new Set([...unloadedFields(wrapper), ...fields])];
  // Object.assign carries only the wrapper's mark to another new wrapper, and toObject() sees only that of the lens.
  markUnloaded(wrapper, unloaded);
  changeLens(wrapper, (next) => {
    next.source = Object.assign(new Source(next.source.rows, next.source.shape), {
      origin: originOf(next),
      unloaded,
    });
  });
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
  return markUnloaded(copy, lacked);
}

/** As `copierOf`, for copies that may be written back. */
export function markingCopierOf(entity: { $schema: Schema; $plain?: Copier }, rowLens: Lens): Copier {
  const absent = rowLens.schema.columns.filter(({ index }) => rowLens.layout[index] === ABSENT);
  const lazy = absent.filter(({ definition }) => definition.lazy).length;
  if (lazy === absent.length && entity.$plain) return entity.$plain;
  const copy = copierOf(entity, rowLens);
  // A row that `only` cut down is plainly a part, and loses a lazy column as it loses any other. One that a provider cut
  // down still passes for whole.
  const { names } = rowLens.source.shape;
  const isPart = absent.some(
    ({ definition, fqName }) => !definition.lazy && !names.includes(withheldAlias(fqName)),
  );
  return lazy > 0 && !isPart ? (row) => withLazyValues(row, copy(row)) : copy;
}

/** Whether the value was read or set. A new wrapper also shows a default for a column, but that is no value of its own. */
export function holds(rowLens: Lens, column: Column): boolean {
  return rowLens.stored ? rowLens.has(column) : !!rowLens.edits?.has(column.index);
}

function lackedBy(rowLens: Lens): string[] {
  const read = rowLens.stored ? rowLens : originOf(rowLens);
  const fields = [...((rowLens.source as { unloaded?: string[] }).unloaded ?? [])];
  for (const column of read?.schema.columns ?? [])
    if (column.definition.lazy && !read!.has(column)) fields.push(column.field);
  return fields;
}
