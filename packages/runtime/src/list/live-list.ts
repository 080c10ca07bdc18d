import { ListFollower } from '../database/live/list-follower.js';
import type { LocalExecutor } from '../database/local-executor.js';
import { callListener, invalidArgument, reportUncaught } from '../errors.js';
import { show } from '../messages.js';
import type { ListFeed, ListOutcome } from '../query/list-feed.js';
import { checkListeners } from '../query/live-results.js';
import { wholeNumber, type QueryResults } from '../query/query-results.js';
import type { ListOptions, LiveList } from './index.js';
import { RangeReader } from './reader.js';
import { RowFinder } from './row-finder.js';
import { sharedWrappers, type WindowPart } from './window.js';
import { WindowCache, type Load } from './window-cache.js';

// The end of a transaction that changed nothing is not announced, so it is polled for.
const TRANSACTION_POLL_MS = 50;
// Rows that are read on either side of those on screen, for a view that moves with its rows.
const MARGIN = 10;

/** Decides when to read which windows. What it shows changes only just before its listeners are called. */
export class WindowedList<Row> implements LiveList<Row> {
  error: Error | undefined = undefined;
  private readonly local: boolean;
  private readonly feed: ListFeed;
  private readonly cache: WindowCache;
  private readonly finder: RowFinder;
  private readonly share: (row: unknown) => unknown;
  private readonly onError: (error: Error) => void;
  private readonly listeners = new Set<() => void>();
  /** By window, the rows that the latest pass asked for. A pass is one synchronous run of calls, such as a render. */
  private readonly wanted = new Map([[0, { start: 0, end: Infinity }]]);
  private inPass = false;
  private outdated = true;
  /** The next read must run the whole query, whatever the database knows of its changes. */
  private distrusted = false;
  private failed = false;
  private busy = false;
  private closed = false;

  constructor(query: QueryResults<Row, boolean>, options: ListOptions) {
    const { windowSize = 200, maxWindows = 10 } = options;
    const onError = options.onError || reportUncaught;
    checkListeners('onError', onError);
    const { executor, state, node } = query;
    const reader = new RangeReader({ ...state, node });
    this.local = executor.local;
    this.cache = new WindowCache(
      state,
      reader,
      wholeNumber(windowSize, 1, 'windowSize'),
      wholeNumber(maxWindows, 2, 'maxWindows'),
    );
    this.finder = new RowFinder(state, reader, this.cache);
    this.share = sharedWrappers(state);
    this.onError = onError;
    const changed = (): void => this.outdate();
    this.feed = executor.local
      ? new ListFollower(executor as LocalExecutor, reader.select, changed)
      : executor.followList(reader.select, changed, (error) => this.fail(error as Error));
    try {
      if (this.local) this.loadNow(this.cache.replace([0]));
    } catch (error) {
      this.close();
      throw error;
    }
    this.schedule();
  }

  get count(): number {
    return this.cache.count;
  }

  get loading(): boolean {
    return this.cache.revision === undefined && !this.error;
  }

  bind(position: number): Row | undefined {
    const part = this.partAt(position);
    return part && (this.share(part.reused(position)) as Row);
  }

  at(position: number): Row | undefined {
    const part = this.partAt(position);
    if (!part) return undefined;
    const row = part.own(position);
    this.finder.remember(row, part, position);
    return row as Row;
  }

  positionOf(row: unknown): number | undefined {
    const { finder } = this;
    const position = finder.find(row);
    if (position !== undefined || this.closed || !finder.nextLoad) return position;
    while (this.local && !this.outdated && finder.nextLoad) this.loadNow(finder.nextLoad);
    this.schedule();
    return finder.find(row);
  }

  subscribe(listener: () => void): () => void {
    checkListeners('subscribe()', listener);
    const entry = (): void => listener();
    this.listeners.add(entry);
    return () => void this.listeners.delete(entry);
  }

  refresh(): void {
    this.distrusted = true;
    this.outdate();
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    this.listeners.clear();
    this.feed.stop();
  }

  [Symbol.dispose](): void {
    this.close();
  }

  private outdate(): void {
    this.outdated = true;
    this.failed = false;
    this.schedule();
  }

  private partAt(position: number): WindowPart | undefined {
    if (!Number.isInteger(position))
      throw invalidArgument(`A list has no position ${show(position)}. Give it a whole number.`);
    const { cache } = this;
    if (position < 0 || position >= cache.count) return undefined;
    if (this.closed) return cache.partAt(position);
    const number = Math.floor(position / cache.size);
    this.want(number, position);
    const part = cache.partAt(position);
    if (part || !this.local || this.outdated) return part;
    this.loadNow(cache.extend([number]));
    return cache.partAt(position);
  }

  /** Notes that the current pass needs a row. The first call of a pass schedules the read for its end. */
  private want(number: number, position: number): void {
    const { wanted, cache } = this;
    if (!this.inPass) {
      this.inPass = true;
      wanted.clear();
      queueMicrotask(() => {
        this.inPass = false;
        // At once, before another pass can take the place of this one.
        void this.work();
      });
    }
    const span = wanted.get(number);
    if (span) {
      span.start = Math.min(span.start, position);
      span.end = Math.max(span.end, position + 1);
      return;
    }
    if (wanted.size === cache.capacity) {
      if (!this.local) {
        throw invalidArgument(
          `This list holds ${cache.capacity} windows of ${cache.size} rows, and was asked for more at once. Ask only for the rows on screen, or raise maxWindows.`,
        );
      }
      wanted.delete(wanted.keys().next().value!);
    }
    wanted.set(number, { start: position, end: position + 1 });
  }

  private loadNow({ request, accept }: Load): void {
    const result = accept(this.feed.read(request) as ListOutcome[]);
    this.outdated = result === 'changed' || result === 'uncommitted';
  }

  private schedule(): void {
    queueMicrotask(() => void this.work());
  }

  // One read at a time: while a scroll bar is dragged, the places that it passed are never read.
  private async work(): Promise<void> {
    const load = this.busy || this.closed || this.failed ? undefined : this.nextLoad();
    if (!load) return;
    this.busy = true;
    const { afresh, shift } = load.request;
    this.outdated = this.distrusted = false;
    try {
      const outcomes = await this.feed.read(load.request);
      if (this.closed) return;
      const result = load.accept(outcomes);
      if (result === 'accepted') {
        if (afresh) {
          this.error = undefined;
          this.finder.forget();
        }
        this.notify();
      } else if (result !== 'same') {
        this.outdated = true;
        this.distrusted ||= afresh && !shift;
      }
      if (result === 'uncommitted') await new Promise((resolve) => setTimeout(resolve, TRANSACTION_POLL_MS));
    } catch (error) {
      this.fail(error as Error);
    }
    this.busy = false;
    this.schedule();
  }

  private nextLoad(): Load | undefined {
    const { cache, wanted } = this;
    // On a client neighbours come along, so that steady scrolling finds its rows there already.
    const near = this.local
      ? []
      : [...wanted.keys()].flatMap((number) => (number > 0 ? [number + 1, number - 1] : [1]));
    const numbers = [...new Set([...wanted.keys(), ...near])].slice(0, cache.capacity);
    if (this.outdated) {
      if (this.distrusted || this.error) return cache.replace(numbers);
      // A local list can read the rest of a window the moment it is asked. One that fits in its windows stays whole.
      const onlyAsked = this.local && cache.count > cache.size * cache.capacity;
      const ranges = numbers.map((number) => {
        const asked = onlyAsked ? wanted.get(number) : undefined;
        return cache.rangeOf(number, asked && { start: asked.start - MARGIN, end: asked.end + MARGIN });
      });
      return cache.replace(numbers, ranges);
    }
    const missing = numbers.filter((number) => !cache.holds(cache.rangeOf(number, wanted.get(number))));
    return missing.length > 0 ? cache.extend(missing) : this.finder.nextLoad;
  }

  private fail(error: Error): void {
    if (this.closed) return;
    // Trying again at once would fail in a loop. The next change, or refresh(), does.
    this.failed = !this.outdated;
    this.outdated = true;
    // A refused query fails twice: once to be read, and once to be observed.
    if (error.message === this.error?.message) return;
    this.error = error;
    callListener(() => this.onError(error));
    this.notify();
  }

  private notify(): void {
    for (const listener of [...this.listeners]) if (this.listeners.has(listener)) callListener(listener);
  }
}
