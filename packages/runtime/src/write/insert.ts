import { RowlensError, invalidArgument } from '../errors.js';
import { show } from '../messages.js';
import type { SqlValue } from '../model/decorators.js';
import type { Column, Schema } from '../model/schema.js';
import { isTerm, operand } from '../query/expression.js';
import type { ConflictRule, InsertGroup, InsertNode, ResultNode, UpdateConflict } from '../query/nodes.js';
import { autoValue } from './auto.js';
import { checkWritable, givenFields, unloadedColumns } from './given-fields.js';

type StoredRow = (SqlValue | ResultNode)[];

/** The columns that one kind of row gives, followed by the `auto` ones that it leaves to be filled. */
export class RowLayout implements InsertGroup {
  readonly columns: string[];
  readonly overwrite: string[];
  readonly rows: StoredRow[] = [];
  readonly auto: number;
  readonly given: readonly Column[];
  readonly filled: readonly Column[];
  readonly unloaded: readonly string[] | undefined;

  constructor(
    schema: Schema,
    given: readonly Column[],
    conflict: ConflictRule | undefined,
    unloaded?: readonly string[],
  ) {
    for (const column of given) checkWritable(column);
    const absent = schema.columns.filter((column) => !given.includes(column) && !column.definition.generated);
    this.given = given;
    this.unloaded = unloaded;
    this.filled = absent.filter(({ definition }) => definition.auto);
    this.auto = this.filled.length;
    this.columns = [...given, ...this.filled].map(({ name }) => name);
    const missing = absent.find(
      ({ nullable, definition: { auto, rowid, defaultSql, default: constant } }) =>
        !nullable && !auto && !rowid && defaultSql === undefined && constant === undefined,
    );
    if (missing) {
      const fix = unloaded?.includes(missing.name)
        ? 'It is lazy: load it before you copy its row'
        : 'Give it one';
      throw new RowlensError('INVALID_VALUE', `${missing.label} has no value and no default. ${fix}.`);
    }
    // A conflicting row keeps its key, its creation time and its lazy columns unless they were given.
    const refreshed = absent.filter(({ definition: { auto, primaryKey, lazy } }) =>
      auto ? auto === 'updatedAt' : conflict === 'replace' && !primaryKey && !lazy,
    );
    const taken = conflict === 'replace' ? given : given.filter(({ definition }) => !definition.primaryKey);
    this.overwrite = [...taken, ...refreshed].map(({ name }) => name);
  }

  add(row: StoredRow, now: Date): void {
    for (const column of this.filled) row.push(autoValue(column, now));
    this.rows.push(row);
  }
}

export function insertNode(
  schema: Schema,
  groups: readonly InsertGroup[],
  conflict?: ConflictRule,
): InsertNode {
  if (![undefined, 'abort', 'ignore', 'replace', 'update'].includes(conflict)) {
    throw invalidArgument(
      `onConflict is 'abort', 'ignore', 'replace' or 'update', or an object with on, not ${show(conflict)}.`,
    );
  }
  const { key, definition } = schema;
  return {
    kind: 'insert',
    table: definition.name,
    groups: groups.map(({ columns, overwrite, rows, auto, unloaded, select }) => ({
      columns,
      overwrite,
      rows,
      auto,
      unloaded,
      select,
    })),
    conflict,
    key: key.map(({ name }) => name),
    targets: conflict && conflictTargets(schema),
    rowid: key[0]?.definition.rowid ?? false,
  };
}

export function conflictTargets(schema: Schema): string[][] {
  const sets = [schema.key.map(({ field }) => field), ...(schema.definition.unique ?? [])];
  // Older SQLite mishandles a target that is named twice.
  const distinct = new Map(sets.map((fields) => [[...fields].sort().join('\0'), fields]));
  distinct.delete('');
  return Array.from(distinct.values(), (fields) => fields.map((field) => schema.column(field).name));
}

/** For an update. `usable` picks the columns by which `replace` may look for a row to delete. */
export function updateConflict(
  schema: Schema,
  rule: UpdateConflict['rule'],
  usable: (column: Column) => boolean = () => true,
): UpdateConflict {
  // What a generated column will hold is not known before the update.
  const known = schema.columns.filter((column) => !column.definition.generated && usable(column));
  return {
    rule,
    key: schema.key.length > 0 ? schema.key.map(({ name }) => name) : ['_rowid_'],
    targets: conflictTargets(schema).filter((names) =>
      names.every((name) => known.some((column) => column.name === name)),
    ),
  };
}

/** Encodes the rows from `start` up to `end`. `undefined` leaves a column out. */
export function insertRows(
  schema: Schema,
  rows: readonly unknown[],
  conflict?: ConflictRule,
  start = 0,
  end = rows.length,
): InsertNode {
  const groups: RowLayout[] = [];
  const now = new Date();
  let layout: RowLayout | undefined;
  let index = start;
  try {
    for (; index < end; index++) {
      const row = givenFields(schema, rows[index], conflict !== 'update');
      const unloaded =
        schema.definition.lazy &&
        unloadedColumns(schema, rows[index] as object, ({ field }) => row[field] !== undefined);
      let values = layout && unloaded?.join() === layout.unloaded?.join() && encodeRow(row, layout.given);
      if (!layout || !values) {
        const given: Column[] = [];
        for (const field in row) if (row[field] !== undefined) given.push(schema.column(field));
        groups.push((layout = new RowLayout(schema, given, conflict, unloaded)));
        values = encodeRow(row, given)!;
      }
      layout.add(values, now);
    }
  } catch (error) {
    if (rows.length === 1 || !(error instanceof RowlensError)) throw error;
    throw new RowlensError(error.code, `Row ${index}: ${error.message}`, { cause: error.cause });
  }
  return insertNode(schema, groups, conflict);
}

// One for…in both checks that the row has the same fields as the last, and reads them fastest.
function encodeRow(row: Record<string, unknown>, columns: readonly Column[]): StoredRow | undefined {
  const values: StoredRow = new Array<SqlValue>(columns.length);
  let count = 0;
  for (const field in row) {
    const value = row[field];
    if (value === undefined) continue;
    const column = columns[count];
    if (column?.field !== field) return undefined;
    values[count++] = typeof value === 'object' ? encodeObject(column, value) : column.encode(value);
  }
  return count === columns.length ? values : undefined;
}

function encodeObject(column: Column, value: object | null): SqlValue | ResultNode {
  const node = isTerm(value) ? operand(value, column).node : undefined;
  if (!node) return column.encode(value);
  if (node.kind === 'result') return node;
  if (node.kind === 'param')
    throw invalidArgument('An insert needs no prepare(). Call db.insert() with the values.');
  throw invalidArgument(`${column.label} takes a value in an insert, not SQL. Insert from a query instead.`);
}
