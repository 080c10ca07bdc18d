import { OpenHelper } from 'rowlens';
import { betterSqlite3 } from 'rowlens/better-sqlite3';
import { FILL } from './everyday-dataset.mjs';
import { ContactEntity, EntityList } from './model/generated/index.js';
const db = await new OpenHelper({
  driver: betterSqlite3({ file: ':memory:' }),
  entities: EntityList.entities,
}).open();
db.exec(`DROP TABLE Contact; ${FILL}`);
const C = ContactEntity.Attribute;
const em = Array.from({ length: 10000 }, (_, i) => `customer${((i * 7919) % 50000) + 1}@example.com`);
const q = db.select(ContactEntity).where(C.email.eq(em[1])),
  sql = q.toSql().sql;
const p = db.prepare((e) => db.select(ContactEntity).where(C.email.eq(e)));
const u = db.update(ContactEntity).set({ visits: 1 }).where(C.id.eq(1)),
  us = u.toSql().sql;
const fs = {
    eq: (i) => C.email.eq(em[i]),
    build: (i) => db.select(ContactEntity).where(C.email.eq(em[i])),
    tosql: (i) => q.toSql(),
    engine: (i) => db.engine.readFirst(sql, [em[i]]),
    prep: (i) => p(em[i]).first(),
    inline: (i) => db.select(ContactEntity).where(C.email.eq(em[i])).first(),
    ubuild: (i) => db.update(ContactEntity).set({ visits: i }).where(C.id.eq(i)),
    utosql: (i) => u.toSql(),
    uengine: (i) => db.engine.run(us, [i, (i * 7919) % 50000]),
    uinline: (i) =>
      db
        .update(ContactEntity)
        .set({ visits: i })
        .where(C.id.eq((i * 7919) % 50000))
        .run(),
    get: (i) => db.get(ContactEntity, ((i * 7919) % 50000) + 1),
    edit: (i) => {
      const c = db.get(ContactEntity, ((i * 7919) % 50000) + 1);
      c.visits = i;
    },
    save: (i) => {
      const c = db.get(ContactEntity, ((i * 7919) % 50000) + 1);
      c.visits = i;
      db.save(c);
    },
  },
  best = {};
for (let r = 0; r < 12; r++)
  for (const k in fs) {
    if (process.env.GC) gc();
    const t = process.cpuUsage();
    for (let i = 0; i < 10000; i++) globalThis.x = fs[k](i);
    const u = process.cpuUsage(t);
    best[k] = Math.min(best[k] ?? 1e9, (u.user + u.system) / 1e4);
  }
console.log(JSON.stringify(best));
