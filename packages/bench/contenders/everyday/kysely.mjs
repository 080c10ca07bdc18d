import { sql } from 'kysely';
import { FILL, PAGE, workloads } from '../../everyday-dataset.mjs';
import { maintenance, openInMemory } from '../engines.mjs';
import { kyselyOn } from '../kysely.mjs';

// Kysely leaves dates and booleans to its user.
function convert(row) {
  row.active = row.active === 1;
  row.joined = new Date(row.joined);
  return row;
}

export default async function open(engine) {
  const connection = await openInMemory(engine, FILL);
  const db = kyselyOn(engine, connection);
  const compile =
    (query, compiled = query.compile()) =>
    async (...parameters) =>
      (await db.executeQuery({ ...compiled, parameters })).rows.map(convert);
  const contacts = db.selectFrom('Contact').selectAll();
  const [byId, byEmail] = ['id', 'email'].map((column) => compile(contacts.where(column, '=', 0)));
  const setVisits = compile(db.updateTable('Contact').set({ visits: 0 }).where('id', '=', 0));
  return {
    ...maintenance(engine, connection),
    ...workloads({
      find: async (email) => (await byEmail(email))[0],
      page: compile(contacts.where('rank', '>=', 0).orderBy('rank').limit(sql.lit(PAGE))),
      update: (id, visits) => setVisits(visits, id),
      edit: async (id, added) => setVisits((await byId(id))[0].visits + added, id),
      all: compile(contacts),
    }),
  };
}
