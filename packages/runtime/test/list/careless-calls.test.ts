import { MessageChannel } from 'node:worker_threads';
import { createElement } from 'react';
import { renderToString } from 'react-dom/server';
import { RowlensError } from 'rowlens';
import { createList } from 'rowlens/list';
import { connect, serve } from 'rowlens/provider';
import { useLiveList, useLiveQuery } from 'rowlens/react';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { EntityList, PersonEntity, fails } from '../library.js';
import { served, settled } from '../provider/served.js';
import { silenced } from './crowd.js';

const WRONG = [undefined, null, 0, 1.5, 'text', true, 1n, Symbol('odd'), [], [null], {}, () => {}];
const { entities } = EntityList;
const routes = { ping: { get: () => 1, post: () => 1, put: 'no function' } };

test(
  'a wrong argument from JavaScript works or gives a RowlensError, at once or later',
  served({ routes }, async ({ db, client, provider }) => {
    const query = db.select(PersonEntity);
    using list = createList(query);
    const [people, ping] = [client.resource('Person'), client.route('ping')];
    const { port1 } = new MessageChannel();
    const render = (useHook) => renderToString(createElement(() => (useHook(), null)));
    const calls = [
      (wrong) => query.live(wrong)(),
      (wrong) => query.live(() => fails(() => {}), wrong)(),
      (wrong) => createList(wrong),
      (wrong) => createList(query, wrong).close(),
      ...['windowSize', 'maxWindows', 'onError'].map(
        (name) => (wrong) => createList(query, { [name]: wrong }).close(),
      ),
      ...['at', 'bind', 'positionOf', 'subscribe'].map((name) => (wrong) => list[name](wrong)),
      ...[useLiveQuery, useLiveList].flatMap((useHook) => [
        (wrong) => render(() => useHook(wrong)),
        (wrong) => render(() => useHook(query, wrong)),
      ]),
      (wrong) => connect(wrong),
      (wrong) => serve(wrong, port1, { entities }).close(),
      (wrong) => serve(db, wrong, { entities }).close(),
      (wrong) => serve(db, port1, wrong).close(),
      ...['authority', 'routes', 'onError'].map(
        (name) => (wrong) => serve(db, port1, { entities, [name]: wrong }).close(),
      ),
      (wrong) => serve(db, port1, { entities, routes: { a: { get() {}, reads: wrong } } }).close(),
      (wrong) => provider.notify(wrong),
      (wrong) => client.query(wrong),
      (wrong) => client.run('SELECT 1', wrong),
      (wrong) => client.resource(wrong).query(),
      (wrong) => client.route(wrong).get(),
      ...['query', 'insert', 'bulkInsert', 'update', 'delete'].flatMap((name) => [
        (wrong) => people[name](wrong),
        (wrong) => people[name]({}, wrong),
      ]),
      ...['columns', 'where', 'orderBy', 'limit'].map((name) => (wrong) => people.query({ [name]: wrong })),
      (wrong) => ping.post(wrong),
      () => ping.put(),
      (wrong) => (people.observe(wrong), ping.observe(wrong), ping.post()),
      (wrong) => client.resource('Nobody').observe(() => {}, wrong),
    ];
    const raw = [];
    const logged = await silenced(async () => {
      for (const call of calls) {
        for (const wrong of WRONG) {
          try {
            await call(wrong);
          } catch (error) {
            if (!(error instanceof RowlensError)) raw.push(`${call} with ${String(wrong)}: ${error}`);
          }
        }
      }
      await settled(client);
    });
    port1.close();
    assert.equal([...raw, ...logged.filter((error) => error instanceof TypeError).map(String)], []);
  }),
);

test.run();
