import { NULL } from '../cursor/rows.js';
import type { Source } from '../cursor/source.js';
import { lensToReuse } from '../entity/copies.js';
import { keepHiddenClasses } from '../entity/keep-hidden-classes.js';
import { wrap } from '../entity/wrap.js';
import { invalidArgument } from '../errors.js';
import { show } from '../messages.js';
import type { SqlValue } from '../model/decorators.js';
import { schemaOf, type Column, type EntityClass, type Schema } from '../model/schema.js';
import { isTerm, termOf, type Expression } from './expression.js';
import { linkedRows } from './linked-rows.js';
import { columnNode, type ResultColumn, type SelectNode } from './nodes.js';
import { plainMaker } from './plain-rows.js';
import { choosingMaker, type ClassChooser } from './row-classes.js';

interface Field {
  readonly name: string;
  readonly expression: Expression<unknown>;
}

/** What a query gives for each row: wrappers, a plain object, or one value. */
export type Selection =
  | {
      readonly kind: 'entities';
      readonly entities: readonly EntityClass[];
      readonly links?: readonly LinkSelection[];
      /** Ordinary objects, in place of wrappers. */
      readonly plain?: boolean | undefined;
      /** From `as`, for a single entity. */
      readonly choose?: ClassChooser | undefined;
    }
  | {
      readonly kind: 'record' | 'value';
      readonly fields: readonly Field[];
      readonly links?: never;
      readonly plain?: never;
      readonly choose?: never;
    };

/** What the query of a link selects. Classes cannot travel with the link's node, so they are kept here. */
export interface LinkSelection {
  readonly entity: EntityClass;
  readonly links?: readonly LinkSelection[] | undefined;
  readonly choose?: ClassChooser | undefined;
}

export type RowMaker = (row: number) => unknown;

export function selectionOf(targets: readonly unknown[]): Selection {
  const [first] = targets;
  if (typeof first === 'function') {
    const entities = targets as EntityClass[];
    entities.forEach(schemaOf);
    entities.forEach(keepHiddenClasses);
    return { kind: 'entities', entities };
  }
  if (targets.length === 1 && isTerm(first)) {
    const expression = first.toExpression();
    return {
      kind: 'value',
      fields: [{ name: (first as { fqName?: string }).fqName ?? 'value', expression }],
    };
  }
  const entries =
    targets.length === 1 && typeof first === 'object' && first !== null ? Object.entries(first) : [];
  if (entries.length === 0 || Array.isArray(first) || Object.hasOwn(first as object, '__proto__')) {
    throw invalidArgument(
      `select() takes generated classes, one column, or an object of columns, not ${show(first)}.`,
    );
  }
  return {
    kind: 'record',
    fields: entries.map(([name, value]) => ({ name, expression: termOf(value, 'select') })),
  };
}

export function resultColumn(schema: Schema, { name, fqName }: Column): ResultColumn {
  return { value: columnNode(schema.name, name), alias: fqName, implied: true };
}

const allColumns = /* @__PURE__ */ new WeakMap<Schema, readonly ResultColumn[]>();

/** All but the lazy ones. It is the same array each time, by which `toSql` knows it. */
export function allColumnsOf(schema: Schema): readonly ResultColumn[] {
  let columns = allColumns.get(schema);
  if (!columns) {
    columns = schema.columns.flatMap((column) =>
      column.definition.lazy ? [] : resultColumn(schema, column),
    );
    allColumns.set(schema, columns);
  }
  return columns;
}

export function resultColumnsOf(selection: Selection): readonly ResultColumn[] {
  if (selection.kind !== 'entities')
    return selection.fields.map(({ name, expression }) => ({ value: expression.node, alias: name }));
  const lists = selection.entities.map(schemaOf).map(allColumnsOf);
  return lists.length === 1 ? lists[0]! : lists.flat();
}

/** The alias of a column that is NULL exactly when a left join found no row of `schema`. */
export function presenceAlias(schema: Schema): string {
  const column = schema.key[0];
  return column && schema.definition.kind === 'table' ? column.fqName : `${schema.name}.$present`;
}

/** Tells the links that were loaded with a result how to make their rows. They come in the order of the query's. */
export function withLinkMakers<Rows extends Source>(
  source: Rows,
  links?: readonly LinkSelection[],
  plain = false,
): Rows {
  links?.forEach(({ entity, links: nested, choose }, index) => {
    const loaded = source.links?.[index];
    if (!loaded || loaded.rowsOf) return;
    withLinkMakers(loaded.source, nested, plain);
    const make = plain
      ? plainMaker(entity, loaded.source)
      : wrapperMaker(entity, loaded.source, false, choose);
    // Not enumerable, or two results with the same rows would no longer be deeply equal.
    Object.defineProperty(loaded, 'rowsOf', {
      value: (key: SqlValue) => linkedRows(loaded, key, make),
      configurable: true,
    });
  });
  return source;
}

/** With `reuse`, every row comes through the same wrappers: one for each class. */
export function rowMaker(selection: Selection, node: SelectNode, source: Source, reuse: boolean): RowMaker {
  if (selection.kind === 'entities') {
    withLinkMakers(source, selection.links, selection.plain);
    const makerOf = (entity: EntityClass): RowMaker =>
      orNull(
        entity.$schema,
        node,
        source,
        selection.plain ? plainMaker(entity, source) : wrapperMaker(entity, source, reuse, selection.choose),
      );
    if (selection.entities.length === 1) return makerOf(selection.entities[0]!);
    const makers = selection.entities.map(makerOf);
    const shared: unknown[] = [];
    return (row) => {
      const tuple = reuse && !selection.plain ? shared : [];
      for (let index = 0; index < makers.length; index++) tuple[index] = makers[index]!(row);
      return tuple;
    };
  }
  const outer = node.joins.filter((join) => join.left).map((join) => join.source.alias);
  const readers = selection.fields.map(({ name, expression: { type, schemas } }, column): RowMaker => {
    const optional = schemas.some((schema) => outer.includes(schema.name));
    return (row) => {
      const stored = source.value(row, column, name);
      return stored === null && optional ? null : type.decode(stored);
    };
  });
  if (selection.kind === 'value') return readers[0]!;
  const { fields } = selection;
  return (row) => {
    const record: Record<string, unknown> = {};
    for (let index = 0; index < fields.length; index++) record[fields[index]!.name] = readers[index]!(row);
    return record;
  };
}

function wrapperMaker(entity: EntityClass, source: Source, reuse: boolean, choose?: ClassChooser): RowMaker {
  if (choose) {
    const look = wrapperMaker(entity, source, true);
    return choosingMaker(entity, choose, source, look, (chosen) => wrapperMaker(chosen, source, reuse));
  }
  const layout = source.shape.layoutOf(entity.$schema);
  if (!reuse) return (row) => wrap(entity, source, row, layout);
  const wrapper = wrap(entity, source, 0, layout);
  const rowLens = lensToReuse(wrapper);
  return (row) => {
    rowLens.bind(source, row, layout);
    return wrapper;
  };
}

/** Gives null where a left join found no row of `schema`. */
function orNull(schema: Schema, node: SelectNode, source: Source, make: RowMaker): RowMaker {
  if (!node.joins.some((join) => join.left && join.source.alias === schema.name)) return make;
  const presence = source.shape.indexOf(presenceAlias(schema));
  return (row) => (source.rows.load(row, presence) === NULL ? null : make(row));
}
