// Runs one writing statement, and reads what it gives back.
import { readCell } from '../cursor/rows.js';
import { Shape } from '../cursor/shape.js';
import { Source, type Snapshot } from '../cursor/source.js';
import { ValueRows } from '../cursor/value-rows.js';
import { RowlensError } from '../errors.js';
import { show } from '../messages.js';
import type { SqlValue } from '../model/decorators.js';
import type { BoundSql } from '../model/parameters.js';
import { ValueType } from '../model/value-type.js';
import type { Outcome } from '../query/executor.js';
import type { WriteNode } from '../query/nodes.js';
import type { SqlContext } from '../query/to-sql.js';
import { NO_SQL, returningSql } from '../query/write-sql.js';
import type { Engine } from './engine.js';

/** Undefined stands for text that is not UTF-8. */
export type Cells = (SqlValue | undefined)[];

/** The RETURNING clause of a write: the columns that its caller asked for, those that SQL computes, and then `key`. */
export function returningOf(node: WriteNode, context: SqlContext, key?: readonly string[]): BoundSql {
  const { returning, computed } = node;
  if (!returning && !computed?.length && !key) return NO_SQL;
  return returningSql(node, [...(computed ?? []).map(({ name }) => name), ...(key ?? [])], context);
}

/**
 * Runs `sql` followed by the clause that `returningOf` gave. It throws if SQL computed a value that its column could
 * not read back.
 */
export function runWrite(
  engine: Engine,
  { table, computed, returning }: WriteNode,
  sql: string,
  params: readonly SqlValue[],
  clause: BoundSql,
): Outcome {
  if (!clause.sql) return { count: engine.run(sql, params) };
  const source = engine.read(sql + clause.sql, [...params, ...clause.params]);
  const { count } = source.rows;
  computed?.forEach(({ name, kind, date, values }, at) => {
    const type = new ValueType(`${table}.${name}`, { kind, date, values, nullable: true });
    for (let row = 0; row < count; row++) {
      const value = source.value(row, (returning?.length ?? 0) + at, type.label);
      try {
        type.decode(value);
      } catch {
        const message = `The write would store ${show(value)} in ${type.label}, which takes ${type.expected()}. Convert or round the expression.`;
        throw new RowlensError('INVALID_VALUE', message);
      }
    }
  });
  return { count, source };
}

/** The cells of one row that the caller asked for. */
export function returnedCells({ returning = [] }: WriteNode, { rows }: Snapshot, row: number): Cells {
  return returning.map((_, column) => readCell(rows, row, column));
}

/** One result of what several statements returned. `more` names cells that follow the caller's. */
export function gathered({ returning = [] }: WriteNode, rows: readonly Cells[], ...more: string[]): Snapshot {
  return new Source(new ValueRows(rows), new Shape([...returning.map(({ alias }) => alias), ...more]));
}

export function valuesOf(source: Snapshot): SqlValue[][] {
  return Array.from({ length: source.rows.count }, (_, row) =>
    source.shape.names.map((_, column) => source.value(row, column)),
  );
}
