import { readFileSync } from 'node:fs';
import { OpenHelper } from 'rowlens';
import { LOOKUPS, SHOWN, lookupKey, sumAll, sumAuthor, sumOver, sumTwo } from '../dataset.mjs';
import * as model from '../.cache/built/generated/index.js';
import { scanTwo } from '../.cache/built/scans.js';
import { NATIVE_PRAGMAS } from './engines.mjs';

const { AuthorEntity, DraftEntity, ItemEntity } = model;

export function readOtherEntities(db) {
  for (const entity of model.EntityList.entities) {
    db.select(entity)
      .limit(2000)
      .each((row) => row.toObject());
    const [cursor, wrapper] = [db.select(entity).limit(2000).cursor(), new entity()];
    while (cursor.moveToNext()) wrapper.fromCursor(cursor).toObject();
    db.get(entity, 1)?.toObject();
  }
}

/** Untimed access to a database, for resetting and checking. */
export function rowlensMaintenance(db) {
  return {
    exec: (sql) => db.exec(sql),
    scalar(sql) {
      const cursor = db.query(sql);
      cursor.moveToFirst();
      return cursor.getNumber(0);
    },
  };
}

export default async function open(engine, file) {
  const driver =
    engine === 'sql.js'
      ? (await import('rowlens/sql.js')).sqlJs({ data: readFileSync(file) })
      : (await import('rowlens/better-sqlite3')).betterSqlite3({ file });
  const db = await new OpenHelper({ driver, entities: model.EntityList.entities }).open();
  // Rowlens switches to WAL at its first write, which would come after the reads.
  if (engine !== 'sql.js') db.exec(NATIVE_PRAGMAS);
  const { id, name } = ItemEntity.Attribute;
  const scan = (query, sum) => {
    let total = 0;
    query.each((row) => (total += sum(row)));
    return total;
  };
  return {
    ...rowlensMaintenance(db),
    warmUp: () => readOtherEntities(db),
    scanAll: () => scan(db.select(ItemEntity), sumAll),
    scanTwo: () => scanTwo(db),
    scanTwoWhole: () => scan(db.select(ItemEntity), sumTwo),
    selectTwo: () => scan(db.select(ItemEntity).only(id, name), sumTwo),
    firstScreen() {
      const [cursor, row] = [db.select(ItemEntity).cursor(), new ItemEntity()];
      let total = cursor.count;
      while (cursor.moveToNext() && cursor.position < SHOWN) total += sumAll(row.fromCursor(cursor));
      return total;
    },
    lookups() {
      let total = 0;
      for (let index = 0; index < LOOKUPS; index++) total += sumAll(db.get(ItemEntity, lookupKey(index)));
      return total;
    },
    insert: (rows) => db.insert(DraftEntity, rows),
    links: () => sumOver(db.select(AuthorEntity).with(AuthorEntity.Relationship.posts).all(), sumAuthor),
  };
}
