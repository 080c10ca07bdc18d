// Node, Bun and Deno each have a node:sqlite of their own. Their faults are found by trying, not by name or version.
import type { Library } from './library.js';

export interface Quirks {
  /** Node 22 and Deno: text is read only up to its first NUL. */
  readonly cutsText: boolean;
  /** Deno: `iterate` takes an error for the end of the rows, and `exec` steps once and gives no result code. */
  readonly hidesErrors: boolean;
  /** Deno: SQLite is built without its math functions. */
  readonly lacksMath: boolean;
}

/** Asks an empty database, because a statement on the real one could find it locked. */
export function findQuirks(library: Library): Quirks {
  const probe = new library.DatabaseSync(':memory:', {});
  const quirks = {
    cutsText: Object.values(probe.prepare('SELECT char(0)').get()!)[0] === '',
    hidesErrors: !throws(() => probe.prepare("SELECT json('{')").iterate().next()),
    lacksMath: throws(() => probe.prepare('SELECT pow(2, 2)')),
  };
  probe.close();
  return quirks;
}

function throws(action: () => unknown): boolean {
  try {
    action();
    return false;
  } catch {
    return true;
  }
}
