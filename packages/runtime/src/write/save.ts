import type { Executor } from '../database/executor.js';
import { editsSince } from '../entity/links.js';
import { lens } from '../entity/wrap.js';
import type { Wrapper } from '../entity/wrapper.js';
import { invalidArgument } from '../errors.js';
import type { LinkChanges } from './link-changes.js';
import { SavePlan } from './save-plan.js';
import { prepareSave, type RowState } from './save-prepare.js';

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
  const enlisted = new Map<Wrapper, RowState>();
  const result = executor.perform(() => {
    const prepared = prepareSave(collectIdle, (row, state) =>
      executor.local ? executor.onRollback(state.undo) : enlisted.set(row, state),
    );
    const plan = new SavePlan(prepared, executor);
    return { operations: plan.operations, finish: (outcomes) => (plan.finish(outcomes), then()) };
  }, true);
  if (executor.local) return result;
  for (const row of added) inserting.add(row);
  const sent = new Map(Array.from(enlisted.keys(), (row) => [row, new Map(row[lens].edits)]));
  const undo = (error: unknown): never => {
    // Otherwise a later save would make the link that this one failed to make.
    for (const [row, state] of enlisted) {
      state.since = editsSince(row[lens], sent.get(row));
      state.undo();
    }
    throw error;
  };
  return (result as Promise<Result>).catch(undo).finally(() => added.forEach((row) => inserting.delete(row)));
}
