import { columnsOf, findNamed, sameName } from '../catalog/catalog.js';
import { namesOf, type Named, type Rename } from '../catalog/names.js';
import { quote } from '../sql/identifiers.js';
import { withoutBroken } from './dependents.js';
import { Refusal } from './refusal.js';
import type { Workbench } from './workbench.js';

/** An entry of the record remembers its old name, so that `renamedFrom` does not rename it again. */
export function moved<Item extends Named>(item: Item, name: string): Item {
  return { ...item, name, renamedFrom: namesOf(item) };
}

/** Renames tables, or the columns of `table`. SQLite rewrites whatever refers to them. */
export function rename(bench: Workbench, renames: readonly Rename[], table?: string): void {
  if (renames.length === 0) return;
  const present: readonly Named[] =
    table === undefined ? bench.objects().filter(({ type }) => type === 'table') : columnsOf(bench.db, table);
  const prefix = table === undefined ? '' : `${table}.`;
  for (const { from, to } of renames) {
    if (findNamed(present, to) && !renames.some((other) => sameName(other.from, to)))
      throw new Refusal([
        `${prefix}${from} cannot be renamed to ${to}, which exists. Drop one of them in a step, or correct renamedFrom.`,
      ]);
  }
  const move = (from: string, to: string): void => {
    const subject =
      table === undefined ? `${quote(from)} RENAME` : `${quote(table)} RENAME COLUMN ${quote(from)}`;
    bench.run(`ALTER TABLE ${subject} TO ${quote(to)}`);
  };
  const collide = renames.some(({ to }) => renames.some(({ from }) => sameName(from, to)));
  withoutBroken(
    bench,
    (sql) => bench.run(sql),
    () => {
      if (collide) renames.forEach(({ from }, at) => move(from, `rowlens_moving_${at}`));
      renames.forEach(({ from, to }, at) => move(collide ? `rowlens_moving_${at}` : from, to));
    },
  );
  const renamed = <Item extends Named>(items: readonly Item[]): Item[] =>
    items.flatMap((item) => {
      const name = renames.find(({ from }) => sameName(from, item.name))?.to;
      return name ? [moved(item, name)] : renames.some(({ to }) => sameName(to, item.name)) ? [] : [item];
    });
  if (table === undefined) bench.writeRecord(renamed(bench.record()));
  else bench.editRecord(table, (entry) => ({ ...entry, columns: renamed(entry.columns) }));
}
