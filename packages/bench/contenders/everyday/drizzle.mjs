import { FILL, PAGE, workloads } from '../../everyday-dataset.mjs';
import { loadDrizzle } from '../drizzle-versions.mjs';
import { maintenance, openInMemory } from '../engines.mjs';

export default async function open(engine, _file, version) {
  const connection = await openInMemory(engine, FILL);
  const { db, eq, gte, sql, integer, real, sqliteTable, text } = await loadDrizzle(
    version,
    engine,
    connection,
  );
  const Contact = sqliteTable('Contact', {
    id: integer().primaryKey(),
    name: text(),
    email: text(),
    city: text(),
    note: text(),
    rank: integer(),
    visits: integer(),
    score: real(),
    active: integer({ mode: 'boolean' }),
    joined: integer({ mode: 'timestamp_ms' }),
  });
  const contacts = () => db.select().from(Contact);
  const value = sql.placeholder('value');
  const [byId, byEmail] = [Contact.id, Contact.email].map((column) =>
    contacts().where(eq(column, value)).prepare(),
  );
  // As SQL, because a bound limit makes native SQLite compile the statement for each run.
  const page = contacts()
    .where(gte(Contact.rank, value))
    .orderBy(Contact.rank)
    .limit(sql.raw(`${PAGE}`))
    .prepare();
  const setVisits = db
    .update(Contact)
    .set({ visits: sql.placeholder('visits') })
    .where(eq(Contact.id, value))
    .prepare();
  const all = contacts().prepare();
  return {
    ...maintenance(engine, connection),
    ...workloads({
      find: (value) => byEmail.get({ value }),
      page: (value) => page.all({ value }),
      update: (value, visits) => setVisits.run({ value, visits }),
      edit: (value, added) => setVisits.run({ value, visits: byId.get({ value }).visits + added }),
      all: () => all.all(),
    }),
  };
}
