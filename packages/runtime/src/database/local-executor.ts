import type { StreamCursor } from '../cursor/stream-cursor.js';
import { RowlensError } from '../errors.js';
import { ChangeTracker } from '../live/change-tracker.js';
import { sameOutcomes } from '../live/same-outcomes.js';
import type { SqlValue } from '../model/decorators.js';
import type { Schema } from '../model/schema.js';
import { statementsOf } from '../query/link-select.js';
import type { Operation, SelectNode } from '../query/nodes.js';
import { toSql } from '../query/to-sql.js';
import { encodeParameter } from '../sql/parameters.js';
import type { Engine } from './engine.js';
import type { Outcome, Plan, RunsHere } from './executor.js';
import { OperationRunner } from './operations.js';
import { onRollback, transact } from './transactions.js';

/** Runs plans on this thread's connection. */
export class LocalExecutor implements RunsHere {
  readonly local = true;
  readonly engine: Engine;
  readonly schemas: readonly Schema[];
  private tracker: ChangeTracker | undefined;

  constructor(engine: Engine, schemas: readonly Schema[]) {
    this.engine = engine;
    this.schemas = schemas;
  }

  perform<Result>(plan: () => Plan<Result>, atomic = false): Result {
    if (atomic) return transact(this.engine, () => this.perform(plan));
    const { operations, finish } = plan();
    return finish(new OperationRunner(this.engine, this.encodeDate).runAll(operations));
  }

  watch(
    operations: readonly Operation[],
    onOutcomes: (outcomes: readonly Outcome[]) => void,
    onError: (error: unknown) => void,
  ): () => void {
    const read = (): readonly Outcome[] =>
      new OperationRunner(this.engine, this.encodeDate).runAll(operations);
    const guarded = (action: () => void): void => {
      try {
        action();
      } catch (error) {
        onError(error);
      }
    };
    // A first read that fails is the caller's to see, so it is outside the guard.
    let last: readonly Outcome[] | undefined = read();
    const stop = this.listen(operations, () =>
      guarded(() => {
        const before = last;
        // After a failed read, the next result is news even if it is the old one.
        last = undefined;
        last = read();
        if (!before || !sameOutcomes(before, last)) onOutcomes(last);
      }),
    );
    guarded(() => onOutcomes(last!));
    return stop;
  }

  observe(select: SelectNode, onChange: () => void): () => void {
    this.engine.checkOpen();
    return this.listen([select], onChange);
  }

  stream(select: SelectNode): StreamCursor {
    const { sql, params } = toSql(select, this);
    return this.engine.stream(sql, params);
  }

  onRollback(action: () => void): void {
    onRollback(this.engine, action);
  }

  /** A date in raw SQL has no column to go by. Milliseconds are right only if every date column holds them. */
  readonly encodeDate = (date: Date): SqlValue => {
    const other = this.schemas
      .flatMap(({ columns }) => columns)
      .find((column) => column.date !== 'milliseconds');
    if (!other) return encodeParameter(date, 'Date');
    throw new RowlensError(
      'INVALID_VALUE',
      `A Date in raw SQL would be bound as milliseconds, but ${other.label} stores dates as '${other.date}'. Bind the stored form, or compare through the column, as in Attribute.${other.field}.gt(date).`,
    );
  };

  private listen(operations: readonly Operation[], onChange: () => void): () => void {
    const reads = operations.flatMap(statementsOf).map((node) => toSql(node, this));
    return (this.tracker ??= new ChangeTracker(this.engine)).listen(reads, onChange);
  }
}
