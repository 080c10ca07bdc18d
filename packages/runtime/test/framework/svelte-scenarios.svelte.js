// svelte.test.ts compiles this file and runs it with Svelte's build for browsers.
/* global $derived, $effect, $state */
import { sql } from 'rowlens';
import { liveList, liveQuery } from 'rowlens/svelte';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { onEachStore } from '../everyday/stores.js';
import { LoanEntity, PersonEntity, addPeople, openLibrary } from '../library.js';
import { settled, until } from '../list/crowd.js';

const P = PersonEntity.Attribute;
const { loans } = PersonEntity.Relationship;

/** Notes what `read` gives each time that its effect runs. */
function render(read) {
  const seen = [];
  const unmount = $effect.root(() => {
    $effect(() => void seen.push(read()));
  });
  return { seen, unmount, shows: (text) => until(() => seen.at(-1) === text) };
}

const rowsOf = (result) =>
  result.at
    ? Array.from({ length: result.count }, (_, position) => result.at(position))
    : (result.rows ?? []);
const textOf = (result) =>
  result.error?.code ?? `${result.loading ? 'loading ' : ''}${rowsOf(result).map((row) => row?.firstName)}`;

for (const live of [liveQuery, liveList]) {
  onEachStore(`${live.name} follows writes and its query while it is read`, async (store, db) => {
    addPeople(db);
    let search = $state();
    const people = live(() =>
      search === undefined ? null : store.select(PersonEntity).where(P.firstName.startsWith(search)),
    );
    const view = render(() => textOf(people));
    await view.shows('loading ');
    search = '';
    await view.shows('Ada,Bob,Cy');
    db.run(`UPDATE Person SET firstName = '<b>' WHERE _id = 2`);
    await view.shows('Ada,<b>,Cy');
    search = 'C';
    await view.shows('Cy');
    view.unmount();
    await until(() => db.engine.observer === undefined);

    db.run(`UPDATE Person SET firstName = 'Cyd' WHERE _id = 3`);
    const text = $derived(textOf(people));
    const again = render(() => text);
    await again.shows('Cyd');
    search = 'A';
    await again.shows('Ada');
    again.unmount();
    assert.not(again.seen.includes('Cy'));
  });

  onEachStore(`${live.name} with keepPrevious is never empty between two queries`, async (store, db) => {
    addPeople(db);
    let id = $state(1);
    const people = live(() => store.select(PersonEntity).where(P._id.eq(id)), { keepPrevious: true });
    const view = render(() => textOf(people));
    await view.shows('Ada');
    view.seen.length = 0;
    id = 2;
    await view.shows('Bob');
    view.unmount();
    assert.equal(view.seen, store === db ? ['Bob'] : ['loading Ada', 'Bob']);
  });

  test(`${live.name} shows an error with its code`, async () => {
    const people = live((await openLibrary()).select(PersonEntity).where(sql`nonsense`));
    const view = render(() => textOf(people));
    await settled();
    assert.equal(view.seen, ['SQL']);
  });
}

onEachStore('edits, pushed links and saves show', async (store, db) => {
  addPeople(db);
  const state = $state({
    person: Object.assign(new PersonEntity(), { firstName: '', lastName: '', loans: [] }),
  });
  const name = render(() => state.person.firstName);
  const amounts = render(() => state.person.loans.map((loan) => loan.amount).join());
  const id = render(() => state.person.toJSON()._id);
  await settled();
  state.person.firstName = 'Di';
  await name.shows('Di');
  state.person.loans.push(Object.assign(new LoanEntity(), { amount: 7 }));
  await amounts.shows('7');
  await store.save(state.person);
  await id.shows(4);

  state.person = await store.select(PersonEntity).with(loans).where(P._id.eq(4)).first();
  await settled();
  state.person.loans[0].amount = 8;
  await amounts.shows('8');
  const more = $state([...state.person.loans]);
  state.person.loans = more;
  more.push(Object.assign(new LoanEntity(), { amount: 9 }));
  await amounts.shows('8,9');
  await store.save(state.person);
  assert.is(db.related(state.person, loans).count(), 2);
  state.person.loans.pop();
  await amounts.shows('8');
});

test('an edit renders only its own row, and a $derived may make and edit one', async () => {
  const [ada, bob] = addPeople(await openLibrary())
    .select(PersonEntity)
    .all();
  const shouted = $derived(
    Object.assign(new PersonEntity(), ada, { firstName: ada.firstName.toUpperCase() }),
  );
  const [first, second] = [render(() => shouted.firstName), render(() => bob.firstName)];
  await settled();
  ada.firstName = 'Augusta';
  await settled();
  assert.equal([first.seen, second.seen], [['ADA', 'AUGUSTA'], ['Bob']]);
});

onEachStore('an effect that saves or sets comes to rest', async (store, db) => {
  const ada = addPeople(db).get(PersonEntity, 1);
  let name = $state('A');
  render(() => (ada.firstName = name));
  const saves = render(() => store.save(ada)).seen;
  await settled();
  name = 'B';
  await until(() => db.get(PersonEntity, 1).firstName === 'B');
  await Promise.all(saves);
  await settled();
  assert.is(saves.length, 2);
});

test('what made a wrapper, or only set a field of it, does not run again when it is edited', async () => {
  const db = addPeople(await openLibrary());
  const draft = $derived(db.get(PersonEntity, 1));
  const name = render(() => draft.firstName);
  render(() => void (draft.firstName = 'Default'));
  const counted = render(() => {
    const bob = db.select(PersonEntity).with(loans).where(P._id.eq(2)).first();
    bob.visits++;
    bob.loans.push(Object.assign(new LoanEntity(), { amount: 1 }));
    return db.save(bob);
  });
  await settled();
  draft.firstName = 'Typed';
  await settled();
  assert.equal([name.seen.at(-1), counted.seen.length], ['Typed', 1]);
});

test.run();
