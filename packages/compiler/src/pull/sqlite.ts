import { messageOf, type SqlValue } from '@rowlens/runtime/shared';
import { portableSqlJs, readCell, step, type Connection } from '@rowlens/runtime/tooling';

/** Undefined is text that is not UTF-8. */
export type CellValue = SqlValue | undefined;

export class SqliteError extends Error {
  /** The fault is in the file, not in the SQL. */
  get isDamage(): boolean {
    return /^(database disk image is malformed|malformed database schema|file is not a database)/.test(
      this.message,
    );
  }
}

/** A database in memory. It has no way back to the file that its bytes came from. */
export class Sqlite {
  readonly #connection: Connection;

  private constructor(connection: Connection) {
    this.#connection = connection;
  }

  static async open(data?: Uint8Array): Promise<Sqlite> {
    return new Sqlite(await portableSqlJs(data && { data }).open());
  }

  exec(script: string): void {
    asSqliteError(() => this.#connection.exec(script));
  }

  /** Why SQLite refuses a script, if it does. */
  attempt(script: string): string | undefined {
    return refusalOf(() => this.exec(script));
  }

  /** Passes each row in one reused array, and returns the names of the columns. */
  scan(
    sql: string,
    visit: (row: readonly CellValue[]) => void,
    parameters: readonly SqlValue[] = [],
  ): string[] {
    const statement = asSqliteError(() => this.#connection.prepare(sql));
    try {
      statement.bind(parameters);
      const names = statement.columnNames();
      const row: CellValue[] = [];
      const next = (): boolean => step(statement);
      for (let position = 0; asSqliteError(next); position++) {
        for (let column = 0; column < names.length; column++)
          row[column] = readCell(statement, position, column);
        visit(row);
      }
      return names;
    } finally {
      statement.finalize();
    }
  }

  all<Row>(sql: string, ...parameters: SqlValue[]): Row[] {
    const rows: CellValue[][] = [];
    const names = this.scan(sql, (row) => rows.push([...row]), parameters);
    return rows.map((row) => Object.fromEntries(names.map((name, column) => [name, row[column]])) as Row);
  }

  async close(): Promise<void> {
    await this.#connection.close();
  }
}

/** SQLite's message if it refuses the SQL that `action` runs. A damaged file still throws. */
export function refusalOf(action: () => void): string | undefined {
  try {
    action();
    return undefined;
  } catch (error) {
    if (error instanceof SqliteError && !error.isDamage) return error.message;
    throw error;
  }
}

function asSqliteError<Result>(action: () => Result): Result {
  try {
    return action();
  } catch (cause) {
    throw new SqliteError(messageOf(cause), { cause });
  }
}
