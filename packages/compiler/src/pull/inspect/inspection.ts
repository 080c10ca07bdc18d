import { foldCase } from '@rowlens/runtime/sql/identifiers';
import type { Note, PulledTable, TableColumn } from '../pulled.js';
import type { Sqlite } from '../sqlite.js';
import type { Evidence } from './field-types.js';
import type { Scratch } from './scratch.js';
import type { TableSyntax } from './table-syntax.js';

export interface SchemaRow {
  readonly type: string;
  readonly name: string;
  readonly owner: string;
  readonly sql: string;
}

/** What the steps of `inspect` share. */
export interface Inspection {
  readonly source: Sqlite;
  readonly scratch: Scratch;
  readonly note: Note;
  readonly evidence: Map<TableColumn, Evidence>;
  readonly syntax: Map<PulledTable, TableSyntax>;
}

export function findNamed<Item extends { name: string }>(
  items: readonly Item[],
  name: string,
): Item | undefined {
  const wanted = foldCase(name);
  return items.find((item) => foldCase(item.name) === wanted);
}

export function namesOf(items: readonly { name: string }[]): string[] {
  return items.map(({ name }) => name);
}
