import type { Snapshot } from '../cursor/source.js';
import type { Executor, Outcome, Plan } from '../database/executor.js';
import { lens, type Lens } from '../entity/lens.js';
import { linkState, membersOf, relationshipsIn, type LinkState } from '../entity/links.js';
import type { Wrapper } from '../entity/wrapper.js';
import type { SqlValue } from '../model/decorators.js';
import type { Column } from '../model/schema.js';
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
import { callHook } from './hooks.js';
import { RowLayout, insertNode } from './insert.js';
import { keyColumns, matchKey, refersTo } from './keys.js';
import { isKnown, type Cell, type JunctionChange, type LinkChanges } from './link-changes.js';
import { placeOf, type PreparedSave, type RowState } from './save-prepare.js';
import { updateNode } from './write-query.js';

type Value = SqlValue | ResultNode;

/** Writes a graph of wrappers as one batch: parents before their children, and each written row read back. */
export class SavePlan implements Plan<void> {
  readonly operations: Operation[] = [];
  private readonly changes: LinkChanges;
  private readonly executor: Executor;
  private readonly now = new Date();
  /** The select that reads each written row back. */
  private readonly readBack = new Map<Wrapper, number>();
  /** What was saved, so that edits made while a client waits are kept. */
  private readonly captured = new Map<
    Wrapper,
    { edits: Map<number, unknown>; members: Map<number, Wrapper[]>; inPlace: () => boolean; state: RowState }
  >();

  constructor({ changes, order, states }: PreparedSave, executor: Executor) {
    this.changes = changes;
    this.executor = executor;
    const postponed: [Wrapper, Column, Cell][] = [];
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
      this.write(row, values);
      written.add(row);
    }
    for (const [row, column, target] of postponed) this.write(row, new Map([[column, this.valueOf(target)]]));
    // Removals go first, so that a row that was taken out and read again stays linked.
    for (const change of changes.junctions.toSorted((a, b) => +a.attach - +b.attach))
      this.writeJunction(change);
  }

  readonly finish = (outcomes: readonly Outcome[]): void => {
    for (const [row, { edits, members, inPlace, state }] of this.captured) {
      const view = row[lens];
      if (!inPlace()) continue;
      const keys = this.changes.keysOf(row);
      const links = new Map<number, LinkState>();
      relationshipsIn(view).forEach(({ ownsKey, from }, index) => {
        const link = linkState(view, index);
        if (!link) return;
        const saved = members.get(index) ?? link.saved;
        const key = view.schema.column(from);
        // The other end of the link may have pointed the foreign key elsewhere.
        const outdated =
          ownsKey &&
          (keys.has(key) || edits.has(key.index)) &&
          link.value === (saved?.[0] ?? null) &&
          link.value !== (keys.get(key)?.row ?? null);
        links.set(index, { value: outdated ? undefined : link.value, saved });
      });
      const before = { source: view.source, layout: view.layout, row: view.row, links: view.links };
      const source: Snapshot | undefined = outcomes[this.readBack.get(row) ?? -1]?.source;
      const later = [...(view.edits ?? [])].filter(
        ([field, value]) => !edits.has(field) || edits.get(field) !== value,
      );
      if (source?.rows.count) {
        view.bind(source, 0);
        if (later.length > 0) view.edits = new Map(later);
      }
      if (links.size > 0) view.links = new Map(links);
      const stillInPlace = placeOf(view);
      if (this.executor.local)
        this.executor.onRollback(() => {
          if (!stillInPlace()) return;
          state.since = view.edits;
          for (const [index, link] of view.links ?? []) {
            // Links that were assigned since stay, against what the database holds again.
            const { ownsKey } = relationshipsIn(view)[index]!;
            if (link.value === links.get(index)?.value || (link.value === undefined && !ownsKey)) continue;
            const saved = ownsKey ? undefined : before.links?.get(index)?.saved;
            (before.links ??= new Map()).set(index, { value: link.value, saved });
          }
          Object.assign(view, before);
        });
    }
  };

  /** Validates the row, and returns its edited columns in their stored form. */
  private capture(row: Wrapper, state: RowState): Map<Column, Value> {
    const view = row[lens];
    if (state.hooked) callHook(row, 'validate');
    const members = new Map(Array.from(view.links ?? [], ([index, { value }]) => [index, membersOf(value)]));
    this.captured.set(row, { edits: new Map(view.edits), members, inPlace: placeOf(view), state });
    const edited = view.schema.columns.filter(({ index }) => view.edits?.has(index));
    return new Map(edited.map((column) => [column, view.current(column)]));
  }

  private write(row: Wrapper, values: Map<Column, Value>): void {
    const view = row[lens];
    const { schema } = view;
    let where: ExpressionNode[];
    if (view.stored || this.readBack.has(row)) {
      if (values.size === 0) return;
      const current = keyColumns(schema).map((column) =>
        this.readBack.has(row) ? this.valueOf({ row, column }) : view.original(column),
      );
      const set = new Map(Array.from(values, ([column, value]) => [column, valueNode(value)]));
      this.operations.push({ ...updateNode(schema, set, matchKey(schema, current), this.now), expect: 1 });
      where = matchKey(
        schema,
        schema.key.map((column, part) => values.get(column) ?? current[part]!),
      );
    } else {
      const layout = new RowLayout(schema, [...values.keys()], 'abort');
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
    this.readBack.set(row, this.operations.push(selectRow(view, where)) - 1);
  }

  private writeJunction({ attach, through, from, to }: JunctionChange): void {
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
    };
    this.operations.push(insertNode(schema, [{ ...layout, select }]));
  }

  private valueOf({ row, column }: Cell): Value {
    const operation = this.readBack.get(row);
    return operation === undefined
      ? row[lens].current(column)
      : { kind: 'result', operation, index: column.index };
  }
}

function selectRow({ schema }: Lens, where: readonly ExpressionNode[]): Operation {
  const columns = schema.columns.map((column) => resultColumn(schema, column));
  return {
    ...EMPTY_SELECT,
    columns,
    from: { name: schema.definition.name, alias: schema.name },
    where,
    limit: 1,
  };
}
