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

  /** The positions of a window, or those of them that lie `within` a range. */
  rangeOf(number: number, within?: Range): Range {
    const { start = 0, end = Infinity } = within ?? {};
    return { start: Math.max(number * this.size, start), end: Math.min((number + 1) * this.size, end) };
  }

  /** Whether it has the rows of a range within one window. That window becomes the most recently used. */
  holds({ start, end }: Range): boolean {
    return start >= this.count || !!(this.partAt(start) && this.partAt(Math.min(end, this.count) - 1));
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

  /** Adds windows to those held, or completes them. */
  extend(numbers: readonly number[]): Load {
    const gaps = numbers.flatMap((number) => {
      const [{ start, end }, parts] = [this.rangeOf(number), this.windows.get(number)];
      if (!parts) return { start, end };
      return [
        { start, end: Math.min(...parts.map((part) => part.start)) },
        { start: Math.max(...parts.map((part) => part.end)), end: Math.min(end, this.count) },
      ].filter((gap) => gap.start < gap.end);
    });
    const reads = joined(gaps).map((range) => this.reader.fromNearest(range, this.count, this.parts));
    return this.alongside(
      reads.map(({ select }) => select),
      (outcomes) => (this.holdRead(reads, outcomes), 'accepted'),
    );
  }

  /**
   * Replaces the count and every window at once. With `shifted`, the database may instead work the count out from its
   * changes, and read just those ranges.
   */
  replace(numbers: readonly number[], shifted?: readonly Range[]): Load {
    const { reader, revision, count, parts } = this;
    const reads = joined(numbers.map((number) => this.rangeOf(number))).map((range) =>
      reader.fromStart(range),
    );
    const operations: Operation[] = [
      REVISION,
      { kind: 'count', select: this.state.node },
      ...reads.map(({ select }) => select),
    ];
    const shift =
      shifted && revision !== undefined
        ? { revision, count, ranges: reader.anchored(joined(shifted), parts) }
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

  /** Cuts rows at the windows' edges, and adds them to their windows. */
  private hold(held: readonly HeldRows[]): void {
    for (const rows of held) {
      for (let start = rows.start, end; start < rows.end; start = end) {
        const number = Math.floor(start / this.size);
        end = this.rangeOf(number, rows).end;
        const part = new WindowPart(this.state, this.earlier, { ...rows, start, end });
        this.keep(number, [...(this.windows.get(number) ?? []), part]);
      }
    }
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

// Neighbouring ranges share a select, so that the way to them is walked once.
function joined(given: readonly Range[]): Range[] {
  const ranges: { start: number; end: number }[] = [];
  for (const { start, end } of [...given].sort((a, b) => a.start - b.start)) {
    const last = ranges.at(-1);
    if (last?.end === start) last.end = end;
    else ranges.push({ start, end });
  }
  return ranges;
}
