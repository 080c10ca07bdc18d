// The tests send this page functions to run, which find these names as globals.
import { OpenHelper } from 'rowlens';
import { indexedDb } from 'rowlens/indexeddb';
import { sqlJs } from 'rowlens/sql.js';
import { CounterEntity } from '../../fixtures/library/src/generated/index.js';

const done = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

Object.assign(globalThis, {
  done,
  openStored: (name, options) =>
    new OpenHelper({
      driver: sqlJs({ store: name && indexedDb({ name }), ...options }),
      version: 1,
      entities: [CounterEntity],
    }).open(),
  add: (db, id) => db.insert(CounterEntity, { id, value: 0 }),
  ids: (db) => db.select(CounterEntity.Attribute.id).all().map(Number),
  codeOf: (promise) =>
    promise.then(
      () => 'ok',
      (error) => error.code,
    ),
  revisionOf: (name) => globalThis.withRecords(name, (records) => records.get('revision')),
  /** Uses the documented layout, without Rowlens. */
  async withRecords(name, use) {
    const request = indexedDB.open(`rowlens:${name}`, 1);
    request.onupgradeneeded = () => request.result.createObjectStore('database');
    const database = await done(request);
    const result = await done(use(database.transaction('database', 'readwrite').objectStore('database')));
    database.close();
    return result;
  },
});
