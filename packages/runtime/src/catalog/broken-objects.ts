// Asks SQLite whether statements, views and triggers compile. Nothing here runs them.
import type { CoreDatabase } from '../api/core-database.js';
import { messageOf } from '../messages.js';
import { quote } from '../sql/identifiers.js';
import { tokenize } from '../sql/tokens.js';
import { readColumns, readObjects, type SchemaObject } from './catalog.js';

interface BrokenObject extends SchemaObject {
  readonly fault: string;
}

/**
 * The views and triggers that do not compile. SQLite accepts one that names nothing real, and fails only when it is
 * used.
 */
export function findBrokenObjects(db: CoreDatabase): BrokenObject[] {
  return readObjects(db).flatMap((object) => {
    const use = statementThatCompiles(db, object);
    const fault = use && compileError(db, use);
    return fault ? [{ ...object, fault }] : [];
  });
}

/** A statement that makes SQLite compile a view or a trigger. */
export function statementThatCompiles(
  db: CoreDatabase,
  { type, owner, sql }: SchemaObject,
): string | undefined {
  const table = quote(owner);
  if (type === 'view') return `SELECT * FROM ${table}`;
  if (type !== 'trigger') return undefined;
  const event = [...tokenize(sql)]
    .find(({ text }) => /^(insert|update|delete)$/i.test(text))!
    .text.toLowerCase();
  if (event === 'insert') return `INSERT INTO ${table} DEFAULT VALUES`;
  if (event === 'delete' || compileError(db, `SELECT * FROM ${table}`)) return `DELETE FROM ${table}`;
  const columns = readColumns(db, owner).filter(({ hidden }) => !hidden);
  return `UPDATE ${table} SET ${columns.map(({ name }) => `${quote(name)} = NULL`).join(', ')}`;
}

/** SQLite's error for a statement, if it has one. The statement is compiled and not run. */
export function compileError(db: CoreDatabase, sql: string): string | undefined {
  try {
    db.engine.connection.prepare(sql).finalize();
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}
