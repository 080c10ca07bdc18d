import fc from 'fast-check';
import { MessageChannel } from 'node:worker_threads';
import { createList } from 'rowlens/list';
import { connect, serve } from 'rowlens/provider';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { valueOf } from '../conformance/expect.js';
import { EntityList, LoanEntity, PersonEntity, fails, openLibrary, rejects } from '../library.js';
import { addCrowd, settled, until } from './crowd.js';

const P = PersonEntity.Attribute;

/** `rewrite` gets each of the client's messages on its way. */
async function openRemote(size, entities = EntityList.entities, rewrite = (message) => message) {
  const [reads, statements] = [[], []];
  const log = ({ sql, params }) => (
    statements.push({ sql, params }),
    sql.includes('LIMIT') && reads.push(sql)
  );
  const db = addCrowd(await openLibrary({ log }), size);
  const { port1, port2 } = new MessageChannel();
  const provider = serve(db, port1, { entities });
  const post = port2.postMessage.bind(port2);
  port2.postMessage = (message) => post(rewrite(message));
  reads.length = 0;
  return { db, reads, statements, provider, client: connect(port2), [Symbol.dispose]: () => port1.close() };
}

/** Lets a few more round trips happen, so that a read which should not follow would have. */
async function drain(client) {
  for (let trip = 0; trip < 5; trip++) await client.flush();
}

test('rows arrive after they are asked for, through one wrapper, and their neighbours come along', async () => {
  using remote = await openRemote(1000);
  using list = createList(remote.client.select(PersonEntity), { windowSize: 10 });
  const seen = [];
  list.subscribe(() => seen.push(list.bind(505)?._id));
  assert.equal([list.loading, list.count, list.bind(0)], [true, 0, undefined]);
  await until(() => seen.length === 2);
  assert.equal([list.loading, list.count, seen], [false, 1000, [undefined, 506]]);
  assert.is(list.bind(490), list.bind(519));
  assert.is(list.bind(490)._id, 491);
});

test('places that a drag passes while a read is out are never read', async () => {
  using remote = await openRemote(1000);
  using list = createList(remote.client.select(P._id), { windowSize: 10 });
  await until(() => !list.loading);
  remote.reads.length = 0;
  for (let position = 100; position <= 900; position += 50) {
    list.bind(position);
    for (let tick = 0; tick < 5; tick++) await undefined;
  }
  await drain(remote.client);
  assert.equal([remote.reads.length, list.bind(900)], [2, 901]);
});

test('however writes and scrolling interleave, the count and the rows are of one state', async () => {
  const step = fc.oneof(
    fc.record({ scroll: fc.nat(280) }),
    fc.record({ write: fc.constantFrom('announced', 'unannounced', 'elsewhere') }),
    fc.record({ wait: fc.integer({ min: 1, max: 3 }) }),
  );
  const property = fc.asyncProperty(fc.array(step, { minLength: 20, maxLength: 40 }), async (steps) => {
    using remote = await openRemote(400);
    const { db, client } = remote;
    db.run('UPDATE Person SET visits = 0');
    using list = createList(client.select(PersonEntity), { windowSize: 8, maxWindows: 5 });
    let [top, writes] = [0, 0];
    const faults = [];
    // Write n deletes person n and sets every other's visits to n, so a row tells which state it is from.
    const draw = () => {
      const state = 400 - list.count;
      const rows = Array.from({ length: 12 }, (_, index) => list.at(top + index));
      for (const [index, row] of rows.entries())
        if (row && (row.visits !== state || row._id !== top + index + state + 1))
          faults.push([state, row.toJSON()]);
      return rows.every(Boolean);
    };
    list.subscribe(draw);
    for (const { scroll, write, wait = 0 } of steps) {
      top = scroll ?? top;
      const script = `DELETE FROM Person WHERE _id = ${writes + 1}; UPDATE Person SET visits = ${writes + 1}`;
      if (write === 'announced') db.exec(script);
      // As another process's write is.
      if (write === 'unannounced') db.engine.connection.exec(script);
      if (write === 'elsewhere') db.insert(LoanEntity, { person: 400, amount: 1 });
      else if (write) writes++;
      for (let turn = 0; turn < wait; turn++) await settled();
      draw();
      await undefined;
    }
    list.refresh();
    await until(() => draw() && list.count === 400 - writes);
    assert.equal(faults, []);
  });
  await fc.assert(property, { seed: 11, numRuns: 30, includeErrorInReport: true });
});

test("it follows the client's writes, and comes to rest", async () => {
  using remote = await openRemote(100);
  const { client, reads } = remote;
  using list = createList(client.select(PersonEntity).orderBy(P._id.desc()), {
    windowSize: 10,
    maxWindows: 2,
  });
  list.subscribe(() => [9, 10].map((position) => list.bind(position)));
  await until(() => list.at(10));
  await client.remove(list.at(10));
  await until(() => list.count === 99 && list.bind(9) && list.bind(10));
  assert.equal([list.bind(9)._id, list.bind(10)._id], [91, 89]);
  await drain(client);
  reads.length = 0;
  await drain(client);
  assert.equal(reads, []);
});

test('asking for more rows at once than it can hold says so', async () => {
  using remote = await openRemote(100);
  using list = createList(remote.client.select(PersonEntity), { windowSize: 10, maxWindows: 2 });
  await until(() => !list.loading);
  fails(() => [0, 10, 20].map((position) => list.bind(position)), 'INVALID_ARGUMENT', /raise maxWindows/);
});

test('a refused query is one error', async () => {
  using remote = await openRemote(10, [LoanEntity]);
  const errors = [];
  using list = createList(remote.client.select(PersonEntity), { onError: (error) => errors.push(error) });
  await drain(remote.client);
  assert.equal([list.loading, list.count, errors], [false, 0, [list.error]]);
  assert.match(list.error.message, /Person/);
});

test('when the provider ends, the list says so and keeps its rows', async () => {
  using remote = await openRemote(10);
  using list = createList(remote.client.select(P._id), { onError() {} });
  await until(() => !list.loading);
  remote.provider.close();
  await until(() => list.error);
  assert.equal([list.error.name, list.bind(9)], ['RowlensError', 10]);
});

test('a row that was asked for arrives, however soon other code asks for a held one', async () => {
  using remote = await openRemote(1000);
  using list = createList(remote.client.select(P._id), { windowSize: 10 });
  await until(() => !list.loading);
  let shown;
  list.subscribe(() => (shown = list.bind(500)));
  list.bind(500);
  await undefined;
  list.bind(0);
  await drain(remote.client);
  assert.is(shown, 501);
});

test("a change moves a client's list in one round trip, with no count and no long walk", async () => {
  using remote = await openRemote(2000);
  const { db, client, statements } = remote;
  using list = createList(client.select(P._id).orderBy(P._id.desc()), { windowSize: 10 });
  const seen = [];
  await until(() => list.at(1000));
  await drain(client);
  list.subscribe(() => seen.push([list.count, list.at(1000)]));
  db.run('DELETE FROM Person WHERE _id = 1999');
  statements.length = 0;
  await drain(client);
  assert.equal(seen, [[1999, 999]]);
  assert.equal(
    statements.filter(({ sql, params }) => /count\(/.test(sql) || (/OFFSET/.test(sql) && params.at(-1) > 1)),
    [],
  );
});

// The first release knew nothing of `list`, `afresh` and `shift`: its client sent none, and its provider ignored them.
test('a list is right when the provider does not follow it', async () => {
  using remote = await openRemote(2000, undefined, (message) => ({
    ...message,
    list: undefined,
    afresh: undefined,
    shift: undefined,
  }));
  const { db, client } = remote;
  using list = createList(client.select(PersonEntity).orderBy(P._id.desc()), { windowSize: 10 });
  await until(() => list.at(1000));
  const row = list.at(1000);
  db.run('DELETE FROM Person WHERE _id > 1900');
  await until(() => list.count === 1900 && list.positionOf(row) === 900 && list.at(900));
  assert.is(list.at(900), row);
});

test('a wrong shift is refused or ignored, and no client can name a log', async () => {
  const shifts = [
    [() => 7, /a shift must be an object/],
    [(shift) => ({ ...shift, count: -1 }), /count must be a whole number/],
    [
      (shift) => ({ ...shift, ranges: [{ start: 0, end: 9, anchor: { position: 1, values: [{}] } }] }),
      /a value/,
    ],
    [(shift) => ({ ...shift, revision: 1, count: 5 }), undefined],
  ];
  for (const [change, message] of shifts) {
    using remote = await openRemote(20, undefined, (sent) =>
      sent.shift ? { ...sent, shift: change(sent.shift) } : sent,
    );
    using list = createList(remote.client.select(P._id), { onError() {} });
    await until(() => !list.loading);
    remote.db.run('DELETE FROM Person WHERE _id = 20');
    await until(() => list.error || list.count !== 20);
    if (message) assert.match(list.error.message, message);
    else assert.is(list.count, 19);
    const log = valueOf(remote.db, "SELECT name FROM sqlite_temp_schema WHERE type = 'table'");
    await rejects(remote.client.resource(log).query(), 'NOT_EXPOSED');
  }
});

test.run();
