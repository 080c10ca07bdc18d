// Settles each column's SQL type and default, and checks that its options agree.
import { affinityOf } from '@rowlens/runtime/shared';
import type { Problem, Report } from '../diagnostics.js';
import type { Column, Table } from '../schema.js';
import { labelOf } from './columns.js';
import { storedDefault } from './defaults.js';
import { sqlTypeFault, storageClass } from './sql-types.js';

/** A `number` is REAL, except as a key. */
export function narrowKey(table: Table): void {
  for (const column of table.key) {
    const { sqlType } = column.field;
    if (isPlainNumber(column) && (!sqlType || affinityOf(sqlType.value) === 'INTEGER'))
      column.type = { ...column.type, kind: 'int' };
  }
}

export function isPlainNumber({ type }: Column): boolean {
  return type.kind === 'real' && !type.codec && !type.values;
}

export function settleStorage(table: Table, report: Report): void {
  const { source, key } = table;
  if (source.withoutRowid && key.length === 0)
    report(
      'badKey',
      source.name.at,
      `${source.name.value} is withoutRowid, so it needs a key. Mark a field primaryKey.`,
    );
  for (const column of table.columns) {
    settleType(table, column, report);
    if (column.type.broken) continue;
    settleDefault(table, column, report);
    checkOptions(table, column, report);
  }
}

function settleType(table: Table, column: Column, report: Report): void {
  const { field, type } = column;
  const { strict, withoutRowid } = table.source;
  const mayAlias = column.primaryKey && table.key.length === 1 && !withoutRowid;
  const isCounter = (type.kind === 'int' || type.kind === 'bigint') && !type.codec && !type.values;
  const stored = storageClass(type) || (strict ? 'ANY' : '');
  // SQLite makes up a value for a missing INTEGER key. INT keeps it from making up a date or an enum member.
  column.sqlType = field.sqlType?.value ?? (mayAlias && stored === 'INTEGER' && !isCounter ? 'INT' : stored);
  const isAlias = mayAlias && column.sqlType.toUpperCase() === 'INTEGER';
  column.rowid = isAlias && isCounter;
  // `id?: Int` says that an insert may leave it out. A stored row always has one.
  if (column.rowid || (column.primaryKey && field.auto)) column.type = { ...type, nullable: false };

  const fault = field.sqlType && !type.broken && sqlTypeFault(column.sqlType, type, strict);
  if (fault)
    report(
      'badSqlType',
      field.sqlType.at,
      `${labelOf(table, column)} has the sqlType '${column.sqlType}', ${fault}`,
    );
}

function settleDefault(table: Table, column: Column, report: Report): void {
  const { initial, defaultSql, generated } = column.field;
  // SQLite ignores the default of a rowid, and `id: Int = 0` is a common way to declare one.
  if (!initial || column.rowid) return;
  const result =
    defaultSql || generated
      ? { fault: `conflicts with its option ${generated ? 'generated' : 'defaultSql'}. Remove one of them.` }
      : storedDefault(initial.value, column.type);
  if ('stored' in result) column.default = result.stored;
  else report('badDefault', initial.at, `The initialiser of ${labelOf(table, column)} ${result.fault}`);
}

function checkOptions(table: Table, column: Column, report: Report): void {
  const { field, type, primaryKey, rowid } = column;
  const refuse = (problem: Problem, fault: string): void =>
    report(problem, field.name.at, `${labelOf(table, column)} ${fault}`);

  if (primaryKey && type.nullable)
    refuse('badKey', 'is a key, so it cannot be null. Make it required, or set primaryKey: false.');
  if (primaryKey && (field.generated || field.auto === 'updatedAt'))
    refuse(
      'badKey',
      `is a key, so it cannot be ${field.generated ? 'generated' : "auto: 'updatedAt'"}. Choose another key.`,
    );
  if (field.autoIncrement && !rowid)
    refuse(
      'badKey',
      'has autoIncrement, which SQLite allows only on the one INTEGER key of a table with a rowid. Remove it.',
    );
  if (field.onConflict && !primaryKey && !field.unique)
    refuse(
      'badOption',
      'has onConflict, but no constraint for it to act on. Add unique: true, or remove it.',
    );
  if (
    primaryKey &&
    field.onConflict &&
    table.key.some((other) => (other.field.onConflict ?? field.onConflict) !== field.onConflict)
  )
    refuse('badKey', 'has another onConflict than the rest of its key. Give the key one rule.');
  if (field.stored && !field.generated)
    refuse('badOption', 'has stored, which is for a generated column. Remove it.');
  if (field.generated && (field.defaultSql || field.auto))
    refuse(
      'badOption',
      `is generated, so it cannot have ${field.auto ? 'auto' : 'defaultSql'}. Remove one of them.`,
    );
  if (rowid && field.defaultSql)
    refuse(
      'badDefault',
      "is the rowid, so SQLite would ignore its defaultSql. Remove that, or set sqlType: 'INT'.",
    );
  // A function's type was checked when it was read.
  const rule = typeof field.auto === 'string';
  if (rule && (type.codec || type.values || type.kind !== (field.auto === 'uuid' ? 'text' : 'date')))
    refuse(
      'badOption',
      `has auto: '${field.auto}', so it must be a ${field.auto === 'uuid' ? 'string' : 'Date'} with no codec.`,
    );
  if (rule && type.date === 'day')
    refuse(
      'badOption',
      `has auto: '${field.auto}', whose time date: 'day' cannot hold. Choose another form.`,
    );
  if (type.values?.some((value) => String(value).includes('\0')))
    refuse('unsupportedType', 'has a member with a NUL character, which SQL text cannot hold. Remove it.');
}
