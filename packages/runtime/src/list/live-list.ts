import { callListener, invalidArgument, reportUncaught } from '../errors.js';
import { show } from '../messages.js';
import type { Executor, Outcome } from '../query/executor.js';
import { checkListeners } from '../query/live-results.js';
import { wholeNumber, type QueryResults } from '../query/query-results.js';
import type { ListOptions, LiveList } from './index.js';
import { sharedWrappers, type Window } from './window.js';
import { WindowCache, type Load } from './window-cache.js';

// The end of a transaction that changed nothing is not announced, so it is polled for.
const TRANSACTION_POLL_MS = 50;

/** Decides when to read which windows. What it shows changes only just before its listeners are called. */
export class WindowedList<Row> implements LiveList<Row> {
  error: Error | undefined = undefined;
  private readonly executor: Executor;
  private readonly cache: WindowCache;
  private readonly share: (row: unknown) => unknown;
  private readonly onError: (error: Error) => void;
  private readonly listeners = new Set<() => void>();
  private readonly stopObserving: () => void;
  /** The windows that the latest pass asked for. A pass is one synchronous run of calls, such as a render. */
  private readonly wanted = new Set([0]);
  private inPass = false;
  private outdated = true;
  private failed = false;
  private busy = false;
  private closed = false;

  constructor(query: QueryResults<Row, boolean>, options: ListOptions) {
    const { windowSize = 200, maxWindows = 10 } = options;
    const onError = options.onError ?? reportUncaught;
    checkListeners('onError', onError);
    const { executor, state, node } = query;
    this.executor = executor;
    this.cache = new WindowCache(
      state,
      wholeNumber(windowSize, 1, 'windowSize'),
      wholeNumber(maxWindows, 2, 'maxWindows'),
    );
    this.share = sharedWrappers(state);
    this.onError = onError;
    this.stopObserving = executor.observe(
      node,
      () => this.refresh(),
      (error) => this.fail(error as Error),
    );
    try {
      if (executor.local) this.outdated = !this.loadNow(this.cache.replace([0]));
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
    return !this.cache.loaded && !this.error;
  }

  bind(position: number): Row | undefined {
    const window = this.windowOf(position);
    return window && (this.share(window.reused(position)) as Row);
  }

  at(position: number): Row | undefined {
    return this.windowOf(position)?.own(position) as Row | undefined;
  }

  subscribe(listener: () => void): () => void {
    checkListeners('subscribe()', listener);
    const entry = (): void => listener();
    this.listeners.add(entry);
    return () => void this.listeners.delete(entry);
  }

  refresh(): void {
    this.outdated = true;
    this.failed = false;
    this.schedule();
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    this.listeners.clear();
    this.stopObserving();
  }

  [Symbol.dispose](): void {
    this.close();
  }

  private windowOf(position: number): Window | undefined {
    if (!Number.isInteger(position))
      throw invalidArgument(`A list has no position ${show(position)}. Give it a whole number.`);
    const { cache } = this;
    if (position < 0 || position >= cache.count) return undefined;
    const number = Math.floor(position / cache.size);
    if (this.closed) return cache.get(number);
    this.want(number);
    if (this.executor.local && !this.outdated && cache.lacks(number))
      this.outdated = !this.loadNow(cache.extend([number]));
    return position < cache.count ? cache.get(number) : undefined;
  }

  /** Notes that the current pass needs a window. The first call of a pass schedules the read for its end. */
  private want(number: number): void {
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
    if (wanted.has(number)) return;
    if (wanted.size === cache.capacity) {
      if (!this.executor.local) {
        throw invalidArgument(
          `This list holds ${cache.capacity} windows of ${cache.size} rows, and was asked for more at once. Ask only for the rows on screen, or raise maxWindows.`,
        );
      }
      wanted.delete(wanted.values().next().value!);
    }
    wanted.add(number);
  }

  private loadNow({ operations, accept }: Load): boolean {
    return this.executor.perform(() => ({ operations, finish: accept })) === 'accepted';
  }

  private schedule(): void {
    queueMicrotask(() => void this.work());
  }

  // One read at a time: while a scroll bar is dragged, the places that it passed are never read.
  private async work(): Promise<void> {
    const load = this.busy || this.closed || this.failed ? undefined : this.nextLoad();
    if (!load) return;
    this.busy = true;
    const afresh = this.outdated;
    this.outdated = false;
    try {
      const finish = (outcomes: readonly Outcome[]): readonly Outcome[] => outcomes;
      const outcomes = await this.executor.perform(() => ({ operations: load.operations, finish }));
      if (this.closed) return;
      const result = load.accept(outcomes);
      if (result === 'accepted') {
        if (afresh) this.error = undefined;
        this.notify();
      } else this.outdated = true;
      if (result === 'uncommitted') await new Promise((resolve) => setTimeout(resolve, TRANSACTION_POLL_MS));
    } catch (error) {
      this.fail(error as Error);
    }
    this.busy = false;
    this.schedule();
  }

  private nextLoad(): Load | undefined {
    const { cache, wanted } = this;
    // Neighbours come along, so that steady scrolling finds its rows there already.
    const near = [...wanted].flatMap((number) => (number > 0 ? [number + 1, number - 1] : [1]));
    const numbers = [...new Set([...wanted, ...near])].slice(0, cache.capacity);
    if (this.outdated) return cache.replace(numbers);
    if (this.executor.local) return undefined;
    // Marks them as used, so that the new ones do not push them out.
    for (const number of numbers) cache.get(number);
    const missing = numbers.filter((number) => cache.lacks(number));
    return missing.length > 0 ? cache.extend(missing) : undefined;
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
