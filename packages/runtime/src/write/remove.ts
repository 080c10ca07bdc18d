import type { Snapshot, Source } from '../cursor/source.js';
import { lens, type Lens } from '../entity/lens.js';
import { isWrapper, lensOf, type Wrapper } from '../entity/wrapper.js';
import { RowlensError } from '../errors.js';
import type { Schema } from '../model/schema.js';
import type { Executor, OperationPlan } from '../query/executor.js';
import { keyColumns, matchKey } from '../query/keys.js';
import { callHook } from './hooks.js';
import { checkOwnRow } from './same-wrappers.js';

/** By where the row was read, and not by wrapper, so that a proxy or a copy knows of it too. */
const removed = /* @__PURE__ */ new WeakMap<Source, Set<string>>();

function placeOf({ schema, row }: Pick<Lens, 'schema' | 'row'>): string {
  return `${row} ${schema.name}`;
}

/** Whether the wrapper is still on a row that was deleted through it. Its key may be another row's by now. */
export function isRemoved(row: Wrapper): boolean {
  return isWrapper(row) && (removed.get(row[lens].source)?.has(placeOf(row[lens])) ?? false);
}

function markRemoved(executor: Executor, source: Source, place: string, gone: boolean): void {
  const places = removed.get(source) ?? removed.set(source, new Set()).get(source)!;
  if (places.has(place) === gone) return;
  if (executor.local) executor.onRollback(() => places[gone ? 'delete' : 'add'](place));
  places[gone ? 'add' : 'delete'](place);
}

/** Marks every row of what a delete returned. */
export function markDeleted(source: Snapshot, schema: Schema): void {
  removed.set(
    source,
    new Set(Array.from({ length: source.rows.count }, (_, row) => placeOf({ schema, row }))),
  );
}

export function checkNotRemoved(row: Wrapper): void {
  if (!isRemoved(row)) return;
  throw new RowlensError(
    'NOT_FOUND',
    `This ${lensOf(row).schema.definition.entity} was removed, so it cannot be saved or linked. Pass it to insert() to store it again.`,
  );
}

/** Marks a removed wrapper as stored again. Call it with each row that was inserted. */
export function forgetRemoval(executor: Executor, row: Wrapper): void {
  if (isRemoved(row)) markRemoved(executor, row[lens].source, placeOf(row[lens]), false);
}

export function planRemoval(executor: Executor, row: Wrapper): OperationPlan<boolean> {
  checkOwnRow(row);
  const rowLens = row[lens];
  const { schema, source, stored } = rowLens;
  if (isRemoved(row)) return { operations: [], finish: () => false };
  const key = keyColumns(schema).map((column) =>
    rowLens.stored ? rowLens.original(column) : rowLens.current(column),
  );
  // A reused wrapper may have moved on by the time a client's call ends.
  const place = placeOf(rowLens);
  return {
    operations: [
      { kind: 'delete', table: schema.definition.name, alias: schema.name, where: matchKey(schema, key) },
    ],
    finish: ([done]) => {
      if (stored) markRemoved(executor, source, place, true);
      if (done!.count > 0) callHook(row, 'afterDelete');
      return done!.count > 0;
    },
  };
}
