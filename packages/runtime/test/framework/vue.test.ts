import { Window } from 'happy-dom';
import { sql } from 'rowlens';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { onEachStore } from '../everyday/stores.js';
import { LoanEntity, PersonEntity, SampleEntity, addPeople, fails, openLibrary, rowsOf } from '../library.js';
import { addCrowd, settled, until } from '../list/crowd.js';

// Vue looks for the document as it loads.
const window = new Window();
const { document, Element, SVGElement } = window;
Object.assign(globalThis, { window, document, Element, SVGElement });
const vue = await import('vue');
const { computed, createApp, createSSRApp, effectScope, h, reactive, ref, watch, watchEffect } = vue;
const { renderToString } = await import('vue/server-renderer');
const { useLiveList, useLiveQuery } = await import('rowlens/vue');

const P = PersonEntity.Attribute;
const { loans } = PersonEntity.Relationship;

function mount(component, container = document.createElement('div'), create = createApp) {
  const warnings = [];
  const app = create(component);
  app.config.warnHandler = (message) => warnings.push(message);
  app.mount(container);
  const shows = (text) => until(() => container.textContent === text);
  return { shows, warnings, text: () => container.textContent, unmount: () => app.unmount() };
}

const composables = {
  useLiveQuery(query, options?) {
    const { rows, ...state } = useLiveQuery(query, options);
    return { ...state, rows: () => rows.value ?? [] };
  },
  useLiveList(query, options?) {
    const { count, at, ...state } = useLiveList(query, options);
    return { ...state, rows: () => Array.from({ length: count.value }, (_, position) => at(position)) };
  },
};

for (const [name, useRows] of Object.entries(composables)) {
  const people = (query, options?, renders = []) => ({
    setup() {
      const { rows, loading, error } = useRows(query, options);
      return () => {
        const names = rows().map((person) => person?.firstName);
        renders.push(error.value?.code ?? `${loading.value ? 'loading ' : ''}${names}`);
        return h('p', renders.at(-1));
      };
    },
  });

  onEachStore(`${name} follows writes and its query, and leaves no listener behind`, async (store, db) => {
    addPeople(db);
    const search = ref();
    const view = mount(
      people(() =>
        search.value === undefined
          ? null
          : store.select(PersonEntity).where(P.firstName.startsWith(search.value)),
      ),
    );
    assert.is(view.text(), 'loading ');
    search.value = '';
    await view.shows('Ada,Bob,Cy');
    db.run(`UPDATE Person SET firstName = '<b>' WHERE _id = 2`);
    await view.shows('Ada,<b>,Cy');
    search.value = 'C';
    await view.shows('Cy');
    view.unmount();
    await until(() => db.engine.observer === undefined);
    assert.equal(view.warnings, []);
  });

  onEachStore(`${name} with keepPrevious is never empty between two queries`, async (store, db) => {
    addPeople(db);
    const [id, renders] = [ref(1), []];
    const query = () => store.select(PersonEntity).where(P._id.eq(id.value));
    const view = mount(people(query, { keepPrevious: true }, renders));
    await view.shows('Ada');
    renders.length = 0;
    id.value = 2;
    await view.shows('Bob');
    view.unmount();
    assert.equal([...new Set(renders)], store === db ? ['Bob'] : ['loading Ada', 'Bob']);
  });

  test(`${name} shows an error with its code, and refuses what is no query`, async () => {
    const db = addPeople(await openLibrary());
    assert.is(mount(people(db.select(PersonEntity).where(sql`nonsense`))).text(), 'SQL');
    const { warn } = console;
    console.warn = () => {};
    try {
      fails(() => useRows(db.select(PersonEntity).all()), 'INVALID_ARGUMENT', `${name}() takes a query`);
    } finally {
      console.warn = warn;
    }
  });

  test(`${name} is loading on a server, and the page takes that HTML over`, async () => {
    const db = addPeople(await openLibrary());
    const component = people(db.select(PersonEntity));
    const container = document.createElement('div');
    container.innerHTML = await renderToString(createSSRApp(component));
    assert.equal([container.textContent, db.engine.observer], ['loading ', undefined]);
    const view = mount(component, container, createSSRApp);
    await view.shows('Ada,Bob,Cy');
    assert.equal(view.warnings, []);
  });

  test(`${name} works outside a component, with the database and the query in refs`, async () => {
    const db = addPeople(await openLibrary());
    const scope = effectScope();
    const query = ref(ref(db).value.select(PersonEntity));
    const { rows } = scope.run(() => useRows(query));
    const count = computed(() => rows().length);
    assert.is(count.value, 3);
    db.insert(PersonEntity, { firstName: 'Di', lastName: '' });
    await until(() => count.value === 4);
    scope.stop();
    assert.is(db.engine.observer, undefined);
  });

  test(`${name} renders one row for one changed row`, async () => {
    const db = addCrowd(await openLibrary(), 50);
    const rendered = [];
    const Row = { props: ['person'], render: ({ person }) => (rendered.push(person._id), person.visits) };
    mount({
      setup() {
        const { rows } = useRows(db.select(PersonEntity));
        return () => rows().map((person) => h(Row, { key: person._id, person }));
      },
    });
    rendered.length = 0;
    db.run('UPDATE Person SET visits = 99 WHERE _id = 7');
    await settled();
    assert.equal(rendered, [7]);
  });
}

test('an edit of a live row shows', async () => {
  const db = addPeople(await openLibrary());
  const { rows } = useLiveQuery(db.select(PersonEntity, LoanEntity).join(loans));
  const amount = computed(() => rows.value[0][1].amount);
  rows.value[0][1].amount = amount.value + 1;
  assert.is(amount.value, rows.value[0][1].amount);
});

onEachStore('a field or link with no value can be set, and reading it still throws', async (store, db) => {
  addPeople(db);
  const person = reactive(new PersonEntity());
  fails(() => person.firstName, 'NO_ROW');
  const shown = computed(() => person.toJSON());
  assert.is(shown.value.firstName, undefined);
  person.firstName = 'Di';
  person.lastName = 'Vue';
  person.loans = [];
  const count = computed(() => person.loans.length);
  assert.equal([shown.value.firstName, count.value], ['Di', 0]);
  person.loans.push(Object.assign(reactive(new LoanEntity()), { amount: 7 }));
  assert.is(count.value, 1);
  await store.save(person);
  assert.equal([shown.value._id, shown.value.loans[0].person], [4, 4]);

  const state = reactive({ bob: await store.select(PersonEntity).only(P._id).where(P._id.eq(2)).first() });
  fails(() => state.bob.mentor, 'LINK_NOT_LOADED');
  fails(() => state.bob.visits, 'COLUMN_NOT_IN_CURSOR');
  state.bob.visits = 9;
  state.bob.mentor = person;
  await store.save(state.bob);
  assert.equal(rowsOf(db.query('SELECT visits, mentorId FROM Person WHERE _id = 2')), [[9, 4]]);
});

test('edits show whichever way they reach the wrapper', async () => {
  const db = addPeople(await openLibrary());
  class Ticked extends PersonEntity {
    ticked = false;
  }
  const ada = db.select(Ticked).with(loans).first();
  const state = ref(ada);
  const shown = computed(
    () => `${state.value.firstName} ${state.value.ticked} ${state.value.loans[0].amount}`,
  );
  const seen = [];
  for (const change of [
    () => (ada.loans[0].amount = 1),
    () => (ada.firstName = 'Raw'),
    () => (ada.ticked = true),
    () => db.save(ada),
    () => Object.assign(ada, db.select(Ticked).with(loans).first(), { firstName: 'Fresh' }),
  ]) {
    change();
    seen.push(shown.value);
  }
  assert.equal(seen, ['Ada false 1', 'Raw false 1', 'Raw true 1', 'Raw true 1', 'Fresh false 1']);

  const copy = { ...ada };
  ada.firstName = 'Later';
  db.insert(PersonEntity, copy, { onConflict: 'update' });
  assert.is(db.get(PersonEntity, 1).firstName, 'Fresh');
});

test('a rollback shows, and so does each move of a reused wrapper', async () => {
  const db = addPeople(await openLibrary());
  const person = reactive(Object.assign(new PersonEntity(), { firstName: 'Di', lastName: '' }));
  const id = computed(() => person.toJSON()._id);
  assert.throws(
    () =>
      db.transaction(() => {
        db.save(person);
        throw new Error(`saved as ${id.value}`);
      }),
    /saved as 4/,
  );
  await settled();
  assert.is(id.value, undefined);

  const cursor = db.select(PersonEntity).cursor();
  cursor.moveToFirst();
  const moving = reactive(new PersonEntity().fromCursor(cursor));
  const name = computed(() => moving.firstName);
  assert.is(name.value, 'Ada');
  cursor.moveToNext();
  moving.fromCursor(cursor);
  assert.is(name.value, 'Bob');
});

onEachStore('a watcher that saves or sets comes to rest', async (store, db) => {
  const ada = reactive(addPeople(db).get(PersonEntity, 1));
  const [first, last, saves] = [ref('A'), ref('B'), []];
  watch(ada, () => saves.push(store.save(ada)));
  watchEffect(() => (ada.firstName = first.value));
  watchEffect(() => (ada.lastName = last.value));
  await settled();
  first.value = 'C';
  await until(() => db.get(PersonEntity, 1).firstName === 'C');
  await Promise.all(saves);
  await settled();
  assert.is(saves.length, 2);
});

test('what made a wrapper reactive, or only set a field of it, does not run again when it is edited', async () => {
  const db = addPeople(await openLibrary());
  const [draft, derived] = [ref(), computed(() => reactive(db.get(PersonEntity, 2)))];
  watchEffect(() => (draft.value = db.get(PersonEntity, 1)));
  watchEffect(() => (derived.value.firstName = 'Default'));
  draft.value.firstName = derived.value.firstName = 'Typed';
  await settled();
  assert.equal([draft.value.firstName, derived.value.firstName], ['Typed', 'Typed']);
});

test('a deep watcher sees columns and the fields of a subclass, and markRaw is obeyed', async () => {
  class Ticked extends PersonEntity {
    ticked = false;
  }
  const state = reactive({ rows: [new Ticked(), vue.markRaw(new Ticked())] });
  let calls = 0;
  watch(state, () => calls++, { flush: 'sync' });
  for (const row of state.rows) Object.assign(row, { firstName: 'Di', ticked: true });
  assert.is(calls, 2);
});

test('a value that is changed in place shows once it is assigned again', () => {
  const sample = reactive(Object.assign(new SampleEntity(), { tags: ['a'], bytes: Uint8Array.of(1) }));
  const shown = computed(() => `${sample.tags} ${sample.bytes}`);
  const { tags, bytes } = sample;
  assert.is(shown.value, 'a 1');
  tags.push('b');
  sample.tags = tags;
  assert.is(shown.value, 'a,b 1');
  sample.bytes = bytes.fill(2);
  assert.is(shown.value, 'a,b 2');
});

test.run();
