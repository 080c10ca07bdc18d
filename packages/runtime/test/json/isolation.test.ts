import { OpenHelper } from 'rowlens';
import { importJson } from 'rowlens/json';
import { sqlJs } from 'rowlens/sql.js';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { CounterEntity, EntityList, NoteEntity, SampleEntity, openLibrary, rejects } from '../library.js';
import { ask, refused } from './documents.js';

const samples = { entity: SampleEntity };
const rows = (count, text = '') =>
  Array.from({ length: count }, (_, int) => `{"int":${int},"text":"${text}"}\n`).join('');

test('calls made while the input arrives see none of it, and outlive its failure', async () => {
  const db = await openLibrary();
  let seen;
  async function* input() {
    yield rows(5000);
    db.transaction(() => db.insert(NoteEntity, { text: 'mine' }));
    const saved = await new OpenHelper({
      driver: sqlJs({ data: db.export() }),
      entities: EntityList.entities,
    }).open();
    seen = [db.select(SampleEntity).count(), saved.select(SampleEntity).count()];
    yield '{"id":1}{"id":1}';
  }
  await rejects(importJson(db, input(), samples), 'CONSTRAINT', /row 5002/);
  assert.equal(seen, [0, 0]);
  assert.equal(ask(db, 'SELECT text FROM Note UNION ALL SELECT count(*) FROM Sample').flat(), ['mine', 0]);
});

test('of two imports at once, one can fail alone', async () => {
  const db = await openLibrary();
  const results = await Promise.allSettled([
    importJson(db, rows(10), samples),
    importJson(db, '{"id":1,"value":1}{"id":1,"value":2}', { entity: CounterEntity }),
  ]);
  assert.equal(
    results.map(({ status }) => status),
    ['fulfilled', 'rejected'],
  );
  assert.equal([db.select(SampleEntity).count(), db.select(CounterEntity).count()], [10, 0]);
});

test("an import waits for the application's transaction instead of joining it", async () => {
  const db = await openLibrary();
  db.run('BEGIN');
  const done = importJson(db, rows(3), samples);
  await new Promise((resolve) => setTimeout(resolve));
  db.run('ROLLBACK');
  await done;
  assert.is(db.select(SampleEntity).count(), 3);
});

test('a stream that fails, or a database that closes, imports nothing', async () => {
  const db = await openLibrary();
  async function* input(interrupt) {
    yield rows(3);
    await interrupt();
  }
  const reset = new Error('connection reset');
  const error = await refused(
    db,
    input(() => Promise.reject(reset)),
    samples,
    'IO',
    /connection reset/,
  );
  assert.is(error.cause, reset);
  await rejects(
    importJson(
      db,
      input(() => db.close()),
      samples,
    ),
    'CLOSED',
  );
});

test('progress is reported for an input that overflows memory, and throwing cancels', async () => {
  const db = await openLibrary();
  const text = rows(3000, 'é😀'.repeat(700));
  const reports = [];
  await importJson(db, text, { ...samples, onProgress: (progress) => reports.push(progress) });
  assert.equal(ask(db, 'SELECT count(DISTINCT text), sum(int), max(length(text)) FROM Sample'), [
    [1, 4498500, 1400],
  ]);
  assert.ok(reports[0].phase === 'reading' && reports[0].rowsRead < 100);
  assert.equal(
    reports.slice(-4).map(({ rowsWritten }) => rowsWritten),
    [0, 1000, 2000, 3000],
  );
  assert.equal(reports.at(-1), { phase: 'writing', bytes: text.length, rowsRead: 3000, rowsWritten: 3000 });
  const stop = new Error('cancelled');
  const onProgress = ({ rowsWritten }) => {
    if (rowsWritten > 0) throw stop;
  };
  assert.is(await importJson(db, rows(3000), { ...samples, onProgress }).catch((error) => error), stop);
  assert.is(db.select(SampleEntity).count(), 3000);
});

test('a live query is told once, after the commit', async () => {
  const db = await openLibrary();
  const sizes = [];
  const stop = db.select(SampleEntity).live((found) => sizes.push(found.length));
  const nested = '{"Person":{"firstName":"A","lastName":"B","loans":[{"amount":1}]},"Sample":[{},{}]}';
  await importJson(db, nested);
  await rejects(importJson(db, '{"Sample":[{}],"loans":[{"person":9,"amount":1}]}'), 'CONSTRAINT');
  await new Promise((resolve) => setTimeout(resolve));
  stop();
  assert.equal(sizes, [0, 2]);
});

test.run();
