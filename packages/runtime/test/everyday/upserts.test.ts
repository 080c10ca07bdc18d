import { alias, coalesce, lower, max } from 'rowlens';
import { Batch } from 'rowlens/provider';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { rowsOf } from '../conformance/expect.js';
import { ChoiceEntity, SettingEntity } from '../fixtures/accounts/src/generated/index.js';
import {
  ClubEntity,
  LoanEntity,
  OrderEntity,
  PersonEntity,
} from '../fixtures/library/src/generated/index.js';
import { ExclusionEntity, TallyEntity } from '../fixtures/office/src/generated/index.js';
import { onEachStore, refuses } from './stores.js';

const [T, P] = [TallyEntity.Attribute, PersonEntity.Attribute];
const counting = { on: [T.path], set: (incoming) => ({ hits: T.hits.plus(incoming.hits) }) };
const hitsOf = (db) => db.select({ path: T.path, hits: T.hits }).orderBy(T.id).all().map(Object.values);

onEachStore('an upsert computes from the stored and the incoming row', async (store, db) => {
  const rows = [{ path: 'a' }, { path: 'b', hits: 5 }, { path: 'a', hits: 2 }, { path: 'a' }];
  assert.equal(await store.insert(TallyEntity, rows, { onConflict: counting }), [1, 2, 1, 1]);
  assert.equal(hitsOf(db), [
    ['a', 4],
    ['b', 5],
  ]);
  const again = store.select({ path: T.path, hits: T.hits.times(10) }).where(T.hits.gt(4));
  assert.equal(await store.insert(TallyEntity, again, { onConflict: counting, returning: T.hits }), [55]);
  assert.is(await store.insert(TallyEntity, again, { onConflict: counting }), 1);
  const highest = { on: [T.path], set: { hits: store.select(max(T.hits)) } };
  assert.is(await store.insert(TallyEntity, { path: 'a' }, { onConflict: highest, returning: T.hits }), 605);
});

onEachStore('a conflict that is not the target still fails, and undoes the insert', async (store, db) => {
  await store.insert(TallyEntity, { path: 'a', slot: 1 });
  const rows = [{ path: 'a' }, { path: 'b', slot: 1 }];
  await refuses(() => store.insert(TallyEntity, rows, { onConflict: counting }), 'CONSTRAINT', 'slot');
  assert.equal(hitsOf(db), [['a', 1]]);
  assert.is(await store.insert(TallyEntity, rows[1], { onConflict: { on: [T.slot, T.site] } }), 1);
  assert.equal(hitsOf(db), [['b', 1]]);
});

onEachStore('a condition skips rows, and dates and codecs keep their forms', async (store, db) => {
  const newest = { on: [T.path], where: (incoming) => incoming.seen.gt(T.seen) };
  const at = (seconds, hits) => ({ path: 'a', seen: new Date(seconds * 1000), hits });
  const rows = [at(5, 1), at(4, 2), at(6, 3)];
  assert.equal(await store.insert(TallyEntity, rows, { onConflict: newest }), [1, undefined, 1]);
  const onConflict = {
    on: [T.path],
    set: (incoming) => ({ checked: new Date(1), source: coalesce(incoming.source, new URL('urn:none')) }),
    where: T.seen.eq(new Date(6000)),
  };
  const row = await store.insert(TallyEntity, { path: 'a' }, { onConflict, returning: true });
  assert.equal([row.hits, row.checked, row.source.href], [3, new Date(1), 'urn:none']);
  assert.equal(rowsOf(db.query('SELECT seen, checked FROM Tally')), [[6, '1970-01-01T00:00:00.001Z']]);
  const mixed = { on: [T.path], set: (incoming) => ({ checked: incoming.seen }) };
  await refuses(
    () => store.insert(TallyEntity, at(1, 1), { onConflict: mixed }),
    'INVALID_ARGUMENT',
    'forms',
  );
});

onEachStore('updatedAt moves with a change, and an empty set only finds the row', async (store) => {
  await store.insert(TallyEntity, { path: 'a', changed: new Date(0) });
  const upsert = (onConflict) =>
    store.insert(TallyEntity, { path: 'a', hits: 8 }, { onConflict, returning: true });
  const found = await upsert({ on: [T.path], set: {} });
  assert.equal([found.id, found.hits, +found.changed], [1, 1, 0]);
  assert.ok((await upsert(counting)).changed > 0);
  assert.is(+(await upsert({ on: [T.path], set: { changed: new Date(3) } })).changed, 3);
  assert.ok((await upsert({ on: [T.path] })).changed > 3);
});

onEachStore('the target may be a partial index, an expression, or all defaults', async (store) => {
  const badges = [
    { path: 'a', badge: 'x', retired: true },
    { path: 'b', badge: 'x' },
    { path: 'c', badge: 'x' },
  ];
  assert.equal(
    await store.insert(TallyEntity, badges, { onConflict: { ...counting, on: [T.badge] } }),
    [1, 2, 2],
  );
  const labels = [
    { path: 'd', label: 'Home' },
    { path: 'e', label: 'HOME' },
  ];
  assert.equal(await store.insert(TallyEntity, labels, { onConflict: { on: [lower(T.label)] } }), [3, 3]);
  const onConflict = { on: [SettingEntity.Attribute.scope] };
  assert.equal(await store.insert(SettingEntity, [{}, {}], { onConflict }), [1, 1]);
});

onEachStore('an alias, and a table named excluded, keep the two rows apart', async (store, db) => {
  await store.insert(
    ExclusionEntity,
    [
      { id: 1, reason: 'a' },
      { id: 1, reason: 'b' },
    ],
    { onConflict: 'update' },
  );
  assert.is(db.get(ExclusionEntity, 1).reason, 'b');
  const row = { id: 1, reason: 'c' };
  const onConflict = { on: [ExclusionEntity.Attribute.id] };
  await refuses(() => store.insert(ExclusionEntity, row, { onConflict }), 'INVALID_ARGUMENT', 'alias(');
  const Stored = alias(ExclusionEntity, 'stored');
  const { id, reason } = Stored.Attribute;
  const later = { on: [id], where: (incoming) => incoming.reason.gt(reason) };
  assert.is(await store.insert(Stored, row, { onConflict: later, returning: reason }), 'c');
});

onEachStore('incoming and returned text is compared by the collation of its column', async (store) => {
  const { code } = ClubEntity.Attribute;
  const onConflict = { on: [code], where: (incoming) => incoming.code.eq('CHESS') };
  const rows = [{ code: 'Chess' }, { code: 'chess' }];
  assert.equal(await store.insert(ClubEntity, rows, { onConflict, returning: code.eq('cHESS') }), [
    true,
    true,
  ]);
});

onEachStore('a wrong upsert is refused, and writes nothing', async (store, db) => {
  await store.insert(TallyEntity, { path: 'a' });
  const wrong = [
    [{}, 'needs on'],
    [{ on: T.path }, 'needs on'],
    [{ on: ['path'] }, 'on() takes a column'],
    [{ on: [T.hits] }, 'No key or unique index of Tally'],
    [{ on: [T.path], update: {} }, 'no option "update"'],
    [{ on: [T.path], set: () => {} }, 'not undefined'],
    [{ on: [T.path], set: undefined }, 'not undefined'],
    [{ on: [T.path], set: async () => ({ hits: 1 }) }, 'a Promise'],
    [{ on: [T.path], set: { hit: 1 } }, 'no column "hit"'],
    [{ on: [T.path], where: undefined }, 'where() takes'],
    [{ on: [T.path], where: (incoming) => incoming.hits === 1 }, 'where() takes'],
    [{ on: [T.path], set: { hits: 1.5 } }, 'Tally.hits', 'INVALID_VALUE'],
    [{ on: [T.path], set: { hits: T.hits.dividedBy(2) } }, 'Tally.hits', 'INVALID_VALUE'],
  ];
  for (const [onConflict, message, code = 'INVALID_ARGUMENT'] of wrong)
    await refuses(() => store.insert(TallyEntity, { path: 'a', hits: 9 }, { onConflict }), code, message);
  assert.equal(hitsOf(db), [['a', 1]]);
});

onEachStore('an upsert in a batch takes references, and checks them', async (store, db) => {
  const batchWith = (set) => {
    const batch = new Batch();
    const ada = batch.insert(
      PersonEntity,
      { _id: 7, firstName: 'A', lastName: 'B' },
      { onConflict: 'update' },
    );
    batch.insert(TallyEntity, [{ path: 'a' }, { path: 'a' }], {
      onConflict: { on: [T.path], set: set(ada.key) },
    });
    return batch;
  };
  await store.applyBatch(batchWith((key) => ({ hits: key })));
  await refuses(() => store.applyBatch(batchWith((key) => ({ retired: key }))), 'INVALID_VALUE', 'retired');
  assert.equal(hitsOf(db), [['a', 7]]);
});

const people = ['a', 'b', 'c'].map((nickname) => ({ firstName: nickname, lastName: '', nickname }));
const nicknamesOf = (db) => db.select(P.nickname).orderBy(P._id).all();

onEachStore("an update's 'ignore' skips taken values, but no failed check", async (store, db) => {
  await store.insert(PersonEntity, people);
  const update = (set) => store.update(PersonEntity).set(set).allRows().onConflict('ignore');
  await refuses(
    () => update({ nickname: 'z', visits: P._id.minus(2).times(-1).minus(1) }).run(),
    'CONSTRAINT',
    'CHECK',
  );
  await refuses(() => update({ nickname: 'c', visits: P._id.dividedBy(2) }).run(), 'INVALID_VALUE');
  assert.equal(nicknamesOf(db), ['a', 'b', 'c']);
  assert.equal(await update({ nickname: 'z', visits: P._id }).returning(P.visits).all(), [1]);
  assert.equal(nicknamesOf(db), ['z', 'b', 'c']);
  assert.is(await update({ visits: 1 }).run(), 3);
  assert.is(await store.update(OrderEntity).set({ price: 1 }).allRows().onConflict('ignore').run(), 0);
  await refuses(() => update({ visits: 1 }).onConflict('update'), 'INVALID_ARGUMENT', "'replace', not");
});

onEachStore("an update's 'replace' deletes the row in the way as a delete would", async (store, db) => {
  db.exec(`CREATE TABLE gone (id UNIQUE); INSERT INTO gone VALUES (0);
    CREATE TRIGGER d AFTER DELETE ON Person BEGIN INSERT INTO gone VALUES (old._id); END;
    CREATE TRIGGER u AFTER UPDATE ON Person BEGIN INSERT OR IGNORE INTO gone VALUES (0); END`);
  await store.insert(PersonEntity, people);
  await store.insert(LoanEntity, { person: 2, amount: 1 });
  const rename = store.prepare((from, to) =>
    store.update(PersonEntity).set({ nickname: to }).where(P.nickname.eq(from)).onConflict('replace'),
  );
  assert.is(await rename('a', 'b').run(), 1);
  assert.equal(nicknamesOf(db), ['b', 'c']);
  assert.equal([rowsOf(db.query('SELECT id FROM gone')).flat(), db.select(LoanEntity).count()], [[0, 2], 0]);
  // The first row takes the key of the second, and is not then mistaken for it.
  const batch = new Batch();
  batch.update(PersonEntity, {
    set: { _id: P._id.plus(2) },
    allRows: true,
    onConflict: 'replace',
    expect: 1,
  });
  await store.applyBatch(batch);
  assert.equal(db.select({ id: P._id, nickname: P.nickname }).all(), [{ id: 3, nickname: 'b' }]);
});

onEachStore(
  "'replace' deletes nothing by a partial index, and no rule excuses a trigger",
  async (store, db) => {
    await store.insert(TallyEntity, [{ path: 'a', badge: 'x' }, { path: 'b' }]);
    const update = store.update(TallyEntity).where(T.path.eq('b'));
    await refuses(() => update.set({ badge: 'x', path: 'c' }).onConflict('replace').run(), 'CONSTRAINT');
    db.exec(`CREATE TABLE once (id UNIQUE); INSERT INTO once VALUES (0);
    CREATE TRIGGER u AFTER UPDATE ON Tally BEGIN INSERT INTO once VALUES (0); END`);
    await refuses(() => update.set({ hits: 2 }).onConflict('ignore').run(), 'CONSTRAINT', 'once');
    await refuses(() => update.set({ path: 'a' }).onConflict('replace').run(), 'CONSTRAINT', 'once');
    assert.equal(hitsOf(db), [
      ['a', 1],
      ['b', 1],
    ]);
  },
);

onEachStore("an update's rule overrules a constraint's own", async (store, db) => {
  await store.insert(SettingEntity, [{ scope: 'a' }, { scope: 'b' }]);
  await store.insert(ChoiceEntity, { setting: 1 });
  const update = store.update(SettingEntity).set({ scope: 'a' }).where(SettingEntity.Attribute.id.eq(2));
  await refuses(() => update.onConflict('abort').run(), 'CONSTRAINT');
  assert.is(await update.onConflict('ignore').run(), 0);
  assert.is(db.select(ChoiceEntity).count(), 1);
});

test.run();
