import { Cursor } from '../cursor/cursor.js';
import { PackedRows } from '../cursor/packed-rows.js';
import type { SteppedRows } from '../cursor/rows.js';
import { Shape } from '../cursor/shape.js';
import { Source } from '../cursor/source.js';
import { StreamCursor } from '../cursor/stream-cursor.js';
import type { EntityClass } from '../model/schema.js';
import { lensToReuse } from './copies.js';
import { wrap } from './wrap.js';
import { Wrapper } from './wrapper.js';

const keptInstances = /* @__PURE__ */ new WeakMap<EntityClass, unknown>();
let cursors: [Cursor, StreamCursor] | undefined;

/**
 * Keeps a wrapper of `entity` in each form that copies.ts describes, and one of each cursor, alive for good. V8 drops a
 * hidden class when its last instance is collected, along with all code that was optimised for it. Wrappers and cursors
 * are short-lived, so every full collection would otherwise slow the next scan.
 */
export function keepHiddenClasses(entity: EntityClass): void {
  if (keptInstances.has(entity)) return;
  const [cursor] = (cursors ??= emptyCursors());
  // Built by the base class alone, so that a subclass's constructor sees no extra call.
  const make = function () {
    return Reflect.construct(Wrapper, [], entity);
  } as unknown as EntityClass;
  const [visited, moved] = [wrap(make, cursor.source, 0), new make() as Wrapper];
  lensToReuse(visited);
  lensToReuse(moved, true);
  keptInstances.set(entity, [wrap(make, cursor.source, 0), visited, moved, new make()]);
}

function emptyCursors(): [Cursor, StreamCursor] {
  const shape = new Shape([]);
  const rows = new PackedRows(0, 0, new Uint8Array(), new Float64Array(), new Uint8Array());
  return [new Cursor(new Source(rows, shape)), new StreamCursor(new Source({} as SteppedRows, shape), true)];
}
