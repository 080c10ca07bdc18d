import type { LoadedLink } from '../cursor/source.js';
import type { SqlValue } from '../model/decorators.js';
import { mapKeyOf } from '../model/lists.js';

/** Each parent key's first row, and for each row the next of the same parent, or -1. */
interface Chains {
  readonly first: Map<unknown, number>;
  readonly next: Int32Array;
}

const chainsByLink = /* @__PURE__ */ new WeakMap<LoadedLink, Chains>();

/** What `make` gives for each row that was loaded for the parent with this key. */
export function linkedRows<Row>(loaded: LoadedLink, key: SqlValue, make: (row: number) => Row): Row[] {
  const { offset = 0, limit = Infinity } = loaded;
  const { first, next } = chainsOf(loaded);
  const rows: Row[] = [];
  for (
    let row = first.get(mapKeyOf(key)) ?? -1, passed = 0;
    row >= 0 && rows.length < limit;
    row = next[row]!
  )
    if (passed++ >= offset) rows.push(make(row));
  return rows;
}

function chainsOf(loaded: LoadedLink): Chains {
  const known = chainsByLink.get(loaded);
  if (known) return known;
  const { source } = loaded;
  const keyColumn = source.shape.names.length - 1;
  const chains: Chains = { first: new Map(), next: new Int32Array(source.rows.count) };
  for (let row = source.rows.count - 1; row >= 0; row--) {
    const key = mapKeyOf(source.value(row, keyColumn));
    chains.next[row] = chains.first.get(key) ?? -1;
    chains.first.set(key, row);
  }
  chainsByLink.set(loaded, chains);
  return chains;
}
