import { OperationRunner } from '../database/operations.js';
import { BOOLEAN_TYPE, Expression } from '../query/expression.js';
import { EMPTY_SELECT, valueNode } from '../query/nodes.js';
import { withNode, type QueryState } from '../query/query-state.js';
import { SelectQuery } from '../query/select-query.js';
import { SqlWriter } from '../query/to-sql.js';
import { DeleteQuery, UpdateQuery } from '../write/write-query.js';

let kept: unknown;

/**
 * Keeps one of each object that lives only while a query is built and run, for the reason that `keepHiddenClasses`
 * gives. Without them, small queries take twice as long for a while after each full collection.
 */
export function keepQueryClasses(): unknown {
  if (kept) return kept;
  const nothing = {} as never;
  const expression = new Expression(valueNode(0), BOOLEAN_TYPE);
  return (kept = [
    expression,
    expression.asc(),
    new SelectQuery(nothing, withNode({ node: EMPTY_SELECT } as QueryState, { limit: 1 })),
    new UpdateQuery(nothing, nothing),
    new DeleteQuery(nothing, nothing),
    new OperationRunner(nothing, nothing),
    new SqlWriter(nothing, false),
  ]);
}
