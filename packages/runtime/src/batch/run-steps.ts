import type { LocalExecutor } from '../database/local-executor.js';
import { transact } from '../database/transactions.js';
import { RowlensError, callListener } from '../errors.js';
import { rowCount } from '../messages.js';
import type { Outcome, Progress, StepNode } from '../query/executor.js';
import type { SelectNode } from '../query/nodes.js';
import { toSql } from '../query/to-sql.js';
import { CheckingRunner, type Checks } from './checking-runner.js';

/** An error from `applyBatch`. It keeps its own class and code, and says where the batch stopped. */
export interface BatchError extends RowlensError {
  /** The position of the operation that failed, from 0. */
  readonly operation: number;
  /** How many operations stay, because a yield point had committed them. */
  readonly committed: number;
}

/** Whether `error` came from one operation of a batch. */
export function isBatchError(error: unknown): error is BatchError {
  return error instanceof RowlensError && 'operation' in error;
}

/** Runs a transaction for each stretch between yield points, and pauses between two of them. */
export function* runSteps(
  executor: LocalExecutor,
  steps: readonly StepNode[],
  checks: Checks,
  onProgress?: Progress,
): Generator<void, readonly Outcome[]> {
  const { engine } = executor;
  const runner = new CheckingRunner(executor, checks);
  const percent = (done: number): number => Math.floor((done * 100) / steps.length);
  const report = (done: number): void => callListener(() => onProgress?.({ done, total: steps.length }));
  const countOf = (select: SelectNode): number => {
    const { sql, params } = toSql({ kind: 'count', select }, runner);
    return engine.readFirst(sql, params).value(0, 0) as number;
  };
  for (let committed = 0; committed < steps.length;) {
    if (committed > 0) yield;
    // Inside a caller's transaction nothing can be committed, so the batch stays whole.
    const nested = engine.inTransaction;
    let at = committed;
    try {
      transact(engine, () => {
        for (; ; at++) {
          const step = steps[at]!;
          const outcome = runner.run(step.operation);
          const { count } = outcome;
          verify(step, count, countOf);
          // A back-reference to anything but an insert gives its count.
          if (step.operation.kind !== 'insert') runner.outcomes[at] = { ...outcome, keys: [count] };
          if ((step.yields && !nested) || at === steps.length - 1) return;
          if (percent(at + 1) > percent(at)) report(at + 1);
        }
      });
    } catch (error) {
      throw error instanceof RowlensError ? withBatchPosition(error, at, committed, steps[at]) : error;
    }
    report((committed = at + 1));
  }
  return runner.outcomes;
}

function verify(
  { operation, expect, holding }: StepNode,
  count: number,
  countOf: (select: SelectNode) => number,
): void {
  const asserts = operation.kind === 'count';
  let problem: string | undefined;
  if (expect === undefined ? asserts && count === 0 : count !== expect) {
    problem = `It ${asserts ? 'found' : 'changed'} ${rowCount(count)} instead of ${expect ?? 'at least 1'}`;
  } else if (holding) {
    const others = count - countOf(holding);
    if (others > 0) problem = `It found other values in ${others} of ${rowCount(count)}`;
  }
  if (problem) throw new RowlensError('ASSERTION_FAILED', `${problem}. Read the rows again, and retry.`);
}

/** Changes `error` in place, so that its message and its members say which operation failed and what was committed. */
export function withBatchPosition(
  error: RowlensError,
  operation: number,
  committed: number,
  step?: StepNode,
): BatchError {
  const kept =
    committed === 0 ? 'Nothing was kept' : `Operations before ${committed} were committed, and stay`;
  const { message } = error;
  error.message = `Operation ${operation}${step ? ` (${describe(step)})` : ''} failed. ${kept}. ${message}`;
  if (error.stack) error.stack = error.stack.replace(message, () => error.message);
  return Object.assign(error, { operation, committed });
}

function describe({ operation }: StepNode): string {
  return operation.kind === 'count'
    ? `assert ${operation.select.from?.name ?? ''}`.trim()
    : `${operation.kind} ${operation.table}`;
}
