import { carryOver } from '../query/kept-rows.js';

/**
 * The objects that `at` gave for windows that are gone, by the hash of their cells. They are held weakly: an object that
 * no caller has kept need not be the same again, and must not keep its snapshot alive.
 */
export class EarlierRows {
  private readonly capacity: number;
  /** Oldest first. */
  private readonly byHash = new Map<number, WeakRef<object>[]>();

  constructor(capacity: number) {
    this.capacity = capacity;
  }

  add(hash: number, row: unknown): void {
    if (typeof row !== 'object' || row === null) return;
    const { byHash, capacity } = this;
    const equal = byHash.get(hash) ?? [];
    byHash.delete(hash);
    byHash.set(hash, equal);
    if (equal.push(new WeakRef(row)) > capacity) equal.shift();
    if (byHash.size > capacity) byHash.delete(byHash.keys().next().value!);
  }

  /** The earlier object of this row if there is one, or else `fresh`. */
  take(hash: number, fresh: unknown): unknown {
    const equal = this.byHash.get(hash);
    const kept = equal?.shift()?.deref();
    if (equal?.length === 0) this.byHash.delete(hash);
    return kept && carryOver(kept, fresh) ? kept : fresh;
  }
}
