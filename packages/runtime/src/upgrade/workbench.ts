import type { CoreDatabase } from '../api/core-database.js';
import { findNamed, numberOf, objectsOf, sameName, type SchemaObject } from '../catalog/catalog.js';
import { createdName } from '../catalog/create-text.js';
import {
  readRecord,
  recordStatements,
  type RecordedColumn,
  type RecordedTable,
} from '../catalog/stored-schema.js';
import { messageOf, rowCount, show } from '../messages.js';

/** Told what an upgrade does, for `rowlens plan`. */
export interface UpgradeObserver {
  ran(sql: string): void;
  /** The rows of `source` (a table and a WHERE clause) were counted, and any would have been refused. */
  checked(source: string, subject: string): void;
  /** The next statements destroy these rows or constraints. A plan goes on even without the approval of `allowDrop`. */
  dropping(name: string, loss: number | readonly string[], approved: boolean): void;
  /** The next statements replace the values of a column with those of a step's expression. */
  overwriting(name: string): void;
  /** A step begins, or with no label the changes that follow the last step. */
  began(label?: string): void;
}

/** The database as the parts of an upgrade work on it. */
export class Workbench {
  readonly db: CoreDatabase;
  readonly observer: UpgradeObserver | undefined;
  /** The tables, and columns as `table.column`, that were made for a step, in a shape that may be ahead of it. */
  readonly supplied: string[] = [];
  /** What the database held at the start that no model had declared. */
  readonly foreign: readonly SchemaObject[];

  constructor(db: CoreDatabase, observer: UpgradeObserver | undefined) {
    this.db = db;
    this.observer = observer;
    const recorded = this.record();
    this.foreign = this.objects().filter(({ name }) => !findNamed(recorded, name));
  }

  /** Runs a change that belongs in a plan. */
  run(sql: string): void {
    this.observer?.ran(sql);
    this.db.exec(sql);
  }

  wasSupplied(table: string, column: string): boolean {
    return this.supplied.some((name) => sameName(name, table) || sameName(name, `${table}.${column}`));
  }

  objects(): SchemaObject[] {
    return objectsOf(this.db);
  }

  count(source: string): number {
    return numberOf(this.db, `SELECT count(*) FROM ${source}`);
  }

  /** Describes the rows of `source`, as in `2 rows, such as "n/a"`, if there are any. */
  offenders(source: string, subject: string, example?: string): string | undefined {
    this.observer?.checked(source, subject);
    const count = this.count(source);
    if (count === 0) return undefined;
    if (!example) return rowCount(count);
    const cursor = this.db.query(`SELECT ${example} FROM ${source} LIMIT 1`);
    cursor.moveToNext();
    return `${rowCount(count)}, such as ${show(cursor.getValue(0))}`;
  }

  /** Kept in the database all along, so that it follows savepoints and a written plan can replace it. */
  record(): RecordedTable[] {
    return readRecord(this.db) ?? [];
  }

  /** Edits the entry of one table. A plan leaves this out: it ends by writing the whole record. */
  editRecord(name: string, edit: (table: RecordedTable) => RecordedTable): void {
    const tables = this.record();
    const edited = edit(findNamed(tables, name) ?? { name, statements: [], columns: [] });
    const replaced = findNamed(tables, edited.name);
    this.writeRecord([...tables.filter((table) => table !== replaced), edited]);
  }

  writeRecord(tables: readonly RecordedTable[]): void {
    for (const sql of recordStatements(tables)) this.db.exec(sql);
  }

  /** What SQLite has against a statement, which is compiled and not run. */
  faultOf(sql: string): string | undefined {
    try {
      this.db.engine.connection.prepare(sql).finalize();
      return undefined;
    } catch (error) {
      return messageOf(error);
    }
  }

  /** Runs `work` to see what happens, and undoes it. */
  tryOut<Result>(work: () => Result): Result {
    this.db.exec('SAVEPOINT rowlens_trial');
    try {
      return work();
    } finally {
      if (this.db.engine.inTransaction) this.db.exec('ROLLBACK TO rowlens_trial; RELEASE rowlens_trial');
    }
  }
}

/** Whether one of `tables` has a statement that creates this table, index or view. */
export function declares(tables: readonly RecordedTable[], { type, name }: SchemaObject): boolean {
  const created = tables.flatMap(({ statements }) => statements.map((sql) => ({ name: createdName(sql) })));
  return type !== 'trigger' && !!findNamed(created, name);
}

export function withColumn(entry: RecordedTable, column: RecordedColumn): RecordedTable {
  return { ...entry, columns: [...entry.columns.filter(({ name }) => !sameName(name, column.name)), column] };
}
