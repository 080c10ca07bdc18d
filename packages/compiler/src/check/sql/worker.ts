// sql.js starts asynchronously and transformers are synchronous, so SQLite runs in this worker.
import { createRequire } from 'node:module';
import { runAsWorker } from 'synckit';
import type { SetUp, TrialResult, Trial } from './sqlite.js';

interface Database {
  /** The connection's pointer. */
  readonly db: number;
  exec(sql: string): { values: unknown[][] }[];
  prepare(sql: string): { getColumnNames(): string[]; step(): boolean; free(): void };
  create_function(name: string, body: () => null): void;
  close(): void;
}

interface SqlJs {
  Database: new () => Database;
  _RegisterExtensionFunctions(db: number): void;
}

const initSqlJs = createRequire(import.meta.url)('sql.js') as (config: object) => Promise<SqlJs>;

// Every trial is rolled back, so the database serves for as long as the set-up stays the same.
let last: { readonly key: string; readonly database: Database } | undefined;

runAsWorker(async (trials: readonly Trial[], setUp: SetUp): Promise<TrialResult[]> => {
  const key = JSON.stringify(setUp);
  if (last?.key !== key) {
    const database = await openDatabase();
    applySetUp(database, setUp);
    last?.database.close();
    last = { key, database };
  }
  const { database } = last;
  return trials.map((trial) => attempt(database, trial));
});

function applySetUp(database: Database, { functions, create }: SetUp): void {
  for (const { name, fewest, most } of functions) {
    // sql.js takes the number of arguments from `length`, where -1 stands for any. No trial calls the function.
    const counts =
      most === undefined ? [-1] : Array.from({ length: most - fewest + 1 }, (_, at) => fewest + at);
    for (const value of counts)
      database.create_function(
        name,
        Object.defineProperty(() => null, 'length', { value }),
      );
  }
  for (const sql of create) {
    try {
      database.exec(sql);
    } catch {
      // The statement is reported where it is checked itself.
    }
  }
}

/** It has the functions of the sql.js driver: SQLite's own, and those of sql.js that replace none of them. */
async function openDatabase(): Promise<Database> {
  const library = await initSqlJs({ useOldExtensionFunctions: false });
  const database = new library.Database();
  // While a statement runs, SQLite lets no function be replaced.
  const running = database.prepare('SELECT 1');
  running.step();
  library._RegisterExtensionFunctions(database.db);
  running.free();
  return database;
}

function attempt(database: Database, { create, prepare, describe = [], evaluate }: Trial): TrialResult {
  database.exec('BEGIN');
  try {
    for (const sql of create) database.exec(sql);
    const statement = prepare === undefined ? undefined : database.prepare(prepare);
    const names = statement?.getColumnNames() ?? [];
    statement?.free();
    const types = declaredTypes(database, describe);
    const columns = names.map((name, index) => ({ name, type: types[index] ?? '' }));
    return { columns, value: evaluate && database.exec(evaluate)[0]?.values[0]?.[0] };
  } catch (error) {
    return { error: error instanceof Error ? error.message : String(error), columns: [] };
  } finally {
    database.exec('ROLLBACK');
  }
}

function declaredTypes(database: Database, [select, ...others]: readonly string[]): string[] {
  if (select === undefined) return [];
  try {
    const view = `DROP VIEW IF EXISTS rowlens_types; CREATE VIEW rowlens_types AS ${select}`;
    return database.exec(`${view}; PRAGMA table_info(rowlens_types)`)[0]!.values.map((row) => String(row[2]));
  } catch (error) {
    if (others.length === 0) throw error;
    return declaredTypes(database, others);
  }
}
