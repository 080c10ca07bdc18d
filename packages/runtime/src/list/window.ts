import type { Snapshot } from '../cursor/source.js';
import { lens } from '../entity/lens.js';
import { membersOf, type LinkState } from '../entity/links.js';
import type { Wrapper } from '../entity/wrapper.js';
import type { QueryState } from '../query/query-state.js';
import { rowMaker, type RowMaker } from '../query/selection.js';
import type { Range, Rows } from './reader.js';

/** Consecutive rows of a list. */
export class Window implements Rows {
  readonly start: number;
  readonly end: number;
  readonly source: Snapshot;
  readonly rowAt: Rows['rowAt'];
  private readonly state: QueryState;
  private readonly kept: unknown[] = [];
  private makeOwn: RowMaker | undefined;
  private makeReused: RowMaker | undefined;

  constructor(state: QueryState, { start, end }: Range, source: Snapshot, rowAt: Rows['rowAt']) {
    this.state = state;
    this.start = start;
    this.end = end;
    this.source = source;
    this.rowAt = rowAt;
  }

  /** The same object each time, so that a memoised component can skip its row, until it is edited or saved. */
  own(position: number): unknown {
    this.makeOwn ??= rowMaker(this.state.selection, this.state.node, this.source, false);
    const kept = this.kept[position - this.start];
    if (kept !== undefined && this.isAsRead(kept)) return kept;
    return (this.kept[position - this.start] = this.makeOwn(this.rowAt(position)));
  }

  reused(position: number): unknown {
    this.makeReused ??= rowMaker(this.state.selection, this.state.node, this.source, true);
    return this.makeReused(this.rowAt(position));
  }

  private isAsRead(row: unknown): boolean {
    if (this.state.selection.kind !== 'entities' || row === null) return true;
    if (Array.isArray(row)) return row.every((wrapper) => this.isAsRead(wrapper));
    const { source, edits, links } = (row as Wrapper)[lens];
    return source === this.source && !edits && (!links || [...links.values()].every(isAsLoaded));
  }
}

function isAsLoaded({ value, saved }: LinkState): boolean {
  const members = membersOf(value);
  return (
    members.length === saved?.length &&
    members.every((member, at) => member === saved[at] && !member[lens].edits)
  );
}

/** Each window reuses wrappers of its own. The result moves their row onto the one set that a list hands out. */
export function sharedWrappers({ selection }: QueryState): (row: unknown) => unknown {
  if (selection.kind !== 'entities') return (row) => row;
  const wrappers = selection.entities.map((entity) => new entity() as Wrapper);
  const move = (from: Wrapper | null, index: number): Wrapper | null => {
    if (!from) return null;
    const view = from[lens];
    wrappers[index]![lens].bind(view.source, view.row, view.layout);
    return wrappers[index]!;
  };
  if (wrappers.length === 1) return (row) => move(row as Wrapper | null, 0);
  const tuple: (Wrapper | null)[] = [];
  return (row) => {
    for (let index = 0; index < wrappers.length; index++)
      tuple[index] = move((row as (Wrapper | null)[])[index]!, index);
    return tuple;
  };
}
