import { ConstraintError, RowlensError, type ErrorCode } from '../errors.js';
import { clip, messageOf } from '../messages.js';

export const SQLITE_CONSTRAINT = 19;
export const SQLITE_CONSTRAINT_FOREIGNKEY = 787;

const BUSY: [ErrorCode, string] = ['BUSY', 'Another connection holds the database. Close it or try again.'];
const BY_RESULT_CODE: Record<number, [ErrorCode, string]> = {
  5: BUSY,
  6: BUSY,
  8: ['READ_ONLY', 'Open it without readOnly, and check the permissions of the file and its folder.'],
  10: ['IO', 'Check the disk and its free space.'],
  11: ['CORRUPT', 'The file is damaged or cut short. Restore it from a backup.'],
  13: ['DISK_FULL', 'Free some space and try again.'],
  14: ['CANNOT_OPEN', 'Check the path and its permissions.'],
  26: ['NOT_A_DATABASE', 'Check that the file is an unencrypted SQLite database.'],
  // A REPLACE runs no delete trigger, and so leaves its old row in an index that triggers keep.
  267: ['CORRUPT', "To mend a full-text index named fts, run INSERT INTO fts (fts) VALUES ('rebuild')."],
};

const DUPLICATE = 'Use another value, or insert with onConflict.';
const BY_CONSTRAINT: Record<number, [ConstraintError['kind'], string]> = {
  275: ['check', 'Correct the value.'],
  787: ['foreignKey', 'Refer to a row that exists, and remove or relink children before their parent.'],
  1299: ['notNull', 'Give it a value.'],
  1555: ['primaryKey', DUPLICATE],
  2067: ['unique', DUPLICATE],
  2579: ['primaryKey', DUPLICATE],
};

export interface ConstraintLocation {
  table?: string | undefined;
  column?: string | undefined;
}

export function resultCodeOf(error: unknown): number | undefined {
  const code = (error as { errcode?: number } | undefined)?.errcode;
  // RESTRICT reports a foreign key under the code of a trigger.
  return code === 1811 && messageOf(error).startsWith('FOREIGN KEY') ? SQLITE_CONSTRAINT_FOREIGNKEY : code;
}

/** `location` says where a constraint was broken, when SQLite's message does not. */
export function translateError(cause: unknown, sql?: string, location?: ConstraintLocation): RowlensError {
  if (cause instanceof RowlensError) return cause;
  const message = messageOf(cause);
  const resultCode = resultCodeOf(cause) ?? 1;
  if ((resultCode & 0xff) === SQLITE_CONSTRAINT) {
    const [kind, fix] = BY_CONSTRAINT[resultCode] ?? ['other', 'Correct the row.'];
    const { table, column } = { ...location, ...locationIn(message, kind) };
    const where = kind === 'foreignKey' && column ? `: ${table}.${column}` : '';
    return new ConstraintError(`${message}${where}. ${fix}`, { kind, table, column }, { cause });
  }
  const [code, fix] = BY_RESULT_CODE[resultCode] ??
    BY_RESULT_CODE[resultCode & 0xff] ?? ['SQL', sql ? `Check: ${clip(sql, 300)}` : ''];
  return new RowlensError(code, `${message}. ${fix}`.trim(), { cause });
}

// The compiler names CHECK constraints `table.field` and `table check 1`, which makes them read like the rest.
function locationIn(message: string, kind: ConstraintError['kind']): ConstraintLocation | undefined {
  const detail = /constraint failed: (.*)/s.exec(message)?.[1] ?? '';
  const table = (/^(.+) check \d+$/s.exec(detail) ??
    (kind === 'check' ? /^([^.<>=()]+)\.[^<>=()]+$/s : /^(.+?)\./s).exec(detail))?.[1];
  if (table === undefined) return undefined;
  if (detail[table.length] !== '.') return { table };
  return { table, column: detail.slice(table.length + 1).replaceAll(`, ${table}.`, ', ') };
}
