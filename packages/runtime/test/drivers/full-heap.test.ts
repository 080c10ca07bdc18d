// sql.js when its 2 GiB are used up. Pages that are never touched cost the machine nothing.
import { MessageChannel } from 'node:worker_threads';
import { SaveError } from 'rowlens';
import { connect, serve } from 'rowlens/provider';
import { sqlJs } from 'rowlens/sql.js';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { valueOf } from '../conformance/expect.js';
import { CounterEntity, fails, openLibrary, rejects, rowsOf } from '../library.js';
import { newFile } from './folders.js';

const add = (db, id) => db.run('INSERT INTO Counter VALUES (?, 0)', [id]);
const ids = (db) => rowsOf(db.query('SELECT id FROM Counter')).flat();
const { api } = (await openLibrary()).engine.connection;

/** Takes every free block of at least `smallest` bytes, and returns the function that frees them. */
function fillHeap(smallest) {
  const blocks = [];
  for (let size = 2 ** 30; size >= smallest; size /= 2) {
    try {
      for (;;) blocks.push(api.malloc(size));
    } catch {
      continue;
    }
  }
  return () => blocks.forEach((block) => api.giveBack(block));
}

function withLittleMemory(body) {
  return async () => {
    const db = await openLibrary();
    const free = fillHeap(2 ** 24);
    try {
      await body(db);
    } finally {
      free();
      await db.close();
    }
  };
}

// It fails at the row whose id is 2.
const HUNGRY = "SELECT length(zeroblob((id = 2) * 9e8) || 'a') FROM Counter";
const outOfMemory = (action) => fails(action, 'SQL', /out of memory/);

for (const [what, fail] of Object.entries({
  'a query': (db) => outOfMemory(() => db.query(HUNGRY)),
  'the start of a stream': (db) => outOfMemory(() => db.stream(`${HUNGRY} WHERE id = 2`)),
  'a step of a stream': (db) => outOfMemory(() => rowsOf(db.stream(HUNGRY))),
  'a script': (db) => outOfMemory(() => db.exec(HUNGRY)),
  'a nested transaction': (db) => outOfMemory(() => db.transaction(() => db.query(HUNGRY))),
  'a stream that the next write buffers': (db) => db.stream(HUNGRY),
})) {
  test(
    `after ${what} has run out of memory, the transaction keeps nothing`,
    withLittleMemory((db) => {
      const work = () => [add(db, 1), add(db, 2), fail(db), add(db, 3)];
      const error = fails(() => db.transaction(work), 'TRANSACTION_ENDED', /out of memory/);
      assert.match(error.cause.message, /zeroblob/);
      db.transaction(() => add(db, 4));
      assert.equal(ids(db), [4]);
    }),
  );
}

test(
  'a failed read that is not caught is the error of its transaction',
  withLittleMemory((db) => {
    outOfMemory(() => db.transaction(() => [add(db, 2), db.query(HUNGRY)]));
    db.run('BEGIN');
    add(db, 2);
    outOfMemory(() => db.query(HUNGRY));
    assert.ok(db.export().length > 0);
    assert.equal(ids(db), []);
  }),
);

test(
  "a client's read that ends the provider's transaction lets live queries go on",
  withLittleMemory(async (db) => {
    const { port1, port2 } = new MessageChannel();
    serve(db, port1, { entities: [CounterEntity], allowRawSql: true });
    const client = connect(port2);
    const counts = [];
    db.select(CounterEntity).live((rows) => counts.push(rows.length));
    try {
      db.run('BEGIN');
      add(db, 2);
      await rejects(client.query(HUNGRY), 'SQL', /out of memory/);
      await client.insert(CounterEntity, [
        { id: 3n, value: 0n },
        { id: 4n, value: 0n },
      ]);
      assert.equal(
        [ids(db), counts],
        [
          [3, 4],
          [0, 2],
        ],
      );
    } finally {
      client.close();
      port1.close();
    }
  }),
);

test(
  'a blob that finds no memory is an error, not an empty blob',
  withLittleMemory((db) => {
    outOfMemory(() => db.query('SELECT zeroblob(?)', [9e8]));
    outOfMemory(() => rowsOf(db.stream('SELECT zeroblob(?)', [9e8])));
  }),
);

for (const [when, script] of [
  ['after a commit', ''],
  ['in a transaction', 'BEGIN; DELETE FROM Counter'],
]) {
  test(`close() saves when the heap has filled ${when}`, async () => {
    const file = newFile();
    const db = await openLibrary({ driver: sqlJs({ file }) });
    db.run('INSERT INTO Sample (bytes) VALUES (zeroblob(2e7))');
    add(db, 1);
    db.exec(script);
    const free = fillHeap(8);
    await db.close().finally(free);
    const saved = await openLibrary({ driver: sqlJs({ file }) });
    assert.equal([ids(saved), valueOf(saved, 'SELECT length(bytes) FROM Sample')], [[1], 2e7]);
    await saved.close();
  });
}

test('with no memory even for a save, the SaveError says what is unsaved', async () => {
  const file = newFile();
  const db = await openLibrary({ driver: sqlJs({ file }) });
  add(db, 1);
  const { database } = db.engine.connection;
  const copy = database.export.bind(database);
  // Takes what was set aside for the save too.
  database.export = () => {
    const free = fillHeap(8);
    try {
      return copy();
    } finally {
      free();
    }
  };
  for (const call of ['flush', 'close']) {
    const error = await rejects(db[call](), 'IO', /commits since the last save are not saved/);
    assert.equal([error instanceof SaveError, error.data.length], [true, 0]);
  }
  const saved = await openLibrary({ driver: sqlJs({ file }) });
  assert.equal(ids(saved), []);
  await saved.close();
});

test.run();
