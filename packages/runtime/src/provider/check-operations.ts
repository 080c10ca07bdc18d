import { withBatchPosition } from '../batch/run-steps.js';
import { RowlensError, invalidArgument } from '../errors.js';
import type { Column } from '../model/schema.js';
import type { StepNode } from '../query/executor.js';
import type * as Node from '../query/nodes.js';
import { isResultNode, valueNode } from '../query/nodes.js';
import { autoValue } from '../write/auto.js';
import { computedColumns } from '../write/computed.js';
import { checkWritable, conflictTargets } from '../write/insert.js';
import { ReadChecker } from './check-read.js';
import type { Exposed, Exposure } from './exposure.js';
import {
  fields,
  flag,
  list,
  malformed,
  oneOf,
  optional,
  sqlValue,
  text,
  whole,
  type Fields,
} from './message-parts.js';

type Kind = Node.Operation['kind'];

/** The operations of one call, rebuilt so that they reach only what is exposed. */
export function checkOperations(
  exposure: Exposure,
  given: unknown,
  kinds: readonly Kind[] = ['select', 'count', 'revision', 'insert', 'update', 'delete'],
): Node.Operation[] {
  const checked: Node.Operation[] = [];
  list(given, 'operations', (item) => checked.push(checkOperation(exposure, item, kinds, checked)));
  return checked;
}

/** A whole batch is checked before any of it runs. */
export function checkSteps(exposure: Exposure, given: unknown): StepNode[] {
  const checked: Node.Operation[] = [];
  return list(given, 'steps', (item, index) => {
    try {
      const step = fields(item, 'a step');
      const holding =
        step.holding === undefined ? undefined : new ReadChecker(exposure, checked).select(step.holding);
      const operation = checkOperation(
        exposure,
        step.operation,
        ['count', 'insert', 'update', 'delete'],
        checked,
      );
      checked.push(operation);
      const [expect, yields] = [optional(whole, step.expect, 'expect'), flag(step.yields, 'yields')];
      return { operation, holding, expect, yields } as StepNode;
    } catch (error) {
      throw error instanceof RowlensError ? withBatchPosition(error, index, 0) : error;
    }
  });
}

function checkOperation(
  exposure: Exposure,
  given: unknown,
  kinds: readonly Kind[],
  earlier: readonly Node.Operation[],
): Node.Operation {
  const node = fields(given, 'an operation');
  const kind = oneOf(node.kind, 'the kind of an operation', kinds);
  if (kind === 'revision') return { kind };
  const reader = new ReadChecker(exposure, earlier);
  if (kind === 'select') return reader.select(node);
  if (kind === 'count') return { kind, select: reader.select(node.select) };
  const entity = exposure.entity(text(node.table, 'a table')).writable();
  const shared = { table: entity.name, expect: optional(whole, node.expect, 'expect') };
  if (kind === 'insert') return { kind, ...shared, ...checkInsert(entity, node, reader) };
  const alias = text(node.alias, 'an alias');
  const scope = [{ alias, entity }];
  const where = reader.expressions(node.where, 'where', scope);
  if (kind === 'delete') return { kind, ...shared, alias, where };

  const set = new Map<Column, Node.ExpressionNode>();
  list(node.set, 'set', (item) => {
    const change = fields(item, 'a change');
    if (flag(change.auto, 'auto')) return;
    const column = written(entity, change.column);
    const value = reader.expression(change.value, scope);
    set.set(
      column,
      value.kind === 'value' ? valueNode(entity.checkOf(column)(sqlValue(value.value))) : value,
    );
  });
  if (set.size === 0) throw invalidArgument(`The update of ${entity.name} sets nothing. Give it a value.`);
  const computed = [...set].filter(([, value]) => value.kind !== 'value').map(([column]) => column);
  for (const column of autoColumns(entity, [...set.keys()]))
    if (column.definition.auto === 'updatedAt') set.set(column, valueNode(autoValue(column, new Date())));
  const changes = Array.from(set, ([{ name }, value]) => ({ column: name, value }));
  return { kind, ...shared, alias, where, set: changes, computed: computedColumns(computed) };
}

function checkInsert(
  entity: Exposed,
  node: Fields,
  reader: ReadChecker,
): Omit<Node.InsertNode, 'kind' | 'table'> {
  const conflict =
    node.conflict === undefined
      ? undefined
      : oneOf(node.conflict, 'onConflict', ['abort', 'ignore', 'replace', 'update']);
  const key = list(node.key, 'key', (name) => entity.column(text(name, 'a column')));
  const computed = new Set<Column>();
  const now = new Date();
  const groups = list(node.groups, 'groups', (item): Node.InsertGroup => {
    const group = fields(item, 'a group of rows');
    const names = list(group.columns, 'columns', (name) => text(name, 'a column'));
    // The provider fills `auto` columns itself, since they may be hidden, and drops what the client chose.
    const width = Math.max(names.length - (optional(whole, group.auto, 'auto') ?? 0), 0);
    const given = names.slice(0, width).map((name) => written(entity, name));
    if (new Set(given).size < width) throw invalidArgument(`A row of ${entity.name} gives a column twice.`);
    const filled = autoColumns(entity, given);
    const columns = [...given, ...filled].map(({ name }) => name);
    // `replace` lists every column that the row leaves out. The hidden ones keep their values.
    const overwrite = [
      ...new Set([
        ...list(group.overwrite, 'overwrite', (name) => entity.find(text(name, 'a column')) ?? []).flat(),
        ...filled.filter(({ definition }) => definition.auto === 'updatedAt'),
      ]),
    ].map(({ name }) => name);

    if (group.select !== undefined) {
      const select = reader.select(group.select);
      if (filled.some(({ definition }) => definition.auto === 'uuid'))
        throw invalidArgument(`Each row of ${entity.name} needs a new uuid. Insert rows instead of a query.`);
      for (const column of given) computed.add(column);
      const added = filled.map((column) => ({
        value: valueNode(autoValue(column, now)),
        alias: column.name,
      }));
      return {
        columns,
        overwrite,
        rows: [],
        select: { ...select, columns: [...select.columns.slice(0, width), ...added] },
      };
    }
    const checkers = given.map((column) => entity.checkOf(column));
    const rows = list(group.rows, 'rows', (row) => {
      if (!Array.isArray(row) || row.length !== names.length)
        throw malformed('a row', `an array of ${names.length} values`, row);
      const values = checkers.map((check, at) =>
        isResultNode(row[at]) ? reader.result(row[at]) : check(sqlValue(row[at])),
      );
      for (const column of filled) values.push(autoValue(column, now));
      return values;
    });
    return { columns, overwrite, rows };
  });
  const rowid = key.length === 1 && key[0]!.definition.rowid === true;
  return {
    groups,
    conflict,
    key: key.map(({ name }) => name),
    targets: conflictTargets(entity.schema),
    rowid,
    computed: computedColumns([...computed]),
  };
}

function written(entity: Exposed, name: unknown): Column {
  const column = entity.column(text(name, 'a column'));
  checkWritable(column);
  return column;
}

function autoColumns({ schema }: Exposed, given: readonly Column[]): Column[] {
  return schema.columns.filter((column) => column.definition.auto && !given.includes(column));
}
