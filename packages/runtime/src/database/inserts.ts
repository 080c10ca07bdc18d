import type { Snapshot } from '../cursor/source.js';
import { readDirectly } from '../drivers/read-directly.js';
import { ConstraintError, RowlensError } from '../errors.js';
import type { SqlValue } from '../model/decorators.js';
import { isResultNode, type InsertGroup, type InsertNode } from '../query/nodes.js';
import { toSql, type SqlContext } from '../query/to-sql.js';
import { quote } from '../sql/identifiers.js';
import { runWrite } from './computed-values.js';
import type { Engine } from './engine.js';
import { defaultsOf, givenTargets, insertSql, nameList } from './insert-sql.js';
import { transact } from './transactions.js';

const GIVE_UP = Symbol();

/** Inserts the rows of one group. */
export class GroupInsert {
  private readonly engine: Engine;
  private node: InsertNode;
  private readonly group: InsertGroup;
  private readonly keys: (SqlValue | undefined)[];
  /** For each part of the key, its place in a row, or -1. */
  private readonly given: readonly number[];
  private readonly returning: string;
  private sparesTriggers = false;

  /** The key columns of each row are appended to `keys`. */
  constructor(engine: Engine, node: InsertNode, group: InsertGroup, keys: (SqlValue | undefined)[]) {
    this.engine = engine;
    this.node = node;
    this.group = group;
    this.keys = keys;
    const { key, conflict, rowid } = node;
    this.given = group.select ? [] : key.map((name) => group.columns.indexOf(name));
    // RETURNING is slow, so it is kept for keys that can be learnt no other way.
    const asks = conflict === 'update' || conflict === 'replace' || (!rowid && this.given.includes(-1));
    this.returning = asks && this.given.length > 0 ? ` RETURNING ${nameList(key)}` : '';
  }

  /** Returns how many rows were stored. `refers` says that the rows may hold back-references. */
  run(context: SqlContext, refers = false): number {
    const { engine, group } = this;
    let { rows } = group;
    if (group.select) {
      const { sql, params } = toSql(group.select, context);
      try {
        return runWrite(engine, this.node, insertSql(engine, this.node, group, sql), params);
      } catch (error) {
        this.changeCourse(error);
        if (!this.sparesTriggers) return this.run(context);
        rows = valuesOf(engine.read(sql, params));
        return transact(engine, () => this.runRows(rows));
      }
    }
    if (refers)
      rows = rows.map((row) => row.map((value) => (isResultNode(value) ? context.resolve!(value) : value)));
    return this.runRows(rows);
  }

  private runRows(rows: InsertGroup['rows']): number {
    let count = 0;
    for (let at = 0; at < rows.length;) {
      const sql = this.sqlOf(this.node);
      try {
        for (; at < rows.length; at++) {
          const row = rows[at] as SqlValue[];
          count += this.sparesTriggers ? this.storeSparingTriggers(sql, row) : this.store(sql, row, row);
        }
      } catch (error) {
        this.changeCourse(error);
      }
    }
    return count;
  }

  private sqlOf(node: InsertNode): string {
    return insertSql(this.engine, node, this.group) + this.returning;
  }

  /** Runs a statement that stores `row`, and notes the row's key. */
  private store(sql: string, params: SqlValue[], row: SqlValue[]): number {
    const { engine, given, keys, node } = this;
    const returned = this.returning ? engine.read(sql, params) : undefined;
    const added = returned ? returned.rows.count : runWrite(engine, node, sql, params);
    for (let part = 0; part < given.length; part++) {
      if (added === 0) keys.push(undefined);
      else if (returned) keys.push(returned.value(0, part));
      else keys.push(row[given[part]!] ?? (node.rowid ? engine.connection.lastInsertRowid() : null));
    }
    return added;
  }

  /** Throws the error of a statement, unless another statement can do its work. */
  private changeCourse(error: unknown): void {
    const { node } = this;
    // A table that Rowlens did not make may lack a constraint that the model declares.
    if (node.targets && error instanceof RowlensError && error.message.includes('CONFLICT clause does not'))
      this.node = { ...node, targets: undefined };
    else if (
      !this.sparesTriggers &&
      node.conflict &&
      node.conflict !== 'ignore' &&
      error instanceof ConstraintError &&
      error.kind !== 'other' &&
      this.schemaHas('trigger', /\bOR\s+IGNORE\b|\bREPLACE\b/i)
    )
      this.sparesTriggers = true;
    else throw error;
  }

  /**
   * OR ABORT and DO UPDATE overrule the OR IGNORE of each trigger that they fire. So this stores the row with
   * statements that have neither. If it cannot, the usual statement runs, and says what is wrong.
   */
  private storeSparingTriggers(usual: string, row: SqlValue[]): number {
    const { engine, node, keys } = this;
    const { length } = keys;
    try {
      return transact(engine, () => {
        if (this.store(this.sqlOf({ ...node, conflict: 'ignore' }), row, row)) return 1;
        keys.length = length;
        if (node.conflict !== 'abort' && this.updateRowInTheWay(row)) return 1;
        throw GIVE_UP;
      });
    } catch (error) {
      keys.length = length;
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
    const counts = this.schemaHas('table', /CONFLICT\s+REPLACE/i, node.table);
    const size = (): unknown => counts && engine.readFirst(`SELECT count(*) FROM ${table}`).value(0, 0);
    const before = size();
    const sql = `UPDATE ${table} SET ${set} WHERE ${where}${this.returning}`;
    return this.store(sql, params, row) === 1 && size() === before;
  }

  private schemaHas(type: string, pattern: RegExp, name: string | null = null): boolean {
    const sql = `SELECT sql FROM (SELECT * FROM sqlite_schema UNION ALL SELECT * FROM sqlite_temp_schema) WHERE type = ? AND name = ifnull(?, name) COLLATE NOCASE`;
    return readDirectly(this.engine.connection, sql, [type, name]).some(([text]) =>
      pattern.test(text as string),
    );
  }
}

function valuesOf(source: Snapshot): SqlValue[][] {
  return Array.from({ length: source.rows.count }, (_, row) =>
    source.shape.names.map((_, column) => source.value(row, column)),
  );
}
