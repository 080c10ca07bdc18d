import { itemsIn, quote, topNodes, unquote, foldCase, type SqlNode } from '@rowlens/runtime/shared';
import { strictSql } from '../errors.js';

/** What a CREATE or an ALTER means for the statements that are checked. Names are in lower case. */
export interface SchemaChange {
  /** The table or view that it creates or alters. An index or a trigger has none. */
  readonly table?: string;
  readonly alters?: boolean;
  readonly newName?: string | undefined;
  readonly isVirtual?: boolean;
  /** What has the same effect on an empty database of the build's SQLite, if anything is known to. */
  readonly standIn: string | undefined;
  /** A stand-in may need those of lower stages. */
  readonly stage: number;
}

// The modules whose arguments are their columns, with the hidden columns that they add to the one of the table's name.
const HIDDEN_COLUMNS: Partial<Record<string, string[]>> = {
  fts3: ['docid'],
  fts4: ['docid'],
  fts5: ['rank'],
  rtree: [],
  rtree_i32: [],
};

/** Undefined for any other statement, and for text that is not SQL. */
export function readSchemaChange(sql: string): SchemaChange | undefined {
  const nodes = topNodes(sql);
  const words = nodes.map(({ word }) => word);
  const [opening, verb, kind] =
    /^(CREATE|ALTER) (?:(?:TEMP|TEMPORARY|UNIQUE) )?((?:VIRTUAL )?TABLE|VIEW|INDEX|TRIGGER) (?:IF NOT EXISTS )?/.exec(
      `${words.slice(0, 7).join(' ')} `,
    ) ?? [];
  if (!opening) return undefined;
  let at = opening.split(' ').length - 1;
  const isQualified = nodes[at + 1]?.text === '.';
  if (isQualified) at += 2;
  if (!nodes[at]) return undefined;
  const [table, rest] = [nameIn(nodes[at])!, nodes.slice(at + 1)];

  if (kind === 'INDEX') return { standIn: sql, stage: 3 };
  // Other triggers change nothing about which statements are valid, and would have theirs blamed for their faults.
  if (kind === 'TRIGGER') return { standIn: rest[0]?.word === 'INSTEAD' ? sql : undefined, stage: 3 };
  if (verb === 'ALTER') {
    const newName = rest[0]?.word === 'RENAME' && rest[1]?.word === 'TO' ? nameIn(rest[2]) : undefined;
    return { table, alters: true, newName, standIn: rest[0]?.word === 'ADD' ? sql : undefined, stage: 1 };
  }
  if (kind === 'VIRTUAL TABLE')
    return { table, isVirtual: true, standIn: virtualStandIn(table, rest), stage: 0 };
  if (kind === 'VIEW' || rest[0]?.word !== 'AS') return { table, standIn: sql, stage: 0 };
  // The SELECT could run for ever, even with no rows to read.
  const select = strictSql({ sql: { value: sql.slice(rest[0].end) } });
  return { table, standIn: `CREATE TABLE ${quote(table)} AS SELECT * FROM (${select}) LIMIT 0`, stage: 2 };
}

// sql.js lacks most modules, FTS5 among them.
function virtualStandIn(table: string, [, module, list]: readonly SqlNode[]): string | undefined {
  const hidden = HIDDEN_COLUMNS[nameIn(module) ?? ''];
  const definitions = itemsIn(list).filter(
    (item) => item.length > 0 && !item.some(({ text }) => text === '='),
  );
  if (!Array.isArray(hidden) || definitions.length === 0) return undefined;
  const columns = definitions.map(([first, second]) => nameIn(first!.text === '+' ? second : first) ?? '');
  return `CREATE TABLE ${quote(table)} (${[...new Set([...columns, table, ...hidden])].map(quote).join(', ')})`;
}

function nameIn(node: SqlNode | undefined): string | undefined {
  return node && foldCase(unquote(node));
}
