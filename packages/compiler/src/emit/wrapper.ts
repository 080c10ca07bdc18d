import { quoteIfNeeded } from '@rowlens/runtime/shared';
import { literal, propertyName } from '../code.js';
import type { Member, ValueType } from '../model.js';
import { generatedNames } from '../naming.js';
import type { Schema, Table } from '../schema.js';
import { createStatements } from './create-statements.js';
import { definition, wrapperName } from './definition.js';
import type { Imports } from './imports.js';
import { around, array, docComment, object, print, sqlString, type Layout } from './layout.js';
import { keyType, typeOf } from './row-types.js';

const LENS = 'this[rowlens.lens]';
// noImplicitOverride counts these as members of every base class.
const OBJECT_METHODS =
  /^(toString|toLocaleString|valueOf|hasOwnProperty|isPrototypeOf|propertyIsEnumerable)$/;

export function wrapperClass(schema: Schema, imports: Imports): string {
  const { wrapper, row } = generatedNames(schema);
  const doc =
    schema.source.doc.length > 0
      ? schema.source.doc
      : [`A lens on one row of the ${schema.kind} ${schema.name}.`];
  const members = [
    ...statics(schema, imports).map((member) => print(around('static readonly ', member, ';'), '  ')),
    `  static $hold(wrapper: ${wrapper}, row: rowlens.Lens): void {\n    wrapper[rowlens.lens] = row;\n  }`,
    plainCopy(schema),
    ...columnAccessors(schema, imports),
    ...(schema.kind === 'table' ? linkAccessors(schema, imports) : []),
  ];
  return `${docComment(doc)}export class ${wrapper} extends rowlens.Wrapper<${row}> {\n${members.join('\n\n')}\n}`;
}

function statics(schema: Schema, imports: Imports): Layout[] {
  const name = literal(schema.name);
  const statements = createStatements(schema).map(sqlString);
  const attributeNames = object(
    schema.columns.map((column) => [propertyName(column.field.name.value), literal(column.name)]),
  );
  return [
    ...(schema.kind === 'query'
      ? [`SQL = ${statements[0]}`]
      : [`TABLE_NAME = ${name}`, around('CREATE_STATEMENTS = ', array(statements, true), ' as const')]),
    around('AttributeNames = ', attributeNames, ' as const'),
    around(
      `$schema: ${schemaType(schema, imports)} = rowlens.${isPlain(schema) ? 'definePlainSchema' : 'defineSchema'}(`,
      definition(schema, imports),
      ')',
    ),
    `Attribute: rowlens.Attributes<${name}, ${generatedNames(schema).row}> = rowlens.attributesOf(this.$schema)`,
    ...(schema.kind === 'table'
      ? [
          around(
            'Relationship: ',
            relationshipTypes(schema, imports),
            ' = rowlens.relationshipsOf(this.$schema)',
          ),
        ]
      : []),
  ];
}

/** Whether it has no links, and no name that needs quotes. */
function isPlain(schema: Schema): boolean {
  const relationships = schema.kind === 'table' ? schema.relationships : [];
  const names = [schema.name, ...schema.columns.map(({ name }) => name)];
  return (
    relationships.every(({ kind }) => kind === 'foreignKey') &&
    names.every((name) => quoteIfNeeded(name) === name)
  );
}

function schemaType(schema: Schema, imports: Imports): string {
  const { row, insert, params } = generatedNames(schema);
  const start = `${literal(schema.name)}, ${row}`;
  if (schema.kind === 'table') {
    const constraints = [...schema.columns.map(({ field }) => field), ...schema.unique];
    const conflict = constraints.some(({ onConflict }) => onConflict === 'ignore') ? ", 'ignore'" : '';
    return `rowlens.Table<${start}, ${insert}, ${keyType(schema, imports)}${conflict}>`;
  }
  if (schema.kind === 'view') return `rowlens.View<${start}>`;
  return `rowlens.NamedQuery<${start}, ${schema.parameters.length > 0 ? params : 'void'}>`;
}

function relationshipTypes(table: Table, imports: Imports): Layout {
  // Linters refuse the type {}.
  if (table.relationships.length === 0) return '{ readonly [none in never]: never }';
  const entries = table.relationships.map(({ member, kind, target }): [string, string] => [
    `readonly ${propertyName(member.name.value)}`,
    `rowlens.${kind === 'foreignKey' ? 'ForeignKey' : 'Link'}<${literal(table.name)}, typeof ${wrapperName(table, target, imports)}${kind === 'foreignKey' ? '' : `, ${literal(member.name.value)}`}>`,
  ]);
  return { ...object(entries, ';'), alwaysBroken: true };
}

function plainCopy(schema: Schema): string {
  const { row } = generatedNames(schema);
  const entries = schema.columns.map(({ field, type }, index) =>
    field.lazy ? '' : `      ${propertyName(field.name.value)}: row.${readerOf(type)}(${index}),\n`,
  );
  const eager = `{\n${entries.join('')}    }`;
  const copy = entries.includes('') ? `rowlens.withLazyValues<${row}>(row, ${eager})` : eager;
  return `  static $plain(row: rowlens.Lens): ${row} {\n    return ${copy};\n  }`;
}

function columnAccessors(schema: Schema, imports: Imports): string[] {
  return schema.columns.map(({ field, type }, index) => {
    const writable = schema.kind === 'table' && !field.generated;
    return accessors(
      field,
      typeOf(type, imports),
      field.lazy ? `rowlens.lazyValue(this, ${index})` : `${LENS}.${readerOf(type)}(${index})`,
      writable && `set(${index}, value)`,
    );
  });
}

function linkAccessors(table: Table, imports: Imports): string[] {
  return table.relationships.flatMap(({ member, kind, target, nullable }, index) => {
    if (kind === 'foreignKey') return [];
    const type = wrapperName(table, target, imports) + (kind === 'toMany' ? '[]' : nullable ? ' | null' : '');
    return accessors(member, type, `${LENS}.link(${index})`, `setLink(${index}, value)`);
  });
}

// The plain kinds have readers of their own, which keeps each call site monomorphic and its number unboxed.
function readerOf({ kind, nullable, written }: ValueType): string {
  return !written && ['int', 'real', 'text', 'boolean'].includes(kind)
    ? kind + (nullable ? 'OrNull' : '')
    : 'value';
}

function accessors({ name, doc }: Member, type: string, read: string, write: string | false): string {
  const key = propertyName(name.value);
  const modifier = OBJECT_METHODS.test(name.value) ? 'override ' : '';
  const getter = `${docComment(doc, '  ')}  ${modifier}get ${key}(): ${type} {\n    return ${read};\n  }`;
  return write
    ? `${getter}\n  ${modifier}set ${key}(value: ${type}) {\n    rowlens.changeLens(this, (row) => row.${write});\n  }`
    : getter;
}
