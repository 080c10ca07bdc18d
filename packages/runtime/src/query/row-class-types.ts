// How `as` changes the type of a query's rows, and of the links that it was used in.
import type { EntityClass, TypeOf } from '../model/schema.js';
import type { NameOf, Narrowed } from './query-types.js';

/**
 * Among a query's links, it says that `as` was used. Only then do a link's rows change the type of their owner.
 * `Linked` holds the query's own links that were changed so.
 */
export interface HasClasses<Linked = unknown> {
  readonly $classes?: Linked;
}

/** `Class` in the place of `Selected`, whose name it takes. `Linked` holds the links that have classes of their own. */
export interface RowClass<Selected extends EntityClass, Instance extends object, Linked> {
  new (): Linked & Instance;
  readonly $schema: Selected['$schema'];
  readonly $instance: Instance;
  readonly $linked: Linked;
}

type ClassIn<Selected> = Selected extends Narrowed<infer Class, unknown> ? Class : Selected;
type LinkedIn<Class> = Class extends { $linked: infer Linked } ? Linked : unknown;
type InstanceIn<Class extends EntityClass> = Class extends { $instance: infer Instance extends object }
  ? Instance
  : InstanceType<Class>;

/** The classes that `as` takes for a selection. There are none unless it is one entity. */
export type ClassFor<Selected, Class = ClassIn<Selected>> = Class extends EntityClass
  ? EntityClass<{ toObject(): TypeOf<Class, 'row'> }> & {
      readonly $schema: { readonly types: { name: TableName<Class> } };
    }
  : never;

// An alias has a name of its own, so its table's is not known.
type TableName<Class> = Class extends { TABLE_NAME: infer Name } ? Name : string;

/** The selection after `as`. A choice of classes gives a union. */
export type As<Selected, Class> = Class extends EntityClass
  ? Selected extends Narrowed<infer Whole, infer Fields>
    ? Narrowed<RowClass<Whole, InstanceType<Class>, LinkedIn<Whole>>, Fields>
    : Selected extends EntityClass
      ? RowClass<Selected, InstanceType<Class>, LinkedIn<Selected>>
      : never
  : never;

/** The selection after `with`, where the link's query gave `Row`s and has the links `Nested`. */
export type WithLink<Selected, Owner, Field extends string, Row, Nested> = '$classes' extends keyof Nested
  ? Retyped<Selected, Owner, Field, NonNullable<Nested['$classes']> & Row>
  : Selected;

/** Passes `HasClasses` on from a link's query to its owner's. */
export type ClassesOf<Selected, Owner, Field extends string, Row, Nested> = '$classes' extends keyof Nested
  ? HasClasses<LinkedIn<ClassIn<WithLink<Selected, Owner, Field, Row, Nested>>>>
  : unknown;

type Retyped<Selected, Owner, Field extends string, Row> =
  Selected extends Narrowed<infer Class, infer Fields>
    ? Narrowed<RetypedClass<Class, Owner, Field, Row>, Fields>
    : Selected extends EntityClass
      ? RetypedClass<Selected, Owner, Field, Row>
      : { [At in keyof Selected]: Retyped<Selected[At], Owner, Field, Row> };

type RetypedClass<Class extends EntityClass, Owner, Field extends string, Row> =
  NameOf<Class> extends Owner
    ? RowClass<Class, InstanceIn<Class>, LinkOf<InstanceIn<Class>, Field, Row> & LinkedIn<Class>>
    : Class;

type LinkOf<Wrapper, Field, Row> = {
  [Name in Field & keyof Wrapper]: Wrapper[Name] extends unknown[]
    ? Row[]
    : Row | Extract<Wrapper[Name], null>;
};
