// sql.js starts asynchronously and transformers are synchronous, so SQLite runs in this worker.
import { createRequire } from 'node:module';
import { runAsWorker } from 'synckit';
import type { Outcome, Trial } from './sqlite.js';

interface Database {
  exec(sql: string): { values: unknown[][] }[];
  prepare(sql: string): { getColumnNames(): string[]; free(): void };
  close(): void;
}

const initSqlJs = createRequire(import.meta.url)('sql.js') as () => Promise<{ Database: new () => Database }>;

runAsWorker(async (trials: readonly Trial[]): Promise<Outcome[]> => {
  const database = new (await initSqlJs()).Database();
  try {
    return trials.map((trial) => attempt(database, trial));
  } finally {
    database.close();
  }
});

function attempt(database: Database, { create, prepare, describe }: Trial): Outcome {
  database.exec('BEGIN');
  try {
    for (const sql of create) database.exec(sql);
    const statement = prepare === undefined ? undefined : database.prepare(prepare);
    const names = statement?.getColumnNames() ?? [];
    statement?.free();
    const columns = describe === undefined ? [] : database.exec(`PRAGMA table_info(${describe})`)[0]!.values;
    return { columns: names.map((name, index) => ({ name, type: String(columns[index]?.[2] ?? '') })) };
  } catch (error) {
    return { error: error instanceof Error ? error.message : String(error), columns: [] };
  } finally {
    database.exec('ROLLBACK');
  }
}
