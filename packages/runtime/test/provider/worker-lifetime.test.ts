import { MessageChannel, Worker } from 'node:worker_threads';
import { connect, serve } from 'rowlens/provider';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { PersonEntity, SampleEntity, fails, openLibrary, rejects } from '../library.js';
import { everything, served, settled } from './served.js';

function startWorker(workerData = {}) {
  const [loader, file] = [
    import.meta.resolve('tsx/esm/api'),
    new URL('library-worker.ts', import.meta.url).href,
  ];
  const script = `import(${JSON.stringify(loader)}).then((tsx) => (tsx.register(), import(${JSON.stringify(file)})))`;
  return new Worker(script, { eval: true, workerData, execArgv: [] });
}

test('a client works with a worker, and its calls reject when that is terminated', async () => {
  const worker = startWorker();
  const client = connect(worker);
  await client.insert(
    SampleEntity,
    Array.from({ length: 20_000 }, (_, int) => ({ int, text: `row ${int}` })),
  );
  const rows = await client.select(SampleEntity).all();
  const live = new Promise((_, reject) => client.select(PersonEntity).live(() => {}, reject));
  const pending = [rejects(client.route('never').get(), 'CLOSED', /has ended/), rejects(live, 'CLOSED')];
  await worker.terminate();
  await Promise.all(pending);
  await rejects(client.get(PersonEntity, 1), 'CLOSED');
  await rejects(connect(worker).get(PersonEntity, 1), 'CLOSED');
  assert.is(rows[19_999].text, 'row 19999');
});

test('calls reject when the worker exits or crashes', async () => {
  await Promise.all([
    rejects(connect(startWorker()).route('exit').post(), 'CLOSED'),
    rejects(connect(startWorker()).route('crash').post(), 'CLOSED', /out of memory/),
  ]);
});

test('calls reject with the reason that the database did not open', async () => {
  const worker = startWorker({ version: -1 });
  await rejects(connect(worker).get(PersonEntity, 1), 'INVALID_ARGUMENT', /version/);
  await worker.terminate();
});

test('calls made before the provider listens are kept, as they were made', async () => {
  const { port1, port2 } = new MessageChannel();
  const dropped = new Promise((resolve) => port1.once('message', resolve));
  const bytes = new Uint8Array([1]);
  const inserted = connect(port2).insert(SampleEntity, { bytes });
  bytes[0] = 2;
  await dropped;
  const db = await openLibrary();
  serve(db, port1, { entities: everything });
  assert.equal(db.get(SampleEntity, await inserted).bytes, new Uint8Array([1]));
  port1.close();
});

const stalling = { routes: { never: { get: () => new Promise(() => {}) } } };

for (const part of ['provider', 'client', 'port']) {
  test(
    `closing the ${part} rejects pending calls and frees the listeners`,
    served(stalling, async (parts) => {
      const { db, client, port, providerPort } = parts;
      client.select(PersonEntity).live(
        () => {},
        () => {},
      );
      const pending = rejects(client.route('never').get(), 'CLOSED');
      await settled(client);
      assert.ok(db.engine.observer);
      const heard = new Promise((resolve) => providerPort.once('message', resolve).once('close', resolve));
      parts[part].close();
      await pending;
      if (part !== 'provider') await heard;
      assert.equal([db.engine.observer, port.listenerCount('message')], [undefined, 0]);
      fails(() => client.select(PersonEntity).live(() => {}), 'CLOSED');
    }),
  );
}

test(
  'a closed database is reported to its clients',
  served({}, async ({ db, client }) => {
    await db.close();
    await rejects(client.get(PersonEntity, 1), 'CLOSED', /database is closed/);
  }),
);

test.run();
