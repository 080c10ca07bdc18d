// Follows stored forms through a SELECT that SQLite has accepted: its WITH, its arms, and what each arm reads.
import { foldCase, itemsIn, splitAtCommas, unquote, type SqlNode } from '@rowlens/runtime/shared';
import { nameOf } from '../../sql-text.js';
import { expressionOrigins, isSelect, type Scope } from './expression.js';
import { isMixed, merged, testsForm, withInner, type Origins } from './origins.js';

type Nodes = readonly SqlNode[];

export interface ResultColumn {
  /** In folded case. An expression with no alias has none. */
  readonly name: string | undefined;
  readonly origins: Origins;
}

/** Undefined when not even the columns can be told, as for `json_each`. */
export type Result = readonly ResultColumn[] | undefined;

/** Finds a table, a view or a common table expression by its name in folded case. `main.name` is never the last. */
export type Tables = (name: string, hasSchema?: boolean) => Result;

/** An item of FROM. */
export interface Source {
  readonly alias: string | undefined;
  readonly columns: Result;
  /** The columns that USING or NATURAL shares with an earlier item. A bare `*` leaves them out. */
  readonly shared?: readonly (string | undefined)[];
}

const JOIN_WORD = /^(NATURAL|LEFT|RIGHT|FULL|OUTER|INNER|CROSS|JOIN)$/;
const AFTER_FROM = /^(WHERE|GROUP|HAVING|WINDOW|ORDER|LIMIT)$/;

export function selectResult(nodes: Nodes, tables: Tables, outer?: Scope): Result {
  const start = nodes.findIndex(({ word }) => word === 'SELECT' || word === 'VALUES');
  const visible = start > 0 ? withCommonTables(nodes.slice(1, start), tables, outer) : tables;
  const arms: SqlNode[][] = [[]];
  for (const node of nodes.slice(start)) {
    if (/^(UNION|INTERSECT|EXCEPT)$/.test(node.word)) arms.push([]);
    else if (arms.at(-1)!.length > 0 || node.word !== 'ALL') arms.at(-1)!.push(node);
  }
  // The right of an EXCEPT gives no rows, but in another form it would match none either.
  return combined(arms.map((arm) => armResult(arm, visible, outer)));
}

export function scopeOf(sources: readonly Source[], tables: Tables, outer?: Scope): Scope {
  const scope: Scope = {
    column(name, table) {
      const candidates = sources.filter(({ alias }) => table === undefined || alias === foldCase(table));
      const found = candidates
        .flatMap(({ columns }) => columns ?? [])
        .find((column) => column.name === foldCase(name));
      if (found) return found.origins;
      return candidates.every(({ columns }) => columns) ? (outer?.column(name, table) ?? []) : [];
    },
    subquery: (nodes) => selectResult(nodes, tables, scope)?.[0]?.origins ?? [],
    picksArm: (condition) =>
      withInner(condition).some((node) => {
        const origins = scope.column(nameOf(node) ?? '');
        return origins.some(({ is }) => is === 'constant') && !isMixed(origins);
      }),
  };
  return scope;
}

function combined([first, ...others]: readonly Result[]): Result {
  const alike = others.filter((other) => other?.length === first?.length);
  return first?.map(({ name, origins }, at) => ({
    name,
    origins: merged([origins, ...alike.map((other) => other![at]!.origins)]),
  }));
}

function withCommonTables(nodes: Nodes, tables: Tables, outer: Scope | undefined): Tables {
  const items = splitAtCommas(nodes[0]?.word === 'RECURSIVE' ? nodes.slice(1) : nodes);
  const results = new Map<string, Result>();
  const visible: Tables = (name, hasSchema) => {
    const item = items.find(([first]) => identifier(first) === name);
    if (!item || hasSchema) return tables(name, hasSchema);
    if (!results.has(name)) {
      // While it is being read, a recursive one knows nothing of itself.
      results.set(name, undefined);
      const result = selectResult(item.at(-1)?.inner ?? [], visible, outer);
      const names = itemsIn(item[1]).map(([first]) => identifier(first));
      const named = names.map((name, at) => ({ name, origins: result?.[at]?.origins ?? [] }));
      results.set(name, names.length > 0 ? named : result);
    }
    return results.get(name);
  };
  return visible;
}

function armResult(nodes: Nodes, tables: Tables, outer: Scope | undefined): Result {
  if (nodes[0]?.word === 'VALUES') {
    const scope = scopeOf([], tables, outer);
    const rowOf = (row: SqlNode): Result =>
      itemsIn(row).map((item, at) => ({ name: `column${at + 1}`, origins: expressionOrigins(item, scope) }));
    return combined(nodes.filter(({ inner }) => inner).map(rowOf));
  }
  const end = indexOrEnd(nodes, ({ word }) => AFTER_FROM.test(word));
  // IS DISTINCT FROM is an operator.
  const from = indexOrEnd(
    nodes.slice(0, end),
    ({ word }, at) => word === 'FROM' && nodes[at - 1]?.word !== 'DISTINCT',
  );
  const conditions = nodes.slice(
    end,
    indexOrEnd(nodes, ({ word }) => word === 'ORDER'),
  );
  const joined = readSources(nodes.slice(from + 1, end), tables, outer, conditions);

  // A condition may keep just the rows of one form.
  const [byValue, byArm] = [testsForm(conditions), scopeOf(joined, tables).picksArm(conditions)];
  const narrowed = ({ name, origins }: ResultColumn): ResultColumn => ({
    name,
    origins: byArm && isMixed(origins) ? [] : origins.filter(({ is }) => !byValue || is !== 'number'),
  });
  const sources = joined.map((source) => ({ ...source, columns: source.columns?.map(narrowed) }));
  const scope = scopeOf(sources, tables, outer);

  const items = splitAtCommas(nodes.slice(/^(DISTINCT|ALL)$/.test(nodes[1]?.word ?? '') ? 2 : 1, from));
  const lists = items.flatMap((item): Result[] => {
    if (item.at(-1)?.text !== '*') return [[resultColumn(item, scope)]];
    const table = identifier(item.at(-3));
    const named = sources.filter(({ alias }) => table === undefined || alias === table);
    if (named.length === 0) return [undefined];
    return named.map(({ columns, shared }) =>
      columns?.filter(({ name }) => table !== undefined || !shared?.includes(name)),
    );
  });
  return lists.includes(undefined) ? undefined : lists.flatMap((list) => list!);
}

function resultColumn(item: Nodes, scope: Scope): ResultColumn {
  const [before, last] = [item.at(-2), item.at(-1)];
  const endsOperand = !!before && (before.kind !== 'symbol' || !!before.inner) && before.word !== 'COLLATE';
  const alias = endsOperand && before.word !== 'OVER' && last!.word !== 'END' ? identifier(last) : undefined;
  if (alias !== undefined)
    return { name: alias, origins: expressionOrigins(item.slice(0, before!.word === 'AS' ? -2 : -1), scope) };
  return { name: columnNameOf(item), origins: expressionOrigins(item, scope) };
}

/** The name of an expression that is only a column. */
function columnNameOf(nodes: Nodes): string | undefined {
  if (nodes.at(-2)?.word === 'COLLATE') return columnNameOf(nodes.slice(0, -2));
  if (nodes.length === 1 && nodes[0]!.inner) return columnNameOf(nodes[0]!.inner);
  return nodes.every(({ text }, at) => at % 2 === 0 || text === '.') ? nameOf(nodes.at(-1)) : undefined;
}

/** The items of a FROM. It adds the conditions of their joins to `conditions`. */
function readSources(
  nodes: Nodes,
  tables: Tables,
  outer: Scope | undefined,
  conditions: SqlNode[],
): Source[] {
  const sources: Source[] = [];
  for (let rest = nodes; rest.length > 0;) {
    const start = indexOrEnd(rest, (node) => !joins(node));
    const end = indexOrEnd(rest, (node, at) => at > start && joins(node) && rest[at - 1]!.text !== '.');
    const item = rest.slice(start, end);
    const isNatural = rest.slice(0, start).some(({ word }) => word === 'NATURAL');
    rest = rest.slice(end);

    const tail = indexOrEnd(item, ({ word }) => /^(ON|USING|INDEXED|NOT)$/.test(word));
    conditions.push(...item.slice(tail));
    const hasSchema = item[1]?.text === '.';
    const [first, ...after] = item.slice(hasSchema ? 2 : 0, tail);
    const alias = identifier(after.at(-1)) ?? identifier(first);
    const shared = isNatural
      ? sources.flatMap(({ columns }) => columns ?? []).map(({ name }) => name)
      : itemsIn(item.at(-2)?.word === 'USING' ? item.at(-1) : undefined).map(([name]) => identifier(name));

    if (first?.inner && !isSelect(first.inner)) {
      const group = readSources(first.inner, tables, outer, conditions);
      for (const source of group)
        sources.push({
          ...source,
          alias: alias ?? source.alias,
          shared: [...shared, ...(source.shared ?? [])],
        });
    } else if (first?.inner)
      sources.push({ alias, shared, columns: selectResult(first.inner, tables, outer) });
    else {
      const isFunction = !!after[0]?.inner;
      sources.push({
        alias,
        shared,
        columns: isFunction ? undefined : tables(identifier(first) ?? '', hasSchema),
      });
    }
  }
  return sources;
}

function joins({ text, word }: SqlNode): boolean {
  return text === ',' || JOIN_WORD.test(word);
}

/** Where only a name can stand, SQLite takes a string for one too. */
function identifier(node: SqlNode | undefined): string | undefined {
  if (node?.kind === 'string') return foldCase(unquote(node));
  return /^\d/.test(node?.word ?? '') ? undefined : nameOf(node);
}

function indexOrEnd(nodes: Nodes, test: (node: SqlNode, at: number) => boolean): number {
  const at = nodes.findIndex(test);
  return at < 0 ? nodes.length : at;
}
