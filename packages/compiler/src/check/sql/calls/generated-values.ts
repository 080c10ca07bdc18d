// The static members of generated classes, as far as they can become SQL. They mirror the runtime's query/attributes.ts.
import { quote, quoteIfNeeded } from '@rowlens/runtime/shared';
import { createStatements } from '../../../emit/create-statements.js';
import type { Column, Relationship, Schema } from '../../../schema.js';

export interface GeneratedValue {
  member(name: string): GeneratedValue | undefined;
  /** What it becomes in a string. */
  readonly text?: string;
  /** What it becomes in a `sql` template, if not a bound value. */
  readonly embedded?: string;
  /** Set for a class. */
  readonly schema?: Schema;
}

/** A generated class, or what `alias` makes of it. */
export function classValue(schema: Schema, alias = schema.name): GeneratedValue {
  const byField = (valueOf: (column: Column) => GeneratedValue): GeneratedValue =>
    object(schema.columns.map((column) => [column.field.name.value, valueOf(column)]));
  const attribute = ({ name }: Column): GeneratedValue => ({
    ...object([
      ['name', string(name)],
      ['fqName', string(qualify(alias, name))],
    ]),
    text: qualify(alias, name),
    embedded: `${quote(alias)}.${quote(name)}`,
  });
  const links = schema.kind === 'table' ? schema.relationships : [];
  return {
    ...object([
      schema.kind === 'query'
        ? ['SQL', string(createStatements(schema)[0]!)]
        : ['TABLE_NAME', string(schema.name)],
      ['AttributeNames', byField(({ name }) => string(name))],
      ['Attribute', byField(attribute)],
      ['Relationship', object(links.map((link) => [link.member.name.value, relationship(alias, link)]))],
    ]),
    embedded: quote(schema.name) + (alias === schema.name ? '' : ` AS ${quote(alias)}`),
    schema,
  };
}

function relationship(owner: string, link: Relationship): GeneratedValue {
  const { kind, member, target, from, to, through } = link;
  const name = kind === 'foreignKey' ? from.name : member.name.value;
  const [start, end] = [qualify(owner, from.name), qualify(target.name, to.name)];
  const junction = (column: Column): string => qualify(through!.table.name, column.name);
  const join = through
    ? `${start} = ${junction(through.from)} AND ${junction(through.to)} = ${end}`
    : `${start} = ${end}`;
  const names = object([
    ['name', string(name)],
    ['fqName', string(qualify(owner, name))],
    ['join', string(join)],
  ]);
  return { member: (key) => (key === 'target' ? classValue(target) : names.member(key)) };
}

function qualify(table: string, column: string): string {
  return `${quoteIfNeeded(table)}.${quoteIfNeeded(column)}`;
}

function object(members: readonly (readonly [string, GeneratedValue])[]): GeneratedValue {
  return { member: (name) => members.find(([key]) => key === name)?.[1] };
}

function string(text: string): GeneratedValue {
  return { member: () => undefined, text };
}
