import type { SqlValue } from '../model/decorators.js';
import { rowsSql } from '../model/lists.js';
import {
  apply,
  columnNode,
  type ExpressionNode,
  type JoinNode,
  type LinkNode,
  type Operation,
  type SelectNode,
  type SourceNode,
} from './nodes.js';

/**
 * The one statement that loads a link for all parents, with each row's parent key as its last column.
 * SQLite does the matching, so collations and affinities apply as they do to the foreign key itself.
 */
export function linkSelect(link: LinkNode, keys: readonly SqlValue[]): SelectNode {
  const { select } = link;
  const [key, { joins = [], ...clauses }] = link.ownsKey ? parentsOf(link, keys) : childrenOf(link, keys);
  return {
    ...select,
    ...clauses,
    columns: [...select.columns, { value: key, alias: '$key' }],
    joins: [...joins, ...select.joins],
    limit: undefined,
    offset: undefined,
  };
}

/** What holds the parent's key, and the clauses that find the rows. */
type Match = [key: ExpressionNode, clauses: Partial<SelectNode>];

function parentsOf({ select, to }: LinkNode, keys: readonly SqlValue[]): Match {
  const list: SqlValue[] = [];
  const sql = rowsSql(keys, list).replace('json_each(?)', 'json_each(:keys)');
  const key = columnNode('$keys', 'value');
  const source = { name: '$keys', alias: '$keys', query: { sql, params: { keys: list[0]! } } };
  return [
    key,
    { joins: [{ left: false, source, on: apply('eq', columnNode(select.from!.alias, to), key) }] },
  ];
}

function childrenOf(link: LinkNode, keys: readonly SqlValue[]): Match {
  const { select, through } = link;
  const { limit, offset = 0, from: target } = select;
  const owner = { name: link.table, alias: '$owner' };
  // The table with the foreign key to the owner, and the join from there to the target.
  const near = through ? { name: through.table, alias: '$junction' } : target!;
  const key = columnNode(owner.alias, link.from);
  const belongs = apply('eq', key, columnNode(near.alias, through?.from ?? link.to));
  const via = (source: SourceNode): JoinNode[] =>
    through
      ? [
          {
            left: false,
            source,
            on: apply('eq', columnNode(target!.alias, link.to), columnNode(near.alias, through.to)),
          },
        ]
      : [];
  const wanted = apply('in', key, { kind: 'list', values: keys });
  if (limit === undefined || !link.key?.length || select.joins.length > 0 || select.distinct) {
    return [
      key,
      {
        joins: [...via(near), { left: false, source: owner, on: belongs }],
        where: [...select.where, wanted],
      },
    ];
  }

  // Each owner looks up the keys of its first rows, so that its other rows are never read.
  const operands = link.key.map((name) => columnNode(near.alias, name));
  const first: SelectNode = {
    ...select,
    columns: operands.map((value) => ({ value, alias: 'key' })),
    joins: via(near),
    where: [belongs, ...select.where],
    limit: Math.min(limit + offset, Number.MAX_SAFE_INTEGER),
    offset: undefined,
  };
  const tuple: ExpressionNode = {
    kind: 'raw',
    parts: [...operands.map((_, at) => (at ? ', ' : '')), ''],
    operands,
  };
  const found = { left: false, source: near, on: apply('in', tuple, { kind: 'subquery', select: first }) };
  return [
    key,
    {
      from: owner,
      joins: [found, ...via(target!)].map((join) => ({ ...join, ordered: true })),
      where: [wanted],
    },
  ];
}

/** Every SELECT that a read may run, those of its links included. */
export function statementsOf(operation: Operation): SelectNode[] {
  if (operation.kind === 'count') return [operation.select];
  if (operation.kind !== 'select') return [];
  return [operation, ...operation.links.flatMap((link) => statementsOf(linkSelect(link, [0])))];
}
