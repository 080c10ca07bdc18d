// How an upgrade fails. Both open helpers share this.
import type { CoreDatabase } from '../api/core-database.js';
import { queryNumber } from '../catalog/catalog.js';
import { RowlensError } from '../errors.js';

/** Why an upgrade cannot go on. `attemptUpgrade` turns it into the error that users see. */
export class Refusal extends RowlensError {
  constructor(problems: readonly string[], cause?: unknown) {
    super('UPGRADE_REFUSED', problems.join('\n- '), cause === undefined ? undefined : { cause });
  }
}

/** Throws a `Refusal` if there is any problem. */
export function refuseAny(problems: readonly string[]): void {
  if (problems.length > 0) throw new Refusal(problems);
}

/**
 * Runs the work of an upgrade, and turns a refusal, a SQL error or a broken constraint into one `UPGRADE_REFUSED`.
 * The caller holds a transaction, and has turned foreign keys off.
 */
export function attemptUpgrade(db: CoreDatabase, from: number, to: number, work: () => void): void {
  // They are on only if the database was empty a moment ago. With them, a rebuild would delete every child row.
  if (queryNumber(db, 'PRAGMA foreign_keys'))
    throw new RowlensError('BUSY', 'An older application has just created the database. Open it again.');
  try {
    work();
  } catch (error) {
    // A full disk or a lock keeps its own code, and so does what the application's own code throws.
    if (!(error instanceof RowlensError) || !/^(UPGRADE_REFUSED|SQL|CONSTRAINT)$/.test(error.code))
      throw error;
    const cause = error instanceof Refusal ? error.cause : error;
    throw new RowlensError(
      'UPGRADE_REFUSED',
      `The database cannot be upgraded from version ${from} to ${to}, and is unchanged:\n- ${error.message}`,
      cause === undefined ? undefined : { cause },
    );
  }
}
