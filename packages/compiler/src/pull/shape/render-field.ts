import { decodeDate, encodeDate } from '@rowlens/runtime/shared';
import { storageClass } from '../../check/sql-types.js';
import { literal, PLAIN_TYPES } from '../../code.js';
import { sqlLiteral } from '../../emit/create-statements.js';
import { docComment, print, sqlString, WIDTH, type Layout } from '../../emit/layout.js';
import { sqlNameFor, type Naming } from '../../naming.js';
import {
  isDateType,
  ownKey,
  valueTypeOf,
  type PulledColumn,
  type PulledLink,
  type PulledTable,
  type TableColumn,
} from '../pulled.js';
import {
  decorator,
  isInlineIndex,
  isInlineUnique,
  isKeyInOrder,
  isServed,
  keyRules,
} from './render-options.js';

export function renderColumn(table: PulledTable, column: TableColumn, naming: Naming): string {
  const { checks, generated } = column;
  const wouldInherit = table.foreignKeys.some(({ columns, keys }) => keys[columns.indexOf(column)]?.collate);
  const collate = column.collate ?? (wouldInherit && 'binary');
  const isKey = table.key.includes(column);
  const key = ownKey(table, column);
  const unique = table.unique.find(
    (index) => index.terms[0]!.column === column && isInlineUnique(table, index),
  );
  const isIndexed = table.indexes.some(
    (index) => index.terms[0]!.column === column && isInlineIndex(table, index),
  );
  const onConflict = column === table.key[0] ? table.keyConflict : unique?.onConflict;
  const initial = initialiserOf(column);
  const defaultSql =
    column.defaultSql ?? (column.default !== undefined && !initial && sqlLiteral(column.default));

  const attribute = decorator('Attribute', [
    ['name', nameOption(column, naming)],
    ['primaryKey', keyOption(table, column)],
    ['autoIncrement', isKey && table.autoIncrement && 'true'],
    ['sqlType', sqlTypeOption(table, column)],
    ['date', dateOption(column)],
    ['unique', unique && 'true'],
    ['onConflict', onConflict && literal(onConflict)],
    ['index', isIndexed ? 'true' : key && !isServed(table, key) && 'false'],
    ['collate', collate && literal(collate)],
    ['check', checks[0] && sqlString(checks[0])],
    ['defaultSql', defaultSql && sqlString(defaultSql)],
    ['generated', generated && sqlString(generated.sql)],
    ['stored', generated?.stored && 'true'],
  ]);
  const refersToKey = key?.target.key.length === 1 && key.target.key[0] === key.keys[0];
  const relationship =
    key &&
    decorator('Relationship', [
      ['table', `() => ${key.target.className}`],
      ['key', !refersToKey && literal(key.keys[0]!.fieldName)],
      ...keyRules(key),
    ]);
  const declaration = `${column.fieldName}${initial ? '' : '!'}: ${typeOf(column)}${initial ? ` = ${initial}` : ''}`;
  return member(column.doc, [attribute, relationship], declaration);
}

export function renderResult(column: PulledColumn, naming: Naming): string {
  const attribute = decorator('Attribute', [
    ['name', nameOption(column, naming)],
    ['date', dateOption(column)],
  ]);
  return member(column.doc, [attribute], `${column.fieldName}!: ${typeOf(column)}`);
}

export function renderLink({ fieldName, type, by, through }: PulledLink): string {
  const relationship = decorator('Relationship', [
    ['through', through && `() => ${through.className}`],
    ['by', by && literal(by.fieldName)],
  ]);
  return member([], [relationship], `${fieldName}!: ${type}`);
}

function member(doc: readonly string[], decorators: (Layout | undefined)[], declaration: string): string {
  const lines = decorators.flatMap((layout) => (layout ? [print(layout, '  ')] : []));
  const inline = `${lines[0] ?? ' '} ${declaration};`;
  const fits = lines.length < 2 && inline.length <= WIDTH && !inline.includes('\n');
  return `${docComment(doc, '  ')}${fits ? inline : [...lines, `  ${declaration};`].join('\n')}\n`;
}

function typeOf(column: PulledColumn): string {
  const { type, nullable, values, jsonType } = column;
  if (type === 'any') return nullable ? 'SqlValue' : 'NonNullable<SqlValue>';
  const plain = type === 'int' ? 'Int' : PLAIN_TYPES[valueTypeOf(column).kind];
  return (values?.map(literal).join(' | ') ?? jsonType ?? plain) + (nullable ? ' | null' : '');
}

function nameOption({ name, fieldName }: PulledColumn, naming: Naming): string | false {
  return sqlNameFor(fieldName, naming) !== name && literal(name);
}

function dateOption(column: PulledColumn): string | undefined {
  const { date } = valueTypeOf(column);
  return date && literal(date);
}

function keyOption(table: PulledTable, column: TableColumn): string | false {
  const { columns, key } = table;
  if (key.length === 0) return /^_?id$/.test(column.fieldName) && 'false';
  const implied =
    columns.find(({ fieldName }) => fieldName === '_id') ??
    columns.find(({ fieldName }) => fieldName === 'id');
  const isImplied = key.length === 1 && key[0] === implied;
  return key.includes(column) && !isImplied && isKeyInOrder(table) && 'true';
}

function sqlTypeOption({ key, strict, withoutRowid }: PulledTable, column: TableColumn): string | false {
  const { sqlType, type, values } = column;
  if (sqlType === undefined) return false;
  const stored = storageClass(valueTypeOf(column)) || (strict ? 'ANY' : '');
  // Left to itself, the compiler makes an Int of a `number` key, and INT of a key that it must not count up.
  const isCounter = (type === 'int' || type === 'bigint') && !values;
  const isChanged =
    key.includes(column) &&
    (type === 'real' || (key.length === 1 && !withoutRowid && stored === 'INTEGER' && !isCounter));
  return (isChanged || sqlType.toUpperCase() !== stored) && literal(sqlType);
}

/** The default as a constant of the field's type, if the compiler would store that as the same value. */
function initialiserOf({ type, default: stored }: TableColumn): string | undefined {
  if (stored === undefined) return undefined;
  if (isDateType(type)) {
    const date = decodeDate(stored, type)!;
    if (encodeDate(date, type) !== stored) return undefined;
    return `new Date(${literal(type === 'day' || stored === 0 ? stored : date.toISOString())})`;
  }
  if (type === 'boolean') return String(stored === 1);
  if (type === 'bigint') return `${stored}n`;
  if (type === 'json') return stored === '{}' || stored === '[]' ? stored : undefined;
  return literal(stored);
}
