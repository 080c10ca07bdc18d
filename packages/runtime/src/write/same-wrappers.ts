import { changeLens, holderOf, originOf } from '../entity/copies.js';
import { lens, type Lens } from '../entity/lens.js';
import { lensOf, type Wrapper } from '../entity/wrapper.js';
import { invalidArgument } from '../errors.js';
import { mapKeyOf } from '../model/lists.js';
import { tableOf, type EntityClass } from '../model/schema.js';

/** A framework's proxy and the wrapper inside it are two objects but one row. This picks one of them to stand for it. */
export class SameWrappers {
  /** Those that another stands for. */
  readonly others = new Set<Wrapper>();
  private readonly byLens = new Map<Lens, Wrapper>();

  readonly one = (given: Wrapper): Wrapper => {
    checkOwnRow(given);
    const one = holderOf(given)?.wrapper() ?? this.find(given);
    if (one !== given) this.others.add(given);
    return one;
  };

  private find(given: Wrapper): Wrapper {
    const other = this.byLens.get(given[lens]);
    // A copy has the same lens too, but does not get the next one.
    const one = other && other !== given && changeLens(given) === other[lens] ? other : given;
    this.byLens.set(given[lens], one);
    return one;
  }
}

/** Refuses what is not the wrapper of a table. One that was assigned an edited copy of a row gets that row back. */
export function checkOwnRow(row: Wrapper): void {
  const current = lensOf(row);
  const { definition, columns } = tableOf(row.constructor as EntityClass);
  const own = current.stored || holderOf(row) ? current : originOf(current);
  if (own?.schema.definition !== definition || current.schema.definition !== definition) {
    throw invalidArgument(
      `Object.assign() replaced this ${definition.entity} with another wrapper. Read it again, and assign a plain object.`,
    );
  }
  if (own === current) return;
  const restored = own.copy();
  for (const column of columns) {
    const { index } = column;
    if (!current.edits?.has(index)) continue;
    if (!own.has(column) || mapKeyOf(own.current(column)) !== mapKeyOf(current.current(column)))
      restored.set(index, current.value(index));
  }
  for (const [index, link] of current.links ?? []) (restored.links ??= new Map()).set(index, link);
  row[lens] = restored;
}
