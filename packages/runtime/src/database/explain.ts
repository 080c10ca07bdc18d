import { readDirectly } from '../drivers/read-directly.js';
import { translateError } from '../drivers/sqlite-errors.js';
import type { SqlValue } from '../model/decorators.js';
import { statementsOf } from '../query/link-select.js';
import type { ExplainNode } from '../query/nodes.js';
import { toSql, type SqlContext } from '../query/to-sql.js';
import type { Engine } from './engine.js';

/** The rows of EXPLAIN QUERY PLAN. They bypass the statement cache, which would go on showing a dropped index. */
export function readPlan(engine: Engine, sql: string, params: readonly SqlValue[]): unknown[][] {
  try {
    return readDirectly(engine.connection, `EXPLAIN QUERY PLAN ${sql}`, params);
  } catch (error) {
    throw translateError(error, sql);
  }
}

/** SQLite's plan for a statement and its links, with each step indented under its parent. */
export function explain(engine: Engine, { statement }: ExplainNode, context: SqlContext): string {
  engine.checkOpen();
  const plans = (statement.kind === 'select' ? statementsOf(statement) : [statement]).map((node) => {
    const { sql, params } = toSql(node, context);
    const indents = new Map<unknown, string>();
    return readPlan(engine, sql, params).map(([id, parent, , text]) => {
      const indent = indents.get(parent) ?? '';
      indents.set(id, `${indent}  `);
      return indent + String(text);
    });
  });
  return plans.map((lines) => lines.join('\n')).join('\n\n');
}
