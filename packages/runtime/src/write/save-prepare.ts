import { lens, type Lens } from '../entity/lens.js';
import { placeOf } from '../entity/links.js';
import type { Wrapper } from '../entity/wrapper.js';
import { identityOf } from '../model/lists.js';
import { tableOf, type Column, type EntityClass } from '../model/schema.js';
import { callHook } from './hooks.js';
import { checkClearable, isKnown, showsLink, type Cell, type LinkChanges } from './link-changes.js';
import { checkNotRemoved } from './remove.js';
import { parentsFirst } from './save-order.js';

/** What a save remembers of one of its rows. */
export interface RowState {
  /** What each foreign key was last pointed at, so that a hook's own value is not overwritten. */
  readonly pointed: Map<Column, unknown>;
  /** Foreign keys that read as null for the hooks' sake, while the database decides whether to clear them. */
  readonly cleared: Set<Column>;
  /** Its hooks have run, because it is to be written. */
  hooked?: boolean;
  /** Edits made after the save, which a rollback must not take back. */
  since?: Lens['edits'];
  /** Takes back the edits that the save itself made. */
  undo(): void;
}

export interface PreparedSave {
  readonly changes: LinkChanges;
  readonly order: ReadonlySet<Wrapper>;
  readonly states: ReadonlyMap<Wrapper, RowState>;
}

/** Sets the foreign keys that are known and runs the hooks. Those may edit, link or save any row, so it looks again. */
export function prepareSave(
  collect: () => LinkChanges,
  onEnlist: (row: Wrapper, state: RowState) => void,
): PreparedSave {
  const states = new Map<Wrapper, RowState>();
  for (;;) {
    const changes = collect();
    // A row that was unlinked in an earlier round is no longer reached.
    for (const row of states.keys()) if (row[lens].stored) changes.rows.add(row);
    for (const row of changes.rows)
      if (!states.has(row)) onEnlist(row, states.set(row, enlist(row)).get(row)!);
    const order = parentsFirst(changes);
    let calls = 0;
    for (const row of order) {
      const [view, state] = [row[lens], states.get(row)!];
      const waits = pointKeys(row, changes, state);
      if (state.hooked || (view.stored && !waits && !view.edits?.size)) continue;
      checkNotRemoved(row);
      state.hooked = true;
      if (!view.stored) calls += +callHook(row, 'beforeCreate');
      calls += +callHook(row, 'beforeSave');
    }
    if (calls === 0) return { changes, order, states };
  }
}

function enlist(row: Wrapper): RowState {
  tableOf(row.constructor as EntityClass);
  const view = row[lens];
  const [original, inPlace] = [[...(view.edits ?? [])], placeOf(view)];
  const state: RowState = {
    pointed: new Map(),
    cleared: new Set(),
    undo() {
      const edits = new Map([...original, ...(state.since ?? [])]);
      if (inPlace()) view.edits = edits.size > 0 ? edits : undefined;
    },
  };
  return state;
}

/** Says whether a key waits for a row that is yet to be written. */
function pointKeys(row: Wrapper, changes: LinkChanges, { pointed, cleared }: RowState): boolean {
  const view = row[lens];
  const point = (column: Column, target: Cell | null): boolean => {
    if (!target) checkClearable(column);
    const value = target && (isKnown(target) ? target.row[lens].current(target.column) : undefined);
    const identity = value === undefined ? target!.row : identityOf(value);
    if (pointed.get(column) !== identity) {
      pointed.set(column, identity);
      // Also where the wrapper shows that value already, because the database may hold another by now.
      if (value !== undefined) (view.edits ??= new Map()).set(column.index, column.decode(value));
      else view.edits?.delete(column.index);
    }
    return value === undefined;
  };
  for (const [column, keys] of changes.unlinksOf(row)) {
    if (!keys.some((key) => showsLink({ row, column }, key))) continue;
    if (!view.edits?.has(column.index)) cleared.add(column);
    point(column, null);
  }
  return [...changes.keysOf(row)].filter(([column, target]) => point(column, target)).length > 0;
}
