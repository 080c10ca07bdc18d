import type { Wrapper } from '../entity/wrapper.js';
import { invalidArgument } from '../errors.js';
import type { Column } from '../model/schema.js';
import { isKnown, type RowColumn, type LinkChanges } from './link-changes.js';

/** Each row after those whose keys it needs. Iterative, because a chain of links can outgrow the call stack. */
export function parentsFirst(changes: LinkChanges): Set<Wrapper> {
  const ordered = new Set<Wrapper>();
  const waiting = new Map<Wrapper, number>();
  const children = new Map<Wrapper, Wrapper[]>();
  const parentsOf = (row: Wrapper): [Column, RowColumn][] =>
    [...changes.keysOf(row)].filter(
      (entry): entry is [Column, RowColumn] => entry[1] !== null && !isKnown(entry[1]),
    );
  for (const row of changes.rows) children.set(row, []);
  for (const row of changes.rows) {
    const parents = parentsOf(row);
    waiting.set(row, parents.length);
    for (const [, { row: parent }] of parents) children.get(parent)!.push(row);
  }
  const release = (start: Wrapper[]): void => {
    for (const row of start) {
      if (ordered.has(row)) continue;
      ordered.add(row);
      for (const child of children.get(row)!) {
        if (waiting.set(child, waiting.get(child)! - 1).get(child) === 0) start.push(child);
      }
    }
  };
  release([...waiting].filter(([, count]) => count === 0).map(([row]) => row));
  // What is left holds cycles. Each is opened at a row whose keys can be NULL for a moment.
  while (ordered.size < waiting.size) {
    const left = [...waiting.keys()].filter((row) => !ordered.has(row));
    const opening = left.find((row) =>
      parentsOf(row).every(([column, target]) => column.nullable || ordered.has(target.row)),
    );
    if (!opening) {
      const labels = new Set(left.flatMap((row) => parentsOf(row).map(([{ label }]) => label)));
      throw invalidArgument(
        `New rows need each other's keys through ${[...labels].join(', ')}. Make one nullable, or insert them with deferred keys.`,
      );
    }
    release([opening]);
  }
  return ordered;
}
