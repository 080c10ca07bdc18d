import {
  foldCase,
  itemsIn,
  outlineStatements,
  quote,
  textLiteral,
  tokenize,
  topNodes,
  unquote,
} from '@rowlens/runtime/shared';
import { ProjectError } from '../../project/project-error.js';
import type { Sqlite } from '../sqlite.js';
import { lineAt } from './decode-script.js';

/** The column that marks a plain table as the stand-in for a virtual one. Its default is the USING clause. */
export const VIRTUAL_MARK = 'rowlens_virtual';

// The sqlite3 shell's .schema and .dump print statements about SQLite's own tables.
const ABOUT_INTERNALS = /^(object name reserved for internal use|no such table): sqlite_(sequence|stat\d)$/;

/** Runs one statement at a time, so that an error has a line. */
export function applyScript(database: Sqlite, file: string, script: string): void {
  const refuse = (offset: number, fault: string): never => {
    const line = lineAt(script, offset);
    const start = script.lastIndexOf('\n', offset) + 1;
    const excerpt = /.*/.exec(script.slice(Math.max(start, offset - 60), offset + 60))![0].trim();
    throw new ProjectError(`${file}:${line}: ${fault}\n  ${excerpt}`);
  };
  for (const { verb, start, end } of outlineStatements(script)) {
    const sql = script.slice(start, end);
    // A dump's rows are left unchecked: they are many, and SQLite refuses an odd space among values.
    const odd = verb === 'INSERT' ? undefined : findOddSpace(sql);
    if (odd !== undefined)
      refuse(
        start + odd,
        'SQLite takes a no-break or other special space for part of a name. Type a plain space.',
      );
    const error = database.attempt(sql);
    if (error === undefined || ABOUT_INTERNALS.test(error)) continue;
    if (error.startsWith('no such module') && !database.attempt(virtualStandIn(sql))) continue;
    const remedy =
      verb === '.'
        ? 'Remove this command of the sqlite3 shell.'
        : error.startsWith('no such table')
          ? 'Check the order of the statements and of the files.'
          : 'Correct the SQL, which must be in the dialect of SQLite.';
    refuse(start + faultOffset(database, sql, error), `${error.split('\n')[0]!.slice(0, 200)}. ${remedy}`);
  }
}

function findOddSpace(sql: string): number | undefined {
  for (const { kind, text, start } of tokenize(sql))
    if (kind === 'word' && /[\s\u200b]/.test(text)) return start;
  return undefined;
}

// The parser stops at the first token that cannot follow, so the shortest text with the same error ends there.
function faultOffset(database: Sqlite, sql: string, error: string): number {
  if (!/syntax error$|^unrecognized token/.test(error)) return 0;
  const tokens = [...tokenize(sql)];
  let [low, high] = [0, tokens.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    const { start, text } = tokens[middle]!;
    // The stray `#` keeps a shorter text that is a whole statement from running.
    if (database.attempt(`${sql.slice(0, start + text.length)} #`) === error) high = middle;
    else low = middle + 1;
  }
  return tokens[low]!.start;
}

// This SQLite lacks most modules, but later statements may still fill, rename or drop the table.
function virtualStandIn(sql: string): string {
  const nodes = topNodes(sql);
  const using = nodes.findIndex(({ word }) => word === 'USING');
  const name = unquote(nodes[using - 1]!);
  const columns = itemsIn(nodes[using + 2])
    .filter((argument) => argument.length > 0 && !argument.some(({ text }) => text === '='))
    .map(([first, second]) => unquote(first!.text === '+' ? second! : first!));
  const all = new Set([...columns, name, 'rank', 'docid'].map(foldCase));
  const mark = `${quote(VIRTUAL_MARK)} DEFAULT ${textLiteral(sql.slice(nodes[using]!.start))}`;
  return `CREATE TABLE IF NOT EXISTS ${quote(name)} (${[...all].map(quote).join(', ')}, ${mark})`;
}
