import { foldCase } from '@rowlens/runtime/shared';
import type { SourceRange, Report } from '../diagnostics.js';
import type { Member } from '../model.js';
import { generatedNames } from '../naming.js';
import type { Schema, Table } from '../schema.js';
import { labelOf } from './columns.js';

export const WRAPPER_MEMBERS = ['fromCursor', 'toObject', 'toJSON', 'constructor', '__proto__'];

/** Names that must differ in more than their letter case. */
class Scope {
  readonly #owners = new Map<string, { owner: string; file: string }>();
  readonly #report: Report;
  readonly #what: string;
  readonly #remedy: string;

  constructor(report: Report, what: string, remedy: string) {
    this.#report = report;
    this.#what = what;
    this.#remedy = remedy;
  }

  has(name: string): boolean {
    return this.#owners.has(foldCase(name));
  }

  claim(name: string, owner: string, at: SourceRange): boolean {
    const other = this.#owners.get(foldCase(name));
    if (other === undefined) this.#owners.set(foldCase(name), { owner, file: at.file });
    else
      this.#report(
        'nameCollision',
        at,
        `${owner} and ${other.owner}${other.file === at.file ? '' : ` in ${other.file}`} both have the ${this.#what} ${name}, letter case aside. ${this.#remedy}`,
      );
    return other === undefined;
  }
}

/** Checks every name, and names the indexes that have none. */
export function checkNames(schemas: readonly Schema[], report: Report): void {
  const classes = new Scope(report, 'class name', 'Rename one: generated code is named after it.');
  const files = new Scope(report, 'generated file', 'Rename one of the classes.');
  // SQLite keeps tables, views and indexes in one namespace.
  const database = new Scope(report, 'SQL name', 'Give one another with the option name.');
  const earlier = new Scope(report, 'earlier name', 'Only one can take over its rows.');
  const claimInDatabase = (name: string, owner: string, at: SourceRange): void => {
    if (/^(sqlite|rowlens)_/i.test(name))
      report(
        'badName',
        at,
        `${owner} has the SQL name ${name}, but names that begin with sqlite_ or rowlens_ are reserved. Give it another with the option name.`,
      );
    if (isUsable(name, owner, at, report)) database.claim(name, owner, at);
  };

  for (const schema of schemas) {
    const { name, sqlName = name } = schema.source;
    const fresh =
      classes.claim(name.value, name.value, name.at) &&
      files.claim(`${generatedNames(schema).file}.ts`, name.value, name.at);
    if (fresh && schema.kind !== 'query') claimInDatabase(schema.name, name.value, sqlName.at);
    if (schema.kind === 'table')
      for (const { value, at } of schema.source.renamedFrom) earlier.claim(value, name.value, at);
    checkMembers(schema, report);
  }

  const tables = schemas.filter((schema): schema is Table => schema.kind === 'table');
  for (const { indexes, source } of tables)
    for (const { name } of indexes)
      if (name) claimInDatabase(name.value, `An index of ${source.name.value}`, name.at);
  for (const table of tables)
    for (const index of table.indexes) {
      const stem = [
        'index',
        table.name,
        ...index.terms.map(({ column }) => column?.name ?? 'expression'),
      ].join('_');
      index.sqlName = index.name?.value ?? stem;
      if (index.name) continue;
      for (let count = 2; database.has(index.sqlName); count++) index.sqlName = `${stem}_${count}`;
      database.claim(index.sqlName, table.name, index.at);
    }
}

function checkMembers(schema: Schema, report: Report): void {
  const columns = new Scope(report, 'SQL name', 'Give one another with @Attribute({ name }).');
  const earlier = new Scope(report, 'earlier name', 'Only one can take over its values.');
  for (const column of schema.columns) {
    const { name, sqlName = name, renamedFrom } = column.field;
    const label = labelOf(schema, column);
    if (isUsable(column.name, label, sqlName.at, report)) columns.claim(column.name, label, sqlName.at);
    for (const { value, at } of renamedFrom) earlier.claim(value, label, at);
  }

  const members: Member[] = [
    ...schema.source.fields,
    ...(schema.kind === 'table' ? schema.source.links : []),
  ];
  const labelFor = ({ name }: Member): string => `${schema.source.name.value}.${name.value}`;
  const keys = new Scope(report, 'JSON key', 'Give one another remoteName.');
  for (const member of members) {
    const { value, at } = member.name;
    if (WRAPPER_MEMBERS.includes(value))
      report(
        'badName',
        at,
        `${labelFor(member)} would hide the ${value} that every wrapper has. Rename the field, and keep the column's name with @Attribute({ name: '${value}' }).`,
      );
    if (!member.remoteName && !keys.has(value)) keys.claim(value, labelFor(member), at);
  }
  for (const member of members)
    if (member.remoteName) keys.claim(member.remoteName.value, labelFor(member), member.remoteName.at);
}

function isUsable(name: string, owner: string, at: SourceRange, report: Report): boolean {
  const usable = name !== '' && !name.includes('\0');
  if (!usable)
    report('badName', at, `${owner} has a SQL name that is empty or holds a NUL character. Give it another.`);
  return usable;
}
