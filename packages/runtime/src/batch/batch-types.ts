import type { TableClass, TypeOf } from '../model/schema.js';
import type { BatchProgress } from '../query/executor.js';
import type { Expression } from '../query/expression.js';

/** A value that an earlier operation will give. It fits in rows, in `set` and in conditions. */
type Reference<Value> = Expression<Value, never>;

type KeyReference<Key> = [Key] extends [string | number | bigint | boolean | Date | Uint8Array]
  ? Reference<Key>
  : { readonly [Field in keyof Key]: Reference<Key[Field]> };

export type BatchRow<Class extends TableClass, Row = TypeOf<Class, 'insert'>> = {
  [Field in keyof Row]: Row[Field] | Reference<NonNullable<Row[Field]>>;
};

/** An operation of a batch. `BatchResults.get` gives its result. */
export interface BatchStep<Result> {
  /** For the type checker only. */
  readonly $result: Result;
  /** Its position in the batch, from 0. */
  readonly index: number;
}

export interface InsertStep<Key, Result> extends BatchStep<Result> {
  /** The new row's key, for later operations. A composite key is an object. */
  readonly key: KeyReference<Key>;
}

export interface BulkInsertStep<Key, Result> extends BatchStep<Result[]> {
  /** The key of one of the new rows, for later operations. */
  keyAt(row: number): KeyReference<Key>;
}

export interface CountStep<Result = number> extends BatchStep<Result> {
  /** The number of rows changed or found, for later operations. */
  readonly count: Reference<number>;
}

/** Options of `applyBatch`. */
export interface BatchOptions {
  /** Called for each percent, at each yield point and at the end. */
  onProgress?: (progress: BatchProgress) => void;
}

/** What `applyBatch` returns. */
export interface BatchResults {
  /** For each operation, the rows that it added, changed or found. */
  readonly counts: readonly number[];
  /** An insert's key or keys, or another operation's count. With `returning`, the rows. */
  get<Result>(step: BatchStep<Result>): Result;
}
