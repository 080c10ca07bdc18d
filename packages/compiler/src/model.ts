// What the classes declare, as plain data. `read` makes it, and `check` resolves it into schemas.
import type { DateForm, Kind, Tokenizer } from '@rowlens/runtime/shared';
import type { SourceRange, Problem } from './diagnostics.js';

/** A string from the source. */
export interface Text {
  readonly value: string;
  readonly at: SourceRange;
  /** The literals that it was joined from, so that an error can point into it. */
  readonly pieces?: readonly Piece[];
}

export interface Piece {
  /** Where the piece begins in the joined string. */
  readonly offset: number;
  /** The source between the quotes, escapes and all. */
  readonly raw: string;
  readonly at: SourceRange;
}

export type Constant =
  | undefined
  | null
  | boolean
  | number
  | bigint
  | string
  | Date
  | Uint8Array
  | readonly Constant[]
  | { readonly [key: string]: Constant };

/** An export of the user's code. `from` is an absolute file name, or a package's specifier. */
export interface Import {
  readonly from: string;
  readonly isPackage?: boolean;
  /** `default`, a name, or `*` for the whole module. */
  readonly exported: string;
  readonly name: string;
}

/** A type or an expression for generated code. Its imports get their local names when it is emitted. */
export type Code = readonly (string | Import)[];

export interface ValueType {
  readonly kind: Kind;
  readonly nullable: boolean;
  readonly values?: readonly (string | number)[] | undefined;
  /** The names and numbers of a numeric enum, in the order of the numbers. */
  readonly members?: readonly (readonly [string, number])[] | undefined;
  /** The TypeScript type, less `null`, where the kind does not say it all. */
  readonly written?: Code | undefined;
  readonly codec?: Code | undefined;
  /** Tells whether a parameter has the type of a field with a codec. */
  readonly identity?: string;
  readonly date?: DateForm | undefined;
  /** The type was reported as wrong. It stays in the model so that it causes no further errors. */
  readonly broken?: boolean;
}

export interface ClassReference {
  readonly id: string;
  readonly name: string;
  readonly at: SourceRange;
}

export interface Member {
  readonly name: Text;
  readonly doc: readonly string[];
  readonly remoteName?: Text | undefined;
}

export interface ForeignKeyRules {
  readonly onDelete?: string | undefined;
  readonly onUpdate?: string | undefined;
  readonly deferred?: boolean | undefined;
}

export interface ForeignKey extends ForeignKeyRules {
  readonly at: SourceRange;
  readonly fields: readonly Text[];
  readonly table: ClassReference;
  readonly keys?: readonly Text[] | undefined;
  readonly index?: boolean | undefined;
}

export interface Field extends Member {
  readonly type: ValueType;
  readonly initial?: { readonly value: Constant; readonly at: SourceRange } | undefined;
  readonly foreignKey?: ForeignKey | undefined;
  readonly sqlName?: Text | undefined;
  readonly sqlType?: Text | undefined;
  readonly primaryKey?: boolean | undefined;
  readonly autoIncrement?: boolean | undefined;
  readonly unique?: boolean | undefined;
  readonly onConflict?: string | undefined;
  readonly index?: boolean | undefined;
  readonly check?: Text | undefined;
  readonly collate?: string | undefined;
  readonly defaultSql?: Text | undefined;
  readonly generated?: Text | undefined;
  readonly stored?: boolean | undefined;
  readonly renamedFrom: readonly Text[];
  /** Code names a function. */
  readonly auto?: 'uuid' | 'createdAt' | 'updatedAt' | Code | undefined;
  readonly lazy?: boolean | undefined;
}

export interface Link extends Member {
  readonly target: ClassReference;
  readonly many: boolean;
  readonly nullable: boolean;
  readonly by?: Text | undefined;
  readonly through?: ClassReference | undefined;
}

export interface IndexTerm {
  /** A field's name, or SQL. */
  readonly text: Text;
  readonly isSql?: boolean;
  readonly descending?: boolean | undefined;
  readonly collate?: string | undefined;
}

/** An index or a UNIQUE constraint. */
export interface Index {
  readonly at: SourceRange;
  readonly terms: readonly IndexTerm[];
  readonly name?: Text | undefined;
  readonly unique?: boolean | undefined;
  readonly where?: Text | undefined;
  readonly onConflict?: string | undefined;
}

export interface FullText {
  readonly at: SourceRange;
  readonly fields: readonly Text[];
  readonly tokenizer?: Tokenizer | undefined;
}

export interface ParameterType extends ValueType {
  /** Why it cannot be bound, unless it turns out to go through a codec. */
  readonly fault?: { readonly problem: Problem; readonly message: string };
}

export interface Parameter {
  readonly name: Text;
  readonly doc: readonly string[];
  readonly optional: boolean;
  readonly type: ParameterType;
  /** For an array: the type of its items. */
  readonly item?: ParameterType | undefined;
}

interface ClassBase {
  readonly id: string;
  readonly name: Text;
  readonly doc: readonly string[];
  readonly sqlName?: Text | undefined;
  readonly fields: readonly Field[];
}

export interface EntityClass extends ClassBase {
  readonly kind: 'table';
  readonly links: readonly Link[];
  readonly primaryKey?: readonly Text[] | undefined;
  readonly indexes: readonly Index[];
  readonly unique: readonly Index[];
  readonly foreignKeys: readonly ForeignKey[];
  readonly checks: readonly Text[];
  readonly fullText?: FullText | undefined;
  readonly withoutRowid: boolean;
  readonly strict: boolean;
  readonly renamedFrom: readonly Text[];
}

export interface SelectClass extends ClassBase {
  readonly kind: 'view' | 'query';
  /** Absent when it could not be read. */
  readonly sql: Text | undefined;
  readonly parameters: readonly Parameter[];
}

export type ModelClass = EntityClass | SelectClass;
