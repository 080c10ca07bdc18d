// Each piece of users' SQL is tried alone, on stand-ins for the tables, so that one error hides no other.
import { foldCase, quote } from '@rowlens/runtime/sql/identifiers';
import type { Text, ValueType } from '../../model.js';
import type { Column, Schema, Select, Table } from '../../schema.js';
import { storageClass } from '../sql-types.js';
import type { Trial } from './sqlite.js';

export interface Fragment {
  /** Such as `The check of Person.age`. */
  readonly subject: string;
  readonly sql: Text;
  readonly owner: Schema;
  /** The tables and views whose columns it may name. */
  readonly scope: readonly Schema[];
  /** SQLite keeps its result, in a row or an index, or relies on it staying true. */
  readonly deterministic?: boolean;
  readonly trial: (sql: string) => Trial;
}

const RESULT = 'rowlens_result';

export function tableFragments(table: Table): Fragment[] {
  const entity = table.source.name.value;
  const fragments: Fragment[] = [];
  const add = (
    subject: string,
    sql: Text | undefined,
    trial: Fragment['trial'],
    deterministic = true,
  ): void => {
    if (sql) fragments.push({ subject, sql, owner: table, scope: [table], deterministic, trial });
  };
  const check = (sql: string): Trial => ({ create: [standIn(table, `CHECK (${sql})`)] });
  const index = (rest: string): Trial => ({
    create: [standIn(table), `CREATE INDEX ${RESULT} ON ${quote(table.name)} ${rest}`],
  });

  for (const { field, name } of table.columns) {
    const label = `${entity}.${field.name.value}`;
    const computed = (sql: string): Trial => ({
      create: [`CREATE TABLE ${RESULT} (${quote(name)} DEFAULT (${sql}))`],
      prepare: `SELECT ${sql}`,
    });
    add(`The check of ${label}`, field.check, check);
    add(`The defaultSql of ${label}`, field.defaultSql, computed, false);
    add(`The generated value of ${label}`, field.generated, (sql) => ({
      create: [standIn(table, `${RESULT} AS (${sql})`)],
    }));
  }
  for (const sql of table.source.checks) add(`A check of ${entity}`, sql, check);
  for (const { terms, where } of table.source.indexes) {
    for (const { text, isSql } of terms)
      if (isSql) add(`An index of ${entity}`, text, (sql) => index(`(${sql})`));
    add(`An index of ${entity}`, where, (sql) => index(`(1 + 1) WHERE ${sql}`));
  }
  return fragments;
}

export function selectFragments(select: Select, scope: readonly Schema[]): Fragment[] {
  const { sql, name } = select.source;
  const trial = (text: string): Trial => ({
    create: [
      ...scope.map((schema) => standIn(schema)),
      ...(/\bindexed\b/i.test(text) ? scope.flatMap(indexStandIns) : []),
      `CREATE VIEW ${RESULT} AS ${text}`,
    ],
    // A view and a bare SELECT name some expressions differently.
    prepare: select.kind === 'view' ? `SELECT * FROM ${RESULT}` : text,
    describe: RESULT,
  });
  return sql ? [{ subject: `The SQL of ${name.value}`, sql, owner: select, scope, trial }] : [];
}

/** SQLite hands a column's declared type on to a result, so that can carry the form of a date as well. */
export function standInType(type: ValueType): string {
  return type.kind === 'date' ? `${storageClass(type)} ${type.date ?? 'milliseconds'}` : storageClass(type);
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
