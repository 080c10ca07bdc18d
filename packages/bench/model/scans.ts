import type { Database } from 'rowlens';
import { ItemEntity } from './generated/index.js';

/** Compiled by tspc, which narrows the SELECT to the two columns that are read. */
export function scanTwo(db: Database): number {
  let total = 0;
  db.select(ItemEntity).each(({ id, name }) => {
    total += id + name.length + name.charCodeAt(name.length - 1);
  });
  return total;
}
