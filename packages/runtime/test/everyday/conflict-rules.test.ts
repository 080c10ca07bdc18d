import { OpenHelper } from 'rowlens';
import { sqlJs } from 'rowlens/sql.js';
import { test } from 'uvu';
import { fails, rowsOf, same } from '../conformance/expect.js';
import {
  AccountEntity,
  ChoiceEntity,
  FlagEntity,
  SettingEntity,
} from '../fixtures/accounts/src/generated/index.js';
import { makeForeign } from '../upgrade/models.js';
import { onEachStore, onNativeDrivers, refuses } from './stores.js';

const A = AccountEntity.Attribute;
const all = (db, sql) => rowsOf(db.query(sql));
const seed = (db) =>
  db.insert(AccountEntity, [
    { id: 'a', email: 'a@x', team: 2, seat: 1 },
    { id: 'b', email: 'b@x', team: 1, seat: 2 },
  ]);

onEachStore("an upsert with one row's key and another's unique value is refused", async (store, db) => {
  seed(db);
  const before = all(db, 'SELECT * FROM Account');
  for (const onConflict of ['update', 'replace']) {
    const row = { id: 'a', email: 'b@x', name: 'Thief' };
    await refuses(() => store.insert(AccountEntity, row, { onConflict }), 'CONSTRAINT', 'Account.email');
    const query = store.select({ id: A.id, email: emailOf(store, 'b') }).where(A.id.eq('a'));
    await refuses(() => store.insert(AccountEntity, query, { onConflict }), 'CONSTRAINT', 'Account.email');
  }
  same(all(db, 'SELECT * FROM Account'), before);
});

function emailOf(store, id) {
  return store.select(A.email).where(A.id.eq(id));
}

onEachStore('a column that was given picks the row before a default does', async (store, db) => {
  seed(db);
  // With the default team, this seat is b's.
  same(
    await store.insert(AccountEntity, { id: 'new', email: 'a@x', seat: 2 }, { onConflict: 'update' }),
    'a',
  );
  same(all(db, 'SELECT id, email, seat FROM Account ORDER BY id'), [
    ['a', 'a@x', 2],
    ['b', 'b@x', 2],
  ]);
});

test('an upsert works on a table that lacks a constraint of the model', async () => {
  const data = await makeForeign(
    "CREATE TABLE Account (id TEXT PRIMARY KEY, email TEXT, handle TEXT, team INT, seat INT, name TEXT); INSERT INTO Account (id) VALUES ('a')",
  );
  await using db = await new OpenHelper({ driver: sqlJs({ data }), entities: [AccountEntity] }).open();
  same(db.insert(AccountEntity, { id: 'a', email: 'a@x' }, { onConflict: 'update' }), 'a');
  same(all(db, 'SELECT email FROM Account'), [['a@x']]);
});

onEachStore('a row of no columns follows its rule', async (store, db) => {
  db.insert(ChoiceEntity, { setting: db.insert(SettingEntity, { label: 'kept' }) });
  db.insert(FlagEntity, { level: 5 });
  const insertBoth = async (onConflict) => [
    await store.insert(SettingEntity, {}, { onConflict }),
    await store.insert(FlagEntity, {}, { onConflict }),
  ];
  const state = () => all(db, 'SELECT label, level, Choice.id FROM Setting, Flag, Choice');
  same([await insertBoth('ignore'), state()], [[undefined, undefined], [['kept', 5, 1]]]);
  same([await insertBoth('update'), state()], [[1, "it's"], [['kept', 5, 1]]]);
  await refuses(() => insertBoth('abort'), 'CONSTRAINT');
  same([await insertBoth('replace'), state()], [[1, "it's"], [[null, 0, 1]]]);
  db.exec('DELETE FROM Setting; DELETE FROM Flag');
  same(await insertBoth('ignore'), [1, "it's"]);
});

onEachStore("a rule leaves a trigger's own OR IGNORE and OR REPLACE in force", async (store, db) => {
  db.exec(`CREATE TABLE seen (what PRIMARY KEY, times DEFAULT 1); INSERT INTO seen (what) VALUES ('any');`);
  for (const table of ['Account', 'Setting'])
    for (const event of ['INSERT', 'UPDATE'])
      db.exec(`CREATE TRIGGER "${table} ${event}" AFTER ${event} ON ${table} BEGIN
        INSERT OR IGNORE INTO seen (what) VALUES ('any');
        REPLACE INTO seen SELECT 'any', times + 1 FROM seen; END`);
  const account = (id, name, onConflict) =>
    store.insert(AccountEntity, { id, email: `${id}@x`, name }, { onConflict });
  same([await account('a', 'One', 'abort'), await account('a', 'Two', 'update')], ['a', 'a']);
  same([await account('b', 'Three', 'update'), await account('b', undefined, 'replace')], ['b', 'b']);
  await refuses(() => account('a', 'Four', 'abort'), 'CONSTRAINT', 'Account.');
  const thief = { id: 'a', email: 'b@x' };
  await refuses(
    () => store.insert(AccountEntity, thief, { onConflict: 'update' }),
    'CONSTRAINT',
    'Account.email',
  );
  const copies = store.select({ id: A.id, email: A.email, handle: A.name });
  same(await store.insert(AccountEntity, copies, { onConflict: 'update' }), 2);
  same(all(db, 'SELECT id, name, handle, times FROM Account, seen ORDER BY id'), [
    ['a', 'Two', 'Two', 7],
    ['b', 'nobody', 'nobody', 7],
  ]);

  // Here the constraints have a rule of their own, which must not get to delete a row.
  const setting = (row, onConflict) => store.insert(SettingEntity, row, { onConflict });
  same(await setting([{ scope: 'x', label: 'X' }, { scope: 'y' }], 'abort'), [1, 2]);
  await refuses(() => setting({ scope: 'x' }, 'abort'), 'CONSTRAINT');
  await refuses(() => setting({ id: 2, label: 'X' }, 'update'), 'CONSTRAINT');
  same(await setting({ id: 2, label: 'Y' }, 'update'), 2);
  same(all(db, 'SELECT label FROM Setting ORDER BY id'), [['X'], ['Y']]);
});

// sql.js has no FTS5.
onNativeDrivers("a search that a constraint's own REPLACE has broken says how to mend its index", (db) => {
  db.exec(`CREATE VIRTUAL TABLE words USING fts5(label, content = Setting, content_rowid = id);
    CREATE TRIGGER added AFTER INSERT ON Setting BEGIN INSERT INTO words (rowid, label) VALUES (NEW.id, NEW.label); END;
    CREATE TRIGGER gone AFTER DELETE ON Setting BEGIN INSERT INTO words (words, rowid, label) VALUES ('delete', OLD.id, OLD.label); END`);
  db.insert(SettingEntity, [{ label: 'old word' }, { label: 'new word' }]);
  const search = () => all(db, "SELECT label FROM words('word')");
  fails(search, 'CORRUPT', "INSERT INTO fts (fts) VALUES ('rebuild')");
  db.run("INSERT INTO words (words) VALUES ('rebuild')");
  same(search(), [['new word']]);
});

test('a column whose declared type would change a value refuses that write', async () => {
  const data = await makeForeign(
    "CREATE TABLE Account (id UUID PRIMARY KEY, email TEXT, handle STRING, team INT, seat INT, name TEXT); INSERT INTO Account (id, handle) VALUES ('old', 5)",
  );
  await using db = await new OpenHelper({ driver: sqlJs({ data }), entities: [AccountEntity] }).open();
  for (const id of ['007', '1e3', ' 7'])
    fails(() => db.insert(AccountEntity, { id, email: '' }), 'CONSTRAINT', 'Account.id is declared UUID');
  const old = db.update(AccountEntity).where(A.id.eq('old'));
  fails(() => old.set({ handle: '1.50' }).run(), 'CONSTRAINT', 'Account.handle is declared STRING');
  same([old.set({ name: '007' }).run(), db.insert(AccountEntity, { id: '00x7', email: '' })], [1, '00x7']);
  await using copy = await new OpenHelper({ driver: sqlJs({ data: db.export() }), entities: [] }).open();
  same(all(copy, "SELECT name FROM sqlite_schema WHERE type = 'trigger'"), []);
});

test.run();
