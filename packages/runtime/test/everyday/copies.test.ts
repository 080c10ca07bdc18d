import { isDeepStrictEqual } from 'node:util';
import { equals, iterableEquality } from '@jest/expect-utils';
import { effect, reactive, toRaw } from '@vue/reactivity';
import { Batch } from 'rowlens/provider';
import { test } from 'uvu';
import { fails, rowsOf, same } from '../conformance/expect.js';
import { AccountEntity, ContactEntity } from '../fixtures/accounts/src/generated/index.js';
import { LoanEntity, PersonEntity, addPeople } from '../library.js';
import { served } from '../provider/served.js';
import { onEachDriver, onEachStore, refuses } from './stores.js';

const ANN = { id: 'a', email: 'a@x', handle: 'ann', team: 2, seat: 3, name: 'Ann' };
const BOB = { id: 'b', email: 'b@x', handle: 'bob', team: 2, seat: 4, name: 'Bob' };
const UPDATE = { onConflict: 'update' };
const { loans } = PersonEntity.Relationship;
const A = AccountEntity.Attribute;

const toEqual = (one, other) => equals(one, other, [iterableEquality]);
const seed = (db) => db.insert(AccountEntity, [ANN, BOB]);
const accounts = (db) => db.select(AccountEntity).orderBy(A.id);
const stored = (db) =>
  accounts(db)
    .all()
    .map((row) => row.toObject());

onEachStore('a spread copy gives its own fields, and the rest of its row', async (store, db) => {
  seed(db);
  const ann = await store.get(AccountEntity, 'a');
  await store.insert(AccountEntity, { ...ann, name: 'New' }, UPDATE);
  await store.insert(AccountEntity, { ...ann, id: 'c', email: 'c@x', handle: null, seat: undefined });
  await store
    .update(AccountEntity)
    .set({ ...(await store.get(AccountEntity, 'b')), seat: 9 })
    .where(A.id.eq('b'))
    .run();
  same(stored(db), [
    { ...ANN, name: 'New' },
    { ...BOB, seat: 9 },
    { ...ANN, id: 'c', email: 'c@x', handle: null, seat: null },
  ]);
  class Ticked extends AccountEntity {
    ticked = false;
  }
  same(await store.insert(AccountEntity, { ...(await store.get(Ticked, 'a')) }, UPDATE), 'a');
  await refuses(() => store.save({ ...ann }), 'INVALID_ARGUMENT', 'Plain rows go to insert()');
});

onEachStore('a copy keeps its values when the original is edited and saved', async (store, db) => {
  seed(db);
  const ann = await store.get(AccountEntity, 'a');
  const [spread, assigned] = [{ ...ann }, Object.assign(new AccountEntity(), ann)];
  ann.name = 'One';
  const edited = { ...ann };
  ann.name = 'Two';
  await store.save(ann);
  same(assigned.toObject(), ANN);
  await store.insert(AccountEntity, edited, UPDATE);
  same(stored(db)[0].name, 'One');
  await store.insert(AccountEntity, spread, UPDATE);
  same(stored(db)[0], ANN);
});

onEachStore('copies of a reused wrapper each keep their row', async (store, db) => {
  seed(db);
  const [spread, assigned, moved] = [[], [], []];
  await accounts(store).each((row) => {
    spread.push({ ...row });
    assigned.push(Object.assign(new AccountEntity(), row));
  });
  const [cursor, one] = [await accounts(store).cursor(), new AccountEntity()];
  while (cursor.moveToNext()) moved.push({ ...one.fromCursor(cursor) });
  for (const copies of [spread, assigned, moved]) {
    db.delete(AccountEntity).allRows().run();
    await store.insert(AccountEntity, copies);
    same(stored(db), [ANN, BOB]);
  }
});

onEachStore('Object.assign onto a new wrapper makes a row of its own', async (store, db) => {
  seed(db);
  const ann = await store.get(AccountEntity, 'a');
  const copy = Object.assign(new AccountEntity(), ann);
  copy.name = 'Copy';
  await refuses(() => store.save(copy), 'CONSTRAINT');
  await store.save(Object.assign(copy, { id: 'c', email: 'c@x', handle: null, seat: null }));
  same([ann.toObject(), stored(db)[0], stored(db)[2].name], [ANN, ANN, 'Copy']);
  same(Object.assign(new ContactEntity(), ann).toObject(), { id: 'a', email: 'a@x', name: 'Ann' });

  const draft = Object.assign(new AccountEntity(), { name: 'Draft' });
  const merged = Object.assign(new AccountEntity(), { team: 7 }, draft);
  draft.name = 'Changed';
  same([merged.team, merged.name, draft.team], [7, 'Draft', 1]);
});

onEachDriver('Object.assign onto a stored wrapper refreshes it, or is refused', (db) => {
  seed(db);
  const ann = db.get(AccountEntity, 'a');
  db.run("UPDATE Account SET name = 'Fresh' WHERE id = 'a'");
  const fresh = db.get(AccountEntity, 'a');
  Object.assign(ann, fresh).team = 5;
  db.save(ann);
  same([fresh.team, stored(db)[0]], [2, { ...ANN, name: 'Fresh', team: 5 }]);

  const patch = Object.assign(new AccountEntity(), { id: 'z', email: 'z@x' });
  fails(() => db.save(Object.assign(ann, patch)), 'INVALID_ARGUMENT', 'assign a plain object');
  let thrown;
  try {
    accounts(db).each((row) => Object.assign(row, fresh));
  } catch (error) {
    thrown = error;
  }
  same([thrown.name, stored(db).length], ['TypeError', 2]);
});

onEachStore('an edited copy can be assigned back to its row', async (store, db) => {
  const copies = [
    (row) => ({ ...row, name: 'Back', seat: 8 }),
    (row) => Object.assign({ ...row }, { name: 'Back', seat: 8 }),
    (row) => Object.assign(new AccountEntity(), row, { name: 'Back', seat: 8 }),
  ];
  const originals = [
    async () => (seed(db), store.get(AccountEntity, 'a')),
    async () => store.save(Object.assign(new AccountEntity(), ANN)),
    async () => Object.assign(new AccountEntity(), ANN),
  ];
  for (const copy of copies)
    for (const original of originals) {
      db.delete(AccountEntity).allRows().run();
      const ann = await original();
      Object.assign(ann, copy(ann));
      const expected = { ...ANN, name: 'Back', seat: 8 };
      same(ann.toObject(), expected);
      await store.save(ann);
      same([ann.toObject(), stored(db)[0]], [expected, expected]);
    }
});

test(
  'a call by URI takes spread copies, new wrappers and getters as a typed one does',
  served({}, async ({ db, client }) => {
    const [people, ada] = [client.resource('Person'), await client.get(PersonEntity, 1)];
    const names = () => rowsOf(db.query('SELECT firstName, visits FROM Person WHERE _id NOT IN (2, 3)'));
    await people.insert({ ...ada, firstName: 'Spread' }, UPDATE);
    same(names(), [['Spread', 5]]);
    await client.resource('Person/1').update({ ...ada, visits: 6 });
    await people.insert(
      Object.assign(new PersonEntity(), { _id: 1, firstName: 'New', lastName: '' }),
      UPDATE,
    );
    class Form {
      _visits = 8;
      firstName = 'Form';
      lastName = '';
      get visits() {
        return this._visits;
      }
      get label() {
        throw new Error('no column');
      }
    }
    await people.bulkInsert([new Form()]);
    same(names(), [
      ['New', 6],
      ['Form', 8],
    ]);
  }),
);

onEachStore('a new wrapper gives an upsert only the columns that were set', async (store, db) => {
  seed(db);
  const draft = Object.assign(new AccountEntity(), { id: 'a', email: 'a@x', name: 'New' });
  await store.insert(AccountEntity, draft, UPDATE);
  await store.insert(AccountEntity, { ...draft, team: 8 }, UPDATE);
  same(stored(db)[0], { ...ANN, name: 'New', team: 8 });
});

onEachStore('the getters of a class instance are its fields', async (store, db) => {
  class Form {
    #name = 'Hidden';
    _seat = 6;
    id = 'f';
    get name() {
      return this.#name;
    }
    get seat() {
      return this._seat;
    }
  }
  class MailForm extends Form {
    get email() {
      return 'f@x';
    }
  }
  await store.insert(AccountEntity, new MailForm());
  const row = { id: 'f', email: 'f@x', handle: null, team: 1, seat: 6, name: 'Hidden' };
  same(stored(db), [row]);
  db.run("UPDATE Account SET name = ''");
  const batch = new Batch();
  batch.assert(AccountEntity, { values: new MailForm() });
  await refuses(() => store.applyBatch(batch), 'ASSERTION_FAILED');
  await store.update(AccountEntity).set(new MailForm()).allRows().run();
  same(stored(db), [row]);

  const misspelt = new (class {
    id = 'm';
    mail = '';
  })();
  await refuses(() => store.insert(AccountEntity, misspelt), 'INVALID_ARGUMENT', 'no column "mail"');
  for (const wrong of [Promise.resolve(ANN), new Map(Object.entries(ANN)), new Set([ANN])])
    await refuses(
      () => store.insert(AccountEntity, wrong),
      'INVALID_ARGUMENT',
      `not a ${wrong.constructor.name}`,
    );
});

onEachStore('a row of each() is stale after an await', async (store, db) => {
  addPeople(db);
  const people = store.select(PersonEntity);
  const reads = [
    [people, (row) => row.firstName],
    [people.with(loans), (row) => row.firstName],
    [people.with(loans), (row) => row.loans],
    [store.select(PersonEntity, LoanEntity).leftJoin(loans), (pair) => pair[1].amount],
  ];
  for (const [query, read] of reads) {
    const pending = [];
    await query.each((row) => {
      if (query.node.links.length > 0) row.firstName = `${row.loans.length} loans`;
      pending.push(refuses(() => Promise.resolve().then(() => read(row)), 'STALE_ROW'));
    });
    same((await Promise.all(pending)).length > 2, true);
  }
});

onEachStore(
  'two different rows are never deeply equal, and a saved row equals its reread',
  async (store, db) => {
    seed(db);
    const edited = await store.get(AccountEntity, 'a');
    edited.name = 'Edited';
    const cursor = await accounts(store).cursor();
    const at = (position) => (cursor.moveToPosition(position), cursor);
    const pairs = [
      await accounts(store).all(),
      [await store.get(AccountEntity, 'a'), await store.get(AccountEntity, 'b')],
      [await store.get(AccountEntity, 'a'), edited],
      [ANN, BOB].map((row) => Object.assign(new AccountEntity(), row)),
      [0, 1].map((position) => new AccountEntity().fromCursor(at(position))),
      (await accounts(store).all()).map((row) => ({ ...row })),
    ];
    for (const [one, other] of pairs)
      same([isDeepStrictEqual(one, other), toEqual(one, other)], [false, false]);

    const made = Object.assign(new AccountEntity(), { id: 'c', email: 'c@x' });
    for (const row of [edited, made])
      same(toEqual(await store.save(row), await store.get(AccountEntity, row.id)), true);
  },
);

onEachStore("wrappers work inside Vue's proxies, and its effects see edits and saves", async (store, db) => {
  addPeople(db);
  const person = reactive(Object.assign(new PersonEntity(), { firstName: '', lastName: '' }));
  const seen = [];
  effect(() => seen.push(JSON.stringify(person)));
  Object.assign(person, { firstName: 'Vue', lastName: 'User' });
  same(JSON.parse(seen.at(-1)).lastName, 'User');
  const loan = reactive(Object.assign(new LoanEntity(), { amount: 1, borrower: person }));
  toRaw(person).loans = [loan];
  await store.save(person);
  same([JSON.parse(seen.at(-1))._id, loan.person, db.select(PersonEntity).count()], [4, 4, 4]);

  const ada = reactive(await store.select(PersonEntity).with(loans).first());
  const pushed = Object.assign(new LoanEntity(), { amount: 7 });
  ada.loans = ada.loans.filter(() => true);
  ada.loans.push(pushed);
  ada.loans[0].amount = 99;
  await store.save(ada);
  same(rowsOf(db.query('SELECT amount FROM loans WHERE person = 1 AND _id IN (1, ?)', [pushed._id])), [
    [99],
    [7],
  ]);
  same(db.related(ada, loans).count(), 3);
  await store.remove(reactive(pushed));
  await refuses(() => store.save(pushed), 'NOT_FOUND', 'was removed');
});

onEachDriver('a frozen wrapper can be saved and removed', (db) => {
  seed(db);
  const ann = db.get(AccountEntity, 'a');
  ann.name = 'Ice';
  same(db.save(Object.freeze(ann)).name, 'Ice');
  same([db.remove(ann), stored(db)], [true, [BOB]]);
});

test.run();
