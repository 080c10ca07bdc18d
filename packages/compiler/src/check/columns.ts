// Names the columns of a class and finds its key and indexes. Types are settled later, after foreign keys.
import type { SourceRange, Report } from '../diagnostics.js';
import type { EntityClass, Index, ModelClass, Text } from '../model.js';
import { sqlNameFor, type Naming } from '../naming.js';
import type { Column, Schema, Table, TableIndex } from '../schema.js';

/** SQLITE_MAX_COLUMN, as every driver's SQLite is built. */
const MAX_COLUMNS = 2000;

export function outline(source: ModelClass, naming: Naming, report: Report): Schema {
  // An earlier name may be given as it was in the class or as it was in SQL.
  const earlier = (names: readonly Text[]): string[] => [
    ...new Set(names.flatMap(({ value }) => [sqlNameFor(value, naming), value])),
  ];
  const name =
    source.sqlName?.value ?? sqlNameFor(source.name.value, source.kind === 'query' ? undefined : naming);
  // SQLite reaches a column by walking the pages of those before it, so the large ones go last.
  const fields = [...source.fields].sort((a, b) => Number(!!a.lazy) - Number(!!b.lazy));
  const columns = fields.map((field): Column => ({
    field,
    collate: field.collate,
    name: field.sqlName?.value ?? sqlNameFor(field.name.value, naming),
    renamedFrom: earlier(field.renamedFrom),
    type: field.type,
    sqlType: '',
    primaryKey: false,
    rowid: false,
  }));
  if (!columns.some(({ field }) => !field.generated))
    report('badClass', source.name.at, `${source.name.value} has no column to hold a value. Add a field.`);
  if (columns.length > MAX_COLUMNS)
    report(
      'badClass',
      source.name.at,
      `${source.name.value} has ${columns.length} columns, and SQLite allows ${MAX_COLUMNS}. Split it, or gather some fields into one that holds an object.`,
    );
  if (source.kind !== 'table') return { kind: source.kind, source, name, columns, parameters: [] };

  const owner = { source, columns };
  const key = findKey(owner, report);
  for (const column of key) column.primaryKey = true;
  checkLazy(owner, key, report);
  const resolve = (indexes: readonly Index[]): TableIndex[] =>
    indexes.flatMap((index) => resolveIndex(owner, index, report) ?? []);
  return {
    kind: 'table',
    ...owner,
    name,
    renamedFrom: earlier(source.renamedFrom),
    key,
    unique: resolve(source.unique),
    indexes: resolve(source.indexes),
    foreignKeys: [],
    relationships: [],
  };
}

type Owner = Pick<Table, 'source' | 'columns'>;

export function labelOf({ source }: { source: ModelClass }, column: Column): string {
  return `${source.name.value}.${column.field.name.value}`;
}

export function fieldNames(columns: readonly Column[]): string {
  return columns.map(({ field }) => field.name.value).join(', ');
}

/** The columns of some fields. If one is missing or repeated, it reports that `subject` refers to it. */
export function findColumns(
  owner: Owner,
  names: readonly Text[],
  subject: string,
  at: SourceRange,
  report: Report,
): Column[] | undefined {
  const entity = owner.source.name.value;
  if (names.length === 0) {
    report('badOption', at, `${subject} has no fields. Name at least one.`);
    return undefined;
  }
  const found: Column[] = [];
  for (const { value, at } of names) {
    const column = owner.columns.find(({ field }) => field.name.value === value);
    if (!column) {
      const fault = owner.source.links.some(({ name }) => name.value === value)
        ? 'is a link, not a column'
        : 'does not exist';
      report(
        'missingField',
        at,
        `${subject} refers to ${entity}.${value}, which ${fault}. ${entity} has ${fieldNames(owner.columns)}.`,
      );
    } else if (found.includes(column))
      report('badOption', at, `${subject} names ${value} twice. Remove one.`);
    else found.push(column);
  }
  return found.length === names.length ? found : undefined;
}

function checkLazy(owner: Owner, key: readonly Column[], report: Report): void {
  for (const column of owner.columns) {
    const { lazy, foreignKey, name } = column.field;
    if (!lazy) continue;
    const label = labelOf(owner, column);
    if (column.primaryKey)
      report(
        'badKey',
        name.at,
        `${label} is a key, so it cannot be lazy: a row is found by it. Remove lazy.`,
      );
    else if (key.length === 0)
      report(
        'badKey',
        name.at,
        `${label} is lazy, but ${owner.source.name.value} has no key by which to load it. Mark a field primaryKey.`,
      );
    else if (foreignKey)
      report(
        'badOption',
        name.at,
        `${label} is a foreign key, so it cannot be lazy: links read it. Remove lazy.`,
      );
  }
}

function findKey(owner: Owner, report: Report): Column[] {
  const { source, columns } = owner;
  const declared = columns.filter(({ field }) => field.primaryKey);
  if (source.primaryKey) return listedKey(owner, source, declared, report);
  if (declared.length > 0) return declared;
  const named = (name: string): Column[] =>
    columns.filter(({ field }) => field.name.value === name && field.primaryKey !== false);
  return [...named('_id'), ...named('id')].slice(0, 1);
}

function listedKey(owner: Owner, source: EntityClass, declared: Column[], report: Report): Column[] {
  const subject = `The primaryKey of ${source.name.value}`;
  const listed = findColumns(owner, source.primaryKey ?? [], subject, source.name.at, report);
  for (const column of declared)
    if (listed && !listed.includes(column))
      report(
        'badKey',
        column.field.name.at,
        `${subject} leaves out ${column.field.name.value}, which is marked primaryKey. Declare the key in one place.`,
      );
  return listed ?? declared;
}

function resolveIndex(owner: Owner, index: Index, report: Report): TableIndex | undefined {
  const fields = index.terms.filter((term) => !term.isSql);
  const subject = `An index of ${owner.source.name.value}`;
  const onlySql = fields.length === 0 && index.terms.length > 0;
  const columns = onlySql
    ? []
    : findColumns(
        owner,
        fields.map(({ text }) => text),
        subject,
        index.at,
        report,
      );
  return (
    columns && {
      ...index,
      terms: index.terms.map((term) => ({ ...term, column: columns[fields.indexOf(term)] })),
    }
  );
}
