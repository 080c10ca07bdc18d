import { PLAIN_TYPES } from '../code.js';
import type { Report } from '../diagnostics.js';
import type { ClassReference, ForeignKey, ValueType } from '../model.js';
import { comparesAsDeclared, uniqueSets, type Column, type Table, type TableForeignKey } from '../schema.js';
import { fieldNames, findColumns, labelOf } from './columns.js';
import { isPlainNumber } from './storage.js';

export type Tables = ReadonlyMap<string, Table>;

export interface ResolvedKey extends TableForeignKey {
  readonly table: Table;
  readonly source: ForeignKey;
  readonly subject: string;
}

export function findTable(
  tables: Tables,
  reference: ClassReference,
  subject: string,
  report: Report,
): Table | undefined {
  const table = tables.get(reference.id);
  if (!table)
    report(
      'missingEntity',
      reference.at,
      `${subject} refers to ${reference.name}, which is not an entity of this project. Mark it @Entity, and include its file in the build.`,
    );
  return table;
}

export function isUniqueKey(table: Table, columns: readonly Column[]): boolean {
  return [table.key, ...uniqueSets(table)].some(
    (set) => set.length === columns.length && set.every((column) => columns.includes(column)),
  );
}

/** Finds both ends of every foreign key, and gives each its target's collation, and to a `number` its type. */
export function resolveForeignKeys(tables: Tables, report: Report): ResolvedKey[] {
  const resolved = [...tables.values()].flatMap((table) =>
    [...table.source.fields.flatMap((field) => field.foreignKey ?? []), ...table.source.foreignKeys].flatMap(
      (source) => resolve(tables, table, source, report) ?? [],
    ),
  );
  // A foreign key can refer to another, so this repeats until nothing changes.
  for (let changed = true; changed;) {
    changed = false;
    for (const { columns, keys } of resolved)
      columns.forEach((column, index) => {
        const key = keys[index]!;
        // SQLite matches a foreign key by its target's collation, and can use no index in another.
        if (!column.collate && key.collate && key.collate !== 'binary') {
          column.collate = key.collate;
          changed = true;
        }
        if (isPlainNumber(column) && key.type.kind === 'int') {
          column.type = { ...column.type, kind: 'int' };
          changed = true;
        }
      });
  }
  return resolved;
}

function resolve(tables: Tables, table: Table, source: ForeignKey, report: Report): ResolvedKey | undefined {
  const entity = table.source.name.value;
  const subject =
    source.fields.length === 1 ? `${entity}.${source.fields[0]!.value}` : `A foreign key of ${entity}`;
  const columns = findColumns(table, source.fields, subject, source.at, report);
  const target = findTable(tables, source.table, subject, report);
  const keys =
    target && (source.keys ? findColumns(target, source.keys, subject, source.at, report) : target.key);
  if (!columns || !target || !keys) return undefined;

  const name = target.source.name.value;
  if (keys.length !== columns.length) {
    const fault =
      keys.length === 0
        ? `refers to ${name}, which has no primary key. Give it one, or name a unique field in key.`
        : `does not have as many fields as the key (${fieldNames(keys)}) of ${name}. List one for each in the foreignKeys of @Entity.`;
    report('badForeignKey', source.at, `${subject} ${fault}`);
    return undefined;
  }
  const { onDelete, onUpdate, deferred } = source;
  const key = { columns, target, keys, onDelete, onUpdate, deferred };
  table.foreignKeys.push(key);
  const from = columns[0]!;
  if (from.field.foreignKey === source)
    table.relationships.push({ member: from.field, kind: 'foreignKey', target, from, to: keys[0]! });
  return { ...key, table, source, subject };
}

export function checkForeignKey(
  { table, source, subject, columns, target, keys }: ResolvedKey,
  report: Report,
): void {
  if (!isUniqueKey(target, keys))
    report(
      'badForeignKey',
      source.keys?.[0]?.at ?? source.at,
      `${subject} refers to ${keys.map((key) => labelOf(target, key)).join(' and ')}, which is not unique, so SQLite would refuse every write. Make it unique, or refer to the primary key.`,
    );

  columns.forEach((column, index) => {
    const { type, field } = column;
    const key = keys[index]!;
    const { at } = source.fields[index]!;
    const label = labelOf(table, column);
    if (type.broken) return;
    if (
      type.kind !== 'any' &&
      key.type.kind !== 'any' &&
      (type.kind !== key.type.kind || type.date !== key.type.date)
    )
      report(
        'mismatchedKey',
        at,
        `${label} is ${describe(type)}, but ${labelOf(target, key)}, which it refers to, is ${describe(key.type)}. Give both the same type.`,
      );
    for (const event of ['onDelete', 'onUpdate'] as const) {
      const action = source[event];
      if (action === 'set null' && !type.nullable)
        report(
          'badForeignKey',
          at,
          `${label} has ${event}: 'set null' but cannot be null. Add | null to its type, or choose another action.`,
        );
      if (action === 'set default' && !type.nullable && column.default === undefined && !field.defaultSql)
        report(
          'badForeignKey',
          at,
          `${label} has ${event}: 'set default' but no default. Give it an initialiser, or choose another action.`,
        );
    }
  });
}

/** Adds the indexes that fields ask for, and one for each foreign key that no other index serves. */
export function addIndexes(table: Table, keys: readonly ResolvedKey[]): void {
  const add = (columns: readonly Column[]): void => {
    const terms = columns.map((column) => ({ column, text: column.field.name }));
    table.indexes.push({ at: terms[0]!.text.at, terms });
  };
  const isServed = (columns: readonly Column[]): boolean =>
    [
      table.key,
      ...uniqueSets(table),
      ...table.indexes
        .filter(({ where }) => !where)
        .map(({ terms }) => terms.map((term) => comparesAsDeclared(term) && term.column)),
    ].some((indexed) => columns.every((column) => indexed.slice(0, columns.length).includes(column)));

  for (const column of table.columns) if (column.field.index) add([column]);
  for (const { columns, source } of keys) if (source.index !== false && !isServed(columns)) add(columns);
}

function describe({ kind, date }: ValueType): string {
  if (kind === 'date') return `a Date stored as '${date ?? 'milliseconds'}'`;
  return kind === 'int' ? 'an Int' : kind === 'json' ? 'JSON' : `a ${PLAIN_TYPES[kind]}`;
}
