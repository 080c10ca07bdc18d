import { Cursor } from '../cursor/cursor.js';
import type { SteppedRows } from '../cursor/rows.js';
import { Source, type Snapshot } from '../cursor/source.js';
import { BufferedRows, StreamCursor } from '../cursor/stream-cursor.js';
import { invalidArgument, reportUncaught } from '../errors.js';
import { show } from '../messages.js';
import type { BoundSql } from '../model/parameters.js';
import { checkFunction } from './arguments.js';
import { explainWith, type Executor, type Outcome, type Reply, type SyncExecutor } from './executor.js';
import { keysetSelect, pageOrder, tokenAt } from './keyset.js';
import { watchRows } from './live-results.js';
import type { Operation, SelectNode } from './nodes.js';
import type { QueryState } from './query-state.js';
import type { Joined, KeysetPage, Page } from './query-types.js';
import { rowMaker, withLinkMakers, type RowMaker } from './selection.js';
import { toSql } from './to-sql.js';

const FEW_ROWS = 200;

type Ready<Missing> = Joined<Missing> & QueryResults<unknown, boolean, string>;

/** The ways to run a query. `Missing` names tables that it uses but has not joined. */
export class QueryResults<Row, Remote extends boolean = false, Missing extends string = never> {
  /** For the type checker only. */
  declare readonly $outer: Missing;
  /** @internal */
  readonly executor: Executor;
  /** @internal */
  private readonly built: QueryState;

  /** @internal */
  constructor(executor: Executor, state: QueryState) {
    this.executor = executor;
    this.built = state;
  }

  /** @internal A prepared query makes its own only when asked. */
  get state(): QueryState {
    return this.built;
  }

  /** @internal */
  get node(): SelectNode {
    const { node } = this.state;
    // With no FROM, count(*) would answer 1.
    if (node.from || node.columns.every(({ value }) => value.kind !== 'column' && value.kind !== 'operator'))
      return node;
    throw invalidArgument(
      'This query cannot tell which table it reads. Add from(), or a join along a relationship.',
    );
  }

  /** Every row, each with a wrapper of its own. */
  all(this: Ready<Missing>): Reply<Remote, Row[]> {
    const { selection, node } = this.state;
    // Plain objects keep nothing of a snapshot, so many of them are made straight from the statement.
    if (selection.plain && this.executor.local && node.links.length === 0 && !(node.limit! <= FEW_ROWS)) {
      const rows: unknown[] = [];
      (this as QueryResults<unknown>).each((row) => void rows.push(row));
      return rows as Reply<Remote, Row[]>;
    }
    return this.read(
      () => this.node,
      (source) => this.rowsOf(source),
    ) as Reply<Remote, Row[]>;
  }

  first(this: Ready<Missing>): Reply<Remote, Row | undefined> {
    return this.read(
      () => firstOf(this.node),
      (source) => this.rowsOf(source)[0],
    ) as Reply<Remote, Row | undefined>;
  }

  /** Streams the rows through one reused wrapper. Keep a row with `toObject()`, not by reference. */
  each(this: Ready<Missing>, visit: (row: Row, index: number) => void): Reply<Remote, void> {
    const { executor, state } = this;
    checkFunction(visit, 'each');
    const callback = visit as (row: unknown, index: number) => void;
    const visitAll = (cursor: StreamCursor): void => {
      const make = rowMaker(state.selection, state.node, cursor.source, true);
      try {
        visitStream(cursor, make, callback);
      } finally {
        cursor.close();
        // What a callback reads after an await is then stale, even if the last call edited or saved its row.
        if (state.selection.kind === 'entities' && !state.selection.plain) make(0);
      }
    };
    if (executor.local && state.node.links.length === 0)
      return visitAll(executor.stream(this.node)) as Reply<Remote, void>;
    return this.read(
      () => this.node,
      (source) => visitAll(streamOf(source)),
    ) as Reply<Remote, void>;
  }

  /** The rows of `all()`. */
  [Symbol.iterator](this: Ready<Missing> & QueryResults<unknown, false, string>): Iterator<Row> {
    this.local('for…of');
    return (this as QueryResults<Row>).all().values();
  }

  /** A random-access snapshot, with columns aliased by their fully-qualified names. */
  cursor(this: Ready<Missing>): Reply<Remote, Cursor> {
    return this.read(
      () => this.node,
      (source) => new Cursor(withLinkMakers(source, this.state.selection.links)),
    ) as Reply<Remote, Cursor>;
  }

  /** A forward-only cursor in constant memory. */
  stream(this: Ready<Missing> & QueryResults<unknown, false, string>): StreamCursor {
    if (this.node.links.length > 0)
      throw invalidArgument('A stream cannot load links. Use cursor() or each().');
    return this.local('stream()').stream(this.node);
  }

  /** How many rows `all()` would give. */
  count(this: Ready<Missing>): Reply<Remote, number> {
    return this.perform(
      () => [{ kind: 'count', select: this.node }],
      ([total]) => total!.count,
    ) as Reply<Remote, number>;
  }

  exists(this: Ready<Missing>): Reply<Remote, boolean> {
    const plan = (): Operation[] => [{ kind: 'count', select: firstOf(this.node) }];
    return this.perform(plan, ([total]) => total!.count > 0) as Reply<Remote, boolean>;
  }

  /** Page `number`, counted from 1, with totals. */
  page(this: Ready<Missing>, number: number, size: number): Reply<Remote, Page<Row>> {
    const plan = (): Operation[] => {
      const select = this.pageable(size);
      const offset = (wholeNumber(number, 1, 'A page number') - 1) * size;
      return [
        { ...select, orderBy: pageOrder(this.state), limit: size, offset },
        { kind: 'count', select },
      ];
    };
    return this.perform(plan, ([page, all]) => ({
      rows: this.rowsOf(page!.source!),
      total: all!.count,
      pages: Math.ceil(all!.count / size),
    })) as Reply<Remote, Page<Row>>;
  }

  /** The page after `token`, which is the last page's `next`. Writes in between make it neither skip nor repeat. */
  pageAfter(this: Ready<Missing>, token: string | undefined, size: number): Reply<Remote, KeysetPage<Row>> {
    const plan = (): SelectNode => (
      this.pageable(size),
      { ...keysetSelect(this.state, token), limit: size + 1 }
    );
    return this.read(plan, (source) => ({
      rows: this.rowsOf(source).slice(0, size),
      next: source.rows.count > size ? tokenAt(source, size - 1, this.node.columns.length) : undefined,
    })) as Reply<Remote, KeysetPage<Row>>;
  }

  /**
   * Calls `listener` with what `all()` gives, now and after each commit that changed it. Returns the function
   * that stops it. `onError` receives what the listener or a later read throws; by default it is logged.
   */
  live(
    this: Ready<Missing>,
    listener: (rows: Row[]) => void,
    onError: (error: unknown) => void = reportUncaught,
  ): () => void {
    return watchRows(this, listener as (rows: unknown[]) => void, onError);
  }

  /** The statement and its values. Links load with statements of their own. */
  toSql(): BoundSql {
    return toSql(this.node);
  }

  /**
   * SQLite's plan for the query, and then for each of its links. It runs nothing.
   *
   * @example console.log(db.select(PersonEntity).where(P._id.eq(1)).explain()); // SEARCH Person USING INTEGER PRIMARY KEY (rowid=?)
   */
  explain(this: Ready<Missing>): Reply<Remote, string> {
    return explainWith(this.executor, () => this.node) as Reply<Remote, string>;
  }

  /** @internal */
  rowsOf(source: Snapshot): Row[] {
    const make = rowMaker(this.state.selection, this.state.node, source, false);
    const rows: Row[] = [];
    for (let row = 0; row < source.rows.count; row++) rows.push(make(row) as Row);
    return rows;
  }

  private read(select: () => SelectNode, finish: (source: Snapshot) => unknown): unknown {
    return this.perform(
      () => [select()],
      ([outcome]) => finish(outcome!.source!),
    );
  }

  private perform(operations: () => Operation[], finish: (outcomes: readonly Outcome[]) => unknown): unknown {
    return this.executor.perform(() => ({ operations: operations(), finish }));
  }

  private pageable(size: number): SelectNode {
    wholeNumber(size, 1, 'A page size');
    const { node } = this;
    if (node.limit === undefined && node.offset === undefined) return node;
    throw invalidArgument('A page sets its own limit and offset. Remove them from the query.');
  }

  private local(feature: string): SyncExecutor {
    if (this.executor.local) return this.executor;
    throw invalidArgument(`${feature} needs a local database. On a client, await all() or cursor().`);
  }
}

function streamOf({ rows, shape, links }: Snapshot): StreamCursor {
  const source = new Source<SteppedRows>(new BufferedRows(rows, 0), shape);
  source.links = links;
  return new StreamCursor(source, rows.count === 0);
}

// A function of its own, so that V8 optimises the loop apart from the code that sets it up.
function visitStream(
  cursor: StreamCursor,
  make: RowMaker,
  visit: (row: unknown, index: number) => void,
): void {
  while (cursor.moveToNext()) visit(make(cursor.row), cursor.row);
}

export function firstOf(node: SelectNode): SelectNode {
  return { ...node, limit: Math.min(node.limit ?? 1, 1) };
}

export function wholeNumber(value: number, least: number, label: string): number {
  if (Number.isSafeInteger(value) && value >= least) return value;
  throw invalidArgument(`${label} is a whole number from ${least}, not ${show(value)}.`);
}
