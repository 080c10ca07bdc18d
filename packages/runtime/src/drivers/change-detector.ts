import { keepingDeferredKeys } from './deferred-keys.js';
import type { Connection } from './driver.js';
import { readValue } from './read-directly.js';

const COUNTERS = ['schema_version', 'user_version', 'application_id', 'page_count'];

/** Tells a real write from a statement that only might have been one, such as a PRAGMA or an UPDATE of no row. */
export class ChangeDetector {
  private readonly connection: Connection;
  private last: string;

  constructor(connection: Connection) {
    this.connection = connection;
    this.last = this.read();
  }

  /** Whether anything was written since the last call. Rows that were rolled back count too. */
  changed(): boolean {
    const before = this.last;
    return (this.last = keepingDeferredKeys(this.connection, () => this.read())) !== before;
  }

  private read(): string {
    return ['SELECT total_changes()', ...COUNTERS.map((name) => `PRAGMA ${name}`)]
      .map((sql) => readValue(this.connection, sql))
      .join();
  }
}
