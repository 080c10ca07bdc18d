import type { Snapshot } from '../cursor/source.js';
import { lensToReuse } from '../entity/copies.js';
import { lens, wrap } from '../entity/wrap.js';
import type { Wrapper } from '../entity/wrapper.js';
import type { EntityClass } from '../model/schema.js';
import { rowHasher } from '../query/kept-rows.js';
import type { QueryState } from '../query/query-state.js';
import { rowMaker, type RowMaker } from '../query/selection.js';
import type { EarlierRows } from './earlier-rows.js';
import { hasEdits, hasUnsavedEdits, refuseEmptySave, wrappersOf } from './lost-edits.js';
import type { HeldRows } from './reader.js';

/** Consecutive rows of a list, from one snapshot. A window is one of these, or after a change a few. */
export class WindowPart implements HeldRows {
  readonly start: number;
  readonly end: number;
  readonly source: Snapshot;
  readonly rowAt: HeldRows['rowAt'];
  private readonly state: QueryState;
  private readonly earlier: EarlierRows;
  private readonly kept: unknown[] = [];
  private makeOwn: RowMaker | undefined;
  private makeReused: RowMaker | undefined;
  private hashRow: ((row: number) => number) | undefined;

  constructor(state: QueryState, earlier: EarlierRows, { start, end, source, rowAt }: HeldRows) {
    this.state = state;
    this.earlier = earlier;
    this.start = start;
    this.end = end;
    this.source = source;
    this.rowAt = rowAt;
  }

  /**
   * The row with a wrapper of its own. It is the same object until it is edited, saved or changed in the database, so
   * that a memoised component can skip it.
   */
  own(position: number): unknown {
    const kept = this.kept[position - this.start];
    if (kept !== undefined && this.isAsRead(kept)) return kept;
    this.makeOwn ??= rowMaker(this.state.selection, this.state.node, this.source, false);
    let row = this.makeOwn(this.rowAt(position));
    if (kept === undefined) row = this.earlier.take(this.hashAt(position), row);
    else if (hasUnsavedEdits(kept)) refuseEmptySave(row, () => hasUnsavedEdits(kept));
    return (this.kept[position - this.start] = row);
  }

  reused(position: number): unknown {
    this.makeReused ??= rowMaker(this.state.selection, this.state.node, this.source, true);
    return this.makeReused(this.rowAt(position));
  }

  hashAt(position: number): number {
    return (this.hashRow ??= rowHasher(this.state.node, this.source))(this.rowAt(position));
  }

  /** Call it when the list lets go of these rows. It passes their objects on to the windows that are read later. */
  release(): void {
    this.kept.forEach((row, index) => this.earlier.add(this.hashAt(this.start + index), row));
  }

  private isAsRead(row: unknown): boolean {
    if (this.state.selection.kind !== 'entities') return true;
    return wrappersOf(row).every((wrapper) => wrapper[lens].source === this.source) && !hasEdits(row);
  }
}

/** Returns a function that points the list's one set of wrappers at the row of a window's wrappers, for `bind`. */
export function sharedWrappers({ selection }: QueryState): (row: unknown) => unknown {
  if (selection.kind !== 'entities' || selection.plain) return (row) => row;
  // For each place in a tuple, by class.
  const wrappers = selection.entities.map(() => new Map<unknown, Wrapper>());
  const move = (from: Wrapper | null, index: number): Wrapper | null => {
    const rowLens = from?.[lens];
    if (!rowLens) return from;
    const entity = from.constructor as EntityClass;
    let wrapper = wrappers[index]!.get(entity);
    if (!wrapper) {
      wrappers[index]!.set(entity, (wrapper = wrap(entity, rowLens.source, rowLens.row)));
      lensToReuse(wrapper);
    }
    const own = wrapper[lens];
    const dropsEdits = own.row === rowLens.row && (own.edits ?? own.links) && hasUnsavedEdits(wrapper);
    own.bind(rowLens.source, rowLens.row, rowLens.layout);
    if (dropsEdits) refuseEmptySave(wrapper);
    return wrapper;
  };
  const { length } = selection.entities;
  if (length === 1) return (row) => move(row as Wrapper | null, 0);
  const tuple: (Wrapper | null)[] = [];
  return (row) => {
    for (let index = 0; index < length; index++)
      tuple[index] = move((row as (Wrapper | null)[])[index]!, index);
    return tuple;
  };
}
