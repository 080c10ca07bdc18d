// The checked model: every name resolved and every default decided. It is all that `emit` sees.
import type { SqlValue } from '@rowlens/runtime/shared';
import type {
  EntityClass,
  Field,
  ForeignKeyRules,
  Index,
  IndexTerm,
  Member,
  Parameter,
  SelectClass,
  ValueType,
} from './model.js';

export interface Column {
  readonly field: Field;
  readonly name: string;
  readonly renamedFrom: readonly string[];
  type: ValueType;
  sqlType: string;
  /** Its own, or for a foreign key with none, its target's. */
  collate: string | undefined;
  primaryKey: boolean;
  rowid: boolean;
  /** In its stored form. */
  default?: SqlValue | undefined;
}

export interface TableIndex extends Omit<Index, 'terms'> {
  /** A term with no column is SQL. */
  readonly terms: readonly (IndexTerm & { readonly column?: Column })[];
  sqlName?: string;
}

export interface TableForeignKey extends ForeignKeyRules {
  readonly columns: readonly Column[];
  readonly target: Table;
  readonly keys: readonly Column[];
}

export interface Relationship {
  readonly member: Member;
  readonly kind: 'foreignKey' | 'toOne' | 'toMany';
  readonly target: Table;
  readonly from: Column;
  readonly to: Column;
  readonly through?: { readonly table: Table; readonly from: Column; readonly to: Column };
  readonly ownsKey?: boolean;
  readonly nullable?: boolean;
}

export interface Table {
  readonly kind: 'table';
  readonly source: EntityClass;
  readonly name: string;
  readonly renamedFrom: readonly string[];
  readonly columns: readonly Column[];
  readonly key: readonly Column[];
  readonly unique: readonly TableIndex[];
  readonly indexes: TableIndex[];
  readonly foreignKeys: TableForeignKey[];
  readonly relationships: Relationship[];
}

export interface BoundParameter {
  readonly source: Parameter;
  /** For a list, the type of its items. */
  readonly type: ValueType;
  readonly list: boolean;
}

export interface Select {
  readonly kind: 'view' | 'query';
  readonly source: SelectClass;
  readonly name: string;
  readonly columns: readonly Column[];
  readonly parameters: BoundParameter[];
}

export type Schema = Table | Select;

/** The sets of columns that no two rows share, the primary key aside. */
export function uniqueSets(table: Table): Column[][] {
  const whole = [...table.unique, ...table.indexes.filter((index) => index.unique && !index.where)];
  return [
    ...table.columns.filter((column) => column.field.unique).map((column) => [column]),
    ...whole
      .map((index) => index.terms.map((term) => (comparesAsDeclared(term) ? term.column : undefined)))
      .filter((columns): columns is Column[] => !columns.includes(undefined)),
  ];
}

/** An index in another collation than its column's serves neither a foreign key nor a plain lookup. */
export function comparesAsDeclared({ column, collate }: TableIndex['terms'][number]): boolean {
  return !collate || collate === (column?.collate ?? 'binary');
}
