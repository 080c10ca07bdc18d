// Looks after the indexes, triggers, views and tables that lean on what an upgrade changes.
import { columnsOf, sameName, type SchemaObject } from '../catalog/catalog.js';
import { quote } from '../sql/identifiers.js';
import { tokenize } from '../sql/tokens.js';
import type { Workbench } from './workbench.js';

const MARK = 'rowlens_dropped';

interface Broken extends SchemaObject {
  readonly fault: string;
}

/** SQLite accepts a view or a trigger that names nothing real, and fails only when it is used. */
export function findBroken(bench: Workbench): Broken[] {
  return bench.objects().flatMap((object) => {
    const use = useOf(bench, object);
    const fault = use && bench.faultOf(use);
    return fault ? [{ ...object, fault }] : [];
  });
}

/** A statement that makes SQLite compile a view or a trigger. */
export function useOf(bench: Workbench, { type, owner, sql }: SchemaObject): string | undefined {
  const table = quote(owner);
  if (type === 'view') return `SELECT * FROM ${table}`;
  if (type !== 'trigger') return undefined;
  const event = [...tokenize(sql)]
    .find(({ text }) => /^(insert|update|delete)$/i.test(text))!
    .text.toLowerCase();
  if (event === 'insert') return `INSERT INTO ${table} DEFAULT VALUES`;
  if (event === 'delete' || bench.faultOf(`SELECT * FROM ${table}`)) return `DELETE FROM ${table}`;
  const columns = columnsOf(bench.db, owner).filter(({ hidden }) => !hidden);
  return `UPDATE ${table} SET ${columns.map(({ name }) => `${quote(name)} = NULL`).join(', ')}`;
}

/** One view or trigger that does not compile makes SQLite refuse every rename, so such ones step aside. */
export function withoutBroken(bench: Workbench, run: (sql: string) => void, work: () => void): void {
  const broken = findBroken(bench).filter(({ fault }) => /^no such (table|column)/.test(fault));
  const aside = bench
    .objects()
    .filter(({ type, name, owner }) =>
      broken.some((item) =>
        item.type === 'view' ? sameName(item.name, owner) : item.type === type && item.name === name,
      ),
    );
  for (const { type, name } of [...aside].reverse())
    run(`DROP ${type.toUpperCase()} IF EXISTS ${quote(name)}`);
  work();
  for (const { sql } of aside) run(sql);
}

/**
 * What uses a table or one of its columns. Searching for the name would confuse it with its namesakes, so it is
 * given a name like no other, which SQLite then writes wherever it is meant.
 */
export function usersOf(bench: Workbench, table: string, column?: string): SchemaObject[] {
  const objects = bench.objects();
  const marked = bench.tryOut(() => {
    const run = (sql: string): void => bench.db.exec(sql);
    const what = column === undefined ? '' : `COLUMN ${quote(column)} `;
    withoutBroken(bench, run, () => run(`ALTER TABLE ${quote(table)} RENAME ${what}TO ${MARK}`));
    return bench.objects().filter(({ sql }) => sql.includes(MARK));
  });
  return objects.filter(
    ({ type, name, owner }) =>
      marked.some((object) => object.type === type && object.name === name) &&
      !(sameName(owner, table) && (type === 'table' || column === undefined)),
  );
}

/** Dropping a view drops its triggers, so they are made again. */
export function replaceView(bench: Workbench, name: string, sql: string): void {
  const triggers = bench.objects().filter(({ type, owner }) => type === 'trigger' && sameName(owner, name));
  bench.run(`DROP VIEW ${quote(name)}`);
  for (const statement of [sql, ...triggers.map((trigger) => trigger.sql)]) bench.run(statement);
}
