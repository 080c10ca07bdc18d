import type { RunResult } from '../api/core-database.js';
import { Database } from '../api/database.js';
import { findNamed, findObject, sameName } from '../catalog/catalog.js';
import { hasKeyword } from '../catalog/create-text.js';
import type { Cursor } from '../cursor/cursor.js';
import type { StreamCursor } from '../cursor/stream-cursor.js';
import { checkScript } from '../database/statement-cache.js';
import { invalidArgument } from '../errors.js';
import { listOf, show } from '../messages.js';
import type { Parameters } from '../model/parameters.js';
import { SQL_TYPES, type ColumnKind } from '../model/storage.js';
import type { Sql } from '../query/sql-template.js';
import { parseTable, type TableText } from '../sql/create-table.js';
import { quote } from '../sql/identifiers.js';
import { outlineStatements } from '../sql/statements.js';
import { dropColumn } from './drop-column.js';
import { reshape } from './reshape.js';
import type { StepWatcher } from './step-watcher.js';
import { without } from './table-text.js';
import { withColumn, type Workbench } from './workbench.js';

/** What a step in code is given: the database, with changes that ALTER TABLE cannot always make. Names are SQL names. */
export class MigrationDatabase extends Database {
  /** @internal */
  private readonly watcher: StepWatcher;

  /** @internal */
  constructor(watcher: StepWatcher) {
    super(watcher.bench.db);
    this.watcher = watcher;
  }

  /** Indexes, triggers, views and foreign keys follow. */
  renameTable(table: string, to: string): void {
    this.exec(`ALTER TABLE ${name(table)} RENAME TO ${name(to)}`);
  }

  /** Indexes, triggers, views and foreign keys follow. */
  renameColumn(table: string, column: string, to: string): void {
    this.exec(`ALTER TABLE ${name(table)} RENAME COLUMN ${name(column)} TO ${name(to)}`);
  }

  /** `definition` is SQL such as `'TEXT NOT NULL UNIQUE'`, and `fill` an expression that gives each row its value. */
  addColumn(table: string, column: string, definition: string, fill?: string): void {
    this.watcher.raw(() => this.watcher.prepare(`ALTER TABLE ${name(table)} ADD COLUMN ${name(column)}`));
    this.alter(table, fill ?? '1', (bench, text) => {
      const columns = [...text.columns, { name: column, definition: checkScript(definition) }];
      reshape(
        bench,
        table,
        { ...text, columns },
        { computed: fill === undefined ? undefined : { name: column, sql: fill } },
      );
    });
  }

  /** Drops a column with the model's constraints, indexes and views that use it. It needs no `allowDrop`. */
  dropColumn(table: string, column: string): void {
    this.watcher.raw(() => this.watcher.prepare(`ALTER TABLE ${name(table)} DROP COLUMN ${name(column)}`));
    this.alter(table, name(column), (bench) => dropColumn(bench, table, column));
  }

  /** Drops a table with its rows, indexes and triggers. It needs no `allowDrop`. */
  dropTable(table: string): void {
    this.exec(`DROP TABLE ${name(table)}`);
  }

  /**
   * Makes a column hold another kind. Each row takes the value of the expression `using`, or else its old value
   * converted. The column's default and checks are left off until the model's are applied.
   */
  retypeColumn(table: string, column: string, kind: ColumnKind, using?: string): void {
    if (!Object.hasOwn(SQL_TYPES, kind))
      throw invalidArgument(
        `${show(kind)} is not a kind of column. The kinds are ${listOf(Object.keys(SQL_TYPES))}.`,
      );
    this.alter(table, `${name(column)}, ${using ?? 1}`, (bench, text) => {
      const columns = text.columns.map((old) => {
        if (!sameName(old.name, column)) return old;
        const sqlType = SQL_TYPES[kind] || (hasKeyword(text.options, 'strict') ? 'ANY' : '');
        return { name: old.name, definition: `${sqlType} ${without(old.definition, /^(|default|check)$/)}` };
      });
      if (using !== undefined) bench.observer?.overwriting(`${table}.${column}`);
      const after = [{ name: column, kind }];
      bench.editRecord(table, (entry) => {
        const computed = using === undefined ? undefined : { name: column, sql: using };
        reshape(bench, table, { ...text, columns }, { before: entry.columns, after, computed });
        return withColumn(entry, { ...findNamed(entry.columns, column), ...after[0]! });
      });
    });
  }

  /** @internal One statement at a time, so that each gets what it needs. */
  override exec(script: string): void {
    for (const { start, end } of outlineStatements(checkScript(script))) this.run(script.slice(start, end));
  }

  /** @internal */
  override run(statement: string | Sql<unknown>, params?: Parameters): RunResult {
    return this.watcher.raw(() => super.run(statement, params));
  }

  /** @internal */
  override query(statement: string | Sql<unknown>, params?: Parameters): Cursor {
    return this.watcher.raw(() => super.query(statement, params));
  }

  /** @internal */
  override stream(statement: string | Sql<unknown>, params?: Parameters): StreamCursor {
    return this.watcher.raw(() => super.stream(statement, params));
  }

  /** @internal `uses` is what the change reads, which is supplied and checked like any other SQL of a step. */
  private alter(table: string, uses: string, change: (bench: Workbench, text: TableText) => void): void {
    this.query(`SELECT ${uses}\nFROM ${name(table)} LIMIT 0`);
    const { bench } = this.watcher;
    this.transaction(() =>
      this.watcher.unwatched(() => {
        const found = findObject(bench.objects(), table);
        if (found?.type !== 'table')
          throw invalidArgument(`${table} is not a table. Drop it and create it again.`);
        change(bench, parseTable(found.sql));
      }),
    );
  }
}

function name(value: string): string {
  if (typeof value === 'string') return quote(value);
  throw invalidArgument(
    `A step names tables and columns by strings, which outlive the model, not by ${show(value)}.`,
  );
}
