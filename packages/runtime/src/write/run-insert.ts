import type { Wrapper } from '../entity/wrapper.js';
import { tableOf, type EntityClass, type Schema } from '../model/schema.js';
import type { Executor, OperationPlan } from '../query/executor.js';
import { decodeKey } from '../query/keys.js';
import type { ConflictRule } from '../query/nodes.js';
import { QueryResults } from '../query/query-results.js';
import { insertRows } from './insert.js';
import { insertFrom } from './insert-from.js';
import { forgetRemoval } from './remove.js';

// Encoded rows that are written straight away are collected young, which costs far less than keeping them all.
const SLICE = 500;

/** Inserts a row, an array of rows or a query's rows, and gives the key, the keys or the count. */
export function insert(
  executor: Executor,
  entity: EntityClass,
  input: unknown,
  conflict?: ConflictRule,
): unknown {
  // Only a local database can hold a transaction over several plans.
  const sliced = Array.isArray(input) && input.length > SLICE && executor.local;
  return executor.perform((): OperationPlan<unknown> => {
    const schema = tableOf(entity);
    if (input instanceof QueryResults) {
      const operation = insertFrom(schema, { ...input.state, node: input.node }, conflict);
      return { operations: [operation], finish: ([done]) => done!.count };
    }
    const keys: unknown[] = [];
    const rows = Array.isArray(input) ? input : [input];
    let start = 0;
    for (; sliced && start + SLICE < rows.length; start += SLICE) {
      executor.perform(() => planRows(executor, schema, rows, start, start + SLICE, conflict, keys));
    }
    const { operations, finish } = planRows(executor, schema, rows, start, rows.length, conflict, keys);
    return { operations, finish: (outcomes) => (finish(outcomes), rows === input ? keys : keys[0]) };
  }, sliced);
}

function planRows(
  executor: Executor,
  schema: Schema,
  rows: readonly unknown[],
  start: number,
  end: number,
  conflict: ConflictRule | undefined,
  keys: unknown[],
): OperationPlan<void> {
  return {
    operations: [insertRows(schema, rows, conflict, start, end)],
    finish: ([done]) => {
      for (let row = start; row < end; row++) {
        const key = decodeKey(schema, done!.keys!, row - start);
        if (key !== undefined) forgetRemoval(executor, rows[row] as Wrapper);
        keys.push(key);
      }
    },
  };
}
