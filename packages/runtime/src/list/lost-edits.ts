// A list shows no unsaved edits, so `list.at(0).name = 'x'; db.save(list.at(0))` gives `save` a wrapper without the
// edit. That save is refused, because it would write nothing and say nothing.
import { lens } from '../entity/lens.js';
import { availableLinks, membersOf, type LinkState } from '../entity/links.js';
import type { Wrapper } from '../entity/wrapper.js';
import { invalidArgument } from '../errors.js';
import { inFlight } from '../write/in-flight.js';
import { saveChecks } from '../write/save-checks.js';

/** Whether a row, be it a wrapper or a tuple of them, has edits or changed links that no save has taken yet. */
export function hasUnsavedEdits(row: unknown): boolean {
  const sent = wrappersOf(row).some((wrapper) => inFlight.has(wrapper));
  return !sent && hasEdits(row, (link) => link.value !== undefined && isChanged(link));
}

/** Whether a row or one that it links to has edits, or a link that is not as it was loaded. */
export function hasEdits(row: unknown, changed = isChanged): boolean {
  const reached = new Set(wrappersOf(row));
  for (const wrapper of reached) {
    const { edits, links } = wrapper[lens];
    if (edits) return true;
    for (const link of links?.values() ?? []) {
      if (changed(link)) return true;
      for (const member of membersOf(link.value)) reached.add(member);
    }
  }
  return false;
}

/** Until the caller's synchronous code ends, refuses a save of `row` that has nothing to write while `isLost()`. */
export function refuseEmptySave(row: unknown, isLost: () => boolean = () => true): void {
  for (const wrapper of wrappersOf(row)) {
    saveChecks.set(wrapper, () => {
      if (!isLost() || hasUnsavedEdits(row) || hasUnsavedEdits(wrapper)) return;
      throw invalidArgument(
        `This ${wrapper[lens].schema.definition.entity} has no edits to save: they were made on what the list gave earlier, and a list shows only what is stored. Keep the row in a variable: const row = list.at(position).`,
      );
    });
    queueMicrotask(() => saveChecks.delete(wrapper));
    for (const [, members] of availableLinks(wrapper[lens])) refuseEmptySave(members, isLost);
  }
}

export function wrappersOf(row: unknown): Wrapper[] {
  return [row].flat().filter((item): item is Wrapper => !!(item as Wrapper | undefined)?.[lens]);
}

function isChanged({ value, saved }: LinkState): boolean {
  const members = membersOf(value);
  return members.length !== saved?.length || members.some((member, at) => member !== saved[at]);
}
