import { findNamed, sameName } from '../open/catalog.js';
import type { Named } from '../open/record.js';
import { quote } from '../sql/identifiers.js';
import { withoutBroken } from './dependents.js';
import type { Workbench } from './workbench.js';

export interface Rename {
  readonly from: string;
  readonly to: string;
}

export function namesOf({ name, renamedFrom = [] }: Named): string[] {
  return [name, ...renamedFrom];
}

/** The table or column that has this name, or else had it once. */
export function findKnownAs<Item extends Named>(
  items: readonly Item[] | undefined,
  name: string,
): Item | undefined {
  return findNamed(items, name) ?? items?.find((item) => namesOf(item).some((old) => sameName(old, name)));
}

/** Which of the `present` tables, or columns of a table, must be renamed to become the `wanted` ones. */
export function findRenames(
  present: readonly Named[],
  wanted: readonly Named[],
  recorded: readonly Named[] | undefined,
): Rename[] {
  let renames = wanted.flatMap(({ name, renamedFrom = [] }) => {
    // `renamedFrom` stays in the model for good, but two names must swap only once.
    const done = (findNamed(present, name) && findNamed(recorded, name)?.renamedFrom) || [];
    const sources = renamedFrom
      .filter((old) => !done.some((other) => sameName(old, other)))
      .flatMap((old) => findNamed(present, old) ?? []);
    const source = sources.findLast((item) => !findNamed(wanted, item.name)) ?? sources.at(-1);
    return source ? [{ from: source.name, to: name }] : [];
  });
  // A name that is taken can be had only if its holder moves too.
  for (let count = -1; count !== renames.length;) {
    count = renames.length;
    renames = renames.filter(
      ({ to }, _, all) => !findNamed(present, to) || all.some(({ from }) => sameName(from, to)),
    );
  }
  for (const { name } of wanted) {
    const from = findNamed(present, name)?.name ?? name;
    if (from !== name && !renames.some((rename) => rename.from === from)) renames.push({ from, to: name });
  }
  return renames;
}

/** Renames tables, or the columns of `table`. SQLite rewrites whatever refers to them. */
export function rename(bench: Workbench, renames: readonly Rename[], table?: string): void {
  if (renames.length === 0) return;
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
      return name ? [{ ...item, name }] : renames.some(({ to }) => sameName(to, item.name)) ? [] : [item];
    });
  if (table === undefined) bench.writeRecord(renamed(bench.record()));
  else bench.editRecord(table, (entry) => ({ ...entry, columns: renamed(entry.columns) }));
}
