import { ConstraintError, RowlensError, invalidArgument } from '../errors.js';
import type { SqlValue } from '../model/decorators.js';
import type { BoundSql } from '../model/parameters.js';
import type { Outcome } from '../query/executor.js';
import { isResultNode, type InsertGroup, type InsertNode } from '../query/nodes.js';
import { toSql, type SqlContext } from '../query/to-sql.js';
import { NO_SQL, followedBy, upsertSql } from '../query/write-sql.js';
import { quote } from '../sql/identifiers.js';
import type { Engine } from './engine.js';
import { assignmentsOf, defaultsOf, givenTargets, insertSql, partialConditions } from './insert-sql.js';
import { gathered, returnedCells, returningOf, runWrite, valuesOf, type Cells } from './run-write.js';
import { schemaHas } from './schema-text.js';
import { transact } from './transactions.js';
import { checkIncoming, unloadedError } from './unloaded-columns.js';

const GIVE_UP = Symbol();

/** `refers` says that the rows may hold back-references. */
export function runInsert(engine: Engine, node: InsertNode, context: SqlContext, refers: boolean): Outcome {
  const keys: Cells = [];
  const returned: Cells[] = [];
  let count = 0;
  for (const group of node.groups)
    count += new GroupInsert(engine, node, group, context, keys, returned).run(refers);
  return node.returning ? { count, keys, source: gathered(node, returned, '$stored') } : { count, keys };
}

/** Inserts the rows of one group. */
class GroupInsert {
  private readonly engine: Engine;
  private node: InsertNode;
  private readonly group: InsertGroup;
  private readonly context: SqlContext;
  private readonly keys: Cells;
  private readonly returned: Cells[];
  /** For each part of the key, its place in a row, or -1. */
  private readonly given: readonly number[];
  private readonly asksKey: boolean;
  private readonly returning: BoundSql;
  /** The conditions of partial indexes that an upsert's target has yet to be tried with. The first is in use. */
  private partial: string[] | undefined = undefined;
  private sparesTriggers = false;

  /** The key columns of each row are appended to `keys`, and what the node asks of it to `returned`. */
  constructor(
    engine: Engine,
    node: InsertNode,
    group: InsertGroup,
    context: SqlContext,
    keys: Cells,
    returned: Cells[],
  ) {
    this.engine = engine;
    this.node = node;
    this.group = group;
    this.context = context;
    this.keys = keys;
    this.returned = returned;
    const { key, conflict, rowid } = node;
    this.given = group.select ? [] : key.map((name) => group.columns.indexOf(name));
    // RETURNING is slow, so it is kept for keys that can be learnt no other way.
    const asks =
      conflict === 'update' ||
      conflict === 'replace' ||
      conflict === 'upsert' ||
      (!rowid && this.given.includes(-1));
    this.asksKey = asks && this.given.length > 0;
    this.returning = returningOf(node, context, this.asksKey ? key : undefined);
  }

  /** Returns how many rows were stored. */
  run(refers = false): number {
    const { engine, group, context } = this;
    let { rows } = group;
    if (group.select) {
      const { sql, params } = toSql(group.select, context);
      try {
        const { node } = this;
        const whole = followedBy({ sql: insertSql(engine, node, group, sql), params }, this.upsertClause());
        const { count, source } = runWrite(engine, node, whole.sql, whole.params, this.returning);
        for (let row = 0; node.returning && row < count; row++)
          this.returned.push([...returnedCells(node, source!, row), 1]);
        return count;
      } catch (error) {
        this.changeCourse(error);
        if (!this.sparesTriggers) return this.run();
        rows = valuesOf(engine.read(sql, params));
        return transact(engine, () => this.runRows(rows));
      }
    }
    if (refers)
      rows = rows.map((row) => row.map((value) => (isResultNode(value) ? context.resolve!(value) : value)));
    if (group.unloaded?.length) this.checkNoneIsNew(rows);
    return this.runRows(rows);
  }

  /** An upsert cannot say whether it added its row, so this tries to add each. The caller's transaction undoes that. */
  private checkNoneIsNew(rows: InsertGroup['rows']): void {
    const { engine, node, group } = this;
    checkIncoming(node, group);
    const sql = insertSql(engine, { ...node, conflict: 'ignore', upsert: undefined }, group);
    const mayUpdate = node.conflict && node.conflict !== 'abort';
    if (!mayUpdate || rows.some((row) => engine.run(sql, row as SqlValue[]) > 0))
      throw unloadedError(node, group.unloaded![0]!);
  }

  private runRows(rows: InsertGroup['rows']): number {
    let count = 0;
    for (let at = 0; at < rows.length;) {
      const upsert = this.upsertClause();
      const sql = insertSql(this.engine, this.node, this.group) + upsert.sql;
      try {
        for (; at < rows.length; at++) {
          const row = rows[at] as SqlValue[];
          count += this.sparesTriggers
            ? this.storeSparingTriggers(sql, row)
            : this.store(sql, upsert.params.length > 0 ? [...row, ...upsert.params] : row, row);
        }
      } catch (error) {
        this.changeCourse(error);
      }
    }
    return count;
  }

  private upsertClause(): BoundSql {
    const { engine, node, group } = this;
    const { upsert } = node;
    if (!upsert) return NO_SQL;
    const [anyColumn] = group.columns.length > 0 ? group.columns : defaultsOf(engine, node.table).keys();
    const otherwise = assignmentsOf(upsert.set ? [] : group.overwrite, anyColumn!);
    return upsertSql(upsert, this.partial?.[0] ?? '', otherwise, this.context);
  }

  /** Runs a statement that stores `row`, and notes the row's key and what it returned. */
  private store(sql: string, params: SqlValue[], row: SqlValue[]): number {
    const { engine, given, keys, node } = this;
    const { count, source } = runWrite(engine, node, sql, params, this.returning);
    for (let part = 0; part < given.length; part++) {
      if (count === 0) keys.push(undefined);
      else if (this.asksKey) keys.push(source!.value(0, source!.shape.names.length - given.length + part));
      else keys.push(row[given[part]!] ?? (node.rowid ? engine.connection.lastInsertRowid() : null));
    }
    if (node.returning)
      this.returned.push(
        count > 0 ? [...returnedCells(node, source!, 0), 1] : [...node.returning.map(() => null), 0],
      );
    return count;
  }

  /** Throws the error of a statement, unless another statement can do its work. */
  private changeCourse(error: unknown): void {
    const { engine, node } = this;
    const isUnknownTarget =
      error instanceof RowlensError && error.message.includes('CONFLICT clause does not');
    if (isUnknownTarget && node.upsert) {
      this.partial = this.partial?.slice(1) ?? partialConditions(engine, node.table);
      if (this.partial.length > 0) return;
      throw invalidArgument(
        `No key or unique index of ${node.table} has just the columns in onConflict's on. Name those of one, or make them unique.`,
      );
    }
    // A table that Rowlens did not make may lack a constraint that the model declares.
    if (isUnknownTarget && node.targets) this.node = { ...node, targets: undefined };
    else if (
      !this.sparesTriggers &&
      !node.upsert &&
      node.conflict &&
      node.conflict !== 'ignore' &&
      error instanceof ConstraintError &&
      error.kind !== 'other' &&
      schemaHas(engine, 'trigger', /\bOR\s+IGNORE\b|\bREPLACE\b/i)
    )
      this.sparesTriggers = true;
    else throw error;
  }

  /**
   * OR ABORT and DO UPDATE overrule the OR IGNORE of each trigger that they fire. So this stores the row with
   * statements that have neither. If it cannot, the usual statement runs, and says what is wrong.
   */
  private storeSparingTriggers(usual: string, row: SqlValue[]): number {
    const { engine, node, group, keys, returned } = this;
    const lengths = [keys.length, returned.length] as const;
    const forget = (): unknown => ([keys.length, returned.length] = lengths);
    try {
      return transact(engine, () => {
        if (this.store(insertSql(engine, { ...node, conflict: 'ignore' }, group), row, row)) return 1;
        forget();
        if (node.conflict !== 'abort' && this.updateRowInTheWay(row)) return 1;
        throw GIVE_UP;
      });
    } catch (error) {
      forget();
      if (error !== GIVE_UP) throw error;
      return this.store(usual, row, row);
    }
  }

  /** False unless exactly one row was in the way, it was updated, and no other row was lost. */
  private updateRowInTheWay(row: SqlValue[]): boolean {
    const { engine, node, group } = this;
    const table = quote(node.table);
    const params: SqlValue[] = [];
    const defaults = defaultsOf(engine, node.table);
    const equals = (name: string): string => {
      const at = group.columns.indexOf(name);
      if (at >= 0) params.push(row[at]!);
      return `${quote(name)} = ${at >= 0 ? '?' : (defaults.get(name) ?? 'NULL')}`;
    };
    const unchanged = quote([...defaults.keys()][0]!);
    const set = group.overwrite.map(equals).join(', ') || `${unchanged} = ${unchanged}`;
    const anyOf = (targets: InsertNode['targets'] = []): string =>
      targets.map((target) => target.map(equals).join(' AND ')).join(' OR ') || '0';
    const given = givenTargets(node, group);
    // As in the usual statement, a default picks the row only where the given columns find none.
    const where = `${anyOf(given)} OR (${anyOf(node.targets)}) AND NOT EXISTS (SELECT 1 FROM ${table} WHERE ${anyOf(given)})`;
    // A constraint with its own REPLACE rule would delete a row that the new values collide with.
    const counts = schemaHas(engine, 'table', /CONFLICT\s+REPLACE/i, node.table);
    const size = (): unknown => counts && engine.readFirst(`SELECT count(*) FROM ${table}`).value(0, 0);
    const before = size();
    const sql = `UPDATE ${table} SET ${set} WHERE ${where}`;
    return this.store(sql, params, row) === 1 && size() === before;
  }
}
