import { dropLogs } from './log-schema.js';
import { RowLog, type LogContext, type LogReader } from './row-log.js';
import type { TableRead } from './table-reads.js';

/** The logs of one connection. Readers share a log where they can, and it is dropped with the last of them. */
export class LogSet {
  /** By what they read, the filter aside. */
  readonly all = new Map<string, RowLog>();
  /** The connection may hold logs that are no longer in use. */
  untidy = false;
  /** The connection allows logs, and has had one. */
  private hadLogs = false;
  private readonly context: LogContext;

  constructor(context: LogContext) {
    this.context = context;
  }

  /** A new log stays closed until `tidy`. */
  add(read: TableRead, listener: LogReader['listener']): LogReader {
    const key = JSON.stringify({ ...read, filter: 0 });
    const log = this.all.get(key) ?? new RowLog(this.context, read);
    const reader = { log, filter: read.filter, listener };
    this.all.set(key, log);
    log.readers.add(reader);
    log.probes = undefined;
    return reader;
  }

  remove(reader: LogReader): void {
    reader.log.readers.delete(reader);
    reader.log.probes = undefined;
  }

  /** Drops the logs that have no readers, and with `open`, opens the closed ones. In a transaction both have to wait. */
  tidy(open: boolean): void {
    const { inTransaction, closed } = this.context.engine;
    const idle = !inTransaction && !closed;
    for (const [key, log] of this.all) {
      if (log.readers.size === 0) this.all.delete(key);
      else if (idle && open && log.name === undefined) log.open();
      else continue;
      this.untidy = this.hadLogs ||= !!log.table;
    }
    if (idle && this.untidy) this.dropUnused();
  }

  /** Takes the logs off their tables, also inside a transaction. */
  close(onlyFull?: boolean): void {
    for (const log of this.all.values()) if (!onlyFull || log.isFull()) log.name = undefined;
    if (this.hadLogs) this.dropUnused();
  }

  private dropUnused(): void {
    const { engine } = this.context;
    const kept = Array.from(this.all.values(), ({ name }) => name);
    try {
      // A rollback would bring them back.
      this.untidy =
        !engine.withConnection((connection) => dropLogs(connection, kept)) || engine.inTransaction;
    } catch {
      this.untidy = true;
    }
  }
}
