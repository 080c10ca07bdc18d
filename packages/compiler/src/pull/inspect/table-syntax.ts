// The parts of CREATE TABLE that no PRAGMA reports.
import { foldCase, unquote } from '@rowlens/runtime/shared';
import { findNamed } from '@rowlens/runtime/tooling';
import { listAt, nest, oneLine, textOf, type SqlNode } from './syntax.js';

export interface ColumnSyntax {
  readonly name: string;
  readonly checks: string[];
  readonly comments: string[];
  collate?: string;
  generated?: string;
  notNullConflict?: string | undefined;
}

export interface TableSyntax {
  readonly columns: ColumnSyntax[];
  readonly checks: string[];
  /** One flag per foreign key, as they are written. */
  readonly deferred: boolean[];
  /** The conflict rules of UNIQUE constraints, by `columnsKey`. */
  readonly uniqueConflicts: Map<string, string>;
  keyConflict?: string | undefined;
  autoIncrement: boolean;
}

const CONSTRAINT_WORDS = ['CONSTRAINT', 'PRIMARY', 'UNIQUE', 'CHECK', 'FOREIGN'];

/** A term's `collate` is set only where it is not its column's own. */
export function columnsKey(terms: readonly { name: string; collate?: string | undefined }[]): string {
  return terms.map(({ name, collate = '' }) => `${foldCase(name)}\0${collate}`).join('\0');
}

export function parseTable(sql: string): TableSyntax {
  const table: TableSyntax = {
    columns: [],
    checks: [],
    deferred: [],
    uniqueConflicts: new Map(),
    autoIncrement: false,
  };
  const body = nest(sql).find(({ inner }) => inner)!;
  const items = listAt(body);
  items.forEach((nodes, index) => {
    if (CONSTRAINT_WORDS.includes(nodes[0]!.word)) return readConstraints(sql, nodes, table);
    const before = sql.slice(items[index - 1]?.at(-1)!.end ?? body.start, nodes[0]!.start);
    const after = sql.slice(nodes.at(-1)!.end, items[index + 1]?.[0]!.start ?? body.end);
    // A comment belongs to the column whose line it ends, or else to the one below it.
    const comments = commentsIn(`${before.replace(/^.*/, '')}\n${/^.*/.exec(after)![0]}`);
    const column = { name: unquote(nodes[0]!), checks: [], comments };
    table.columns.push(column);
    readConstraints(sql, nodes, table, column);
  });
  return table;
}

function readConstraints(sql: string, nodes: SqlNode[], table: TableSyntax, column?: ColumnSyntax): void {
  const wordAt = (index: number): string | undefined => nodes[index]?.word;
  const conflictAt = (index: number): string | undefined => {
    while (nodes[index]?.inner || /^(ASC|DESC)$/.test(wordAt(index) ?? '')) index++;
    const rule = wordAt(index) === 'ON' && wordAt(index + 1) === 'CONFLICT' && wordAt(index + 2);
    return rule && rule !== 'ABORT' ? rule.toLowerCase() : undefined;
  };
  nodes.forEach(({ word, inner }, index) => {
    const next = nodes[index + 1];
    const enclosed = (): string => oneLine(textOf(sql, next!.inner!));
    if (word === 'CHECK') (column ?? table).checks.push(enclosed());
    else if (word === 'PRIMARY') table.keyConflict = conflictAt(index + 2);
    else if (word === 'AUTOINCREMENT' || inner?.at(-1)?.word === 'AUTOINCREMENT') table.autoIncrement = true;
    else if (word === 'REFERENCES') table.deferred.push(false);
    else if (word === 'DEFERRABLE' && table.deferred.length > 0)
      table.deferred[table.deferred.length - 1] =
        wordAt(index - 1) !== 'NOT' && wordAt(index + 2) === 'DEFERRED';
    else if (word === 'UNIQUE') {
      const terms = column ? [{ name: column.name }] : listAt(next).map((term) => readTerm(term, table));
      const rule = conflictAt(index + 1);
      if (rule) table.uniqueConflicts.set(columnsKey(terms), rule);
    } else if (!column) return;
    else if (word === 'COLLATE') column.collate = unquote(next!).toLowerCase();
    else if (word === 'AS' && next?.inner) column.generated = enclosed();
    else if (word === 'NOT' && next?.word === 'NULL') column.notNullConflict = conflictAt(index + 2);
  });
}

function readTerm(
  [first, word, collation]: SqlNode[],
  table: TableSyntax,
): { name: string; collate?: string } {
  const name = unquote(first!);
  const own = findNamed(table.columns, name)?.collate ?? 'binary';
  const collate = word?.word === 'COLLATE' ? unquote(collation!).toLowerCase() : own;
  return collate === own ? { name } : { name, collate };
}

function commentsIn(gap: string): string[] {
  return [...gap.matchAll(/--+(.*)|\/\*+([^]*?)\*\//g)]
    .flatMap(([, line, block]) => (line ?? block!).split('\n'))
    .map((line) => line.replace(/^\s*\*?/, '').trim())
    .filter((line) => /[\p{L}\d]/u.test(line));
}
