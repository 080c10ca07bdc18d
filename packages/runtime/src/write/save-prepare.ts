import type { Executor } from '../database/executor.js';
import { lens, type Lens } from '../entity/lens.js';
import type { Wrapper } from '../entity/wrapper.js';
import { tableOf, type Column, type EntityClass } from '../model/schema.js';
import { identityOf } from '../sql/lists.js';
import { callHook } from './hooks.js';
import { checkClearable, isKnown, type LinkChanges } from './link-changes.js';
import { parentsFirst } from './save-order.js';

/** What a save remembers of one of its rows. */
export interface RowState {
  /** What each foreign key was last pointed at, so that a hook's own value is not overwritten. */
  readonly pointed: Map<Column, unknown>;
  /** Its hooks have run, because it is to be written. */
  hooked?: boolean;
  /** Edits made after the save, which a rollback must not take back. */
  since?: Lens['edits'];
}

export interface PreparedSave {
  readonly changes: LinkChanges;
  readonly order: ReadonlySet<Wrapper>;
  readonly states: ReadonlyMap<Wrapper, RowState>;
}

/** Sets the foreign keys that are known and runs the hooks. Those may edit, link or save any row, so it looks again. */
export function prepareSave(collect: () => LinkChanges, executor: Executor): PreparedSave {
  const states = new Map<Wrapper, RowState>();
  for (;;) {
    const changes = collect();
    // A row that was unlinked in an earlier round is no longer reached.
    for (const row of states.keys()) if (row[lens].stored) changes.rows.add(row);
    for (const row of changes.rows) if (!states.has(row)) states.set(row, enlist(row, executor));
    const order = parentsFirst(changes);
    let calls = 0;
    for (const row of order) {
      const [view, state] = [row[lens], states.get(row)!];
      const waits = pointKeys(row, changes, state);
      if (state.hooked || (view.stored && !waits && !view.edits?.size)) continue;
      state.hooked = true;
      if (!view.stored) calls += +callHook(row, 'beforeCreate');
      calls += +callHook(row, 'beforeSave');
    }
    if (calls === 0) return { changes, order, states };
  }
}

/** A reused wrapper may be on another row by the time a client's save ends, or a transaction is undone. */
export function placeOf(view: Lens): () => boolean {
  const { source, row } = view;
  return () => view.source === source && view.row === row;
}

function enlist(row: Wrapper, executor: Executor): RowState {
  tableOf(row.constructor as EntityClass);
  const view = row[lens];
  const state: RowState = { pointed: new Map() };
  const [original, inPlace] = [[...(view.edits ?? [])], placeOf(view)];
  if (executor.local)
    executor.onRollback(() => {
      const edits = new Map([...original, ...(state.since ?? [])]);
      if (inPlace()) view.edits = edits.size > 0 ? edits : undefined;
    });
  return state;
}

/** Says whether a key waits for a row that is yet to be written. */
function pointKeys(row: Wrapper, changes: LinkChanges, { pointed }: RowState): boolean {
  const view = row[lens];
  let waits = false;
  for (const [column, target] of changes.keysOf(row)) {
    if (!target) checkClearable(column);
    const value = target && (isKnown(target) ? target.row[lens].current(target.column) : undefined);
    const identity = value === undefined ? target!.row : identityOf(value);
    waits ||= value === undefined;
    if (pointed.get(column) === identity) continue;
    pointed.set(column, identity);
    if (value === undefined) view.edits?.delete(column.index);
    else if (!view.stored || !view.has(column) || identityOf(view.current(column)) !== identity)
      (view.edits ??= new Map()).set(column.index, column.decode(value));
  }
  return waits;
}
