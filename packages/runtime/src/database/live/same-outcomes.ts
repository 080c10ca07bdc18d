import { PackedRows } from '../../cursor/packed-rows.js';
import { readCell } from '../../cursor/rows.js';
import type { Snapshot } from '../../cursor/source.js';
import type { Outcome } from '../../query/executor.js';
import { sameBytes } from '../../query/kept-rows.js';

export function sameOutcomes(before: readonly Outcome[], after: readonly Outcome[]): boolean {
  return before.every(({ count, source }, index) => {
    const other = after[index]!;
    return count === other.count && (!source || sameSnapshot(source, other.source!));
  });
}

function sameSnapshot(a: Snapshot, b: Snapshot): boolean {
  if (a.rows.count !== b.rows.count || !sameCells(a, b)) return false;
  return (a.links ?? []).every((link, index) => sameSnapshot(link.source, b.links![index]!.source));
}

function sameCells({ rows: a, shape }: Snapshot, { rows: b }: Snapshot): boolean {
  // Equal values pack to equal bytes, so no text needs decoding.
  if (a instanceof PackedRows && b instanceof PackedRows) {
    return sameBytes(new Uint8Array(a.numbers.buffer), new Uint8Array(b.numbers.buffer));
  }
  for (let row = 0; row < a.count; row++) {
    for (let column = 0; column < shape.names.length; column++) {
      const [x, y] = [readCell(a, row, column), readCell(b, row, column)];
      if (x !== y && !(x instanceof Uint8Array && y instanceof Uint8Array && sameBytes(x, y))) return false;
    }
  }
  return true;
}
