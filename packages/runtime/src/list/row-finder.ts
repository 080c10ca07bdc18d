import { readCell } from '../cursor/rows.js';
import { lens } from '../entity/lens.js';
import type { Wrapper } from '../entity/wrapper.js';
import { invalidArgument } from '../errors.js';
import { show } from '../messages.js';
import type { SqlValue } from '../model/decorators.js';
import { mapKeyOf } from '../model/lists.js';
import { tokenAt } from '../query/keyset.js';
import {
  apply,
  columnNode,
  sameData,
  valueNode,
  type ExpressionNode,
  type JoinNode,
  type SelectNode,
} from '../query/nodes.js';
import type { QueryState } from '../query/query-state.js';
import type { RangeReader } from './reader.js';
import type { WindowPart } from './window.js';
import type { Load, WindowCache } from './window-cache.js';

/** What tells a row from the others: its key, or in a list that cannot seek, the hash of its cells. */
type Mark = readonly (SqlValue | undefined)[] | number;

/** The search for one row that is not held. It has a position, or else the read that brings it nearer to one. */
interface Search {
  position?: number;
  next?: Load | undefined;
}

const MAX_SEARCHES = 1000;

/** Finds where a row is: among the held rows, or else by counting from one of them to it. */
export class RowFinder {
  private readonly state: QueryState;
  private readonly reader: RangeReader;
  private readonly cache: WindowCache;
  /** Where a row's key is among the columns of a read: that of the first table, then of each to-many join. */
  private readonly keyColumns: readonly number[];
  private readonly marks = new WeakMap<object, Mark>();
  private readonly searches = new Map<string, Search>();

  constructor(state: QueryState, reader: RangeReader, cache: WindowCache) {
    this.state = state;
    this.reader = reader;
    this.cache = cache;
    const keys = state.scope.flatMap(({ name, key }, index) => {
      const columns = key.map((column) => columnNode(name, column.name));
      return isToOne(state.node.joins[index - 1], columns) ? [] : columns;
    });
    const { columns } = reader.select;
    this.keyColumns = keys.map((key) => columns.findLastIndex(({ value }) => sameData(value, key)));
  }

  /** The next read of a search, if one is under way. */
  get nextLoad(): Load | undefined {
    for (const { next } of this.searches.values()) if (next) return next;
    return undefined;
  }

  /** Call it with each row that `at` gives, since a plain object need not hold its key. */
  remember(row: unknown, part: WindowPart, position: number): void {
    if (typeof row !== 'object' || row === null) return;
    this.marks.set(row, this.reader.seeks ? this.keyAt(part, position) : part.hashAt(position));
  }

  /** Call it when the list has been replaced. */
  forget(): void {
    this.searches.clear();
  }

  /** The row's position, or -1. Where that is undefined for a list that can seek, `nextLoad` leads to it. */
  find(row: unknown): number | undefined {
    const mark = this.markOf(row);
    for (const part of this.cache.parts) {
      for (let position = part.start; position < part.end; position++) {
        const found =
          typeof mark === 'number'
            ? part.hashAt(position) === mark && part.own(position) === row
            : sameData(this.keyAt(part, position).slice(0, mark.length), mark);
        if (found) return position;
      }
    }
    if (typeof mark === 'number' || mark.includes(undefined) || this.cache.revision === undefined)
      return undefined;
    const name = JSON.stringify(mark.map((value) => `${typeof value} ${String(mapKeyOf(value!))}`));
    if (!this.searches.has(name)) {
      if (this.searches.size === MAX_SEARCHES) this.forget();
      this.searches.set(name, this.search(mark as SqlValue[]));
    }
    return this.searches.get(name)!.position;
  }

  private markOf(row: unknown): Mark {
    const { scope } = this.state;
    const rowLens = (row as Wrapper | undefined)?.[lens];
    const key =
      rowLens?.stored && rowLens.schema.definition === scope[0]?.definition ? rowLens.schema.key : [];
    const ownKey =
      this.reader.seeks && key.length > 0 && key.every(({ index }) => rowLens!.layout[index]! >= 0)
        ? key.map((column) => rowLens!.original(column))
        : undefined;
    // A wrapper knows its key after a save has changed it, but a to-many join has that key on several rows.
    const mark =
      (key.length === this.keyColumns.length ? ownKey : undefined) ?? this.marks.get(row as object) ?? ownKey;
    if (mark !== undefined) return mark;
    const wrappers = this.reader.seeks
      ? ` or a stored ${scope[0]!.definition.entity}Entity with its key`
      : '';
    throw invalidArgument(
      `positionOf() takes an object that this list's at() gave${wrappers}, not ${show(row)}.`,
    );
  }

  private keyAt({ source, rowAt }: WindowPart, position: number): (SqlValue | undefined)[] {
    return this.keyColumns.map((column) => readCell(source.rows, rowAt(position), column));
  }

  /** One read finds the row and its side of a held row, and a second counts the rows between the two. */
  private search(key: readonly SqlValue[]): Search {
    const { reader, cache } = this;
    const { select } = reader;
    const held = cache.parts.at(-1);
    const heldToken = held && reader.tokenOf(held, held.start);
    const origin = heldToken === undefined ? -1 : held!.start;
    const sameKey = key.map((value, part) => {
      const column = select.columns[this.keyColumns[part]!]!.value;
      return value === null ? apply('isNull', column) : apply('eq', column, valueNode(value));
    });
    const isLater = apply('and', valueNode(1), ...reader.beyond(heldToken, false));
    const place: SelectNode = {
      ...select,
      columns: [{ value: isLater, alias: 'later' }, ...select.columns.slice(this.state.node.columns.length)],
      where: [...sameKey, ...select.where],
      limit: 1,
      links: [],
    };

    const search: Search = {};
    const finish = (position: number): 'accepted' => {
      Object.assign(search, { position, next: undefined });
      return 'accepted';
    };
    search.next = cache.alongside([place], ([found]) => {
      const source = found!.source!;
      if (source.rows.count === 0) return finish(-1);
      const token = tokenAt(source, 0, 1);
      // The key may differ from the held row's only in what its collation ignores.
      if (token === heldToken) return finish(origin);
      const later = source.value(0, 0) === 1;
      const where = [...reader.beyond(heldToken, !later), ...reader.beyond(token, later)];
      search.next = cache.alongside(
        [{ kind: 'count', select: { ...select, where, links: [] } }],
        ([between]) => finish(origin + (later ? 1 : -1) * (between!.count + 1)),
      );
      return 'same';
    });
    return search;
  }
}

/** Whether the join finds one row at most, by its `key`. A row of the list stays the same row when it finds another. */
function isToOne(join: JoinNode | undefined, [key, more]: readonly ExpressionNode[]): boolean {
  if (more || join?.on.kind !== 'operator' || join.on.operator !== 'eq') return false;
  const [left, right] = join.on.operands;
  const isElsewhere = (node?: ExpressionNode): boolean =>
    node?.kind === 'column' && node.source !== join.source.alias;
  return (sameData(left, key) && isElsewhere(right)) || (sameData(right, key) && isElsewhere(left));
}
