import type { Source } from '../cursor/source.js';
import { Lens } from '../entity/lens.js';
import { copierOf } from '../entity/plain-copy.js';
import type { EntityClass } from '../model/schema.js';
import type { RowMaker } from './selection.js';

/** Makes an ordinary object of each row of `entity` in `source`, with the links that were loaded nested in it. */
export function plainMaker(entity: EntityClass, source: Source): RowMaker {
  const schema = entity.$schema;
  const rowLens = new Lens(schema);
  rowLens.bind(source, 0);
  const copy = ((schema.definition.lazy?.copierOf ?? copierOf) as typeof copierOf)(entity, rowLens);
  const links = (source.links ?? [])
    .filter(({ owner }) => owner === schema.name)
    .map((loaded) => {
      const link = schema.definition.relationships!.find(({ field }) => field === loaded.field)!;
      return { loaded, link, from: schema.column(link.from) };
    });
  return (row) => {
    rowLens.row = row;
    const object = copy(rowLens);
    for (const { loaded, link, from } of links) {
      const rows = loaded.rowsOf!(rowLens.original(from));
      object[link.field] = link.kind === 'toMany' ? rows : (rows[0] ?? null);
    }
    return object;
  };
}
