import type { RowReader } from '../../cursor/row-reader.js';
import type { Engine } from '../../database/engine.js';
import { lens } from '../../entity/lens.js';
import { availableLinks, relationshipsIn } from '../../entity/links.js';
import type { Wrapper } from '../../entity/wrapper.js';
import { invalidArgument } from '../../errors.js';
import type { Schema } from '../../model/schema.js';
import { withLazyColumns } from '../../query/lazy-columns.js';
import { QueryResults } from '../../query/query-results.js';
import { withNode } from '../../query/query-state.js';
import { rowMaker } from '../../query/selection.js';
import { quote } from '../../sql/identifiers.js';
import { keyOf, jsonMembersOf } from '../keys.js';
import { valueText } from './value-text.js';

/** A result that is open already, and how to write the row that its cursor is on. */
export interface RowTexts {
  readonly name: string;
  readonly cursor: RowReader & { close?(): void };
  text(): string;
}

export function tableTexts(engine: Engine, schema: Schema): RowTexts {
  const { kind, name, entity } = schema.definition;
  if (kind === 'query')
    throw invalidArgument(`${entity} is a query. Export it as { query: db.select(${entity}Query, …) }.`);
  const { columns, key } = schema;
  const list = (some: Schema['columns']): string =>
    some.map((column) => `t.${quote(column.name)}`).join(', ');
  // With no key, NOT INDEXED gives the rows in the order in which they were inserted.
  const order = key.length > 0 ? `ORDER BY ${list(key)}` : kind === 'table' ? 'NOT INDEXED' : '';
  const labels = jsonMembersOf(schema).entries.map(
    (member, at) => `${at ? ',' : ''}${JSON.stringify(member.key)}:`,
  );
  const cursor = engine.stream(`SELECT ${list(columns)} FROM ${quote(name)} AS t ${order}`);
  const text = (): string => {
    let row = '{';
    for (const column of columns)
      row +=
        labels[column.index] + valueText(column, cursor.source.value(cursor.row, column.index, column.label));
    return `${row}}`;
  };
  return { name, cursor, text };
}

export function queryTexts(given: QueryResults<unknown>): RowTexts {
  const query = withWholeRows(given);
  const { node } = query.state;
  // The text is made from stored values, which only wrappers have.
  const selection = { ...query.state.selection, plain: undefined };
  if (selection.kind === 'entities') for (const entity of selection.entities) jsonMembersOf(entity.$schema);
  const cursor = node.links.length > 0 ? query.cursor() : query.stream();
  const make = rowMaker(selection, node, cursor.source, true);
  const outer = node.joins.filter(({ left }) => left).map(({ source }) => source.alias);
  const text = (): string => {
    if (selection.kind === 'entities') {
      const row = make(cursor.row) as Wrapper | (Wrapper | null)[];
      if (!Array.isArray(row)) return wrapperText(row);
      return objectText(row.map((part, at) => [selection.entities[at]!.$schema.name, wrapperText(part)]));
    }
    const fields = selection.fields.map(({ name, expression: { type, schemas } }, at): [string, string] => {
      const stored = cursor.source.value(cursor.row, at, name);
      const missed = stored === null && schemas.some((schema) => outer.includes(schema.name));
      return [name, missed ? 'null' : valueText(type, stored)];
    });
    return selection.kind === 'value' ? fields[0]![1] : objectText(fields);
  };
  return { name: 'The query, at', cursor, text };
}

/** An export may be the only copy of its rows, so it has their lazy columns. */
function withWholeRows(query: QueryResults<unknown>): QueryResults<unknown> {
  const { executor, state, node } = query;
  const { selection } = state;
  if (selection.kind !== 'entities') return query;
  const schemas = selection.entities.map(({ $schema }) => $schema);
  return new QueryResults(executor, withNode(state, withLazyColumns(node, schemas, selection.links)));
}

function wrapperText(wrapper: Wrapper | null): string {
  if (!wrapper) return 'null';
  const rowLens = wrapper[lens];
  const columns = rowLens.schema.columns
    .filter((column) => rowLens.has(column))
    .map((column): [string, string] => [
      keyOf(column.definition),
      valueText(column, rowLens.original(column)),
    ]);
  const links = availableLinks(rowLens).map(([field, value]): [string, string] => [
    keyOf(relationshipsIn(rowLens).find((link) => link.field === field)!),
    Array.isArray(value) ? `[${value.map(wrapperText).join(',')}]` : wrapperText(value),
  ]);
  return objectText([...columns, ...links]);
}

function objectText(entries: readonly [key: string, text: string][]): string {
  return `{${entries.map(([key, text]) => `${JSON.stringify(key)}:${text}`).join(',')}}`;
}
