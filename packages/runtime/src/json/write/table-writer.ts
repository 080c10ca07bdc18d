import type { Engine } from '../../database/engine.js';
import { ConstraintError } from '../../errors.js';
import type { SqlValue } from '../../model/decorators.js';
import type { Column, Schema } from '../../model/schema.js';
import { narrowInteger } from '../../model/value-type.js';
import { foldCase, quote } from '../../sql/identifiers.js';
import { autoValue } from '../../write/auto.js';
import { RowLayout } from '../../write/insert.js';
import type { Cells } from '../read/row.js';
import { mayClash, type BoundSql } from './constraint-probe.js';

export interface Write extends BoundSql {
  /** The columns that the first of `values` go to. */
  readonly columns: readonly Column[];
  /** For an update: the stored row. */
  readonly target?: Match;
}

/** A stored row, and the columns by which a row of the input found it. */
export interface Match {
  readonly columns: readonly Column[];
  readonly ours: Cells;
}

/** The statements of an import for one table. */
export class TableWriter {
  readonly schema: Schema;
  private readonly engine: Engine;
  private readonly table: string;
  private readonly everyColumn: string;
  private readonly uniques: readonly (readonly Column[])[];
  private readonly lookups = new Map<string, string>();
  private readonly orAbort: string;
  private readonly now: Date;
  private firstFreeRowid: SqlValue | undefined;
  private last: { layout: RowLayout; sql: string; columns: Column[] } | undefined;

  constructor(engine: Engine, schema: Schema, now: Date, largestRowid: number | bigint | undefined) {
    const { name, unique = [] } = schema.definition;
    this.engine = engine;
    this.schema = schema;
    this.now = now;
    this.table = quote(name);
    this.everyColumn = schema.columns.map((column) => this.qualified(column)).join(', ');
    this.uniques = unique.map((fields) => fields.map((field) => schema.column(field)));
    const ddl = String(this.scalar('SELECT max(sql) FROM sqlite_schema WHERE name = ? COLLATE NOCASE', name));
    // The table's own rule could drop a row, or replace one and delete its children. OR ABORT is not
    // written everywhere, because it also overrides the rules of statements inside triggers.
    this.orAbort = /\bON\s+CONFLICT\b/i.test(ddl) ? ' OR ABORT' : '';
    if (largestRowid !== undefined) this.reserveRowids(largestRowid, /\bAUTOINCREMENT\b/i.test(ddl));
  }

  /** The lists of columns that tell which stored row this is: its key alone, or else each unique one that it gives. */
  identitiesOf(cells: Cells): (readonly Column[])[] {
    const isGiven = (columns: readonly Column[]): boolean =>
      columns.every(({ index }) => cells[index] != null);
    const { key } = this.schema;
    return key.length > 0 && isGiven(key) ? [key] : this.uniques.filter(isGiven);
  }

  find(match: readonly Column[], cells: Cells): Cells | undefined {
    const name = match === this.schema.key ? '' : match.map(({ index }) => index).join();
    let sql = this.lookups.get(name);
    if (!sql)
      this.lookups.set(name, (sql = `SELECT ${this.everyColumn} FROM ${this.table} ${this.where(match)}`));
    return this.readRow({ sql, values: valuesOf(match, cells) });
  }

  /**
   * The INSERT for a row. If the row is the first with no key, this may write one into `cells`: see `reserveRowids`.
   */
  insertion(cells: Cells): Write {
    const { columns, key } = this.schema;
    if (this.firstFreeRowid !== undefined && cells[key[0]!.index] === undefined) {
      // SQLite counts on from the largest key, so only the first such row needs one.
      const largest = this.scalar(`SELECT max(${this.qualified(key[0]!)}) FROM ${this.table}`);
      if (largest === null || largest < this.firstFreeRowid!) cells[key[0]!.index] = this.firstFreeRowid;
      this.firstFreeRowid = undefined;
    }
    const given = columns.filter(({ index }) => cells[index] !== undefined);
    const known = this.last?.layout.given;
    if (known?.length !== given.length || given.some((column, at) => column !== known[at])) {
      const layout = new RowLayout(this.schema, given, undefined);
      const names = layout.columns.map(quote);
      const rest =
        names.length > 0
          ? `(${names.join(', ')}) VALUES (${names.map(() => '?').join(', ')})`
          : 'DEFAULT VALUES';
      this.last = {
        layout,
        sql: `INSERT${this.orAbort} INTO ${this.table} ${rest}`,
        columns: [...given, ...layout.filled],
      };
    }
    const values = valuesOf(given, cells);
    for (const column of this.last!.layout.filled) values.push(autoValue(column, this.now));
    return { sql: this.last!.sql, values, columns: this.last!.columns };
  }

  /** The UPDATE for a stored row. It changes the row in place, so that its children stay. */
  update(target: Match, changed: readonly Column[], cells: Cells): Write {
    const { columns: match, ours } = target;
    const stamped = this.schema.columns.filter(
      ({ definition, index }) => definition.auto === 'updatedAt' && cells[index] === undefined,
    );
    const columns = [...changed, ...stamped];
    const assignments = columns.map(({ name }) => `${quote(name)} = ?`).join(', ');
    return {
      sql: `UPDATE${this.orAbort} ${this.table} SET ${assignments} ${this.where(match)}`,
      values: [
        ...valuesOf(changed, cells),
        ...stamped.map((column) => autoValue(column, this.now)),
        ...valuesOf(match, ours),
      ],
      columns,
      target,
    };
  }

  /** Runs a write, and says whether it stored a row. */
  run(write: Write): boolean {
    return this.attempt(write, (sql) => this.engine.run(sql, write.values) > 0);
  }

  /** Runs a write, and returns the row as it was stored. */
  returning(write: Write): Cells | undefined {
    return this.attempt(write, (sql) =>
      this.readRow({ sql: `${sql} RETURNING ${this.everyColumn}`, values: write.values }),
    );
  }

  /** A write that fails under OR ABORT runs again without it, if the table's own rules would have nothing to act on. */
  private attempt<Result>(write: Write, run: (sql: string) => Result): Result {
    try {
      return run(write.sql);
    } catch (error) {
      if (!this.orAbort || !this.needsNoRule(error, write)) throw error;
      return run(write.sql.replace(this.orAbort, ''));
    }
  }

  private needsNoRule(error: unknown, { columns, values, target }: Write): boolean {
    // The other kinds heed no conflict rule, and RAISE may have ended the transaction.
    if (!(error instanceof ConstraintError) || !/^(unique|primaryKey|notNull|check)$/.test(error.kind))
      return false;
    if (error.kind === 'notNull' && foldCase(error.table ?? '') === foldCase(this.schema.definition.name))
      return false;
    const row = [...(target?.ours ?? [])];
    columns.forEach(({ index }, at) => (row[index] = values[at]));
    const others = target && {
      sql: `NOT (${target.columns.map((column) => `${this.qualified(column)} IS ?`).join(' AND ')})`,
      values: valuesOf(target.columns, target.ours),
    };
    return !mayClash(this.engine, this.schema, row, others);
  }

  private readRow({ sql, values }: BoundSql): Cells | undefined {
    const found = this.engine.readFirst(sql, values);
    if (found.rows.count === 0) return undefined;
    return this.schema.columns.map(({ index, label }) => found.value(0, index, label));
  }

  /** Makes rows with no key start above the largest key in the input, so that none takes the key of a later row. */
  private reserveRowids(largest: number | bigint, autoIncrement: boolean): void {
    const sequence = 'SELECT max(seq) FROM sqlite_sequence WHERE name = ? COLLATE NOCASE';
    const counted =
      autoIncrement && this.scalar("SELECT count(*) FROM sqlite_schema WHERE name = 'sqlite_sequence'");
    const used = counted ? (this.scalar(sequence, this.schema.definition.name) ?? 0) : 0;
    if (largest > (used as number) && largest < 2n ** 63n - 1n)
      this.firstFreeRowid = narrowInteger(BigInt(largest) + 1n);
  }

  private scalar(sql: string, ...values: SqlValue[]): SqlValue {
    return this.engine.readFirst(sql, values).value(0, 0);
  }

  private where(match: readonly Column[]): string {
    return `WHERE ${match.map((column) => `${this.qualified(column)} = ?`).join(' AND ')}`;
  }

  private qualified({ name }: Column): string {
    return `${this.table}.${quote(name)}`;
  }
}

function valuesOf(columns: readonly Column[], cells: Cells): SqlValue[] {
  return columns.map(({ index }) => cells[index] as SqlValue);
}
