import { alias } from 'rowlens';
import { narrow } from 'rowlens/internal';
import { createList } from 'rowlens/list';
import { test } from 'uvu';
import { fails, same } from '../conformance/expect.js';
import { LoanEntity, PersonEntity, addPeople } from '../library.js';
import { until } from '../list/crowd.js';
import { onEachDriver, onEachStore, refuses } from './stores.js';

const [P, L] = [PersonEntity.Attribute, LoanEntity.Attribute];
const { loans, mentor, pupils } = PersonEntity.Relationship;

class Regular extends PersonEntity {
  validate() {
    if (this.lastName === '') throw new Error('A regular has a last name.');
  }
}
class Guest extends PersonEntity {}
class MyLoan extends LoanEntity {}

const byVisits = (row) => (row.visits > 0 ? Regular : Guest);
const label = (row) => row && `${row.constructor.name} ${row.firstName}`;
const EVERYONE = ['Regular Ada', 'Guest Bob', 'Regular Cy'];

function people(store, db) {
  addPeople(db).run('UPDATE Person SET visits = _id % 2, mentorId = nullif(1, _id)');
  return store.select(PersonEntity).orderBy(P._id);
}

onEachStore(
  'as() gives a class, or the one chosen for each row, however the query is run',
  async (store, db) => {
    const all = people(store, db);
    const chosen = all.as(byVisits);
    same((await all.as(Guest).all()).map(label), ['Guest Ada', 'Guest Bob', 'Guest Cy']);
    same((await chosen.all()).map(label), EVERYONE);
    same(label(await chosen.where(P._id.eq(2)).first()), 'Guest Bob');
    same((await chosen.page(1, 5)).rows.map(label), EVERYONE);
    same((await chosen.pageAfter(undefined, 5)).rows.map(label), EVERYONE);
    same(label(await chosen.as(Guest).first()), 'Guest Ada');
    same(await chosen.plain().all(), await all.plain().all());
    same(chosen.toSql(), all.toSql());

    const byKey = store.prepare((id) => chosen.where(P._id.eq(id)));
    same([await byKey(1).first(), ...(await byKey(2).all())].map(label), EVERYONE.slice(0, 2));
    same(label(await byKey(2).as(Regular).first()), 'Regular Bob');

    const ada = Object.assign(await chosen.first(), { lastName: '' });
    same(await (async () => store.save(ada))().catch(({ message }) => message), 'A regular has a last name.');
  },
);

onEachStore('each() reuses one wrapper for each class, and all are stale afterwards', async (store, db) => {
  const chosen = people(store, db).as(byVisits);
  for (const query of [chosen, chosen.with(loans)]) {
    const [labels, wrappers] = [[], new Set()];
    await query.each((row) => {
      labels.push(label(row));
      wrappers.add(row);
      row.firstName = 'Edited';
    });
    same([labels, wrappers.size], [EVERYONE, 2]);
    for (const row of wrappers) fails(() => row.firstName, 'STALE_ROW');
  }
  await chosen.where(P._id.eq(0)).each(() => same('a row', 'none'));
});

onEachStore('links take a class or a choice, at any depth', async (store, db) => {
  const query = people(store, db)
    .with(loans, (rows) => rows.as(MyLoan).only(L.amount))
    .with(pupils, (rows) =>
      rows
        .orderBy(P._id)
        .as(byVisits)
        .with(mentor, (theirs) => theirs.as(Guest)),
    )
    .as((row) => (row.pupils.length > 0 ? Regular : Guest));
  const [ada, bob] = await query.all();
  same([ada, bob, ...ada.pupils, ada.pupils[0].mentor].map(label), [
    ...['Regular Ada', 'Guest Bob'],
    ...['Guest Bob', 'Regular Cy', 'Guest Ada'],
  ]);
  same([...new Set(ada.loans.map((loan) => loan.constructor.name))], ['MyLoan']);
  same((await query.plain().first()).pupils[0].constructor.name, 'Object');
  same((await store.related(ada, pupils).orderBy(P._id).as(byVisits).all()).map(label), EVERYONE.slice(1));
});

onEachStore('an alias keeps its columns and links, and a left join its nulls', async (store, db) => {
  people(store, db);
  const Boss = alias(PersonEntity, 'boss');
  const bosses = store
    .select(Boss)
    .from(PersonEntity)
    .leftJoin(mentor, Boss)
    .with(Boss.Relationship.pupils)
    .orderBy(P._id);
  for (const choice of [Regular, byVisits]) {
    const rows = await bosses.as(choice).all();
    same(rows.map(label), [null, 'Regular Ada', 'Regular Ada']);
    same([rows[1] instanceof Regular, rows[1].pupils.length], [true, 2]);
    same(rows[1].constructor === (await bosses.as(choice).all())[1].constructor, true);
  }
});

onEachStore('a live row keeps its object until it changes, and then its class follows', async (store, db) => {
  let rows;
  const stop = people(store, db)
    .as(byVisits)
    .live((latest) => (rows = latest));
  await until(() => rows);
  const before = rows;
  db.run('UPDATE Person SET visits = 1 WHERE _id = 2');
  await until(() => rows !== before);
  stop();
  same(rows.map(label), ['Regular Ada', 'Regular Bob', 'Regular Cy']);
  same(
    rows.map((row, at) => row === before[at]),
    [true, false, true],
  );
});

onEachStore(
  "a list's bind() has one wrapper for each class, and at() keeps its objects",
  async (store, db) => {
    using list = createList(people(store, db).as(byVisits), { windowSize: 2 });
    await until(() => list.at(0) && list.at(2));
    same(
      [0, 1, 2].map((position) => label(list.bind(position))),
      EVERYONE,
    );
    same(new Set([0, 1, 2, 1, 0].map((position) => list.bind(position))).size, 2);
    const [ada, bob] = [list.at(0), list.at(1)];
    db.run('UPDATE Person SET visits = 1 WHERE _id = 2');
    await until(() => list.at(1) instanceof Regular);
    same([list.at(0) === ada, label(bob), list.positionOf(bob)], [true, 'Guest Bob', 1]);
  },
);

onEachDriver("the compiler's narrowing leaves the columns that a class or a choice may read", (db) => {
  const all = people(db, db);
  class Named extends PersonEntity {
    get firstName() {
      return this.lastName;
    }
  }
  same(narrow(all, ['firstName']) === all, false);
  const read = (query) => {
    const labels = [];
    narrow(query, ['firstName']).each((row) => labels.push(label(row)));
    return labels;
  };
  same(read(all.as(byVisits)), EVERYONE);
  same(read(all.as(Named)), all.as(Named).all().map(label));
});

onEachStore('as() refuses what is no class of the entity', async (store, db) => {
  const all = people(store, db);
  class Person {}
  for (const [wrong, name] of [
    [MyLoan, 'MyLoan'],
    [Person, 'Person'],
    [undefined, 'undefined'],
    ['Guest', '"Guest"'],
    [new Guest(), 'an object'],
  ]) {
    const message = `extends PersonEntity, or a function that returns one for every row. It got ${name}.`;
    fails(() => all.as(wrong), 'INVALID_ARGUMENT', message);
    await refuses(() => all.as(() => wrong).all(), 'INVALID_ARGUMENT', message);
    await refuses(() => all.as(() => wrong).each(() => {}), 'INVALID_ARGUMENT', message);
  }
  for (const query of [all.plain(), store.select(P._id), store.select(PersonEntity, LoanEntity)])
    fails(() => query.as(Guest), 'INVALID_ARGUMENT', 'wrappers of one entity');
  await refuses(() => all.only(P._id).as(byVisits).all(), 'COLUMN_NOT_IN_CURSOR', 'Person.visits');
});

test.run();
