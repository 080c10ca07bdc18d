// Each piece of users' SQL is tried alone, on stand-ins for the tables, so that one error hides no other.
import { foldCase, quote, tokenize } from '@rowlens/runtime/shared';
import type { Text, ValueType } from '../../model.js';
import type { Column, Schema, Select, Table } from '../../schema.js';
import { storageClass } from '../sql-types.js';
import type { Trial } from './sqlite.js';

export interface SqlFragment {
  /** Such as `The check of Person.age`. */
  readonly subject: string;
  readonly sql: Text;
  readonly owner: Schema;
  /** The tables and views whose columns it may name. */
  readonly scope: readonly Schema[];
  /** SQLite keeps its result, in a row or an index, or relies on it staying true. */
  readonly deterministic?: boolean;
  /** The column whose default it is. */
  readonly defaultOf?: Column;
  /** The column that it computes. */
  readonly generates?: Column;
  readonly trial: (sql: string) => Trial;
}

const RESULT = 'rowlens_result';

export function tableFragments(table: Table): SqlFragment[] {
  const entity = table.source.name.value;
  const fragments: SqlFragment[] = [];
  const add = (
    subject: string,
    sql: Text | undefined,
    trial: SqlFragment['trial'],
    use: Partial<SqlFragment> = { deterministic: true },
  ): void => {
    if (sql) fragments.push({ subject, sql, owner: table, scope: [table], trial, ...use });
  };
  const check = (sql: string): Trial => ({ create: [standIn(table, `CHECK (${sql})`)] });
  const generated = (sql: string): Trial => ({ create: [standIn(table, `${RESULT} AS (${sql})`)] });
  const index = (rest: string): Trial => ({
    create: [standIn(table), `CREATE INDEX ${RESULT} ON ${quote(table.name)} ${rest}`],
  });

  for (const column of table.columns) {
    const { field, name, type } = column;
    const label = `${entity}.${field.name.value}`;
    const computed = (sql: string): Trial => ({
      create: [`CREATE TABLE ${RESULT} (${quote(name)} ${storageClass(type)} DEFAULT (${sql}))`],
      prepare: `SELECT ${sql}`,
      evaluate: `INSERT INTO ${RESULT} DEFAULT VALUES RETURNING *`,
    });
    add(`The check of ${label}`, field.check, check);
    add(`The defaultSql of ${label}`, field.defaultSql, computed, { defaultOf: column });
    add(`The generated value of ${label}`, field.generated, generated, {
      deterministic: true,
      generates: column,
    });
  }
  for (const sql of table.source.checks) add(`A check of ${entity}`, sql, check);
  for (const { terms, where } of table.source.indexes) {
    for (const { text, isSql } of terms)
      if (isSql) add(`An index of ${entity}`, text, (sql) => index(`(${sql})`));
    add(`An index of ${entity}`, where, (sql) => index(`(1 + 1) WHERE ${sql}`));
  }
  return fragments;
}

export function selectFragments(select: Select, scope: readonly Schema[]): SqlFragment[] {
  const { sql, name } = select.source;
  const trial = (text: string): Trial => ({
    create: [
      ...scope.map((schema) => standIn(schema)),
      ...(/\bindexed\b/i.test(text) ? scope.flatMap(indexStandIns) : []),
      `CREATE VIEW ${RESULT} AS ${text}`,
    ],
    // A view and a bare SELECT name some expressions differently.
    prepare: select.kind === 'view' ? `SELECT * FROM ${RESULT}` : text,
    describe: [withoutMinAndMax(text), text],
  });
  return sql ? [{ subject: `The SQL of ${name.value}`, sql, owner: select, scope, trial }] : [];
}

/** SQLite hands a column's declared type on to a result, so that can tell of a date's form or a codec as well. */
export function standInType(type: ValueType): string {
  if (type.codec) return `${storageClass(type) || 'BLOB'} codec`;
  return type.kind === 'date' ? `${storageClass(type)} ${type.date ?? 'milliseconds'}` : storageClass(type);
}

/** `max(due)` is one of the column's values, but SQLite gives it no declared type. It does give one to `(due)`. */
export function withoutMinAndMax(sql: string): string {
  const tokens = [...tokenize(sql)];
  return tokens.reduceRight((text, { text: word, start }, index) => {
    if (!/^(min|max)$/i.test(word) || tokens[index + 1]?.text !== '(') return text;
    const close = index + (tokens[index + 3]?.text === '.' ? 5 : 3);
    const isPlain = tokens[close]?.text === ')' && !/^(over|filter)$/i.test(tokens[close + 1]?.text ?? '');
    return isPlain ? text.slice(0, start) + text.slice(start + word.length) : text;
  }, sql);
}

function standIn({ name, columns }: Schema, extra?: string): string {
  const distinct = new Map<string, Column>(columns.map((column) => [foldCase(column.name), column]));
  const lines = [...distinct.values()].map((column) => `${quote(column.name)} ${standInType(column.type)}`);
  return `CREATE TABLE ${quote(name)} (${[...(lines.length > 0 ? lines : ['rowlens_none']), ...(extra ? [extra] : [])].join(', ')})`;
}

function indexStandIns(schema: Schema): string[] {
  if (schema.kind !== 'table') return [];
  return schema.indexes.map(
    ({ sqlName }) => `CREATE INDEX IF NOT EXISTS ${quote(sqlName!)} ON ${quote(schema.name)} (1 + 1)`,
  );
}
