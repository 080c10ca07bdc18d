// What `as` does: it says which class each row's wrapper is of. The statement stays as it was, so a provider never
// hears of it.
import { GONE } from '../cursor/rows.js';
import type { Source } from '../cursor/source.js';
import { keepHiddenClasses } from '../entity/keep-hidden-classes.js';
import { invalidArgument } from '../errors.js';
import { show } from '../messages.js';
import { schemaOf, type EntityClass, type Schema } from '../model/schema.js';
import { alias } from './attributes.js';
import type { RowMaker, Selection } from './selection.js';

/** Picks a row's class. It gets a reused wrapper of the selected class. */
export type ClassChooser = (row: unknown) => unknown;

const aliasedClasses = /* @__PURE__ */ new WeakMap<Schema, WeakMap<EntityClass, EntityClass>>();

/** The selection after `as(given)`. */
export function withClass(selection: Selection, given: unknown): Selection {
  if (selection.kind !== 'entities' || selection.entities.length > 1 || selection.plain)
    throw invalidArgument(
      'as() needs a query for the wrappers of one entity. For a join, give the classes to select(), or use with().',
    );
  // Another class, such as the model's own, would only fail once it was called for a row.
  if (typeof given === 'function' && !('$schema' in given) && !/^class\b/.test(String(given)))
    return { ...selection, choose: given as ClassChooser };
  return { ...selection, entities: [classFor(selection.entities[0]!, given)], choose: undefined };
}

/** Makes each row with the maker of the class that `choose` picks for it. `makerOf` is called once for each class. */
export function choosingMaker(
  selected: EntityClass,
  choose: ClassChooser,
  source: Source,
  look: RowMaker,
  makerOf: (entity: EntityClass) => RowMaker,
): RowMaker {
  const makers = new Map<unknown, RowMaker>();
  return (row) => {
    // `each` ends by moving its wrappers to a row that is gone, so that a late read of any of them throws.
    if (source.rows.load(row, 0) === GONE) return makers.forEach((make) => make(row));
    const chosen = choose(look(row));
    let make = makers.get(chosen);
    if (!make) makers.set(chosen, (make = makerOf(classFor(selected, chosen))));
    return make(row);
  };
}

/** Checks `given`, and returns it under the name that `selected` has in the query. */
function classFor(selected: EntityClass, given: unknown): EntityClass {
  const schema = schemaOf(selected);
  let entity = given as EntityClass;
  if (typeof given !== 'function' || entity.$schema?.definition !== schema.definition) {
    const name = typeof given === 'function' && given.name ? given.name : show(given);
    throw invalidArgument(
      `as() takes a class that extends ${selected.name}, or a function that returns one for every row. It got ${name}.`,
    );
  }
  if (entity.$schema.name !== schema.name) {
    // The same class each time, or no row would keep its object from one result to the next.
    const known = aliasedClasses.get(schema) ?? aliasedClasses.set(schema, new WeakMap()).get(schema)!;
    entity = known.get(entity) ?? known.set(entity, alias(entity, schema.name)).get(entity)!;
  }
  keepHiddenClasses(entity);
  return entity;
}
