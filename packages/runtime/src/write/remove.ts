import { rememberRow } from '../entity/links.js';
import { lensOf, type Wrapper } from '../entity/wrapper.js';
import { RowlensError } from '../errors.js';
import { tableOf, type EntityClass } from '../model/schema.js';
import type { Executor, OperationPlan } from '../query/executor.js';
import { keyColumns, matchKey } from '../query/keys.js';
import { callHook } from './hooks.js';

const removed = /* @__PURE__ */ new WeakMap<Wrapper, () => boolean>();

/** Whether the wrapper is still on a row that was deleted through it. Its key may be another row's by now. */
export function isRemoved(row: Wrapper): boolean {
  return removed.get(row)?.() ?? false;
}

export function checkNotRemoved(row: Wrapper): void {
  if (!isRemoved(row)) return;
  throw new RowlensError(
    'NOT_FOUND',
    `This ${lensOf(row).schema.definition.entity} was removed, so it cannot be saved or linked. Pass it to insert() to store it again.`,
  );
}

/** Marks a removed wrapper as stored again. Call it with each row that was inserted. */
export function forgetRemoval(executor: Executor, row: Wrapper): void {
  const onSameRow = removed.get(row);
  if (!onSameRow) return;
  if (executor.local) executor.onRollback(() => removed.set(row, onSameRow));
  removed.delete(row);
}

export function planRemoval(executor: Executor, row: Wrapper): OperationPlan<boolean> {
  const rowLens = lensOf(row);
  const schema = tableOf(row.constructor as EntityClass);
  if (isRemoved(row)) return { operations: [], finish: () => false };
  const key = keyColumns(schema).map((column) =>
    rowLens.stored ? rowLens.original(column) : rowLens.current(column),
  );
  const onSameRow = rememberRow(rowLens);
  return {
    operations: [
      { kind: 'delete', table: schema.definition.name, alias: schema.name, where: matchKey(schema, key) },
    ],
    finish: ([done]) => {
      if (rowLens.stored && !isRemoved(row)) {
        if (executor.local) executor.onRollback(() => removed.delete(row));
        removed.set(row, onSameRow);
      }
      if (done!.count > 0) callHook(row, 'afterDelete');
      return done!.count > 0;
    },
  };
}
