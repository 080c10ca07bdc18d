import { lens } from '../entity/lens.js';
import { checkMembers, membersOf, relationshipsIn } from '../entity/links.js';
import { lensOf, type Wrapper } from '../entity/wrapper.js';
import { invalidArgument } from '../errors.js';
import type { SqlValue } from '../model/decorators.js';
import { ownsKey, type RelationshipDefinition } from '../model/definition.js';
import { mapKeyOf } from '../model/lists.js';
import type { Column } from '../model/schema.js';
import { foldCase } from '../sql/identifiers.js';
import { inFlight } from './in-flight.js';
import { checkNotRemoved, isRemoved } from './remove.js';
import { SameWrappers } from './same-wrappers.js';

/** A column of a row that may not have been inserted yet. */
export interface RowColumn {
  readonly row: Wrapper;
  readonly column: Column;
}

type JunctionAction = 'takeOut' | 'attach' | 'detach';

export interface JunctionChange {
  readonly through: NonNullable<RelationshipDefinition['through']>;
  readonly from: RowColumn;
  readonly to: RowColumn;
}

/** The rows that a save reaches through links, and what it must do to keys and junctions. */
export class LinkChanges {
  readonly rows = new Set<Wrapper>();
  /** Every wrapper passes through this before it is used here. */
  readonly same = new SameWrappers();
  /** In the order to write them: a row that was taken out and read again stays linked, and a detached one does not. */
  readonly junctions: Record<JunctionAction, JunctionChange[]> = { takeOut: [], attach: [], detach: [] };
  /** For each row, the foreign keys to point at another row's cell, or to clear. */
  private readonly keys = new Map<Wrapper, Map<Column, RowColumn | null>>();
  /** For each row, the foreign keys to clear if the database has them pointing at one of these cells. */
  private readonly unlinks = new Map<Wrapper, Map<Column, RowColumn[]>>();

  unlinksOf(row: Wrapper): [Column, RowColumn[]][] {
    // A row that moves between two lists is only attached.
    return [...(this.unlinks.get(row) ?? [])].filter(([column]) => !this.keysOf(row).has(column));
  }

  keysOf(row: Wrapper): ReadonlyMap<Column, RowColumn | null> {
    return this.keys.get(row) ?? new Map();
  }

  /**
   * Adds `roots`, and every row that they reach through links that were read or assigned, with the key changes that
   * those links need.
   */
  collect(roots: readonly Wrapper[]): this {
    const setOf = (rows: readonly Wrapper[] = []): Set<Wrapper> => new Set(rows.map(this.same.one));
    for (const root of setOf(roots)) this.rows.add(root);
    for (const row of this.rows) {
      const rowLens = lensOf(row);
      const pending = inFlight.get(row);
      for (const [index, { value, saved }] of rowLens.links ?? []) {
        if (value === undefined) continue;
        const link = relationshipsIn(rowLens)[index]!;
        checkMembers(rowLens, link, membersOf(value));
        const [members, before] = [setOf(membersOf(value)), setOf(saved)];
        // Until a save is answered, the database may hold either what was loaded or what was sent.
        const sent = setOf((pending?.onSameRow() && pending.members.get(index)) || saved);
        const held = new Set([...before, ...sent]);
        // Only what was loaded can be taken out, so a save never unlinks rows that its caller has not seen.
        if (!link.ownsKey)
          for (const member of held) if (!members.has(member)) this.takeOut(row, link, member);
        for (const member of members) {
          if (before.has(member) && sent.has(member)) this.rows.add(member);
          else {
            this.checkAgrees(row, link, member);
            this.attach(row, link, member);
          }
        }
        if (link.ownsKey && value === null && (!saved || held.size > 0))
          this.setKey(rowColumn(row, link.from), null);
      }
    }
    return this;
  }

  /** Adds the change that links `member` to `owner`. */
  attach(owner: Wrapper, link: RelationshipDefinition, member: Wrapper): void {
    [owner, member].forEach(checkNotRemoved);
    this.rows.add(owner).add(member);
    if (link.through) this.changeJunction('attach', owner, link, member);
    else this.setKey(...endsOf(owner, link, member));
  }

  /**
   * Adds the change that unlinks `member` from `owner`. It also cancels a link between them that `collect` was about
   * to make.
   */
  detach(owner: Wrapper, link: RelationshipDefinition, member: Wrapper): void {
    const [foreignKey, key] = endsOf(owner, link, member);
    if (link.through) {
      if (member[lens].stored || this.rows.has(member)) this.changeJunction('detach', owner, link, member);
    } else if (this.keysOf(foreignKey.row).get(foreignKey.column)?.row === key.row)
      this.keys.get(foreignKey.row)!.set(foreignKey.column, null);
    else this.takeOut(owner, link, member);
  }

  /** Refuses two links that would point one foreign key at different rows. */
  private checkAgrees(owner: Wrapper, link: RelationshipDefinition, member: Wrapper): void {
    if (link.through) return;
    const [foreignKey, key] = endsOf(owner, link, member);
    const other = this.keysOf(foreignKey.row).get(foreignKey.column);
    if (!other || other.row === key.row) return;
    const [a, b] = [other, key].map(({ row, column }) =>
      row[lens].has(column) ? collated(row[lens].current(column), column) : row,
    );
    if (a !== b)
      throw invalidArgument(
        `The links of this save point one row's ${foreignKey.column.label} at two different rows. Leave one of them out.`,
      );
  }

  /** Adds the change for a member that was removed from a loaded link. */
  private takeOut(owner: Wrapper, link: RelationshipDefinition, member: Wrapper): void {
    // A member that an earlier save is still inserting has no key yet. Adding it makes this save refuse; skipping it
    // would leave it linked.
    if (!member[lens].stored && inFlight.has(member)) this.rows.add(member);
    if ([owner, member].some((row) => !row[lens].stored || isRemoved(row))) return;
    if (link.through) return this.changeJunction('takeOut', owner, link, member);
    const [{ row, column }, key] = endsOf(owner, link, member);
    const unlinks = this.unlinks.get(row) ?? new Map<Column, RowColumn[]>();
    this.unlinks.set(row, unlinks.set(column, [...(unlinks.get(column) ?? []), key]));
    this.rows.add(row);
  }

  private changeJunction(
    action: JunctionAction,
    owner: Wrapper,
    { through, from, to }: RelationshipDefinition,
    member: Wrapper,
  ): void {
    if (!isRemoved(owner) && !isRemoved(member))
      this.junctions[action].push({
        through: through!,
        from: rowColumn(owner, from),
        to: rowColumn(member, to),
      });
  }

  private setKey({ row, column }: RowColumn, target: RowColumn | null): void {
    const keys = this.keys.get(row) ?? new Map<Column, RowColumn | null>();
    // A row that one end clears and the other attaches is attached, whichever is seen first.
    if (target !== null || !keys.has(column)) keys.set(column, target);
    this.keys.set(row, keys);
    this.rows.add(row);
  }
}

/** Whether the column's value is in the database already: its row is stored, and the column has no edit. */
export function isKnown({ row, column }: RowColumn): boolean {
  return row[lens].stored && !row[lens].edits?.has(column.index);
}

export function checkClearable({ label, nullable }: Column): void {
  if (!nullable)
    throw invalidArgument(
      `${label} cannot be null, so its row cannot be unlinked. Remove the row, or link it elsewhere.`,
    );
}

/** The column's stored value and its edited one. A foreign key to it may hold either. */
export function valuesOf({ row, column }: RowColumn): SqlValue[] {
  return [...new Set([row[lens].original(column), row[lens].current(column)])];
}

/** Whether the wrapper's own value of a foreign key points at `key`. The database may hold another by now. */
export function showsLink({ row, column }: RowColumn, key: RowColumn): boolean {
  if (!row[lens].has(column)) return false;
  const held = collated(row[lens].current(column), key.column);
  return valuesOf(key).some((value) => collated(value, key.column) === held);
}

/** Equal for the values that a key column takes for the same. */
function collated(value: SqlValue, { definition: { collate } }: Column): unknown {
  if (typeof value !== 'string') return mapKeyOf(value);
  return collate === 'nocase' ? foldCase(value) : collate === 'rtrim' ? value.replace(/ +$/, '') : value;
}

function endsOf(
  owner: Wrapper,
  link: RelationshipDefinition,
  member: Wrapper,
): [foreignKey: RowColumn, key: RowColumn] {
  const [from, to] = [rowColumn(owner, link.from), rowColumn(member, link.to)];
  return ownsKey(link) ? [from, to] : [to, from];
}

function rowColumn(row: Wrapper, field: string): RowColumn {
  return { row, column: row[lens].schema.column(field) };
}
