import { changeLens } from '../entity/copies.js';
import { lens, type Lens } from '../entity/lens.js';
import { rememberRow } from '../entity/links.js';
import type { Wrapper } from '../entity/wrapper.js';
import { mapKeyOf } from '../model/lists.js';
import type { Column } from '../model/schema.js';
import { callHook } from './hooks.js';
import { checkClearable, isKnown, showsLink, type RowColumn, type LinkChanges } from './link-changes.js';
import { checkNotRemoved } from './remove.js';
import { parentsFirst } from './save-order.js';

/** What a save remembers of one of its rows. */
export interface RowState {
  /** What each foreign key was last pointed at, so that a hook's own value is not overwritten. */
  readonly pointed: Map<Column, unknown>;
  /**
   * Foreign keys that were set to null on the wrapper so that hooks see the unlinking. The database clears each only
   * if it still points at that parent.
   */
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

/**
 * Edits the rows' foreign keys to match their links, and runs their hooks. A hook may edit, link or save any row, so
 * this repeats until no hook has run.
 */
export function prepareSave(
  collect: () => LinkChanges,
  onNewRow: (row: Wrapper, state: RowState) => void,
): PreparedSave {
  const states = new Map<Wrapper, RowState>();
  for (;;) {
    const changes = collect();
    // A row that was unlinked in an earlier round is no longer reached.
    for (const row of states.keys()) if (row[lens].stored) changes.rows.add(changes.same.one(row));
    for (const row of changes.rows)
      if (!states.has(row)) onNewRow(row, states.set(row, newRowState(row)).get(row)!);
    const order = parentsFirst(changes);
    let calls = 0;
    for (const row of order) {
      const state = states.get(row)!;
      const waits = setForeignKeys(row, changes, state);
      const rowLens = row[lens];
      if (state.hooked || (rowLens.stored && !waits && !rowLens.edits?.size)) continue;
      checkNotRemoved(row);
      state.hooked = true;
      if (!rowLens.stored) calls += +callHook(row, 'beforeCreate');
      calls += +callHook(row, 'beforeSave');
    }
    if (calls === 0) return { changes, order, states };
  }
}

function newRowState(row: Wrapper): RowState {
  const [original, onSameRow] = [[...(row[lens].edits ?? [])], rememberRow(row)];
  const state: RowState = {
    pointed: new Map(),
    cleared: new Set(),
    undo() {
      const edits = new Map([...original, ...(state.since ?? [])]);
      if (onSameRow()) changeLens(row).edits = edits.size > 0 ? edits : undefined;
    },
  };
  return state;
}

/**
 * Edits the row's foreign keys whose parents are stored. Returns true if one must wait for a parent that is yet to be
 * written.
 */
function setForeignKeys(row: Wrapper, changes: LinkChanges, { pointed, cleared }: RowState): boolean {
  const point = (column: Column, target: RowColumn | null): boolean => {
    if (!target) checkClearable(column);
    const value = target && (isKnown(target) ? target.row[lens].current(target.column) : undefined);
    const identity = value === undefined ? target!.row : mapKeyOf(value);
    if (pointed.get(column) !== identity) {
      pointed.set(column, identity);
      const rowLens = changeLens(row);
      // Also where the wrapper shows that value already, because the database may hold another by now.
      if (value !== undefined) (rowLens.edits ??= new Map()).set(column.index, column.decode(value));
      else rowLens.edits?.delete(column.index);
    }
    return value === undefined;
  };
  for (const [column, keys] of changes.unlinksOf(row)) {
    if (!keys.some((key) => showsLink({ row, column }, key))) continue;
    if (!row[lens].edits?.has(column.index)) cleared.add(column);
    point(column, null);
  }
  return [...changes.keysOf(row)].filter(([column, target]) => point(column, target)).length > 0;
}
