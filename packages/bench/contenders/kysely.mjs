import { Kysely, SqliteDialect } from 'kysely';
import { SqlJsDialect } from 'kysely-wasm';
import { batches, withPosts } from '../dataset.mjs';
import { maintenance, openEngine } from './engines.mjs';
import { peer } from './peer.mjs';

function dialectFor(engine, database) {
  if (engine === 'sql.js') return new SqlJsDialect({ database });
  // Kysely prepares every statement anew, but its dialect takes any object with a `prepare`.
  const statements = new Map();
  const prepare = (sql) => statements.get(sql) ?? statements.set(sql, database.prepare(sql)).get(sql);
  return new SqliteDialect({ database: { prepare, close() {} } });
}

export function kyselyOn(engine, database) {
  return new Kysely({ dialect: dialectFor(engine, database) });
}

export default async function open(engine, file) {
  const connection = await openEngine(engine, file);
  const db = kyselyOn(engine, connection);
  const table = (name) => db.selectFrom(name).selectAll().execute();
  const byKey = db.selectFrom('Item').selectAll().where('id', '=', 0).compile();
  return {
    ...maintenance(engine, connection),
    ...peer({
      items: () => table('Item'),
      twoColumns: () => db.selectFrom('Item').select(['id', 'name']).execute(),
      find: async (id) => (await db.executeQuery({ ...byKey, parameters: [id] })).rows[0],
      async authors() {
        const authors = await table('Author');
        const ids = authors.map(({ id }) => id);
        return withPosts(
          authors,
          await db.selectFrom('Post').selectAll().where('author', 'in', ids).execute(),
        );
      },
      table,
      insert: (rows) =>
        db.transaction().execute(async (transaction) => {
          for (const batch of batches(rows, 500)) {
            await transaction
              .insertInto('Draft')
              .values(batch.map((row) => ({ ...row, active: +row.active })))
              .execute();
          }
        }),
    }),
  };
}
