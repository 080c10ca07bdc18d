import { checkOptions, checkQuery } from '../list/arguments.js';
import { whileLoading, type AnyQuery, type LiveListOptions } from './results.js';
import { sameQuery } from './same-query.js';

type Follow<Result> = (
  query: AnyQuery,
  show: (result: Result) => void,
  options: LiveListOptions,
) => () => void;

/** Follows whichever query it was given last. It is for frameworks whose components are set up once. */
export class QueryFollower<Result> {
  result: Result;
  /** Called after `result` has changed. */
  onChange: (() => void) | undefined = undefined;
  private readonly caller: string;
  private readonly follow: Follow<Result>;
  private readonly empty: Result;
  private readonly options: LiveListOptions;
  private current: { query: AnyQuery; stop: () => void } | undefined = undefined;

  constructor(caller: string, follow: Follow<Result>, empty: Result, options: LiveListOptions) {
    this.caller = caller;
    this.follow = follow;
    this.result = this.empty = empty;
    this.options = checkOptions(options, caller);
  }

  /** With no query, it stops and shows the empty result. */
  setQuery(given: unknown): void {
    const query = (given ?? undefined) as AnyQuery | undefined;
    if (query !== undefined) checkQuery(query, this.caller);
    if (query && this.current && sameQuery(this.current.query, query)) return;
    this.stop();
    this.show(query && this.options.keepPrevious ? whileLoading(this.result) : this.empty);
    if (query) this.current = { query, stop: this.follow(query, (next) => this.show(next), this.options) };
  }

  /** The last result stays. */
  stop(): void {
    this.current?.stop();
    this.current = undefined;
  }

  private show(result: Result): void {
    if (result === this.result) return;
    this.result = result;
    this.onChange?.();
  }
}
