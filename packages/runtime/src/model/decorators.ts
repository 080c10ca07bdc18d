// The compiler reads these decorators from the source. At run time they do nothing.

declare const intBrand: unique symbol;

/** A whole number, stored as INTEGER. Any `number` is assignable to it. */
export type Int = number & { readonly [intBrand]?: true };

/** What SQLite can hold. Whole numbers past 2^53 are bigints. */
export type SqlValue = number | bigint | string | Uint8Array | null;

/** Converts a field's type to a stored type and back. It is never given `null`. */
export interface Codec<Value, Stored extends SqlValue = string> {
  encode(value: Value): Stored;
  decode(stored: Stored): Value;
}

export type DateForm = 'milliseconds' | 'seconds' | 'iso' | 'sql' | 'day';
type ConstraintConflict = 'rollback' | 'abort' | 'fail' | 'ignore' | 'replace';
type ForeignKeyAction = 'cascade' | 'restrict' | 'set null' | 'set default' | 'no action';
type ModelClass = abstract new (...args: never[]) => object;
type ModelReference = ModelClass | (() => ModelClass);
export type Collation = 'binary' | 'nocase' | 'rtrim';

/** A field of an index: its name, or that with an order and a collation. */
type IndexField = string | { field: string; descending?: boolean; collate?: Collation };

interface IndexOptions {
  /** Fields, or SQL expressions such as `{ sql: 'lower(email)' }`. */
  fields: readonly (IndexField | { sql: string; descending?: boolean; collate?: Collation })[];
  name?: string;
  unique?: boolean;
  /** A SQL condition that limits the index to some rows. */
  where?: string;
}

interface ForeignKeyOptions {
  fields: readonly string[];
  table: ModelReference;
  /** The fields that they refer to. Defaults to that entity's primary key. */
  keys?: readonly string[];
  onDelete?: ForeignKeyAction;
  onUpdate?: ForeignKeyAction;
  /** Checks the key at commit rather than after each statement. */
  deferred?: boolean;
  /** `false` leaves out the index that a foreign key gets. */
  index?: boolean;
}

/** Options of `@Entity`. */
interface EntityOptions {
  /** The table's name. Defaults to the class's. */
  name?: string;
  /** The key's fields, for a composite key whose order is not that of the class. */
  primaryKey?: readonly string[];
  /** One list of fields per index. */
  indexes?: readonly (IndexOptions['fields'] | IndexOptions)[];
  /** One list of fields per UNIQUE constraint. */
  unique?: readonly (
    readonly IndexField[] | { fields: readonly IndexField[]; onConflict?: ConstraintConflict }
  )[];
  /** Foreign keys of several fields. One of a single field is a `@Relationship`. */
  foreignKeys?: readonly ForeignKeyOptions[];
  /** The text fields that `search` looks in. `'porter'` adds English stemming, and `'trigram'` finds any substring. */
  fullText?:
    readonly string[] | { fields: readonly string[]; tokenizer?: 'unicode61' | 'porter' | 'trigram' };
  /** Makes a WITHOUT ROWID table, which needs a key and never assigns it. */
  withoutRowid?: boolean;
  /** Makes a STRICT table, in which SQLite itself refuses a value of the wrong type. */
  strict?: boolean;
  /** SQL expressions that every row must satisfy. */
  checks?: readonly string[];
  /** The table's earlier name or names, so that an upgrade keeps its rows. */
  renamedFrom?: string | readonly string[];
}

/** Options of `@Attribute`. */
interface AttributeOptions {
  /** The column's name. Defaults to the field's. */
  name?: string;
  /** The declared SQL type, such as `NVARCHAR(40)`, or `''` for none. */
  sqlType?: string;
  /** The field's key in `rowlens/json`. */
  remoteName?: string;
  /** `false` keeps a field named `id` or `_id` from being the key. */
  primaryKey?: boolean;
  /** Never reuses the key of a deleted row. */
  autoIncrement?: boolean;
  unique?: boolean;
  /** What SQLite does when a row breaks this column's `primaryKey` or `unique`. */
  onConflict?: ConstraintConflict;
  /** Indexes the column. A foreign key is indexed unless this is `false`. */
  index?: boolean;
  /** A SQL expression that every row must satisfy. */
  check?: string;
  collate?: Collation;
  /** A default that SQLite computes, such as `CURRENT_TIMESTAMP`. */
  defaultSql?: string;
  /** A SQL expression of the row's other columns. The field can then only be read. */
  generated?: string;
  /** Keeps a `generated` value on disk instead of computing it at each read. */
  stored?: boolean;
  /** How a `Date` is stored. Defaults to milliseconds. */
  date?: DateForm;
  /** An exported `{ encode, decode }`. */
  codec?: { encode(value: never): SqlValue; decode(stored: never): unknown };
  /** The column's earlier name or names, so that an upgrade keeps its values. */
  renamedFrom?: string | readonly string[];
  /** Fills the column when a write leaves it out. An exported function is called for each new row. */
  auto?: 'uuid' | 'createdAt' | 'updatedAt' | (() => unknown);
  /** Leaves the column out of a select, until `including` or `load` asks for it. For pictures and documents. */
  lazy?: boolean;
}

/** Options of `@Relationship`: `table` and its kin for a foreign key, `by` or `through` for a link. */
interface RelationshipOptions {
  /** The entity that this foreign key refers to. */
  table?: ModelReference;
  /** The field that it refers to. Defaults to that entity's primary key. */
  key?: string;
  onDelete?: ForeignKeyAction;
  onUpdate?: ForeignKeyAction;
  /** Checks the key at commit rather than after each statement. */
  deferred?: boolean;
  /** The foreign-key field that this link follows, on either side or on the junction. */
  by?: string;
  /** The junction entity of a many-to-many link. */
  through?: ModelReference;
}

/** Options of `@View`. */
interface ViewOptions {
  /** The view's name. Defaults to the class's. */
  name?: string;
  sql: string;
}

/** Options of `@Query`. */
interface QueryOptions {
  /** A SELECT with `:name` parameters. */
  sql: string;
}

// Each signature covers standard decorators and `experimentalDecorators`.
type OnClass = (target: ModelClass, context?: ClassDecoratorContext) => void;
type OnField = (target: object | undefined, context: string | symbol | ClassFieldDecoratorContext) => void;

// The compiler knows the decorators by these type names, so it finds them under any alias.
type EntityDecorator = OnClass & ((options?: EntityOptions) => OnClass);
type AttributeDecorator = OnField & ((options?: AttributeOptions) => OnField);
type RelationshipDecorator = OnField & ((options?: RelationshipOptions) => OnField);
type IgnoreDecorator = OnField & (() => OnField);
type ViewDecorator = (options: ViewOptions) => OnClass;
// eslint-disable-next-line @typescript-eslint/no-unused-vars -- only the compiler reads Params
type QueryDecorator = <Params extends object = object>(options: QueryOptions) => OnClass;

// A decorator is applied with a class or with two arguments; its factory is called with options alone.
function inert(...args: unknown[]): unknown {
  return args.length > 1 || typeof args[0] === 'function' ? undefined : () => undefined;
}

/** Marks a class as a table. Every instance field is a column. */
export const Entity = inert as EntityDecorator;

/** Sets a column's options. */
export const Attribute = inert as AttributeDecorator;

/** Makes a key field a foreign key, or a field typed as an entity a link. */
export const Relationship = inert as RelationshipDecorator;

/** Leaves a field out of the table. */
export const Ignore = inert as IgnoreDecorator;

/** Marks a class as a view. Its fields declare the result row. */
export const View = inert as ViewDecorator;

/** Marks a class as a named query. Its fields declare the result row, and `Params` its parameters. */
export const Query = inert as QueryDecorator;
