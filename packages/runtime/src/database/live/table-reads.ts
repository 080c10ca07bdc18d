import type { ExpressionNode, Operation, SelectNode, SourceNode } from '../../query/nodes.js';
import { ADDED } from '../../query/search/search-types.js';
import { foldCase } from '../../sql/identifiers.js';

type ColumnNode = Extract<ExpressionNode, { kind: 'column' }>;

/** One place where a query reads a table. */
export interface TableRead {
  readonly table: string;
  readonly alias: string;
  /** Conditions on this table alone. A row that fails one has no part in the result. */
  readonly filter: readonly ExpressionNode[];
  /** The columns that pick, join and order the rows. */
  readonly deciding: readonly string[];
  /** Every column that the query names. */
  readonly named: readonly string[];
}

/**
 * For each select: its FROM, its joins, then its links. Empty if the result may depend on more than the values of
 * those rows, as with raw SQL, a subquery or a named query.
 */
export function tableReads(operations: readonly Operation[]): TableRead[] {
  let opaque = false;

  // It walks every member and knows few kinds, so a construct that is new to it counts as opaque.
  const columnsIn = (part: unknown): ColumnNode[] => {
    if (typeof part !== 'object' || !part) return [];
    const { kind = 'operator', query, search } = part as Partial<SourceNode> & { kind?: string };
    // A search box is empty most of the time, and then its source is just the table.
    if (search?.text.trim() === '') return [];
    if (kind === 'column' && !(part as ColumnNode).name.startsWith(ADDED)) return [part as ColumnNode];
    if (kind === 'operator' && !query) return Object.values(part).flatMap(columnsIn);
    opaque ||= kind !== 'value' && kind !== 'list';
    return [];
  };

  const readsOf = ({ kind, links, ...select }: SelectNode, linkedBy: string[] = []): TableRead[] => {
    const { from, joins, where, orderBy } = select;
    if (kind !== 'select' || !from) return ((opaque = true), []);
    const reads = [from, ...joins.map(({ source }) => source)].map(({ name, alias }, index): TableRead => {
      const isOwn = ({ source }: ColumnNode): boolean => foldCase(source) === foldCase(alias);
      const namesIn = (part: unknown): string[] => [
        ...new Set(columnsIn(part).flatMap((column) => (isOwn(column) ? column.name : []))),
      ];
      return {
        table: name,
        alias,
        // A joined row that fails a condition still matters, if it takes the place of a left join's NULLs.
        filter: index > 0 ? [] : where.filter((condition) => columnsIn(condition).every(isOwn)),
        deciding: namesIn([joins, where, orderBy]),
        named: [...namesIn(select), ...linkedBy],
      };
    });
    for (const { select, to, through } of links) {
      reads.push(...readsOf(select, [to]));
      if (through)
        reads.push({
          table: through.table,
          alias: 't',
          filter: [],
          deciding: [],
          named: [through.from, through.to],
        });
    }
    return reads;
  };

  const reads = operations.flatMap((operation) =>
    readsOf((operation.kind === 'count' ? operation.select : operation) as SelectNode),
  );
  return opaque ? [] : reads;
}
