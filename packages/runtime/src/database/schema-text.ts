import { readDirectly } from '../drivers/read-directly.js';
import type { Engine } from './engine.js';

/** The CREATE statements of one type in the main and the temporary schema. With `table`, only those that belong to it. */
export function schemaTexts(engine: Engine, type: string, table: string | null = null): string[] {
  const sql = `SELECT sql FROM (SELECT * FROM sqlite_schema UNION ALL SELECT * FROM sqlite_temp_schema) WHERE type = ? AND tbl_name = ifnull(?, tbl_name) COLLATE NOCASE AND sql NOTNULL`;
  return readDirectly(engine.connection, sql, [type, table]).flat() as string[];
}

export function schemaHas(engine: Engine, type: string, pattern: RegExp, table?: string): boolean {
  return schemaTexts(engine, type, table).some((text) => pattern.test(text));
}
