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
} from './nodes.js';

/**
 * The one statement that loads a link for all parents, with each row's parent key as its last column.
 * SQLite does the matching, so collations and affinities apply as they do to the foreign key itself.
 */
export function linkSelect(link: LinkNode, keys: readonly SqlValue[]): SelectNode {
  const { select, through } = link;
  const end = columnNode(select.from!.alias, link.to);
  const joins: JoinNode[] = [];
  const where = [...select.where];
  let key: ExpressionNode;
  if (link.ownsKey) {
    const list: SqlValue[] = [];
    const sql = rowsSql(keys, list).replace('json_each(?)', 'json_each(:keys)');
    key = columnNode('$keys', 'value');
    const source = { name: '$keys', alias: '$keys', query: { sql, params: { keys: list[0]! } } };
    joins.push({ left: false, source, on: apply('eq', end, key) });
  } else {
    key = columnNode('$owner', link.from);
    if (through) {
      const on = apply('eq', end, columnNode('$junction', through.to));
      joins.push({ left: false, source: { name: through.table, alias: '$junction' }, on });
    }
    const on = apply('eq', key, through ? columnNode('$junction', through.from) : end);
    joins.push({ left: false, source: { name: link.table, alias: '$owner' }, on });
    where.push(apply('in', key, { kind: 'list', values: keys }));
  }
  const columns = [...select.columns, { value: key, alias: '$key' }];
  return {
    ...select,
    columns,
    joins: [...joins, ...select.joins],
    where,
    limit: undefined,
    offset: undefined,
  };
}

/** Every SELECT that a read may run, those of its links included. */
export function statementsOf(operation: Operation): SelectNode[] {
  if (operation.kind === 'count') return [operation.select];
  if (operation.kind !== 'select') return [];
  return [operation, ...operation.links.flatMap((link) => statementsOf(linkSelect(link, [0])))];
}
