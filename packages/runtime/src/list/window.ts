import type { Snapshot } from '../cursor/source.js';
import { lens } from '../entity/lens.js';
import { membersOf, type LinkState } from '../entity/links.js';
import type { Wrapper } from '../entity/wrapper.js';
import type { QueryState } from '../query/query-state.js';
import { rowMaker, type RowMaker } from '../query/selection.js';
import { hasUnsavedEdits, refuseEmptySave } from './lost-edits.js';
import type { Range, HeldRows } from './reader.js';

/** Consecutive rows of a list. */
export class Window implements HeldRows {
  readonly start: number;
  readonly end: number;
  readonly source: Snapshot;
  readonly rowAt: HeldRows['rowAt'];
  private readonly state: QueryState;
  private readonly kept: unknown[] = [];
  private makeOwn: RowMaker | undefined;
  private makeReused: RowMaker | undefined;

  constructor(state: QueryState, { start, end }: Range, source: Snapshot, rowAt: HeldRows['rowAt']) {
    this.state = state;
    this.start = start;
    this.end = end;
    this.source = source;
    this.rowAt = rowAt;
  }

  /**
   * The row with a wrapper of its own. It is the same object each time until it is edited or saved, so that a memoised
   * component can skip it.
   */
  own(position: number): unknown {
    this.makeOwn ??= rowMaker(this.state.selection, this.state.node, this.source, false);
    const kept = this.kept[position - this.start];
    if (kept !== undefined && this.isAsRead(kept)) return kept;
    const row = (this.kept[position - this.start] = this.makeOwn(this.rowAt(position)));
    if (hasUnsavedEdits(kept)) refuseEmptySave(row, () => hasUnsavedEdits(kept));
    return row;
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

/** Returns a function that points the list's one set of wrappers at the row of a window's wrappers, for `bind`. */
export function sharedWrappers({ selection }: QueryState): (row: unknown) => unknown {
  if (selection.kind !== 'entities') return (row) => row;
  const wrappers = selection.entities.map((entity) => new entity() as Wrapper);
  const move = (from: Wrapper | null, index: number): Wrapper | null => {
    if (!from) return null;
    const wrapper = wrappers[index]!;
    const rowLens = from[lens];
    const own = wrapper[lens];
    const dropsEdits = own.row === rowLens.row && (own.edits ?? own.links) && hasUnsavedEdits(wrapper);
    own.bind(rowLens.source, rowLens.row, rowLens.layout);
    if (dropsEdits) refuseEmptySave(wrapper);
    return wrapper;
  };
  if (wrappers.length === 1) return (row) => move(row as Wrapper | null, 0);
  const tuple: (Wrapper | null)[] = [];
  return (row) => {
    for (let index = 0; index < wrappers.length; index++)
      tuple[index] = move((row as (Wrapper | null)[])[index]!, index);
    return tuple;
  };
}
