import type { Outcome } from '../query/executor.js';
import type { ListOutcome, ListRequest, Range } from '../query/list-feed.js';
import type { Operation } from '../query/nodes.js';
import type { QueryState } from '../query/query-state.js';
import { EarlierRows } from './earlier-rows.js';
import type { HeldRows, RangeReader, Read } from './reader.js';
import { WindowPart } from './window.js';

/** Reads to run together, and how to take in their outcomes. */
export interface Load {
  readonly request: ListRequest;
  /**
   * Takes nothing in if a transaction was open, or if the database has changed since the held rows were read. `same`
   * means that the list's listeners have nothing to hear.
   */
  accept(outcomes: readonly ListOutcome[]): 'accepted' | 'same' | 'changed' | 'uncommitted';
}

const REVISION: Operation = { kind: 'revision' };

/**
 * A count and a bounded number of windows, all from one revision of the database. Every read asks for the revision
 * too, because a write may come before its notification, and another process's write has none.
 */
export class WindowCache {
  count = 0;
  revision: number | undefined;
  readonly size: number;
  readonly capacity: number;
  private readonly state: QueryState;
  private readonly reader: RangeReader;
  private readonly earlier: EarlierRows;
  /** By window number, least recently used first. */
  private readonly windows = new Map<number, WindowPart[]>();
  private newest: WindowPart[] | undefined;

  constructor(state: QueryState, reader: RangeReader, size: number, capacity: number) {
    this.state = state;
    this.reader = reader;
    this.size = size;
    this.capacity = capacity;
    this.earlier = new EarlierRows(size * capacity);
  }

  /** Every held part, the most recently used last. */
  get parts(): WindowPart[] {
    return [...this.windows.values()].flat();
  }

  /** The part that holds this position, if any. Its window becomes the most recently used. */
  partAt(position: number): WindowPart | undefined {
    const number = Math.floor(position / this.size);
    const window = this.windows.get(number);
    if (!window) return undefined;
    if (window !== this.newest) this.keep(number, window);
    for (const part of window) if (position >= part.start && position < part.end) return part;
    return undefined;
  }

  lacks(number: number): boolean {
    return number * this.size < this.count && !this.windows.has(number);
  }

  /** Reads whose outcomes count only if they are of the same revision as the held rows. */
  alongside(
    operations: readonly Operation[],
    take: (outcomes: readonly Outcome[]) => 'accepted' | 'same',
  ): Load {
    return {
      request: { operations: [REVISION, ...operations], afresh: false },
      accept: ([revision, ...outcomes]) =>
        revision!.count < 0 ? 'uncommitted' : revision!.count === this.revision ? take(outcomes) : 'changed',
    };
  }

  /** Adds windows to those held. */
  extend(numbers: readonly number[]): Load {
    const reads = rangesOf(numbers, this.size).map((range) =>
      this.reader.fromNearest(range, this.count, this.parts),
    );
    return this.alongside(
      reads.map(({ select }) => select),
      (outcomes) => (this.holdRead(reads, outcomes), 'accepted'),
    );
  }

  /** Replaces the count and every window at once. With `mayShift`, the database may work them out from its changes. */
  replace(numbers: readonly number[], mayShift: boolean): Load {
    const { reader, revision, count, parts } = this;
    const ranges = rangesOf(numbers, this.size);
    const reads = ranges.map((range) => reader.fromStart(range));
    const operations: Operation[] = [
      REVISION,
      { kind: 'count', select: this.state.node },
      ...reads.map(({ select }) => select),
    ];
    const shift =
      mayShift && revision !== undefined
        ? { revision, count, ranges: reader.anchored(ranges, parts) }
        : undefined;
    const accept: Load['accept'] = ([current, total, ...outcomes]) => {
      if (current!.count < 0) return 'uncommitted';
      if (!total) return 'same';
      this.revision = current!.count;
      this.count = total.count;
      for (const part of this.parts) part.release();
      this.windows.clear();
      if (outcomes.every(({ start }) => start !== undefined)) this.hold(outcomes.map(placed));
      else this.holdRead(reads, outcomes);
      return 'accepted';
    };
    return { request: { operations, afresh: true, shift }, accept };
  }

  private holdRead(reads: readonly Read[], outcomes: readonly Outcome[]): void {
    const held = reads.map(({ range, rowAt }, index): HeldRows => {
      const source = outcomes[index]!.source!;
      const end = range.start + source.rows.count;
      // A query such as one on random() disagrees with its own count. Rows that never come must not be waited for.
      if (end < range.end) this.count = Math.min(this.count, end);
      return { start: range.start, end, source, rowAt };
    });
    this.hold(held);
  }

  /** Cuts rows at the windows' edges. Together they fill each window that they touch. */
  private hold(held: readonly HeldRows[]): void {
    const { size } = this;
    const windows = new Map<number, WindowPart[]>();
    for (const rows of held) {
      for (let start = rows.start, end; start < rows.end; start = end) {
        const number = Math.floor(start / size);
        end = Math.min((number + 1) * size, rows.end);
        const part = new WindowPart(this.state, this.earlier, { ...rows, start, end });
        windows.set(number, [...(windows.get(number) ?? []), part]);
      }
    }
    for (const [number, window] of windows) this.keep(number, window);
  }

  private keep(number: number, window: WindowPart[]): void {
    const { windows } = this;
    windows.delete(number);
    windows.set(number, (this.newest = window));
    if (windows.size <= this.capacity) return;
    const [oldest, parts] = windows.entries().next().value!;
    for (const part of parts) part.release();
    windows.delete(oldest);
  }
}

function placed({ start = 0, count, source, backward }: ListOutcome): HeldRows {
  const end = start + count;
  return {
    start,
    end,
    source: source!,
    rowAt: (position) => (backward ? end - 1 - position : position - start),
  };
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
