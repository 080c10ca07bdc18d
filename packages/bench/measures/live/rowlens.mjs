import { OpenHelper, sql } from 'rowlens';
import { createList } from 'rowlens/list';
import { sqlJs } from 'rowlens/sql.js';
import { ItemEntity } from '../../model/generated/index.js';
import { SCREEN, itemsFrom } from './rows.mjs';

const I = ItemEntity.Attribute;
const SLICE = 50_000;

export async function openRowlens(size) {
  const db = await new OpenHelper({ driver: sqlJs(), version: 1, entities: [ItemEntity] }).open();
  for (let done = 0; done < size; done += SLICE) db.insert(ItemEntity, itemsFrom(done + 1, SLICE));
  db.exec('CREATE INDEX by_name ON Item (name)');
  const writes = {
    insert: (rows) => db.insert(ItemEntity, rows),
    update: (id, changes) => db.update(ItemEntity).set(changes).where(I.id.eq(id)).run(),
    remove: (id) => db.delete(ItemEntity).where(I.id.eq(id)).run(),
  };
  const watching = (items) => ({
    ...writes,
    live: (field, value, listener) => items.where(I[field].eq(value)).live(listener),
    list(onDraw) {
      const list = createList(items.where(I.age.gte(30)).orderBy(I.name));
      const top = Math.floor(list.count / 2);
      const draw = () => onDraw(Array.from({ length: SCREEN }, (_, row) => list.at(top + row)));
      list.subscribe(draw);
      draw();
      return () => list.close();
    },
  });
  return {
    db,
    following: watching(db.select(ItemEntity)),
    // Raw SQL in a filter is never followed by row.
    rerunning: watching(db.select(ItemEntity).where(sql`1`)),
  };
}
