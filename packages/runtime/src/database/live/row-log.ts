import { readCell } from '../../cursor/rows.js';
import type { BoundSql } from '../../model/parameters.js';
import { EMPTY_SELECT, apply, columnNode, valueNode, type ExpressionNode } from '../../query/nodes.js';
import { toSql, type SqlContext } from '../../query/to-sql.js';
import type { Engine } from '../engine.js';
import { createLog, isFull } from './log-schema.js';
import type { TableRead } from './table-reads.js';

/** As a reader's `since`: some change is not in the log. */
export const LOST = -1;

const FILTERS_PER_STATEMENT = 100;
// A list behind a port asks for entries a moment after it was told of them.
const KEPT_ENTRIES = 128;

export type LogContext = SqlContext & { readonly engine: Engine };

/** One `TableRead` of one listener. */
export interface LogReader {
  readonly log: RowLog;
  readonly filter: readonly ExpressionNode[];
  readonly listener: { due: boolean };
  /** Changes that concern it lie after this entry. Undefined while there are none. Only lists use and reset it. */
  since?: number | undefined;
}

/**
 * The latest changes to one table, for the queries that read the same columns of it. SQLite runs their filters on
 * it, so that NULLs, affinities and collations count just as they do on the table.
 */
export class RowLog {
  /** Its TEMP table. Undefined until `open`, and empty if that failed. */
  name: string | undefined;
  /** The table's name, as the schema spells it. */
  table: string | undefined;
  /** The entries up to `trimmed` are gone, and those up to `checked` have been through the filters. */
  trimmed = 0;
  checked = 0;
  /** SQLite's `data_version` at the last check. It moves when another connection commits. */
  version: unknown;
  readonly readers = new Set<LogReader>();
  /** The statements that run the readers' filters. Reset it when the readers change. */
  probes: (BoundSql & { readers: LogReader[] })[] | undefined;
  readonly read: TableRead;
  private readonly context: LogContext;

  constructor(context: LogContext, read: TableRead) {
    this.context = context;
    this.read = read;
  }

  /** Call it outside a transaction, whose rollback would take the log away. */
  open(): void {
    const { engine } = this.context;
    this.probes = undefined;
    this.restart();
    try {
      [this.name, this.table] = engine.withConnection((connection) => createLog(connection, this.read));
      [, , this.version] = this.state();
    } catch {
      this.name = '';
    }
  }

  /** Makes the listeners due that the new entries concern. With `incomplete`, that is all of them. */
  check(incomplete: boolean): void {
    const { connection } = this.context.engine;
    const { name, checked } = this;
    try {
      const [last, full, version] = this.state() as number[];
      if (!incomplete && !full && version === this.version) {
        if (last === checked) return;
        this.probe();
        this.checked = last!;
        if (checked - this.trimmed > 2 * KEPT_ENTRIES)
          connection.exec(`DELETE FROM ${name} WHERE "$entry" <= ${(this.trimmed = checked - KEPT_ENTRIES)}`);
        return;
      }
      this.version = version;
      connection.exec(`DELETE FROM ${name}`);
    } catch {
      // A filter failed on a row that is gone again, or a pragma has discarded the TEMP tables.
      this.name = undefined;
    }
    this.restart();
    for (const { listener } of this.readers) listener.due = true;
  }

  isFull(): boolean {
    try {
      return !!this.name && !!this.state()[1];
    } catch {
      return true;
    }
  }

  /** The one row of a statement. Like `readDirectly` it stays out of the user's log, but it is compiled only once. */
  readRow({ sql, params }: BoundSql): unknown[] {
    const { cache } = this.context.engine;
    const prepared = cache.acquire(sql);
    try {
      const rows = prepared.bind(params).first();
      return prepared.shape().names.map((_, column) => readCell(rows, 0, column));
    } finally {
      cache.release(prepared);
    }
  }

  /** The last entry, whether the log is full, and the `data_version`. */
  state(): unknown[] {
    const version = this.context.engine.connection.shared ? '(SELECT * FROM pragma_data_version)' : 0;
    return this.readRow({
      sql: `SELECT ifnull(max("$entry"), 0), ${isFull(this.name!)}, ${version} FROM ${this.name}`,
      params: [],
    });
  }

  private restart(): void {
    this.trimmed = this.checked = 0;
    for (const reader of this.readers) reader.since = LOST;
  }

  private probe(): void {
    for (const { sql, params, readers } of (this.probes ??= this.writeProbes())) {
      this.readRow({ sql, params: [...params.slice(0, -1), this.checked] }).forEach((concerned, index) => {
        if (!concerned) return;
        readers[index]!.since ??= this.checked;
        readers[index]!.listener.due = true;
      });
    }
  }

  // Many filters share a statement, since a statement for each would cost nearly what running the queries does.
  private writeProbes(): NonNullable<RowLog['probes']> {
    const { alias } = this.read;
    const entry = columnNode(alias, '$entry');
    const probes = [];
    for (const rest = [...this.readers]; rest.length > 0;) {
      const readers = rest.splice(0, FILTERS_PER_STATEMENT);
      const columns = readers.map(({ filter }) => ({
        value: apply('max', apply('and', entry, ...filter)),
        alias,
      }));
      const where = [apply('gt', entry, valueNode(0))];
      probes.push({
        ...toSql({ ...EMPTY_SELECT, columns, from: { name: this.name!, alias }, where }, this.context),
        readers,
      });
    }
    return probes;
  }
}
