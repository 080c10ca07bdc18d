// What a list asks of its database, and what it gets. All of it is plain data, so it can cross a port.
import type { SqlValue } from '../model/decorators.js';
import type { Outcome } from './executor.js';
import type { Operation } from './nodes.js';

/** The positions from `start` up to, and not including, `end`. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** A place in a list's order: `position` rows come before a row whose order has `values`. */
export interface Anchor {
  readonly position: number;
  readonly values: readonly SqlValue[];
}

/** What a list knew at `revision`, and the ranges that it wants as they are now. */
export interface Shift {
  readonly revision: number;
  readonly count: number;
  /** Undefined for a list that cannot seek, which can only be told that nothing has changed. */
  readonly ranges: readonly (Range & { readonly anchor?: Anchor | undefined })[] | undefined;
}

export interface ListRequest {
  /** The first is a `revision`. They are always enough, so a provider that knows nothing of lists just runs them. */
  readonly operations: readonly Operation[];
  /** The list replaces all that it holds. The second operation is its count. */
  readonly afresh: boolean;
  /** Allows an answer from the changes alone: the revision, the count, and rows that say where they belong. */
  readonly shift?: Shift | undefined;
}

export interface ListOutcome extends Outcome {
  /** In an answer to a shift: the position of the first of these rows in the list. */
  readonly start?: number;
  /** The rows were read last to first. */
  readonly backward?: boolean;
}

/** One list's line to its database. The revision that it reports stays the same until a change concerns that list. */
export interface ListFeed {
  /** A shift that finds nothing changed is answered with the revision alone. */
  read(request: ListRequest): readonly ListOutcome[] | Promise<readonly ListOutcome[]>;
  stop(): void;
}
