import type { Snapshot } from '../cursor/source.js';
import { changeLens } from '../entity/copies.js';
import { lens } from '../entity/lens.js';
import {
  editsSince,
  linkState,
  membersOf,
  rememberRow,
  relationshipsIn,
  type LinkState,
} from '../entity/links.js';
import type { Wrapper } from '../entity/wrapper.js';
import type { SqlValue } from '../model/decorators.js';
import { mapKeyOf } from '../model/lists.js';
import type { Column } from '../model/schema.js';
import type { Executor, Outcome, OperationPlan } from '../query/executor.js';
import { keyColumns, matchKey, refersTo } from '../query/keys.js';
import {
  EMPTY_SELECT,
  apply,
  columnNode,
  valueNode,
  type ExpressionNode,
  type Operation,
  type ResultNode,
} from '../query/nodes.js';
import { resultColumn } from '../query/selection.js';
import { autoValue } from './auto.js';
import { updateNode } from './changes.js';
import { unloadedColumns } from './given-fields.js';
import { callHook } from './hooks.js';
import { inFlight, type SentRow } from './in-flight.js';
import { RowLayout, insertNode } from './insert.js';
import { isKnown, valuesOf, type RowColumn, type JunctionChange, type LinkChanges } from './link-changes.js';
import type { PreparedSave, RowState } from './save-prepare.js';
import { selectRow } from './select-row.js';

type Value = SqlValue | ResultNode;

/** Writes a graph of wrappers as one batch: parents before their children, and each written row read back. */
export class SavePlan implements OperationPlan<void> {
  readonly operations: Operation[] = [];
  private readonly changes: LinkChanges;
  private readonly executor: Executor;
  private readonly now = new Date();
  /** The select that reads each written row back. */
  private readonly readBack = new Map<Wrapper, number>();
  /** What was saved, so that edits made while a client waits are kept. */
  readonly captured = new Map<Wrapper, SentRow & { state: RowState }>();

  constructor({ changes, order, states }: PreparedSave, executor: Executor) {
    this.changes = changes;
    this.executor = executor;
    const postponed: [Wrapper, Column, RowColumn][] = [];
    const written = new Set<Wrapper>();
    for (const row of order) {
      const values = this.capture(row, states.get(row)!);
      for (const [column, target] of changes.keysOf(row)) {
        if (!target || values.has(column) || isKnown(target)) continue;
        if (written.has(target.row)) values.set(column, this.valueOf(target));
        else {
          values.set(column, null);
          postponed.push([row, column, target]);
        }
      }
      const unlinks = changes.unlinksOf(row).filter(([column]) => !values.has(column));
      this.write(row, values, unlinks);
      written.add(row);
    }
    for (const [row, column, target] of postponed) this.write(row, new Map([[column, this.valueOf(target)]]));
    for (const [action, list] of Object.entries(changes.junctions))
      for (const change of list) this.writeJunction(action === 'attach', change);
  }

  /** Points each wrapper at its row as it was read back, and registers how to undo that on a rollback. */
  readonly finish = (outcomes: readonly Outcome[]): void => {
    for (const [row, { edits, members, onSameRow, state }] of this.captured) {
      if (!onSameRow()) continue;
      const rowLens = changeLens(row);
      const keys = this.changes.keysOf(row);
      const source: Snapshot | undefined = outcomes[this.readBack.get(row) ?? -1]?.source;
      const moved = (key: Column): boolean =>
        !!source?.rows.count &&
        rowLens.layout[key.index]! >= 0 &&
        mapKeyOf(source.value(0, key.index)) !== mapKeyOf(rowLens.original(key));
      const links = new Map<number, LinkState>();
      relationshipsIn(rowLens).forEach(({ ownsKey, from }, index) => {
        const link = linkState(rowLens, index);
        if (!link) return;
        const saved = members.get(index) ?? link.saved;
        const key = rowLens.schema.column(from);
        // The other end of the link, or another writer, may have pointed the foreign key elsewhere.
        const outdated =
          ownsKey &&
          link.value === (saved?.[0] ?? null) &&
          (keys.has(key)
            ? (link.value && this.changes.same.one(link.value as Wrapper)) !== (keys.get(key)?.row ?? null)
            : moved(key));
        links.set(index, { value: outdated ? undefined : link.value, saved });
      });
      const before = {
        source: rowLens.source,
        layout: rowLens.layout,
        row: rowLens.row,
        links: rowLens.links,
      };
      const next = inFlight.get(row);
      // An edit stays unless this save and the one that follows it both have it.
      const later = editsSince(rowLens, edits, next?.edits ?? edits);
      const followed = next?.onSameRow();
      if (source?.rows.count) {
        rowLens.bind(source, 0);
        rowLens.edits = later;
      } else {
        // The row is gone, so nothing was unlinked, and the next save must not try again.
        for (const { index } of state.cleared) if (!later?.has(index)) rowLens.edits?.delete(index);
      }
      if (links.size > 0) rowLens.links = new Map(links);
      const stillOnRow = rememberRow(row);
      if (followed) next!.onSameRow = stillOnRow;
      if (this.executor.local)
        this.executor.onRollback(() => {
          if (!stillOnRow()) return;
          const undone = changeLens(row);
          state.since = undone.edits;
          for (const [index, link] of undone.links ?? []) {
            // Links that were assigned since stay, against what the database holds again.
            if (link === links.get(index)) continue;
            const saved = relationshipsIn(rowLens)[index]!.ownsKey
              ? undefined
              : before.links?.get(index)?.saved;
            (before.links ??= new Map()).set(index, { value: link.value, saved });
          }
          Object.assign(undone, before);
        });
    }
    // A framework draws the row again only if a change went through its proxy.
    for (const row of [...this.captured.keys(), ...this.changes.same.others]) changeLens(row);
  };

  /**
   * Runs the row's `validate` hook, notes what is being saved in `captured`, and returns the edited columns in their
   * stored form.
   */
  private capture(row: Wrapper, state: RowState): Map<Column, Value> {
    if (state.hooked) callHook(row, 'validate');
    const rowLens = row[lens];
    const members = new Map(
      Array.from(rowLens.links ?? [], ([index, { value }]) => [index, membersOf(value)]),
    );
    this.captured.set(row, {
      edits: new Map(rowLens.edits),
      members,
      onSameRow: rememberRow(row),
      state,
    });
    const edited = rowLens.schema.columns.filter(({ index }) => rowLens.edits?.has(index));
    const values = new Map<Column, Value>(edited.map((column) => [column, rowLens.current(column)]));
    for (const column of state.cleared)
      if (values.get(column) === null && !this.changes.keysOf(row).has(column)) values.delete(column);
    return values;
  }

  /** Adds the row's INSERT or UPDATE to `operations`, and a SELECT that reads it back. */
  private write(row: Wrapper, values: Map<Column, Value>, unlinks: [Column, RowColumn[]][] = []): void {
    const rowLens = row[lens];
    const { schema } = rowLens;
    let where: ExpressionNode[];
    if (rowLens.stored || this.readBack.has(row)) {
      if (values.size + unlinks.length === 0) return;
      const current = keyColumns(schema).map((column) =>
        this.readBack.has(row) ? this.valueOf({ row, column }) : rowLens.original(column),
      );
      const set = new Map(Array.from(values, ([column, value]) => [column, valueNode(value)]));
      // The database decides what is unlinked: the wrapper may be older than a move to or from this parent.
      const linked = unlinks.map(([column, keys]) => {
        const held = columnNode(schema.name, column.name);
        const test = apply(
          'or',
          ...keys.flatMap((key) => valuesOf(key).map((value) => refersTo(held, key.column, value))),
        );
        set.set(column, apply('nullWhen', test, held));
        return test;
      });
      const update = updateNode(schema, set, matchKey(schema, current), this.now);
      this.operations.push(
        values.size > 0
          ? { ...update, expect: 1 }
          : { ...update, where: [...update.where, apply('or', ...linked)] },
      );
      where = matchKey(
        schema,
        schema.key.map((column, part) => values.get(column) ?? current[part]!),
      );
    } else {
      const unloaded = schema.definition.lazy && unloadedColumns(schema, row, (column) => values.has(column));
      const layout = new RowLayout(schema, [...values.keys()], 'abort', unloaded);
      layout.add([...values.values()], this.now);
      // A row with no key is found again by its rowid.
      const insert = {
        ...insertNode(schema, [layout]),
        ...(schema.key.length === 0 && { key: ['_rowid_'], rowid: true }),
        expect: 1,
      };
      const operation = this.operations.push(insert) - 1;
      where = insert.key.map((name, index) =>
        apply('eq', columnNode(schema.name, name), { kind: 'result', operation, index }),
      );
    }
    this.readBack.set(row, this.operations.push(selectRow(row, where)) - 1);
  }

  /** Adds the operation that inserts or deletes one junction row. */
  private writeJunction(attach: boolean, { through, from, to }: JunctionChange): void {
    const schema = through.entity().$schema;
    const table = schema.name;
    const columns = [schema.column(through.from), schema.column(through.to)];
    const values = [this.valueOf(from), this.valueOf(to)];
    const where = columns.map(({ name }, index) =>
      refersTo(columnNode(table, name), [from, to][index]!.column, values[index]!),
    );
    if (!attach) return void this.operations.push({ kind: 'delete', table, alias: table, where });
    const layout = new RowLayout(schema, columns, 'abort');
    const row = [...values, ...layout.filled.map((column) => autoValue(column, this.now))];
    const selected = row.map((value, index) => ({ value: valueNode(value), alias: layout.columns[index]! }));
    // Not ON CONFLICT, because a junction with a key of its own may have no unique pair.
    const linked = {
      ...EMPTY_SELECT,
      columns: [resultColumn(schema, columns[0]!)],
      from: { name: table, alias: table },
      where,
    };
    const select = {
      ...EMPTY_SELECT,
      columns: selected,
      where: [apply('not', apply('exists', { kind: 'subquery', select: linked }))],
      // It tells a provider that one new value is enough for each `auto` column.
      limit: 1,
    };
    this.operations.push(insertNode(schema, [{ ...layout, select }]));
  }

  private valueOf({ row, column }: RowColumn): Value {
    const operation = this.readBack.get(row);
    return operation === undefined
      ? row[lens].current(column)
      : { kind: 'result', operation, index: column.index };
  }
}
