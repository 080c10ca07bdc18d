import { readFileSync } from 'node:fs';
import { DataSource, EntitySchema } from 'typeorm';
import { batches } from '../dataset.mjs';
import { NATIVE_PRAGMAS, maintenance } from './engines.mjs';
import { peer } from './peer.mjs';

function entity(name, types, relations) {
  const columns = Object.fromEntries(
    Object.entries(types).map(([column, type]) => [column, { type, nullable: true }]),
  );
  return new EntitySchema({
    name,
    tableName: name,
    columns: { id: { type: 'integer', primary: true }, ...columns },
    relations,
  });
}

const item = {
  name: 'text',
  email: 'text',
  city: 'text',
  note: 'text',
  age: 'integer',
  visits: 'integer',
  score: 'real',
  balance: 'real',
  active: 'boolean',
};
const entities = [
  entity('Item', item),
  entity('Draft', item),
  entity(
    'Author',
    { name: 'text' },
    { posts: { type: 'one-to-many', target: 'Post', inverseSide: 'writer' } },
  ),
  entity(
    'Post',
    { title: 'text', likes: 'integer' },
    { writer: { type: 'many-to-one', target: 'Author', joinColumn: { name: 'author' } } },
  ),
  entity('Tag', { label: 'text' }),
  entity('Price', { amount: 'real' }),
  entity('Setting', { enabled: 'boolean' }),
];

export default async function open(engine, file) {
  const options =
    engine === 'sql.js'
      ? { type: 'sqljs', database: readFileSync(file) }
      : { type: 'better-sqlite3', database: file, prepareDatabase: (db) => db.exec(NATIVE_PRAGMAS) };
  const source = await new DataSource({ ...options, entities }).initialize();
  const items = source.getRepository('Item');
  return {
    ...maintenance(engine, source.driver.databaseConnection),
    ...peer({
      items: () => items.find(),
      twoColumns: () => items.find({ select: { id: true, name: true } }),
      find: (id) => items.findOneBy({ id }),
      authors: () => source.getRepository('Author').find({ relations: { posts: true } }),
      table: (name) => source.getRepository(name).find(),
      insert: (rows) =>
        source.transaction(async (manager) => {
          for (const batch of batches(rows, 500)) {
            await manager
              .createQueryBuilder()
              .insert()
              .into('Draft')
              .values(batch)
              .updateEntity(false)
              .execute();
          }
        }),
    }),
  };
}
