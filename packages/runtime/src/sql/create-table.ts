// Takes apart a CREATE TABLE statement that SQLite has accepted. Upgrades and `rowlens pull` both read tables with it.
import { itemsIn, sqlOf, topNodes, type SqlNode } from './nesting.js';
import { unquote } from './tokens.js';

export interface ColumnText {
  readonly name: string;
  /** The type and the constraints. `clausesOf` takes it apart. */
  readonly definition: string;
}

export interface TableText {
  readonly columns: readonly ColumnText[];
  readonly constraints: readonly string[];
  /** STRICT and WITHOUT ROWID. */
  readonly options: string;
}

interface ParsedColumn extends ColumnText {
  /** The commas, white space and comments on either side of it. */
  readonly before: string;
  readonly after: string;
}

interface ParsedTable extends TableText {
  readonly columns: readonly ParsedColumn[];
}

/** A column's type, or one constraint. */
export interface Clause {
  /** The constraint's first word in lower case: `not` for NOT NULL, `generated` also for a bare AS. Empty for the type. */
  readonly keyword: string;
  /** As it is written, with its `CONSTRAINT name` if it has one. */
  readonly text: string;
  /** From the keyword on. Their offsets count from the start of the whole definition. */
  readonly nodes: readonly SqlNode[];
}

const TABLE_CONSTRAINT = /^(CONSTRAINT|PRIMARY|UNIQUE|CHECK|FOREIGN)$/;

export function parseTable(sql: string): ParsedTable {
  const body = topNodes(sql).find(({ inner }) => inner);
  const items = itemsIn(body);
  const columns: ParsedColumn[] = [];
  const constraints: string[] = [];
  for (const [at, item] of items.entries()) {
    const [first] = item;
    if (!first) continue;
    if (TABLE_CONSTRAINT.test(first.word)) constraints.push(sqlOf(sql, item));
    else {
      const { end } = item.at(-1)!;
      columns.push({
        name: unquote(first),
        definition: sql.slice(first.end, end).trim(),
        before: sql.slice(items[at - 1]?.at(-1)?.end ?? body!.start, first.start),
        after: sql.slice(end, items[at + 1]?.[0]?.start ?? body!.end),
      });
    }
  }
  return { columns, constraints, options: body ? sql.slice(body.end).trim() : '' };
}

/**
 * Splits a column's definition, or an entry of a table's `constraints`, where each constraint begins. The first clause
 * is what comes before any of them: a column's type, or a table's `FOREIGN KEY (…)`.
 */
export function clausesOf(definition: string): Clause[] {
  const nodes = topNodes(definition);
  const starts = [{ keyword: '', from: 0, first: 0 }];
  nodes.forEach((_, at) => {
    const keyword = keywordAt(nodes, at);
    if (!keyword) return;
    // `CONSTRAINT name` belongs to the constraint that follows it.
    const from = starts.at(-1)!.keyword === 'constraint' ? starts.pop()!.from : at;
    starts.push({ keyword, from, first: at });
  });
  return starts.map(({ keyword, from, first }, at) => {
    const end = starts[at + 1]?.from;
    return { keyword, text: sqlOf(definition, nodes.slice(from, end)), nodes: nodes.slice(first, end) };
  });
}

/** The keyword of the constraint that begins at this node, if one does. */
function keywordAt(nodes: readonly SqlNode[], at: number): string | undefined {
  const [previous, word, next] = [at - 1, at, at + 1].map((index) => nodes[index]?.word ?? '');
  // GENERATED is not reserved, so without ALWAYS it is the name of a table, a collation or a constraint.
  if (word === 'GENERATED') return next === 'ALWAYS' ? 'generated' : undefined;
  if (word === 'AS') return previous === 'ALWAYS' ? undefined : 'generated';
  // SET DEFAULT and NOT DEFERRABLE go on with a foreign key.
  if (previous === 'SET' || (word === 'NOT' && next === 'DEFERRABLE')) return undefined;
  return /^(CONSTRAINT|PRIMARY|NOT|UNIQUE|CHECK|DEFAULT|COLLATE|REFERENCES)$/.test(word!)
    ? word!.toLowerCase()
    : undefined;
}
