// How a row keeps its object from one result to the next. A hash of its cells finds the object that it may have had,
// and `carryOver` compares the two. Only what a codec's value keeps in private fields is left to the hash.
import { readCell, register } from '../cursor/rows.js';
import type { Snapshot } from '../cursor/source.js';
import { lens } from '../entity/lens.js';
import { linkState } from '../entity/links.js';
import type { Wrapper } from '../entity/wrapper.js';
import type { SelectNode } from './nodes.js';

// Deeper than this, a codec's value is taken for a cycle.
const MAX_DEPTH = 64;
// The bits of the number that was read last.
const halves = /* @__PURE__ */ new Int32Array(register.buffer);

/** Returns a function that hashes a row of `source` with the rows of its links. */
export function rowHasher({ columns, links }: SelectNode, source: Snapshot): (row: number) => number {
  const linked = links.map(({ select }, index) => {
    const members = source.links![index]!.source;
    const hashOf = rowHasher(select, members);
    const byOwner = new Map<number, number>();
    for (let row = 0; row < members.rows.count; row++) {
      const owner = addCell(0, members, row, members.shape.names.length - 1);
      byOwner.set(owner, add(byOwner.get(owner) ?? 1, hashOf(row)));
    }
    return byOwner;
  });
  return (row) => {
    let hash = 1;
    for (let column = 0; column < columns.length; column++) hash = addCell(hash, source, row, column);
    links.forEach(
      ({ index }, at) => (hash = add(hash, linked[at]!.get(addCell(0, source, row, index)) ?? 0)),
    );
    return hash;
  };
}

/**
 * Whether `kept` shows just what `fresh` does, with no edits of its holder's. If so, its wrappers are pointed at the
 * rows of `fresh`, so that their old snapshot can be collected.
 */
export function carryOver(kept: unknown, fresh: unknown, depth = 0): boolean {
  if (typeof kept !== 'object' || typeof fresh !== 'object' || !kept || !fresh) return Object.is(kept, fresh);
  if (kept.constructor !== fresh.constructor || depth > MAX_DEPTH) return false;
  if (fresh instanceof Uint8Array) return sameBytes(kept as Uint8Array, fresh);
  if (fresh instanceof Date) return +kept === +fresh;
  const inner = (a: unknown, b: unknown): boolean => carryOver(a, b, depth + 1);
  const [from, to] = [(kept as Wrapper)[lens], (fresh as Wrapper)[lens]];
  if (!to) {
    const [before, after] = [Object.entries(kept), Object.entries(fresh)];
    return (
      before.length === after.length &&
      after.every(([key, value], at) => before[at]![0] === key && inner(before[at]![1], value))
    );
  }
  const { edits, links, layout, source, row } = from;
  if (edits) return false;
  for (let field = 0; field < layout.length; field++) {
    const before = layout[field]! >= 0 && readCell(source.rows, row, layout[field]!);
    const after = to.layout[field]! >= 0 && readCell(to.source.rows, to.row, to.layout[field]!);
    if (before !== after && !inner(before, after)) return false;
  }
  for (const [index, { value }] of links ?? []) if (!inner(value, linkState(to, index)?.value)) return false;
  from.bind(to.source, to.row, to.layout);
  from.links = links;
  return true;
}

export function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

function addCell(hash: number, { rows }: Snapshot, row: number, column: number): number {
  const cell = readCell(rows, row, column);
  if (typeof cell === 'number') return add(add(hash, halves[0]!), halves[1]!);
  if (cell instanceof Uint8Array) return add(cell.reduce(add, hash), -1);
  const text = String(cell);
  for (let at = 0; at < text.length; at++) hash = add(hash, text.charCodeAt(at));
  return add(hash, -1);
}

function add(hash: number, value: number): number {
  const mixed = Math.imul(hash ^ value, 0x5bd1e995);
  return mixed ^ (mixed >>> 15);
}
