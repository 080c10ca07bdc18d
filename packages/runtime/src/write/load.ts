// `load` gives each wrapper a result of its own: the cells that it had, and the fetched ones beside them. Everything
// that reads a wrapper then finds the column as it finds any other.
import { readCell } from '../cursor/rows.js';
import { Shape } from '../cursor/shape.js';
import { Source, type Snapshot } from '../cursor/source.js';
import { ValueRows } from '../cursor/value-rows.js';
import { withheldAlias } from '../cursor/withheld-alias.js';
import { changeLens } from '../entity/copies.js';
import { lazyColumnsOf } from '../entity/lazy.js';
import { lens, type Lens } from '../entity/lens.js';
import { rememberRow } from '../entity/links.js';
import { lensOf, type Wrapper } from '../entity/wrapper.js';
import { RowlensError, invalidArgument } from '../errors.js';
import { show } from '../messages.js';
import type { SqlValue } from '../model/decorators.js';
import type { Column, Schema } from '../model/schema.js';
import { ColumnAttribute } from '../query/attributes.js';
import type { Executor, OperationPlan } from '../query/executor.js';
import { keyColumns, matchKey } from '../query/keys.js';
import { EMPTY_SELECT, apply, columnNode, type SelectNode } from '../query/nodes.js';
import { identityOf } from '../query/row-identity.js';
import { inFlight, requested } from './in-flight.js';
import { isRemoved } from './remove.js';

// A composite key binds each of its parts, and SQLite takes 32,766 values in a statement.
const COMPOSITE_KEYS = 1000;

/** Fetches columns for one wrapper or an array of at least one, and gives that back. With no attributes, every lazy one. */
export function planLoad(executor: Executor, given: unknown, attributes: unknown[]): OperationPlan<unknown> {
  const rows = Array.from(Array.isArray(given) ? given : [given]) as Wrapper[];
  const lenses = rows.map(lensOf);
  const { schema } = lenses[0]!;
  const columns = columnsOf(schema, attributes);
  const { entity } = schema.definition;
  const keys = lenses.map((rowLens, at) => {
    const { definition } = rowLens.schema;
    if (definition !== schema.definition)
      throw invalidArgument(`load() takes rows of one entity, not of ${entity} and ${definition.entity}.`);
    if (!rowLens.stored)
      throw invalidArgument(`This ${entity} is new, so it has nothing to load. Save it first.`);
    if (isRemoved(rows[at]!)) throw gone(schema, keyOf(rowLens));
    return keyOf(rowLens);
  });
  if (!executor.local)
    for (const row of rows)
      requested.set(row, new Set([...(requested.get(row) ?? []), ...columns.map(({ index }) => index)]));
  return {
    operations: selectsOf(schema, columns, keys, attributes.length === 0),
    finish(outcomes) {
      const found = new Map<string, [Snapshot, number]>();
      for (const { source } of outcomes)
        for (let row = 0; row < source!.rows.count; row++)
          found.set(identityOf(schema.key.map((_, at) => source!.value(row, at))), [source!, row]);
      // Before any wrapper changes.
      const places = keys.map((key) => {
        const place = found.get(identityOf(key));
        if (!place) throw gone(schema, key);
        return place;
      });
      const shapes = new Map<string, Shape>();
      rows.forEach((row, at) => {
        requested.delete(row);
        // While a client waited, a reused wrapper may have moved to another row.
        if (!executor.local && identityOf(keyOf(row[lens])) !== identityOf(keys[at]!)) return;
        const [source, position] = places[at]!;
        const fetched = new Map<number, SqlValue | undefined>();
        columns.forEach(({ index, fqName }, part) => {
          const cell = schema.key.length + part;
          if (source.shape.names[cell] !== withheldAlias(fqName))
            fetched.set(index, readCell(source.rows, position, cell));
        });
        extend(executor, row, fetched, shapes);
      });
      return given;
    },
  };
}

function columnsOf(schema: Schema, attributes: readonly unknown[]): Column[] {
  if (attributes.length === 0) return lazyColumnsOf(schema);
  return attributes.map((attribute) => {
    const isColumn = attribute instanceof ColumnAttribute;
    if (isColumn && attribute.schemas[0]!.definition === schema.definition)
      return schema.column(attribute.field as string);
    throw invalidArgument(
      `load() takes columns of ${schema.definition.entity}, not ${isColumn ? attribute.fqName : show(attribute)}.`,
    );
  });
}

/** Each selects the key, and then the columns. A provider withholds a hidden column that is `implied`, and refuses any other. */
function selectsOf(
  schema: Schema,
  columns: readonly Column[],
  keys: readonly SqlValue[][],
  implied: boolean,
): SelectNode[] {
  const read = [...schema.key, ...columns].map(({ name, fqName }, at) => ({
    value: columnNode(schema.name, name),
    alias: fqName,
    ...(implied && at >= schema.key.length && { implied }),
  }));
  const select = {
    ...EMPTY_SELECT,
    columns: read,
    from: { name: schema.definition.name, alias: schema.name },
  };
  if (schema.key.length === 1)
    return [{ ...select, where: [apply('in', read[0]!.value, { kind: 'list', values: keys.flat() })] }];
  return Array.from({ length: Math.ceil(keys.length / COMPOSITE_KEYS) }, (_, at) => {
    const some = keys.slice(at * COMPOSITE_KEYS, (at + 1) * COMPOSITE_KEYS);
    return { ...select, where: [apply('or', ...some.map((key) => apply('and', ...matchKey(schema, key))))] };
  });
}

/** Points the wrapper at a copy of its row that has the `fetched` cells, by column index. Its edits and links stay. */
function extend(
  executor: Executor,
  row: Wrapper,
  fetched: ReadonlyMap<number, SqlValue | undefined>,
  shapes: Map<string, Shape>,
): void {
  const { schema, source, layout, row: position } = row[lens];
  const present = schema.columns.filter(({ index }) => fetched.has(index) || layout[index]! >= 0);
  const cells = present.map(({ index }) =>
    fetched.has(index) ? fetched.get(index) : readCell(source.rows, position, layout[index]!),
  );
  const names = present.map(({ fqName }) => fqName);
  const shape = shapes.get(names.join()) ?? new Shape(names);
  shapes.set(names.join(), shape);
  const extended = Object.assign(new Source(new ValueRows([cells]), shape), { links: source.links });

  // A save knows its wrapper by the result that it is on. One that is under way must follow it to the new one, and a
  // rollback must bring back the old one before it undoes a save.
  const sent = inFlight.get(row);
  const followed = sent?.onSameRow();
  if (executor.local) executor.onRollback(undoerOf(row, shape));
  changeLens(row, (next) =>
    Object.assign(next, { source: extended, layout: shape.layoutOf(schema), row: 0 }),
  );
  if (followed) sent!.onSameRow = rememberRow(row);
}

/** It knows the new result by its shape. Holding the result would keep every value of a long scan until the commit. */
function undoerOf(row: Wrapper, shape: Shape): () => void {
  const { source, layout, row: position } = row[lens];
  return () => {
    if (row[lens].source.shape === shape)
      changeLens(row, (undone) => Object.assign(undone, { source, layout, row: position }));
  };
}

function keyOf(rowLens: Lens): SqlValue[] {
  return keyColumns(rowLens.schema).map((column) => rowLens.original(column));
}

function gone({ definition }: Schema, key: readonly SqlValue[]): RowlensError {
  return new RowlensError(
    'NOT_FOUND',
    `The ${definition.entity} with the key ${key.map(show).join(', ')} is gone, so nothing was loaded. Read the rows again.`,
  );
}
