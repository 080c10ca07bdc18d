// What was found in a database, reduced to what a model can say. Names are SQL names unless they say otherwise.
import type { DateForm, Kind, SqlValue, Tokenizer } from '@rowlens/runtime/shared';

export type Note = (text: string) => void;

/** A kind of value, with a date named by its stored form. */
export type FieldType = Exclude<Kind, 'date'> | DateForm;

export interface PulledColumn {
  readonly name: string;
  /** Set by `nameClasses`. */
  fieldName: string;
  doc: string[];
  type: FieldType;
  nullable: boolean;
  /** The members of a union of literals. */
  values?: (string | number)[] | undefined;
  /** The TypeScript type of a JSON column. */
  jsonType?: string | undefined;
}

export interface TableColumn extends PulledColumn {
  /** Unset when the declared type is not to be kept. */
  sqlType: string | undefined;
  checks: string[];
  collate?: string | undefined;
  generated?: { sql: string; stored: boolean };
  /** A constant, in its stored form. */
  default?: NonNullable<SqlValue> | undefined;
  defaultSql?: string | undefined;
}

export interface PulledTerm {
  readonly column?: TableColumn | undefined;
  readonly sql?: string | undefined;
  readonly descending: boolean;
  /** Set only where it is not the column's own. */
  readonly collate?: string | undefined;
}

export interface PulledIndex {
  readonly terms: readonly PulledTerm[];
  readonly name?: string | undefined;
  readonly unique: boolean;
  readonly where?: string | undefined;
  readonly onConflict?: string | undefined;
}

export interface PulledForeignKey {
  readonly columns: readonly TableColumn[];
  readonly target: PulledTable;
  readonly keys: readonly TableColumn[];
  readonly onDelete: string | undefined;
  readonly onUpdate: string | undefined;
  readonly deferred: boolean;
}

export interface PulledLink {
  readonly fieldName: string;
  readonly type: string;
  readonly by?: TableColumn | undefined;
  readonly through?: PulledTable;
}

export interface PulledClass {
  readonly name: string;
  /** Set by `nameClasses`. */
  className: string;
  readonly columns: readonly PulledColumn[];
}

export interface PulledTable extends PulledClass {
  readonly columns: readonly TableColumn[];
  key: readonly TableColumn[];
  keyConflict: string | undefined;
  /** The key is the rowid. */
  readonly rowid: boolean;
  readonly autoIncrement: boolean;
  readonly withoutRowid: boolean;
  readonly strict: boolean;
  readonly checks: string[];
  readonly unique: PulledIndex[];
  readonly indexes: PulledIndex[];
  readonly foreignKeys: PulledForeignKey[];
  readonly links: PulledLink[];
  fullText?: { readonly columns: readonly TableColumn[]; readonly tokenizer: Tokenizer };
}

export interface PulledView extends PulledClass {
  readonly sql: string;
}

export function isDateType(type: FieldType): type is DateForm {
  return ['milliseconds', 'seconds', 'iso', 'sql', 'day'].includes(type);
}

export function valueTypeOf({ type, values, nullable }: Pick<PulledColumn, 'type' | 'values' | 'nullable'>): {
  kind: Kind;
  date?: Exclude<DateForm, 'milliseconds'> | undefined;
  values?: (string | number)[] | undefined;
  nullable: boolean;
} {
  if (!isDateType(type)) return { kind: type, values, nullable };
  return { kind: 'date', date: type === 'milliseconds' ? undefined : type, nullable };
}

/** The columns of each index that covers every row and compares as its columns do. */
export function indexedColumns(table: PulledTable, uniqueOnly = false): (TableColumn | undefined)[][] {
  return [
    [...table.key],
    ...[...table.unique, ...table.indexes]
      .filter(({ where, unique }) => !where && (unique || !uniqueOnly))
      .map(({ terms }) => terms.map(({ column, collate }) => (collate ? undefined : column))),
  ];
}

export function isUnique(table: PulledTable, columns: readonly TableColumn[]): boolean {
  return indexedColumns(table, true).some(
    (set) => set.length === columns.length && columns.every((column) => set.includes(column)),
  );
}

/** The foreign key that a column's own `@Relationship` declares. Links can follow no other. */
export function ownKey(table: PulledTable, column: TableColumn): PulledForeignKey | undefined {
  return table.foreignKeys.find(({ columns }) => columns.length === 1 && columns[0] === column);
}
