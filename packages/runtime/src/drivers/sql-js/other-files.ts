// sql.js has a file system of its own, in memory. ATTACH and VACUUM INTO would write there without an error, and
// the rows would be gone with the process.
import { invalidArgument } from '../../errors.js';
import { show } from '../../messages.js';
import type { SqlValue } from '../../model/decorators.js';
import { topNodes } from '../../sql/nesting.js';
import { outlineStatements } from '../../sql/statements.js';
import { unquote } from '../../sql/tokens.js';
import type { Connection } from '../driver.js';
import { readDirectly } from '../read-directly.js';

const NO_FILE = /^(|:memory:|file::memory:(\?.*)?|file:.*[?&](mode=memory|vfs=memdb)(&.*)?)$/s;

/** A quick test, which spares all other SQL the reading below. */
export function mayNameFile(sql: string): boolean {
  return /\b(ATTACH|VACUUM)\b/i.test(sql);
}

/** Throws if a statement of `script` would open another file. `values` are those of a single statement. */
export function refuseOtherFiles(
  connection: Connection,
  script: string,
  values: readonly SqlValue[] = [],
): void {
  for (const { verb, start, end, parameters } of outlineStatements(script)) {
    if (verb !== 'ATTACH' && verb !== 'VACUUM') continue;
    const sql = script.slice(start, end);
    const nodes = topNodes(sql);
    const words = nodes.map(({ word }) => word);
    const attaches = verb === 'ATTACH';
    const from = attaches ? (words[1] === 'DATABASE' ? 2 : 1) : words.indexOf('INTO') + 1;
    const to = attaches ? words.indexOf('AS') : nodes.length;
    if (from === 0 || to <= from) continue;

    // The file is named by an expression, in which ATTACH takes a lone name for text.
    const [first, stop] = [nodes[from]!, nodes[to]?.start ?? sql.length];
    const isName = to === from + 1 && /^(word|quoted)$/.test(first.kind) && first.word !== 'NULL';
    const used = values.slice(0, parameters.filter((parameter) => parameter.start < start + stop).length);
    const file = isName
      ? unquote(first)
      : readDirectly(connection, `SELECT ${sql.slice(first.start, stop)}`, used)[0]![0];
    if (NO_FILE.test(String(file ?? ''))) continue;
    throw invalidArgument(
      `sql.js saves one database, so it can neither read nor write ${show(file)}. ` +
        (attaches
          ? "Attach ':memory:' for scratch data, open that database by itself, or use another driver."
          : 'Store the bytes of db.export() instead.'),
    );
  }
}
