import { asArrayItem, PLAIN_TYPES, propertyName } from '../code.js';
import type { Code, Member, ValueType } from '../model.js';
import { generatedNames } from '../naming.js';
import type { Column, Schema, Select, Table } from '../schema.js';
import type { Imports } from './imports.js';
import { docComment } from './layout.js';

export function typeOf(type: ValueType, imports: Imports): string {
  return imports.type(typeCode(type));
}

/** The interfaces of a class's file: its row, and its insert or parameters. */
export function rowTypes(schema: Schema, imports: Imports): string[] {
  const names = generatedNames(schema);
  const properties = schema.columns.map(({ field, type }) =>
    property(field, typeOf(type, imports), !!field.lazy, ''),
  );
  const row = declareInterface(
    `A row of {@link ${names.wrapper}}, as a plain object.`,
    names.row,
    properties,
  );
  if (schema.kind === 'table') return [row, insertType(schema, imports)];
  return schema.parameters.length > 0 ? [row, paramsType(schema, imports)] : [row];
}

export function keyType({ key }: Table, imports: Imports): string {
  if (key.length < 2) return key[0] ? typeOf(key[0].type, imports) : 'never';
  return `{ ${key.map(({ field, type }) => `${propertyName(field.name.value)}: ${typeOf(type, imports)}`).join('; ')} }`;
}

function insertType(table: Table, imports: Imports): string {
  const names = generatedNames(table);
  const properties = table.columns
    .filter(({ field }) => !field.generated)
    .map((column) => property(column.field, typeOf(column.type, imports), mayBeLeftOut(column)));
  return declareInterface(`What an insert into {@link ${names.wrapper}} takes.`, names.insert, properties);
}

function mayBeLeftOut({ field, type, rowid, default: initial }: Column): boolean {
  // A made-up value for a key that is also a foreign key would tie the row to some other parent.
  return (
    (rowid && !field.foreignKey) ||
    type.nullable ||
    initial !== undefined ||
    !!field.defaultSql ||
    !!field.auto
  );
}

function paramsType(query: Select, imports: Imports): string {
  const names = generatedNames(query);
  const properties = query.parameters.map(({ source, type, list }) => {
    const item = list ? type : source.item;
    const written = item ? ['readonly ', ...asArrayItem(typeCode(item)), '[]'] : type.written;
    return property(source, typeOf({ ...(list ? source.type : type), written }, imports), source.optional);
  });
  return declareInterface(`The parameters of {@link ${names.wrapper}}.`, names.params, properties);
}

function typeCode({ kind, written = [PLAIN_TYPES[kind]], nullable }: ValueType): Code {
  return nullable ? [...written, ' | null'] : written;
}

/** `absent` is added to the type of an optional one. A row lacks a lazy column, and never holds `undefined` for it. */
function property({ name, doc }: Member, type: string, optional: boolean, absent = ' | undefined'): string {
  return `${docComment(doc, '  ')}  ${propertyName(name.value)}${optional ? `?: ${type}${absent}` : `: ${type}`};\n`;
}

function declareInterface(doc: string, name: string, properties: readonly string[]): string {
  return `${docComment([doc])}export interface ${name} {\n${properties.join('')}}`;
}
