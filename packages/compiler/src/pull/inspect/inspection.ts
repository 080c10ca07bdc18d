import type { Note, PulledTable, TableColumn } from '../pulled.js';
import type { Sqlite } from '../sqlite.js';
import type { Evidence } from './field-types.js';
import type { TableSyntax } from './table-syntax.js';
import type { TrialDatabase } from './trial-database.js';

/** What the steps of `inspect` share. */
export interface Inspection {
  readonly source: Sqlite;
  readonly trial: TrialDatabase;
  readonly note: Note;
  readonly evidence: Map<TableColumn, Evidence>;
  readonly syntax: Map<PulledTable, TableSyntax>;
}

export function namesOf(items: readonly { name: string }[]): string[] {
  return items.map(({ name }) => name);
}
