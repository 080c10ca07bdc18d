// The compiler is stricter than SQLite. So `pull` puts SQL into a model only after it has passed the compiler's checks
// in this database.
import { quote, textLiteral, unquote } from '@rowlens/runtime/shared';
import { findShapeFault, strictSql } from '../../check/sql/errors.js';
import type { Text } from '../../model.js';
import { refusalOf, type CellValue, type Sqlite } from '../sqlite.js';
import { rewrite } from './respell.js';

export type Tried = { sql: string; fault?: undefined } | { sql?: undefined; fault: string };

export const TRIAL = 'rowlens_trial';

/** An empty database that gains a stand-in for each table and view of the model. */
export class TrialDatabase {
  readonly database: Sqlite;

  constructor(database: Sqlite) {
    this.database = database;
  }

  /** An expression over the columns of a table. `use` puts it in a table's definition. */
  expression(sql: string, table: string, columns: readonly string[], use: 'CHECK' | 'AS' = 'CHECK'): Tried {
    const shape = findShapeFault({ sql: asText(sql), owner: { kind: 'table' }, deterministic: true });
    if (shape) return { fault: `it ${shape.text.replace(/\. .*/, '')}` };
    const list = [...columns, TRIAL].map(quote).join(', ');
    return this.try(sql, (strict) =>
      this.database.exec(`CREATE TABLE temp.${quote(table)} (${list} ${use} (${strict}))`),
    );
  }

  /** The value that a default gives in a column of this type. */
  defaultValue(sql: string, sqlType: string): { value: CellValue; fault?: undefined } | { fault: string } {
    let value: CellValue;
    const fault = this.undoing(() => {
      this.database.exec(
        `CREATE TABLE ${TRIAL} (v ${sqlType} DEFAULT ${sql}); INSERT INTO ${TRIAL} DEFAULT VALUES`,
      );
      this.database.scan(`SELECT v FROM ${TRIAL}`, (row) => (value = row[0]));
    });
    return fault === undefined ? { value } : { fault };
  }

  /** Runs `use` and undoes it. Text in double quotes, which SQLite forgives, gets single ones. */
  try(sql: string, use: (strict: string) => void): Tried {
    for (;;) {
      const fault = this.undoing(() => use(strictSql({ sql: asText(sql) })));
      if (fault === undefined) return { sql };
      const name = /^no such column: (.*)$/s.exec(fault)?.[1];
      const mended = rewrite(
        sql,
        (gap) => gap,
        (token) => (token.text[0] === '"' && unquote(token) === name ? textLiteral(name) : token.text),
      );
      if (mended === sql) return { fault };
      sql = mended;
    }
  }

  private undoing(action: () => void): string | undefined {
    this.database.exec('BEGIN');
    try {
      return refusalOf(action);
    } finally {
      this.database.exec('ROLLBACK');
    }
  }
}

function asText(value: string): Text {
  return { value, at: { file: '', start: 0, length: 0 } };
}
