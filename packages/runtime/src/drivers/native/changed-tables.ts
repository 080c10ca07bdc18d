import { foldCase } from '../../sql/identifiers.js';
import type { TableOutline } from '../driver.js';

type Named = Omit<TableOutline, 'columns'>;

/**
 * The tables that `model` can no longer use, by their case-folded names, each with the reason. `before` is the stored
 * schema that the model was found to fit, and `after` is today's. What neither records is not Rowlens's to judge.
 */
export function findChangedTables(
  model: readonly TableOutline[],
  before: readonly TableOutline[],
  after: readonly TableOutline[],
): Map<string, string> {
  const changed = new Map<string, string>();
  for (const { name, columns } of model) {
    const [was, is] = [find(before, name), find(after, name)];
    const note = (reason: string): unknown => changed.set(foldCase(name), reason);
    if (isGone(name, before, after)) note(`${name} was renamed or dropped`);
    else if (is) {
      for (const column of columns) {
        const label = `${name}.${column.name}`;
        const oldKind = (find(was?.columns, column.name) ?? column).kind;
        const kind = find(is.columns, column.name)?.kind ?? oldKind;
        if (isGone(column.name, was?.columns ?? [], is.columns)) note(`${label} was renamed or dropped`);
        else if (kind !== oldKind && kind !== column.kind) note(`${label} went from ${oldKind} to ${kind}`);
      }
    }
  }
  return changed;
}

// A name may still be there and mean something else, as after a swap.
function isGone(name: string, before: readonly Named[], after: readonly Named[]): boolean {
  const cameFromIt = (item?: Named): boolean =>
    item?.renamedFrom?.map(foldCase).includes(foldCase(name)) ?? false;
  if (find(before, name) && !find(after, name)) return true;
  return after.some(
    (item) => item !== find(after, name) && cameFromIt(item) && !cameFromIt(find(before, item.name)),
  );
}

function find<Item extends Named>(items: readonly Item[] | undefined, name: string): Item | undefined {
  return items?.find((item) => foldCase(item.name) === foldCase(name));
}
