// The argument of `defineSchema`. The runtime's model/definition.ts describes it.
import { GENERATED_FORMAT } from '@rowlens/runtime/shared';
import { literal, propertyName } from '../code.js';
import type { ValueType } from '../model.js';
import { generatedNames } from '../naming.js';
import { uniqueSets, type BoundParameter, type Column, type Relationship, type Schema } from '../schema.js';
import { trimSql } from '../sql-text.js';
import { fullTextDefinition } from './full-text.js';
import type { Imports } from './imports.js';
import { array, object, type Layout } from './layout.js';

type Entry = readonly [string, Layout | false | undefined];

export function definition(schema: Schema, imports: Imports): Layout {
  const isQuery = schema.kind === 'query';
  const list = (items: readonly Layout[]): Layout | false => items.length > 0 && array(items, true);
  const unique = schema.kind === 'table' ? uniqueSets(schema).map((set) => array(set.map(fieldOf))) : [];
  return object([
    ['format', literal(GENERATED_FORMAT)],
    ['kind', literal(schema.kind)],
    ['entity', literal(schema.source.name.value)],
    ['name', isQuery ? literal(schema.name) : 'this.TABLE_NAME'],
    ['statements', isQuery ? '[this.SQL]' : 'this.CREATE_STATEMENTS'],
    ['columns', list(schema.columns.map((column) => columnDefinition(schema, column, imports)))],
    ...(schema.kind === 'table'
      ? ([
          [
            'relationships',
            list(schema.relationships.map((item) => relationshipDefinition(schema, item, imports))),
          ],
          ['lazy', schema.columns.some(({ field }) => field.lazy) && 'rowlens.lazySupport'],
          ['unique', unique.length > 0 && array(unique)],
          ['fullText', fullTextDefinition(schema)],
          ['renamedFrom', literals(schema.renamedFrom)],
        ] as const)
      : ([
          ['parameters', list(schema.parameters.map((item) => parameterDefinition(item, imports)))],
        ] as const)),
  ]);
}

/** The wrapper class of `target`, as the file of `owner` names it. */
export function wrapperName(owner: Schema, target: Schema, imports: Imports): string {
  const { file, wrapper } = generatedNames(target);
  return owner === target ? wrapper : imports.sibling(file, wrapper);
}

function columnDefinition(owner: Schema, column: Column, imports: Imports): Layout {
  const { field } = column;
  const { auto } = field;
  // Only what is stored can go out of step with the enum.
  const members = owner.kind === 'table' && !field.generated && column.type.members;
  return object([
    ['field', fieldOf(column)],
    ['name', column.name !== field.name.value && literal(column.name)],
    ['kind', literal(column.type.kind)],
    ['sqlType', literal(column.sqlType)],
    ...valueEntries(column.type, imports),
    ['members', members && object(members.map(([name, value]) => [propertyName(name), literal(value)]))],
    ['collate', column.collate && literal(column.collate)],
    ['primaryKey', column.primaryKey && 'true'],
    ['rowid', column.rowid && 'true'],
    ['default', column.default !== undefined && literal(column.default)],
    ['defaultSql', field.defaultSql && literal(trimSql(field.defaultSql))],
    ['generated', field.generated && 'true'],
    ['auto', typeof auto === 'string' ? literal(auto) : auto && `() => ${imports.value(auto)}()`],
    ['lazy', field.lazy && 'true'],
    ['remoteName', field.remoteName && literal(field.remoteName.value)],
    ['renamedFrom', literals(column.renamedFrom)],
  ]);
}

function relationshipDefinition(owner: Schema, relationship: Relationship, imports: Imports): Layout {
  const { member, kind, target, through, ownsKey } = relationship;
  const ends = ({ from, to }: { from: Column; to: Column }): Entry[] => [
    ['from', fieldOf(from)],
    ['to', fieldOf(to)],
  ];
  return object([
    ['field', literal(member.name.value)],
    ['kind', literal(kind)],
    ['target', `() => ${wrapperName(owner, target, imports)}`],
    ...ends(relationship),
    [
      'through',
      through &&
        object([['entity', `() => ${wrapperName(owner, through.table, imports)}`], ...ends(through)]),
    ],
    ['ownsKey', ownsKey && 'true'],
    ['remoteName', kind !== 'foreignKey' && member.remoteName && literal(member.remoteName.value)],
  ]);
}

function parameterDefinition({ source, type, list }: BoundParameter, imports: Imports): Layout {
  return object([
    ['name', literal(source.name.value)],
    ['kind', literal(type.kind)],
    ...valueEntries(type, imports),
    ['list', list && 'true'],
  ]);
}

function valueEntries({ nullable, date, values, codec }: ValueType, imports: Imports): Entry[] {
  return [
    ['nullable', nullable && 'true'],
    ['date', date && literal(date)],
    ['values', literals(values ?? [])],
    ['codec', codec && `() => ${imports.value(codec)}`],
  ];
}

function literals(values: readonly (string | number)[]): Layout | false {
  return values.length > 0 && array(values.map(literal));
}

function fieldOf({ field }: Column): string {
  return literal(field.name.value);
}
