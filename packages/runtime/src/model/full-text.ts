// A table's full-text index, as generated code describes it, and the names under which it is stored.
import { foldCase } from '../sql/identifiers.js';
import type { Collation } from './decorators.js';
import type { Column, Schema } from './schema.js';

export type Tokenizer = 'unicode61' | 'porter' | 'trigram';

/** A value that a UNIQUE constraint or index compares. It is NULL for a row that a partial index leaves out. */
export interface UniqueTerm {
  readonly sql: string;
  readonly collate?: Collation;
}

export interface FullTextDefinition {
  readonly fields: readonly string[];
  /** Defaults to unicode61. */
  readonly tokenizer?: Tokenizer;
  /** What REPLACE may delete a row for, the primary key aside. */
  readonly unique?: readonly (readonly UniqueTerm[])[];
}

/** Every table, index and trigger of a full-text index has a name that starts with this. Stored data relies on it. */
export const SEARCH_PREFIX = 'rowlens_search_';

/** No ending here is one that FTS5 gives its own tables, so the names of two tables' indexes never meet. */
export function searchName(
  schema: Schema,
  part: 'index' | 'keys' | `keys_${number}` | 'insert' | 'update' | 'delete' | 'forget',
): string {
  return `${SEARCH_PREFIX}${schema.definition.name}_${part}`;
}

export function indexedColumns(schema: Schema): Column[] {
  return schema.definition.fullText!.fields.map((field) => schema.column(field));
}

/** A column's name in the FTS5 table. That is its own, unless FTS5 reserves it. */
export function nameInIndex({ name }: Pick<Column, 'name'>): string {
  return /^(rank|rowid)_*$/.test(foldCase(name)) ? `${name}_` : name;
}

/** The key is the rowid, so it can be the rowid of the FTS5 table too. */
export function hasRowidKey(schema: Schema): boolean {
  return schema.key[0]!.definition.rowid ?? false;
}

/** The columns of the table of keys. FTS5 knows a row by a whole number, which is its `ENTRY` there. */
export const ENTRY = '"$entry"';
export const keyColumnName = (index: number): string => `"$key${index}"`;
