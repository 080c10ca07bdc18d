import { test } from 'uvu';
import * as assert from '../assert.js';
import { open } from '../upgrade/models.js';
import { onEachDriver } from '../upgrade/on-each-driver.js';
import { ask, load, refused } from './documents.js';

const FIELDS = "@Attribute({ auto: 'uuid' }) id!: string; email!: string; phone!: string; updatedAt: Int = 0";
const user = (first, second) => `@Entity({ unique: [['${first}'], ['${second}']] }) class User { ${FIELDS} }`;
const ORDERS = [user('email', 'phone'), user('phone', 'email')];
const ROWS = "DELETE FROM User; INSERT INTO User VALUES ('a', 'a@', '1', 5), ('b', 'b@', '2', 1)";
const users = (db) => ask(db, 'SELECT id, email, phone FROM User ORDER BY email').map(String);
const refusedRow = (db, row, onConflict) =>
  refused(db, JSON.stringify({ User: [row] }), { onConflict }, 'CONSTRAINT', /row 1/);

onEachDriver('a row with a key never overwrites the holder of its unique value', async (open) => {
  const replacing = `@Entity({ unique: [{ fields: ['email'], onConflict: 'replace' }] }) class User { ${FIELDS} }`;
  for (const [at, model] of [...ORDERS, replacing].entries()) {
    const db = await open(model, at + 1);
    db.exec(ROWS);
    for (const rule of ['fail', 'theirs', 'newest', (_, theirs) => theirs])
      for (const id of ['a', 'new'])
        await refusedRow(db, { id, email: 'b@', phone: '9', updatedAt: 9 }, rule);
  }
});

onEachDriver('the order of indexes does not pick the row for one with no key', async (open) => {
  for (const [at, model] of ORDERS.entries()) {
    const db = await open(model, at + 1);
    db.exec(ROWS);
    const both = { email: 'a@', phone: '2', updatedAt: 3 };
    for (const rule of ['fail', 'theirs', 'newest', () => ({ updatedAt: 7 })])
      await refusedRow(db, both, rule);
    assert.is((await load(db, { User: [both] }, { onConflict: 'ours' })).skipped, 1);

    const rows = [
      { email: 'a@', phone: '8' },
      { email: 'c@', phone: '2' },
    ];
    const kept = await load(db, { User: rows }, { onConflict: 'ours' });
    assert.equal(kept.tables.User, { inserted: 0, updated: 0, skipped: 2 });
    const taken = await load(db, { User: rows }, { onConflict: 'theirs' });
    assert.equal(taken.tables.User, { inserted: 0, updated: 2, skipped: 0 });
    assert.equal(users(db), ['a,a@,8', 'b,c@,2']);
  }
});

test('rows with no key can still hand a unique value on', async () => {
  const db = await open(undefined, ORDERS[0], 1);
  const givesUp = { email: 'b@', phone: '3' };
  db.exec(ROWS);
  await load(db, { User: [{ email: 'a@', phone: '2' }, givesUp] }, { onConflict: 'theirs' });
  assert.equal(users(db), ['a,a@,2', 'b,b@,3']);
  db.exec(ROWS);
  await load(db, { User: [{ email: 'c@', phone: '2' }, givesUp] }, { onConflict: 'theirs' });
  assert.match(users(db).join(' '), /^a,a@,1 b,b@,3 [-\w]{36},c@,2$/);
});

const POST = `@Entity class Post { id!: Int; tag!: string;
  @Attribute({ unique: true, collate: 'nocase', onConflict: 'replace' }) slug: string = 'home' }`;
for (const when of ['BEFORE', 'AFTER'])
  onEachDriver(
    `${when} triggers keep their conflict rules, and the table's own rule deletes no row`,
    async (open) => {
      const db = await open(POST, 1);
      db.exec('CREATE TABLE tags (name UNIQUE); CREATE TABLE last (one PRIMARY KEY, id)');
      for (const event of ['INSERT', 'UPDATE'])
        db.exec(`CREATE TRIGGER on_${event} ${when} ${event} ON Post BEGIN
        INSERT OR IGNORE INTO tags VALUES (new.tag); REPLACE INTO last VALUES (1, new.id); END`);
      await load(db, {
        Post: [
          { id: 1, tag: 'x' },
          { id: 2, tag: 'x', slug: 'b' },
          { id: 3, tag: 'y', slug: 'c' },
        ],
      });
      await load(db, { Post: [{ id: 2, tag: 'y' }] }, { onConflict: 'theirs' });
      assert.equal(ask(db, 'SELECT name, id FROM tags, last ORDER BY 1').map(String), ['x,2', 'y,2']);
      for (const row of [
        { id: 4, tag: 'x', slug: 'B' },
        { id: 4, tag: 'x' },
        { id: 3, slug: 'b' },
      ])
        await refused(db, JSON.stringify({ Post: [row] }), { onConflict: 'theirs' }, 'CONSTRAINT', /UNIQUE/);

      const upgraded = await open(POST.replace('tag!: string', "tag: string = ''"), 2, {
        migrations: [{ version: 2, name: 'retag', up: "UPDATE Post SET tag = 'x'" }],
      });
      assert.equal(ask(upgraded, 'SELECT tag FROM Post').flat(), ['x', 'x', 'x']);
    },
  );

test.run();
