// The index must equal its table after any writes and upgrades. Each seed picks a kind of key, and goes through models.
import { OpenHelper, RowlensError } from 'rowlens';
import { exportJson, importJson } from 'rowlens/json';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { valueOf } from '../conformance/expect.js';
import { randomOf } from '../list/random/random.js';
import { modelOf } from '../upgrade/models.js';
import { assertIndexed } from './expected-index.js';
import { withEachDriver } from './stores.js';

const SEEDS = Number(process.env.SEEDS ?? 8);
const WORDS = ['ant', 'bird', 'crow', 'duck'];
const KEYS = [
  { field: 'id!: Int;', value: (n) => n },
  { field: "@Attribute({ collate: 'nocase' }) id!: string;", value: (n) => `${n % 2 ? 'k' : 'K'}${n >> 1}` },
  {
    field: 'id!: string;',
    options: "primaryKey: ['id', 'part'], withoutRowid: true,",
    value: (n) => `0${n >> 1}`,
  },
  { field: 'id!: Uint8Array;', options: 'strict: true,', value: (n) => new Uint8Array([n]) },
  { field: 'id!: bigint;', value: (n) => 2n ** 60n - BigInt(n) },
  {
    field: "@Attribute({ sqlType: 'INT', primaryKey: true, onConflict: 'replace' }) id!: Int;",
    value: (n) => -n,
  },
];
const UNIQUE = [
  '',
  "unique: [{ fields: ['code'], onConflict: 'replace' }],",
  "indexes: [{ unique: true, fields: [{ sql: 'lower(code)' }], where: 'part = 0' }],",
  "unique: [[{ field: 'code', collate: 'nocase' }, 'part']],",
];
// What each version may be. `check` makes the table be rebuilt.
const SHAPES = [
  { fields: ['title', 'body'] },
  { fields: ['title', 'body'], check: true },
  { fields: ['body', 'title'], tokenizer: 'trigram', table: 'new' },
  { fields: ['both'], tokenizer: 'porter', title: 'rank' },
  { fields: [] },
];

function sourceOf(key, unique, { fields, tokenizer = 'unicode61', table = 'Item', title = 'title', check }) {
  return `
    @Entity export class Owner { id!: Int }
    @Entity({
      name: '${table}', renamedFrom: '${table === 'Item' ? 'new' : 'Item'}', ${key.options ?? ''} ${unique}
      ${fields.length ? `fullText: ${JSON.stringify({ fields, tokenizer })},` : ''} ${check ? "checks: ['part >= 0']" : ''}
    })
    export class Item {
      ${key.field} part!: Int; code!: string | null;
      @Attribute({ name: '${title}', renamedFrom: '${title === 'title' ? 'rank' : 'title'}' }) title!: string;
      body!: string | null;
      @Attribute({ generated: "${title} || ' ' || body" }) both!: string | null;
      @Relationship({ table: () => Owner, onDelete: 'cascade' }) owner!: Int | null;
    }`;
}

function writesOf(db, { ItemEntity, OwnerEntity }, key, { below, pick, several, oneIn }) {
  const I = ItemEntity.Attribute;
  const [table, title] = [`"${ItemEntity.TABLE_NAME}"`, I.title.name];
  const text = () => several(3, () => pick(WORDS)).join(' ');
  const code = () => pick([null, 'a', 'A', 'b', 'B', 'c', '1', '1.0']);
  const row = () => ({
    id: key.value(below(10)),
    part: below(2),
    code: code(),
    title: text(),
    body: oneIn(4) ? null : text(),
    owner: pick([null, 1]),
  });
  const rule = () => pick(['', 'OR REPLACE', 'OR REPLACE', 'OR IGNORE', 'OR FAIL', 'OR ABORT']);
  const rawInsert = () => {
    const rows = [row(), ...several(2, row)];
    const values = rows.map(() => '(?, ?, ?, ?, ?, ?)');
    const sql = `INSERT ${rule()} INTO ${table} (id, part, code, ${title}, body, owner) VALUES ${values}`;
    db.run(sql, rows.flatMap(Object.values));
  };
  const set = (column, value) =>
    db.run(
      `UPDATE ${rule()} ${table} SET ${column} = ? WHERE ${pick(['part = 0', 'owner', "code = 'a'", 'body IS NULL'])}`,
      [value],
    );
  return [
    rawInsert,
    rawInsert,
    rawInsert,
    () =>
      db.insert(ItemEntity, several(3, row), { onConflict: pick(['abort', 'ignore', 'replace', 'update']) }),
    () => set('id', key.value(below(10))),
    () => set('code', code()),
    () => set('part', below(2)),
    () => set(pick([title, 'body']), text()),
    () => db.update(ItemEntity).set({ body: I.title }).where(I.part.eq(1)).run(),
    () =>
      db
        .select(ItemEntity)
        .limit(2)
        .all()
        .forEach((item) => db.save(Object.assign(item, { title: text() }))),
    () => db.delete(ItemEntity).where(I.code.eq(code())).run(),
    () => oneIn(4) && db.exec(`DELETE FROM ${table}`),
    () => (db.exec('DELETE FROM Owner'), db.insert(OwnerEntity, { id: 1 })),
    () => db.exec('VACUUM'),
    () => db.exec(`PRAGMA recursive_triggers = ${below(2)}`),
    () => db.exec('BEGIN') ?? attempt(rawInsert) ?? db.exec(pick(['COMMIT', 'ROLLBACK'])),
    // A trigger of the user's, which runs before those of the index and changes the row again.
    () =>
      db.exec(`CREATE TEMP TRIGGER IF NOT EXISTS again AFTER INSERT ON main.${table}
        BEGIN UPDATE ${table} SET body = 'duck' WHERE part = 1 AND body IS NULL; END`),
    async () => {
      const saved = await exportJson(db);
      attempt(rawInsert);
      attempt(() => set(title, text()));
      await importJson(db, saved, { onConflict: 'theirs' }).catch(allowConstraint);
    },
  ];
}

function allowConstraint(error) {
  if (!(error instanceof RowlensError) || !/CONSTRAINT|NOT_FOUND/.test(error.code)) throw error;
}

function attempt(write) {
  try {
    const result = write();
    if (result instanceof Promise) return result;
  } catch (error) {
    allowConstraint(error);
  }
}

withEachDriver('the index equals its table after random writes and upgrades', async (driver) => {
  let rowsSeen = 0;
  for (let seed = 0; seed < SEEDS; seed++) {
    const random = randomOf(seed);
    let unique = UNIQUE[(seed + Math.floor(seed / 12)) % UNIQUE.length];
    const key = KEYS[seed % KEYS.length];
    let data;
    for (let version = 1; version <= 4; version++) {
      const shape = random.pick(SHAPES);
      if (random.oneIn(8)) unique = '';
      const model = modelOf(sourceOf(key, unique, shape));
      const up = (db) => {
        const table = valueOf(db, "SELECT name FROM sqlite_schema WHERE name IN ('Item', 'new')");
        db.exec(`UPDATE "${table}" SET body = 'crow' WHERE code = 'b'; DELETE FROM "${table}" WHERE code = 'c';
          UPDATE OR REPLACE "${table}" SET code = 'A' WHERE code = 'B'`);
      };
      const migrations = version > 1 && random.oneIn(2) ? [{ version, name: 'edit', up }] : [];
      const { entities } = model.EntityList;
      const db = await new OpenHelper({ driver: driver(data), entities, version, migrations }).open();
      db.insert(model.OwnerEntity, { id: 1 }, { onConflict: 'ignore' });
      const writes = writesOf(db, model, key, random);
      for (let step = 0; step < 40; step++) {
        const label = `seed ${seed}, version ${version}, step ${step}`;
        if (shape.fields.length > 0) assertIndexed(db, model.ItemEntity, shape.fields, WORDS, label);
        else
          assert.is(valueOf(db, "SELECT count(*) FROM sqlite_schema WHERE name GLOB '*search*'"), 0, label);
        rowsSeen += db.select(model.ItemEntity).count();
        await attempt(random.pick(writes));
      }
      data = db.export();
      await db.close();
    }
  }
  assert.ok(rowsSeen > SEEDS * 300, `only ${rowsSeen} rows were looked at`);
});

test.run();
