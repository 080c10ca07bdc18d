// What a subquery, a common table expression and a union share: selects whose columns become those of a table.
import { invalidArgument } from '../errors.js';
import { listOf, show } from '../messages.js';
import { GENERATED_FORMAT } from '../model/definition.js';
import { Schema, type Column } from '../model/schema.js';
import type { ValueType } from '../model/value-type.js';
import { foldCase, quoteIfNeeded } from '../sql/identifiers.js';
import { commonType } from './common-type.js';
import { nullable } from './expression.js';
import type { ArmNode, ResultColumn, SelectNode, SourceNode } from './nodes.js';
import { QueryResults } from './query-results.js';
import type { DerivedDefinition } from './query-state.js';

export interface DerivedColumn {
  readonly field: string;
  readonly type: ValueType;
  /** Its alias is the column's SQL name. */
  readonly result: ResultColumn;
  readonly isKey: boolean;
}

/** Selects, and the columns that they give together. */
export interface Derived {
  readonly columns: readonly DerivedColumn[];
  readonly arms: readonly ArmNode[];
}

/** A query as the only arm of a table. */
export function derive(query: unknown, method: string): Derived {
  if (!(query instanceof QueryResults))
    throw invalidArgument(`${method}() takes a query that has not been run, not ${show(query)}.`);
  const { node } = query;
  const { selection, scope } = query.state;
  const isOptional = ({ name }: Schema): boolean =>
    node.joins.some(({ left, source }) => left && source.alias === name);
  let columns: DerivedColumn[];
  if (selection.kind === 'entities') {
    const [schema, more] = selection.entities.map(({ $schema }) => $schema) as [Schema, Schema?];
    if (more || node.links.length > 0 || isOptional(schema))
      throw invalidArgument(
        `${method}() takes a query of one entity that is always there, with no links. Select an object of columns, or call with() afterwards.`,
      );
    const hasKey =
      scope.length === 1 &&
      schema.key.every(({ fqName }) => node.columns.some(({ alias }) => alias === fqName));
    columns = node.columns.flatMap((result) => {
      const column = schema.columns.find(({ fqName }) => fqName === result.alias);
      if (!column) return [];
      const isKey = hasKey && schema.key.includes(column);
      return { field: column.field, type: column, result: { ...result, alias: column.name }, isKey };
    });
  } else {
    columns = selection.fields.map(({ name, expression: { type, schemas } }, at) => {
      const field = selection.kind === 'value' ? 'value' : name;
      const result = { value: node.columns[at]!.value, alias: field };
      return { field, type: schemas.some(isOptional) ? nullable(type) : type, result, isKey: false };
    });
  }
  const names = columns.map(({ result }) => result.alias);
  // SQLite would rename these, and a reference to one could then find another column.
  if (new Set(['true', 'false', ...names.map(foldCase)]).size < names.length + 2)
    throw invalidArgument(
      `${method}() needs names that differ in more than case, and are not true or false. It has ${listOf(names)}.`,
    );
  return { columns, arms: [{ operator: 'UNION ALL', select: selecting(node, columns) }] };
}

/** Adds the arm of `second`, whose columns are matched by field. */
export function withArm(
  first: Derived,
  operator: ArmNode['operator'],
  second: Derived,
  method: string,
): Derived {
  const matched = first.columns.map(({ field }) => second.columns.find((column) => column.field === field));
  if (matched.includes(undefined) || matched.length !== second.columns.length) {
    const [one, other] = [first, second].map(({ columns }) => listOf(columns.map(({ field }) => field)));
    throw invalidArgument(
      `Both sides of ${method}() must select the same fields. One has ${one}, and the other ${other}.`,
    );
  }
  return {
    columns: first.columns.map((column, at) => ({
      ...column,
      type: commonType(column.type, matched[at]!.type),
      isKey: column.isKey && matched[at]!.isKey && operator !== 'UNION ALL',
    })),
    arms: [
      ...first.arms,
      { operator, select: selecting(second.arms[0]!.select, matched as DerivedColumn[]) },
    ],
  };
}

/** Describes the table as a view. It has a key if some of its columns, or all together, tell its rows apart. */
export function derivedSchema({ columns, arms }: Derived, source: SourceNode, compound = false): Schema {
  const { operator, select } = arms.at(-1)!;
  const isDistinct = arms.length > 1 ? operator !== 'UNION ALL' : select.distinct;
  const groups = arms.length > 1 ? [] : select.groupBy;
  const isGroup = ({ result }: DerivedColumn): boolean => groups.includes(result.value);
  const keyed = [
    columns.filter(({ isKey }) => isKey),
    groups.every((group) => columns.some(({ result }) => result.value === group))
      ? columns.filter(isGroup)
      : [],
    isDistinct ? columns : [],
  ].find((key) => key.length > 0);
  const definition: DerivedDefinition = {
    format: GENERATED_FORMAT,
    kind: 'view',
    entity: compound && source.alias !== 'union' ? `The union of ${source.alias}` : source.alias,
    name: source.alias,
    statements: [],
    columns: columns.map((column) => {
      const { field, type, result } = column;
      const { sqlType = '', collate } = (type as Partial<Column>).definition ?? {};
      return {
        ...type,
        field,
        name: result.alias,
        sqlType,
        collate,
        primaryKey: keyed?.includes(column),
      } as Column['definition'];
    }),
    source,
    compound,
  };
  return new Schema(definition, quoteIfNeeded);
}

function selecting(node: SelectNode, columns: readonly DerivedColumn[]): SelectNode {
  return { ...node, columns: columns.map(({ result }) => result) };
}
