// How a query's row type follows from what it selects and joins.
import type { EntityClass, TypeOf } from '../model/schema.js';
import type { TablesOf, Term } from './expression.js';

export type NameOf<Class extends EntityClass> = TypeOf<Class, 'name'>;

/** The arguments that follow a class: a named query's parameters, or nothing. */
export type ParamsOf<Class extends EntityClass> = [TypeOf<Class, 'params'>] extends [void]
  ? []
  : [params: TypeOf<Class, 'params'>];

/** A class of which only some fields were selected. */
export interface Narrowed<Class extends EntityClass, Fields> {
  readonly $class: Class;
  readonly $fields: Fields;
}

type OrNull<Tables, Optional> = [Extract<Tables, Optional>] extends [never] ? never : null;

type PartOf<Part, Optional> = Part extends EntityClass
  ? InstanceType<Part> | OrNull<NameOf<Part>, Optional>
  : Part extends Term<infer Value, infer Tables>
    ? Value | (Part extends { $neverNull: true } ? never : OrNull<Tables, Optional>)
    : never;

/** `Optional` names the tables on the far side of a left join. */
export type RowOf<Selected, Optional> =
  Selected extends Narrowed<infer Class, infer Fields>
    ? | Omit<InstanceType<Class>, Exclude<keyof TypeOf<Class, 'row'>, Fields> | 'toObject'>
      | OrNull<NameOf<Class>, Optional>
    : Selected extends EntityClass | Term<unknown>
      ? PartOf<Selected, Optional>
      : { -readonly [Key in keyof Selected]: PartOf<Selected[Key], Optional> };

/** What a query gives as a subquery. It is `unknown`, and so fits nowhere, unless it selects one value. */
export type ScalarOf<Selected> =
  Selected extends Term<infer Value>
    ? Value | (Selected extends { $neverNull: true } ? never : null)
    : unknown;

export type TablesIn<Selected> =
  Selected extends Term<unknown> ? TablesOf<Selected> : TablesOf<Selected[keyof Selected]>;

/** The one table of a selection, which serves as its FROM; `never` when there are several. */
export type SoleTable<Tables, All = Tables> = Tables extends string
  ? [All] extends [Tables]
    ? Tables
    : never
  : never;

/** Makes running a query a compile error while it uses a table that it has not joined. */
export type Joined<Missing> = [Missing] extends [never] ? unknown : { 'add from() or join() for': Missing };

/** The end of a relationship that a join brings in. */
export type FarEnd<Owner, Target, Scope> = [Owner] extends [Scope]
  ? Target
  : [Target] extends [Scope]
    ? Owner
    : Target;

export type SelectedTables<Selected> =
  Selected extends Narrowed<infer Class, unknown>
    ? NameOf<Class>
    : Selected extends EntityClass
      ? NameOf<Selected>
      : Selected extends readonly EntityClass[]
        ? NameOf<Selected[number]>
        : never;

/** One page of a query, by number. */
export interface Page<Row> {
  readonly rows: Row[];
  /** The rows of the whole query. */
  readonly total: number;
  readonly pages: number;
}

/** One page of a query, by keyset. */
export interface KeysetPage<Row> {
  readonly rows: Row[];
  /** The token for the following page, safe in a URL; undefined on the last page. */
  readonly next: string | undefined;
}

/** What inserting one row gives: its key, unless the table has none or the row was skipped. */
export type Inserted<Key, Rule> = [Key] extends [never]
  ? undefined
  : Key | (Rule extends 'ignore' ? undefined : never);

/** A wrapper, whole or after `only`. */
export type SomeOf<Row> = Partial<Row> & Pick<Row, Extract<keyof Row, 'fromCursor'>>;
