import type { Executor, Plan } from '../database/executor.js';
import { placeOf } from '../entity/links.js';
import { lensOf, type Wrapper } from '../entity/wrapper.js';
import { tableOf, type EntityClass } from '../model/schema.js';
import { callHook } from './hooks.js';
import { keyColumns, matchKey } from './keys.js';

const removed = /* @__PURE__ */ new WeakMap<Wrapper, () => boolean>();

/** Whether the wrapper is still on a row that was deleted through it. */
export function isRemoved(row: Wrapper): boolean {
  return removed.get(row)?.() ?? false;
}

export function forgetRemoval(row: Wrapper): void {
  removed.delete(row);
}

export function planRemoval(executor: Executor, row: Wrapper): Plan<boolean> {
  const view = lensOf(row);
  const schema = tableOf(row.constructor as EntityClass);
  const key = keyColumns(schema).map((column) =>
    view.stored ? view.original(column) : view.current(column),
  );
  const inPlace = placeOf(view);
  return {
    operations: [
      { kind: 'delete', table: schema.definition.name, alias: schema.name, where: matchKey(schema, key) },
    ],
    finish: ([done]) => {
      if (view.stored && !isRemoved(row)) {
        removed.set(row, inPlace);
        if (executor.local) executor.onRollback(() => forgetRemoval(row));
      }
      if (done!.count > 0) callHook(row, 'afterDelete');
      return done!.count > 0;
    },
  };
}
