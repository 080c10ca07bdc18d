import { OpenHelper } from 'rowlens';
import { FILL, PAGE, workloads } from '../../everyday-dataset.mjs';
import { ContactEntity, EntityList } from '../../.cache/built/generated/index.js';
import { readOtherEntities, rowlensMaintenance } from '../rowlens.mjs';

const DRIVERS = {
  'sql.js': async () => (await import('rowlens/sql.js')).sqlJs(),
  'better-sqlite3': async () => (await import('rowlens/better-sqlite3')).betterSqlite3({ file: ':memory:' }),
  'node:sqlite': async () => (await import('rowlens/node-sqlite')).nodeSqlite({ file: ':memory:' }),
};
const C = ContactEntity.Attribute;

export default async function open(engine) {
  const db = await new OpenHelper({ driver: await DRIVERS[engine](), entities: EntityList.entities }).open();
  db.exec(
    `DROP TABLE Contact; ${FILL}; INSERT INTO Tag VALUES (1, ''); INSERT INTO Price VALUES (1, 0.5); INSERT INTO Setting VALUES (1, 1)`,
  );
  readOtherEntities(db);
  const byEmail = db.prepare((email) => db.select(ContactEntity).where(C.email.eq(email)));
  const setVisits = db.prepare((id, visits) => db.update(ContactEntity).set({ visits }).where(C.id.eq(id)));
  return {
    ...rowlensMaintenance(db),
    ...workloads({
      find: (email) => db.select(ContactEntity).where(C.email.eq(email)).first(),
      findPrepared: (email) => byEmail(email).first(),
      page: (rank) => db.select(ContactEntity).where(C.rank.gte(rank)).orderBy(C.rank).limit(PAGE).all(),
      update: (id, visits) => db.update(ContactEntity).set({ visits }).where(C.id.eq(id)).run(),
      updatePrepared: (id, visits) => setVisits(id, visits).run(),
      edit(id, added) {
        const contact = db.get(ContactEntity, id);
        contact.visits += added;
        db.save(contact);
      },
      all: () => db.select(ContactEntity).plain().all(),
      allToSend: () => db.select(ContactEntity).all(),
    }),
  };
}
