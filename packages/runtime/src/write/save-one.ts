import { changeLens } from '../entity/copies.js';
import { lens } from '../entity/lens.js';
import { rememberRow } from '../entity/links.js';
import type { Wrapper } from '../entity/wrapper.js';
import type { Column } from '../model/schema.js';
import type { OperationPlan, SyncExecutor } from '../query/executor.js';
import { matchKey } from '../query/keys.js';
import { valueNode, type ExpressionNode } from '../query/nodes.js';
import { updateNode } from './changes.js';
import { selectRow } from './select-row.js';

/** Whether saving the wrapper is one UPDATE: it is stored and edited, and has no link or hook that could add work. */
export function isOneEditedRow(row: Wrapper): boolean {
  const { stored, edits, links, source, schema } = row[lens];
  return (
    stored &&
    !!edits?.size &&
    !links &&
    !source.links &&
    schema.key.length > 0 &&
    !('beforeSave' in row) &&
    !('validate' in row)
  );
}

/** Does for such a wrapper what `SavePlan` does, with none of the bookkeeping of a graph. */
export function planOneRow(executor: SyncExecutor, row: Wrapper): OperationPlan<Wrapper> {
  const rowLens = row[lens];
  const { schema, source, row: position, layout, edits } = rowLens;
  let stillOnRow: (() => boolean) | undefined;
  executor.onRollback(() => {
    if (!stillOnRow?.()) return;
    changeLens(row, (undone) =>
      Object.assign(undone, {
        source,
        layout,
        row: position,
        edits: new Map([...edits!, ...(undone.edits ?? [])]),
      }),
    );
  });
  const set = new Map<Column, ExpressionNode>();
  for (const column of schema.columns)
    if (edits!.has(column.index)) set.set(column, valueNode(rowLens.current(column)));
  const where = matchKey(
    schema,
    schema.key.map((column) => rowLens.original(column)),
  );
  const rekeyed = schema.key.some((column) => set.has(column));
  return {
    operations: [
      updateNode(schema, set, where, undefined, 1),
      selectRow(
        row,
        rekeyed
          ? matchKey(
              schema,
              schema.key.map((column) => rowLens.current(column)),
            )
          : where,
      ),
    ],
    finish: ([, readBack]) => {
      // A trigger may have deleted the row.
      if (readBack!.count === 0) return row;
      changeLens(row, (saved) => saved.bind(readBack!.source!, 0));
      stillOnRow = rememberRow(row);
      return row;
    },
  };
}
