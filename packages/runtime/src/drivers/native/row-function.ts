// Both libraries pass a row to a SQL function in less than half the time that they need to return it as an array.
import type { SqlValue } from '../../model/decorators.js';

export const ROW_FUNCTION = 'rowlens_row';

/** Takes a row, and says whether its statement should pause there. */
type Receiver = (row: SqlValue[]) => boolean;

let receiver: Receiver | undefined;

export function rowFunction(...row: SqlValue[]): 1 | null {
  return receiver?.(row) ? 1 : null;
}

/**
 * A statement that passes each row of `sql` to the function, and gives a row of its own at each pause. The
 * OFFSET keeps SQLite from merging the two queries, which could call the function before sorting.
 */
export function rowFunctionSql(sql: string, columnCount: number): string | undefined {
  // The columns of a * may change, and a compound's values may be converted when it becomes a subquery.
  if (!/^SELECT\b/i.test(sql) || /\*|\b(UNION|EXCEPT|INTERSECT|VALUES)\b/i.test(sql)) return undefined;
  const columns = Array.from({ length: columnCount }, (_, column) => `c${column}`).join();
  return `WITH rowlens_rows(${columns}) AS (${sql})
    SELECT 1 FROM (SELECT * FROM rowlens_rows LIMIT -1 OFFSET 0) WHERE ${ROW_FUNCTION}(${columns})`;
}

export function withReceiver<Result>(receive: Receiver, run: () => Result): Result {
  // A user's SQL function may query another database in the middle of a statement.
  const outer = receiver;
  receiver = receive;
  try {
    return run();
  } finally {
    receiver = outer;
  }
}

const MAX_ROWS = 128;
const MAX_LENGTH = 1 << 16;

/**
 * The rows of a passing statement, one by one. Batches start at one row and double, so a loop that leaves early
 * has paid for at most twice the rows that it saw.
 */
export function* inBatches(pauses: Iterator<unknown>): Generator<SqlValue[], undefined> {
  try {
    for (let size = 1, done = false; !done; size = Math.min(size * 2, MAX_ROWS)) {
      const rows: SqlValue[][] = [];
      let length = 0;
      const collect: Receiver = (row) => rows.push(row) === size || (length += lengthOf(row)) > MAX_LENGTH;
      try {
        done = withReceiver(collect, () => pauses.next().done === true);
      } finally {
        // The rows before a failure come first.
        for (let index = 0; index < rows.length; index++) yield rows[index]!;
      }
    }
  } finally {
    pauses.return?.();
  }
}

function lengthOf(row: SqlValue[]): number {
  let length = 0;
  for (const value of row)
    if (typeof value === 'string' || value instanceof Uint8Array) length += value.length;
  return length;
}
