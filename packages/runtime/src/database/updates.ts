// An update's conflict rule is not SQLite's. OR IGNORE also swallows failed checks, OR REPLACE deletes rows without
// running their triggers, and both overrule the statements inside triggers. So the plain statement runs first. Only if
// a key or a unique value is taken are the rows updated one by one, with the values that they would have got.
import { ConstraintError } from '../errors.js';
import type { Outcome } from '../query/executor.js';
import {
  EMPTY_SELECT,
  apply,
  columnNode,
  valueNode,
  type DeleteNode,
  type ExpressionNode,
  type UpdateNode,
} from '../query/nodes.js';
import { identityOf } from '../query/row-identity.js';
import { toSql, type SqlContext } from '../query/to-sql.js';
import { foldCase } from '../sql/identifiers.js';
import type { Engine } from './engine.js';
import { nameList } from './insert-sql.js';
import { gathered, returnedCells, returningOf, runWrite, valuesOf, type Cells } from './run-write.js';
import { schemaHas } from './schema-text.js';

/** Runs an update or a delete. With a conflict rule, the caller provides a transaction. */
export function runChange(engine: Engine, node: UpdateNode | DeleteNode, context: SqlContext): Outcome {
  if (node.kind === 'delete' || !node.conflict) return runStatement(engine, node, context);
  const orAbort = schemaHas(engine, 'table', /\bON\s+CONFLICT\b/i, node.table);
  try {
    return runStatement(engine, node, context, orAbort);
  } catch (error) {
    if (node.conflict.rule === 'abort' || !isTaken(error, node)) throw error;
    return updateEachRow(engine, node, context, orAbort);
  }
}

/** `orAbort` overrules the rules that the table's constraints have. */
function runStatement(
  engine: Engine,
  node: UpdateNode | DeleteNode,
  context: SqlContext,
  orAbort = false,
): Outcome {
  const { sql, params } = toSql(node, context);
  const text = orAbort ? sql.replace('UPDATE', '$& OR ABORT') : sql;
  const outcome = runWrite(engine, node, text, params, returningOf(node, context));
  return outcome.source && !node.returning ? { count: outcome.count } : outcome;
}

function updateEachRow(engine: Engine, node: UpdateNode, context: SqlContext, orAbort: boolean): Outcome {
  const { table, alias, set, where } = node;
  const { rule, key, targets } = node.conflict!;
  const column = (name: string): ExpressionNode => columnNode(alias, name);
  const changes = new Map(set.map(({ column, value }) => [column, value]));
  const touched =
    rule === 'replace' ? targets.filter((names) => names.some((name) => changes.has(name))) : [];
  // Each row read is its key as it is, and then these columns as they will be.
  const later = [...new Set([...changes.keys(), ...touched.flat()])];
  const read = [...key.map(column), ...later.map((name) => changes.get(name) ?? column(name))];
  const { sql, params } = toSql(
    {
      ...EMPTY_SELECT,
      columns: read.map((value) => ({ value, alias })),
      from: { name: table, alias },
      where,
      orderBy: key.map((name) => ({ by: column(name), descending: false })),
    },
    context,
  );
  const deleted = new Set<string>();
  const returned: Cells[] = [];
  for (const row of valuesOf(engine.read(sql, params))) {
    // Its key may be another row's by now.
    if (deleted.has(identityOf(row.slice(0, key.length)))) continue;
    const isRow = apply('and', ...key.map((name, at) => apply('eq', column(name), valueNode(row[at]!))));
    const next = (name: string): ExpressionNode => valueNode(row[key.length + later.indexOf(name)]!);
    if (touched.length > 0) {
      const collides = touched.map((names) =>
        apply('and', ...names.map((name) => apply('eq', column(name), next(name)))),
      );
      const inTheWay = [apply('not', isRow), apply('or', ...collides)];
      const removal = toSql({ kind: 'delete', table, alias, where: inTheWay }, context);
      for (const gone of valuesOf(engine.read(`${removal.sql} RETURNING ${nameList(key)}`, removal.params)))
        deleted.add(identityOf(gone));
    }
    const values = set.map(({ column }) => ({ column, value: next(column) }));
    try {
      const { count, source } = runStatement(
        engine,
        { ...node, set: values, where: [isRow] },
        context,
        orAbort,
      );
      if (count > 0) returned.push(source ? returnedCells(node, source, 0) : []);
    } catch (error) {
      if (rule !== 'ignore' || !isTaken(error, node)) throw error;
    }
  }
  const count = returned.length;
  return node.returning ? { count, source: gathered(node, returned) } : { count };
}

// A trigger may break a constraint of another table, which no rule of this update excuses.
function isTaken(error: unknown, { table }: UpdateNode): boolean {
  return (
    error instanceof ConstraintError &&
    (error.kind === 'unique' || error.kind === 'primaryKey') &&
    // The error splits its place at the first dot, which may be in the table's name.
    foldCase(`${error.table}.${error.column}`).startsWith(foldCase(`${table}.`))
  );
}
