// How the entries of a `RowLog` move the rows of a list. Rows that came count 1 and rows that went -1, so a sum is
// right whatever the order of the entries, and however often one row changed.
import type { Anchor } from '../../query/list-feed.js';
import { apply, columnNode, valueNode, type SelectNode } from '../../query/nodes.js';
import { reversed, segmentsAfter } from '../../query/order-segments.js';
import { toSql, type SqlContext } from '../../query/to-sql.js';
import { quote } from '../../sql/identifiers.js';
import type { LogReader } from './row-log.js';

/** False if the reader's new entries leave every deciding value as it was, so that only what is shown has changed. */
export function mayHaveMoved({ log, since }: LogReader): boolean {
  if (since === undefined) return false;
  const exact = log.read.deciding.map(quote).map((name) => `, ${name} COLLATE BINARY, typeof(${name})`);
  const sql = `SELECT EXISTS (SELECT 1 FROM ${log.name} WHERE "$entry" > ? GROUP BY NULL${exact.join('')} HAVING sum("$sign"))`;
  return log.readRow({ sql, params: [since] })[0] === 1;
}

/**
 * How many rows the list has gained in all, and then before each anchor. This is the list's own query with the log in
 * the place of its first table, so the joined tables must not have moved.
 */
export function countChanges(
  context: SqlContext,
  select: SelectNode,
  { log, since }: LogReader,
  anchors: readonly (Anchor | undefined)[],
): number[] {
  const { alias } = log.read;
  const [entry, sign] = [columnNode(alias, '$entry'), columnNode(alias, '$sign')];
  const backward = select.orderBy.map(reversed);
  const weights = anchors.map((anchor) => {
    const before = anchor ? segmentsAfter(backward, anchor.values, false) : [];
    return apply(
      'times',
      sign,
      apply('or', valueNode(0), ...before.map(({ where }) => apply('and', ...where))),
    );
  });
  const sums: SelectNode = {
    ...select,
    columns: [sign, ...weights].map((weight) => ({ value: apply('sum', weight), alias })),
    from: { name: log.name!, alias },
    // With both bounds, SQLite expects few entries, and starts a join from them.
    where: [apply('between', entry, valueNode(since! + 1), valueNode(log.checked)), ...select.where],
    orderBy: [],
    links: [],
  };
  return log.readRow(toSql(sums, context)).map(Number);
}
