import { Window } from 'happy-dom';
import { StrictMode, act, createElement as h, memo } from 'react';
import { renderToString } from 'react-dom/server';
import { sql } from 'rowlens';
import { useLiveList, useLiveQuery } from 'rowlens/react';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { LoanEntity, PersonEntity, SampleEntity, addPeople, fails, openLibrary } from '../library.js';
import { addCrowd, settled } from './crowd.js';

const window = new Window();
Object.assign(globalThis, { window, document: window.document, IS_REACT_ACT_ENVIRONMENT: true });
globalThis.navigator ??= window.navigator;
const { createRoot } = await import('react-dom/client');

const P = PersonEntity.Attribute;
const change = (action) => act(async () => (action(), settled()));

async function mount(component, props = {}) {
  const container = window.document.createElement('div');
  const root = createRoot(container);
  const view = {
    text: () => container.textContent,
    render: (next) => change(() => root.render(h(StrictMode, null, h(component, next)))),
    unmount: () => change(() => root.unmount()),
  };
  await view.render(props);
  return view;
}

async function openCounting() {
  const counter = { reads: 0 };
  const db = await openLibrary({ log: ({ sql }) => sql.startsWith('SELECT') && counter.reads++ });
  return Object.assign(counter, { db });
}

const Row = memo(({ person }) => `${person?.firstName ?? '…'};`);
const hooks = {
  useLiveQuery(query, options) {
    const { rows, ...state } = useLiveQuery(query, options);
    return { ...state, rows: rows ?? [] };
  },
  useLiveList(query, options) {
    const { count, at, loading, error } = useLiveList(query, options);
    return { loading, error, rows: Array.from({ length: count }, (_, position) => at(position)) };
  },
};

for (const [name, useRows] of Object.entries(hooks)) {
  function People({ query, keepPrevious, renders }) {
    const { rows, loading, error } = useRows(query(), { keepPrevious });
    renders?.add(`${loading ? 'loading ' : ''}${rows.map((person) => person.firstName)}`);
    return error ? error.code : rows.map((person, key) => h(Row, { key, person }));
  }

  test(`${name} follows writes in StrictMode, and leaves no listener behind`, async () => {
    const db = addPeople(await openLibrary());
    const view = await mount(People, { query: () => db.select(PersonEntity) });
    assert.is(view.text(), 'Ada;Bob;Cy;');
    await change(() => db.run(`UPDATE Person SET firstName = '<b>' WHERE _id = 2`));
    assert.is(view.text(), 'Ada;<b>;Cy;');
    await view.unmount();
    assert.is(db.engine.observer, undefined);
  });

  test(`${name} takes an inline function for as(), and follows a change to another`, async () => {
    const db = addPeople(await openLibrary());
    class Loud extends PersonEntity {
      get firstName() {
        return super.firstName.toUpperCase();
      }
    }
    const people = db.select(PersonEntity);
    const view = await mount(People, {
      query: () => people.as((row) => (row._id > 1 ? Loud : PersonEntity)),
    });
    assert.is(view.text(), 'Ada;BOB;CY;');
    await view.render({ query: () => people.as((row) => (row._id > 2 ? Loud : PersonEntity)) });
    assert.is(view.text(), 'Ada;Bob;CY;');
    await view.unmount();
  });

  test(`${name} renders one memoised row for one changed row`, async () => {
    const db = addCrowd(await openLibrary(), 100);
    const rendered = new Set();
    const Counted = memo(({ person }) => (rendered.add(person._id), null));
    const All = () =>
      useRows(db.select(PersonEntity)).rows.map((person) => h(Counted, { key: person._id, person }));
    const view = await mount(All);
    assert.is(rendered.size, 100);
    rendered.clear();
    await change(() => db.run(`UPDATE Person SET firstName = 'Edited' WHERE _id = 50`));
    await change(() => db.run(`INSERT INTO Person (_id, firstName, lastName) VALUES (0, '', '')`));
    assert.equal([...rendered], [50, 0]);
    await view.unmount();
  });

  test(`${name} does not read again for an equal inline query`, async () => {
    const counter = await openCounting();
    const db = addPeople(counter.db);
    const query = () => db.select(PersonEntity).where(P._id.in([1, 2]));
    const view = await mount(People, { query });
    const before = counter.reads;
    await view.render({ query });
    await change(() => db.insert(LoanEntity, { person: 1, amount: 1 }));
    assert.is(counter.reads, before);
    await view.unmount();
  });

  test(`${name} shows the last query's rows for a new one only with keepPrevious`, async () => {
    const db = addPeople(await openLibrary());
    const withKey = (key) => () => db.select(PersonEntity).where(P._id.eq(key));
    for (const keepPrevious of [false, true]) {
      const view = await mount(People, { query: withKey(1), keepPrevious });
      const renders = new Set();
      await view.render({ query: withKey(2), keepPrevious, renders });
      assert.equal([...renders], [keepPrevious ? 'loading Ada' : 'loading ', 'Bob']);
      await view.unmount();
    }
  });

  test(`${name} waits for a query, follows it to another database, and returns errors`, async () => {
    const [db, empty] = [addPeople(await openLibrary()), await openLibrary()];
    const view = await mount(People, { query: () => undefined });
    const steps = [
      [() => db.select(PersonEntity).where(sql`nonsense(`), 'SQL'],
      [() => db.select(PersonEntity), 'Ada;Bob;Cy;'],
      [() => empty.select(PersonEntity), ''],
    ];
    for (const [query, text] of steps) {
      await view.render({ query });
      assert.is(view.text(), text);
    }
    await change(() => empty.run('DROP TABLE Person'));
    assert.is(view.text(), 'SQL');
    await view.unmount();
  });

  test(`${name} renders on a server as loading, and refuses what is not a query`, async () => {
    const db = addPeople(await openLibrary());
    const renders = new Set();
    renderToString(h(People, { query: () => db.select(PersonEntity), renders }));
    assert.equal([[...renders], db.engine.observer], [['loading '], undefined]);
    const wrong = h(People, { query: () => db.select(PersonEntity).all() });
    fails(() => renderToString(wrong), 'INVALID_ARGUMENT', `${name}() takes a query`);
  });
}

test('queries that differ only in a date, a blob or a class are told apart', async () => {
  const db = await openLibrary();
  const S = SampleEntity.Attribute;
  db.insert(
    SampleEntity,
    [1, 2].map((n) => ({ millis: new Date(n), bytes: Uint8Array.of(n), loose: null })),
  );
  class Special extends SampleEntity {}
  const Found = ({ query }) => useLiveQuery(query).rows?.map((row) => `${row.constructor.name} ${row.id}`);
  const matching = (entity, n) => db.select(entity).where(S.bytes.eq(Uint8Array.of(n)));
  const since = (n) => db.select(Special).where(S.millis.eq(new Date(n)));
  const view = await mount(Found);
  const steps = [
    [matching(SampleEntity, 1), 'SampleEntity 1'],
    [matching(SampleEntity, 2), 'SampleEntity 2'],
    [matching(Special, 2), 'Special 2'],
    [since(1), 'Special 1'],
    [since(2), 'Special 2'],
  ];
  for (const [query, text] of steps) {
    await view.render({ query });
    assert.is(view.text(), text);
  }
  await view.unmount();
});

test('useLiveList jumps to the rows that are rendered', async () => {
  const db = addCrowd(await openLibrary(), 5000);
  function Slice({ first }) {
    const list = useLiveList(db.select(PersonEntity), { windowSize: 10 });
    return [`${list.count}:`, [first, first + 1].map((key) => h(Row, { key, person: list.at(key) }))];
  }
  const view = await mount(Slice, { first: 0 });
  await view.render({ first: 3999 });
  assert.is(view.text(), '5000:First 4000;First 4001;');
  await change(() => db.run('DELETE FROM Person WHERE _id = 100'));
  assert.is(view.text(), '4999:First 4001;First 4002;');
  await view.unmount();
});

test.run();
