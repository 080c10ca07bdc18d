import { invalidArgument } from '../errors.js';
import { show } from '../messages.js';
import type { RelationshipDefinition } from '../model/definition.js';
import {
  Schema,
  schemaOf,
  type Column,
  type EntityClass,
  type SchemaTypes,
  type TypeOf,
} from '../model/schema.js';
import { quoteIfNeeded } from '../sql/identifiers.js';
import { Expression } from './expression.js';
import { columnNode } from './nodes.js';

/** A column of an entity: its names, and the start of a condition. */
export class ColumnAttribute<Value, Table extends string = string, Field = string> extends Expression<
  Value,
  Table
> {
  /** The model's field. */
  readonly field: Field;
  /** The SQL name. */
  readonly name: string;
  /** `table.column`, quoted only where SQL needs it. */
  readonly fqName: string;
  readonly sqlType: string;
  readonly nullable: boolean;
  readonly primaryKey: boolean;

  /** @internal */
  constructor(schema: Schema, column: Column) {
    super(columnNode(schema.name, column.name), column, [schema]);
    this.field = column.field as Field;
    this.name = column.name;
    this.fqName = column.fqName;
    this.sqlType = column.definition.sqlType;
    this.nullable = column.nullable;
    this.primaryKey = column.definition.primaryKey ?? false;
  }

  override toString(): string {
    return this.fqName;
  }
}

export type Attributes<Table extends string, Row> = {
  readonly [Field in keyof Row]-?: ColumnAttribute<Required<Row>[Field], Table, Field>;
};

/** A foreign key or a link, for joins and for `related`. */
export class ForeignKey<Owner extends string = string, Target extends EntityClass = EntityClass> {
  declare readonly $owner: Owner;
  /** A foreign key's column, or a link's field. */
  readonly name: string;
  readonly fqName: string;
  /** @internal */
  readonly owner: Schema;
  /** @internal */
  readonly definition: RelationshipDefinition;

  /** @internal */
  constructor(owner: Schema, definition: RelationshipDefinition) {
    this.owner = owner;
    this.definition = definition;
    this.name = definition.kind === 'foreignKey' ? owner.column(definition.field).name : definition.field;
    this.fqName = owner.qualify(this.name);
  }

  /** The class at the other end. A getter, so that entities can refer to each other. */
  get target(): Target {
    return this.definition.target() as Target;
  }

  /** The join condition as SQL. */
  get join(): string {
    const { from, to, through } = this.definition;
    const [start, end] = [this.owner.column(from).fqName, this.target.$schema.column(to).fqName];
    if (!through) return `${start} = ${end}`;
    const junction = through.entity().$schema;
    return `${start} = ${junction.column(through.from).fqName} AND ${junction.column(through.to).fqName} = ${end}`;
  }
}

/** A relationship that has a field of wrappers, which `with` can load. */
export interface Link<
  Owner extends string = string,
  Target extends EntityClass = EntityClass,
  Field extends string = string,
> extends ForeignKey<Owner, Target> {
  readonly $link: true;
  readonly $field?: Field;
}

export function attributesOf<Result>(schema: Schema): Result {
  const entries = schema.columns.map((column) => [column.field, new ColumnAttribute(schema, column)]);
  return Object.freeze(Object.fromEntries(entries)) as Result;
}

export function relationshipsOf<Result>(schema: Schema): Result {
  const entries = (schema.definition.relationships ?? []).map((link) => [
    link.field,
    new ForeignKey(schema, link),
  ]);
  return Object.freeze(Object.fromEntries(entries)) as Result;
}

type Renamed<Relationship, Name extends string> =
  Relationship extends Link<string, infer Target, infer Field>
    ? Link<Name, Target, Field>
    : Relationship extends ForeignKey<string, infer Target>
      ? ForeignKey<Name, Target>
      : never;

/** A generated class under another name. */
export interface Alias<Class extends EntityClass, Name extends string> {
  new (...cursor: ConstructorParameters<Class>): InstanceType<Class>;
  readonly $schema: Schema<
    { [Part in keyof SchemaTypes]: Part extends 'name' ? Name : TypeOf<Class, Part> } & SchemaTypes
  >;
  readonly Attribute: Attributes<Name, TypeOf<Class, 'row'>>;
  readonly Relationship: Class extends { Relationship: infer Links }
    ? { readonly [Field in keyof Links]: Renamed<Links[Field], Name> }
    : object;
}

/** The same entity under another name, so that a table can be joined to itself. */
export function alias<Class extends EntityClass, const Name extends string>(
  entity: Class,
  name: Name,
): Alias<Class, Name> {
  if (typeof name !== 'string') throw invalidArgument(`alias() takes a name as text, not ${show(name)}.`);
  const schema = new Schema(schemaOf(entity).definition, quoteIfNeeded, name);
  const aliased = class extends (entity as EntityClass) {};
  Object.defineProperty(aliased, 'name', { value: entity.name });
  const statics = { $schema: schema, Attribute: attributesOf(schema), Relationship: relationshipsOf(schema) };
  return Object.assign(aliased, statics) as unknown as Alias<Class, Name>;
}
