import type { Executor } from '../database/executor.js';
import { lens } from '../entity/wrap.js';
import type { Wrapper } from '../entity/wrapper.js';
import { invalidArgument } from '../errors.js';
import type { LinkChanges } from './link-changes.js';
import { SavePlan } from './save-plan.js';
import { prepareSave } from './save-prepare.js';

// New wrappers whose insert a client is still waiting for. A second save would insert them again.
const inserting = /* @__PURE__ */ new WeakSet<Wrapper>();

/** Writes what `collect` finds in one transaction, and gives what `then` returns. */
export function saveChanges<Result>(
  executor: Executor,
  collect: () => LinkChanges,
  then: () => Result,
): Result | Promise<Result> {
  let added: Wrapper[] = [];
  const collectIdle = (): LinkChanges => {
    const changes = collect();
    added = [...changes.rows].filter((row) => !row[lens].stored);
    const busy = added.find((row) => inserting.has(row));
    if (!busy) return changes;
    added = [];
    throw invalidArgument(
      `This new ${busy[lens].schema.definition.entity} is still being saved. Await that save first.`,
    );
  };
  const result = executor.perform(() => {
    const plan = new SavePlan(prepareSave(collectIdle, executor), executor);
    return { operations: plan.operations, finish: (outcomes) => (plan.finish(outcomes), then()) };
  }, true);
  if (!(result instanceof Promise)) return result;
  for (const row of added) inserting.add(row);
  return result.finally(() => added.forEach((row) => inserting.delete(row)));
}
