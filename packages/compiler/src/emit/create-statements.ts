import { quote, textLiteral, toHex, type SqlValue } from '@rowlens/runtime/shared';
import type { Column, Schema, Table, TableForeignKey, TableIndex } from '../schema.js';
import { trimSql } from '../sql-text.js';

/** A table with its indexes, a view, or a query's SELECT. */
export function createStatements(schema: Schema): string[] {
  if (schema.kind === 'table')
    return [createTable(schema), ...schema.indexes.map((index) => createIndex(schema, index))];
  const sql = trimSql(schema.source.sql);
  return [schema.kind === 'view' ? `CREATE VIEW ${quote(schema.name)} AS ${sql}` : sql];
}

function createTable(table: Table): string {
  const { source, key } = table;
  const lines = [
    ...table.columns.map((column) => columnDefinition(table, column)),
    key.length > 1 &&
      words(
        `PRIMARY KEY ${names(key)}`,
        onConflict(key.find(({ field }) => field.onConflict)?.field.onConflict),
      ),
    ...table.unique.map((index) => words(`UNIQUE ${terms(index)}`, onConflict(index.onConflict))),
    ...table.foreignKeys
      .filter((key) => !isInline(table, key))
      .map((key) => `FOREIGN KEY ${names(key.columns)} ${references(key)}`),
    ...source.checks.map((sql, index) => check(`${table.name} check ${index + 1}`, trimSql(sql))),
  ].filter(Boolean);
  const options = [source.strict && 'STRICT', source.withoutRowid && 'WITHOUT ROWID']
    .filter(Boolean)
    .join(', ');
  return words(`CREATE TABLE ${quote(table.name)} (\n  ${lines.join(',\n  ')}\n)`, options);
}

function columnDefinition(table: Table, column: Column): string {
  const { field, type } = column;
  const isKey = column.primaryKey && table.key.length === 1;
  const foreignKey = table.foreignKeys.find((key) => key.columns[0] === column && isInline(table, key));
  const checkName = `${table.name}.${column.name}`;
  return words(
    quote(column.name),
    column.sqlType,
    isKey && words('PRIMARY KEY', onConflict(field.onConflict), field.autoIncrement && 'AUTOINCREMENT'),
    !type.nullable && 'NOT NULL',
    field.unique && !isKey && words('UNIQUE', onConflict(field.onConflict)),
    column.collate && column.collate !== 'binary' && `COLLATE ${column.collate.toUpperCase()}`,
    column.default !== undefined && `DEFAULT ${sqlLiteral(column.default)}`,
    field.defaultSql && `DEFAULT (${trimSql(field.defaultSql)})`,
    field.generated &&
      `GENERATED ALWAYS AS (${trimSql(field.generated)}) ${field.stored ? 'STORED' : 'VIRTUAL'}`,
    foreignKey && references(foreignKey),
    type.values && check(checkName, `${quote(column.name)} IN (${type.values.map(sqlLiteral).join(', ')})`),
    field.check && check(checkName, trimSql(field.check)),
  );
}

// The key that a field declares comes first among those of its column.
function isInline(table: Table, key: TableForeignKey): boolean {
  const column = key.columns[0]!;
  return !!column.field.foreignKey && key === table.foreignKeys.find(({ columns }) => columns[0] === column);
}

function references({ target, keys, onDelete, onUpdate, deferred }: TableForeignKey): string {
  return words(
    `REFERENCES ${quote(target.name)} ${names(keys)}`,
    onDelete && `ON DELETE ${onDelete.toUpperCase()}`,
    onUpdate && `ON UPDATE ${onUpdate.toUpperCase()}`,
    deferred && 'DEFERRABLE INITIALLY DEFERRED',
  );
}

function createIndex(table: Table, index: TableIndex): string {
  return words(
    'CREATE',
    index.unique && 'UNIQUE',
    `INDEX ${quote(index.sqlName!)} ON ${quote(table.name)} ${terms(index)}`,
    index.where && `WHERE ${trimSql(index.where)}`,
  );
}

function terms(index: TableIndex): string {
  const parts = index.terms.map(({ column, text, collate, descending }) =>
    words(
      column ? quote(column.name) : trimSql(text),
      collate && `COLLATE ${collate.toUpperCase()}`,
      descending && 'DESC',
    ),
  );
  return `(${parts.join(', ')})`;
}

// SQLite's error gives only the constraint's name, so that is what tells the runtime the column.
function check(name: string, condition: string): string {
  return `CONSTRAINT ${quote(name)} CHECK (${condition})`;
}

function onConflict(rule: string | undefined): string | undefined {
  return rule && `ON CONFLICT ${rule.toUpperCase()}`;
}

function names(columns: readonly Column[]): string {
  return `(${columns.map(({ name }) => quote(name)).join(', ')})`;
}

function words(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}

export function sqlLiteral(value: SqlValue): string {
  if (typeof value === 'string') return textLiteral(value);
  return value instanceof Uint8Array ? `X'${toHex(value)}'` : String(value);
}
