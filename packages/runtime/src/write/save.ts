import { editsSince } from '../entity/links.js';
import { lens } from '../entity/wrap.js';
import type { Wrapper } from '../entity/wrapper.js';
import { invalidArgument } from '../errors.js';
import type { Executor } from '../query/executor.js';
import { inFlight } from './in-flight.js';
import { LinkChanges } from './link-changes.js';
import { checkNotRemoved } from './remove.js';
import { checkOwnRow } from './same-wrappers.js';
import { saveChecks } from './save-checks.js';
import { isOneEditedRow, planOneRow } from './save-one.js';
import { SavePlan } from './save-plan.js';
import { prepareSave, type RowState } from './save-prepare.js';

/** Saves a wrapper, or an array of them, with their links, and gives it back. */
export function save(executor: Executor, given: Wrapper | Wrapper[]): unknown {
  // On a client, a failed check must reject rather than throw.
  if (executor.local && !Array.isArray(given)) {
    checkSavable(given);
    if (isOneEditedRow(given)) return executor.perform(() => planOneRow(executor, given), true);
  }
  const rows = Array.isArray(given) ? Array.from(given) : [given];
  const collect = (): LinkChanges => {
    rows.forEach(checkSavable);
    return new LinkChanges().collect(rows);
  };
  return saveChanges(executor, collect, () => given);
}

function checkSavable(row: Wrapper): void {
  checkOwnRow(row);
  checkNotRemoved(row);
  saveChecks.get(row)?.();
}

/** Writes what `collect` finds in one transaction, and gives what `then` returns. */
export function saveChanges<Result>(
  executor: Executor,
  collect: () => LinkChanges,
  then: () => Result,
): Result | Promise<Result> {
  const tracked = new Map<Wrapper, RowState>();
  const trackRow = (row: Wrapper, state: RowState): void => {
    const { stored, schema } = row[lens];
    // A second save would insert it again.
    if (!stored && inFlight.has(row))
      throw invalidArgument(
        `This new ${schema.definition.entity} is still being saved. Await that save first.`,
      );
    if (executor.local) executor.onRollback(state.undo);
    else tracked.set(row, state);
  };
  let captured: SavePlan['captured'] | undefined;
  const result = executor.perform(() => {
    const plan = new SavePlan(prepareSave(collect, trackRow), executor);
    captured = plan.captured;
    return { operations: plan.operations, finish: (outcomes) => (plan.finish(outcomes), then()) };
  }, true);
  if (executor.local) return result;

  // No rollback reaches a client's wrappers, and a later save must not make the link that this one failed to make.
  const undo = (): void => tracked.forEach((state) => state.undo());
  if (!captured) return (undo(), result);
  const sent = captured;
  sent.forEach((capture, row) => inFlight.set(row, capture));
  return (result as Promise<Result>)
    .catch((error: unknown) => {
      for (const [row, state] of tracked) state.since = editsSince(row[lens], sent.get(row)?.edits);
      undo();
      throw error;
    })
    .finally(() => sent.forEach((capture, row) => inFlight.get(row) === capture && inFlight.delete(row)));
}
