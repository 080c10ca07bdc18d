import type { Outcome } from '../query/executor.js';
import type { Operation } from '../query/nodes.js';
import type { QueryState } from '../query/query-state.js';
import { RangeReader, type Range } from './reader.js';
import { Window } from './window.js';

/** Reads to run together, and how to take in their outcomes. */
export interface Load {
  readonly operations: readonly Operation[];
  /** Takes nothing in if a transaction was open, or if the database has changed since the held rows were read. */
  accept(outcomes: readonly Outcome[]): 'accepted' | 'changed' | 'uncommitted';
}

/**
 * A count and a bounded number of windows, all from one revision of the database. Every read asks for the revision
 * too, because a write may come before its notification, and another process's write has none.
 */
export class WindowCache {
  count = 0;
  readonly size: number;
  readonly capacity: number;
  private readonly state: QueryState;
  private readonly reader: RangeReader;
  private revision: number | undefined;
  /** By window number, least recently used first. */
  private readonly windows = new Map<number, Window>();
  private newest: Window | undefined;

  constructor(state: QueryState, size: number, capacity: number) {
    this.state = state;
    this.size = size;
    this.capacity = capacity;
    this.reader = new RangeReader(state);
  }

  get loaded(): boolean {
    return this.revision !== undefined;
  }

  /** The window of this number, if it is held. It becomes the most recently used. */
  get(number: number): Window | undefined {
    const window = this.windows.get(number);
    if (window && window !== this.newest) this.keep(number, window);
    return window;
  }

  lacks(number: number): boolean {
    return number * this.size < this.count && !this.windows.has(number);
  }

  /** Adds windows to those held. */
  extend(numbers: readonly number[]): Load {
    return this.load(numbers, false);
  }

  /** Replaces the count and every window at once. */
  replace(numbers: readonly number[]): Load {
    return this.load(numbers, true);
  }

  private load(numbers: readonly number[], afresh: boolean): Load {
    const { reader, size, state } = this;
    const ranges = rangesOf(numbers, size);
    const reads = ranges.map((range) =>
      afresh ? reader.fromStart(range) : reader.fromNearest(range, this.count, this.windows.values()),
    );
    const operations: Operation[] = [...reads.map(({ select }) => select), { kind: 'revision' }];
    if (afresh) operations.push({ kind: 'count', select: state.node });

    const accept: Load['accept'] = (outcomes) => {
      const revision = outcomes[reads.length]!.count;
      if (revision < 0) return 'uncommitted';
      if (afresh) {
        this.revision = revision;
        this.count = outcomes.at(-1)!.count;
        this.windows.clear();
      } else if (revision !== this.revision) return 'changed';
      ranges.forEach((range, index) => {
        const source = outcomes[index]!.source!;
        const last = range.start + source.rows.count;
        for (let start = range.start; start < last; start += size) {
          const end = Math.min(start + size, last);
          this.keep(start / size, new Window(state, { start, end }, source, reads[index]!.rowAt));
        }
        // A query such as one on random() disagrees with its own count. Rows that never come must not be waited for.
        if (last < range.end) this.count = Math.min(this.count, last);
      });
      return 'accepted';
    };
    return { operations, accept };
  }

  private keep(number: number, window: Window): void {
    this.windows.delete(number);
    this.windows.set(number, (this.newest = window));
    if (this.windows.size > this.capacity) this.windows.delete(this.windows.keys().next().value!);
  }
}

// Neighbouring windows share a select, so that the way to them is walked once.
function rangesOf(numbers: readonly number[], size: number): Range[] {
  const ranges: { start: number; end: number }[] = [];
  for (const number of [...numbers].sort((a, b) => a - b)) {
    const last = ranges.at(-1);
    if (last?.end === number * size) last.end += size;
    else ranges.push({ start: number * size, end: (number + 1) * size });
  }
  return ranges;
}
