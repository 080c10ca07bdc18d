// The parts of CREATE TABLE that no PRAGMA reports.
import {
  clausesOf,
  foldCase,
  itemsIn,
  parseTable,
  sqlOf,
  topNodes,
  unquote,
  type SqlNode,
} from '@rowlens/runtime/shared';
import { findNamed } from '@rowlens/runtime/tooling';
import { oneLine } from './respell.js';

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
  readonly withoutRowid: boolean;
  readonly strict: boolean;
}

/** A term's `collate` is set only where it is not its column's own. */
export function columnsKey(terms: readonly { name: string; collate?: string | undefined }[]): string {
  return terms.map(({ name, collate = '' }) => `${foldCase(name)}\0${collate}`).join('\0');
}

export function readTableSyntax(sql: string): TableSyntax {
  const { columns, constraints, options } = parseTable(sql);
  const optionWords = topNodes(options).map(({ word }) => word);
  const table: TableSyntax = {
    columns: [],
    checks: [],
    deferred: [],
    uniqueConflicts: new Map(),
    autoIncrement: false,
    withoutRowid: optionWords.includes('WITHOUT'),
    strict: optionWords.includes('STRICT'),
  };
  for (const { name, definition, before, after } of columns) {
    // A comment belongs to the column whose line it ends, or else to the one below it.
    const comments = commentsIn(`${before.replace(/^.*/, '')}\n${/^.*/.exec(after)![0]}`);
    const column = { name, checks: [], comments };
    table.columns.push(column);
    addClauses(definition, table, column);
  }
  for (const constraint of constraints) addClauses(constraint, table);
  return table;
}

/** Adds what a column's definition, or a table constraint, says to `column` and `table`. */
function addClauses(definition: string, table: TableSyntax, column?: ColumnSyntax): void {
  for (const { keyword, nodes } of clausesOf(definition)) {
    const words = nodes.map(({ word }) => word);
    const list = nodes.find(({ inner }) => inner);
    const enclosed = (): string => oneLine(sqlOf(definition, list!.inner!));
    const rule = conflictRuleIn(words);

    if (keyword === 'check') (column ?? table).checks.push(enclosed());
    else if (keyword === 'references') table.deferred.push(false);
    else if (keyword === 'primary') {
      table.keyConflict = rule;
      table.autoIncrement = words.includes('AUTOINCREMENT') || list?.inner!.at(-1)?.word === 'AUTOINCREMENT';
    } else if (keyword === 'unique' && rule) {
      const terms = column ? [{ name: column.name }] : itemsIn(list).map((term) => readTerm(term, table));
      table.uniqueConflicts.set(columnsKey(terms), rule);
    } else if (keyword === 'collate') column!.collate = unquote(nodes[1]!).toLowerCase();
    else if (keyword === 'generated') column!.generated = enclosed();
    else if (keyword === 'not') column!.notNullConflict = rule;

    // DEFERRABLE applies to the last foreign key, even when other constraints stand between them.
    words.forEach((word, at) => {
      if (word === 'DEFERRABLE' && table.deferred.length > 0)
        table.deferred[table.deferred.length - 1] = words[at - 1] !== 'NOT' && words[at + 2] === 'DEFERRED';
    });
  }
}

/** The rule after ON CONFLICT, unless it is ABORT, which is the default. */
function conflictRuleIn(words: readonly string[]): string | undefined {
  const rule = words.find((_, at) => words[at - 2] === 'ON' && words[at - 1] === 'CONFLICT');
  return rule === 'ABORT' ? undefined : rule?.toLowerCase();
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
