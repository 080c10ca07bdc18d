import { once } from 'node:events';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { setImmediate as turn } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import fc from 'fast-check';
import { OpenHelper } from 'rowlens';
import { sqlJs } from 'rowlens/sql.js';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { rowsOf } from '../conformance/expect.js';
import { CounterEntity, fails, openLibrary, rejects } from '../library.js';
import { modelOf } from '../upgrade/models.js';
import { warningsOf } from '../warnings.js';
import { newFile } from './folders.js';

const open = (file, options) => openLibrary({ driver: sqlJs({ file, onError() {}, ...options }) });
const add = (db, id) => db.run('INSERT INTO Counter VALUES (?, 0)', [id]);
const ids = (db) => rowsOf(db.query('SELECT id FROM Counter ORDER BY id')).flat();
const closeAll = (...all) => Promise.all(all.map((db) => db.close()));

async function saved(data) {
  const db = await openLibrary({ driver: sqlJs({ data }) });
  return [ids(db), await db.close()][0];
}

async function openTwice(options) {
  const file = newFile();
  return [await open(file), await open(file, options), file];
}

test('each sees the commits of the other at once, also from another copy of the package', async () => {
  const require = createRequire(import.meta.url);
  const [rowlens, driver] = [require('rowlens/core'), require('rowlens/sql.js')];
  assert.is.not(driver.sqlJs, sqlJs);
  const file = newFile();
  const first = await open(file);
  add(first, 1);
  fs.symlinkSync(file, `${file}.link`);
  const second = await new rowlens.OpenHelper({
    driver: driver.sqlJs({ file: `${file}.link` }),
    entities: [],
  }).open();
  assert.equal(ids(second), [1]);
  add(second, 2);
  assert.is(first.get(CounterEntity, 2).id, 2n);
  add(first, 3);
  await first.close();
  assert.equal(ids(second), [1, 2, 3]);
  await second.close();
  assert.equal(await saved(file), [1, 2, 3]);
});

test('two that create the file at once make one database, with or without data', async () => {
  const source = await openLibrary();
  add(source, 7);
  for (const data of [undefined, source.export()]) {
    const file = newFile();
    const both = await Promise.all([open(file, { data }), open(file, { data })]);
    both.forEach(add);
    await closeAll(...both);
    assert.equal(await saved(file), data ? [0, 1, 7] : [0, 1]);
  }
});

test('a read-only one follows, and stays read-only', async () => {
  const [writer, reader] = await openTwice({ readOnly: true });
  add(writer, 1);
  assert.equal(ids(reader), [1]);
  fails(() => add(reader, 2), 'READ_ONLY');
  await closeAll(writer, reader);
});

test('following keeps streams, settings and temporary tables, and saves nothing', async () => {
  const [writer, reader, file] = await openTwice();
  for (const id of [1, 2]) add(writer, id);
  reader.exec('CREATE TEMP TABLE kept AS SELECT 5');
  const stream = reader.stream('SELECT id FROM Counter');
  add(writer, 3);
  await writer.close();
  const { ino } = fs.statSync(file);
  assert.equal(ids(reader), [1, 2, 3]);
  assert.equal(rowsOf(stream), [[1], [2]]);
  assert.equal(rowsOf(reader.query('SELECT * FROM kept, pragma_foreign_keys')), [[5, 1]]);
  await reader.close();
  assert.is(fs.statSync(file).ino, ino);
});

test('live queries follow both connections, and never show what is uncommitted', async () => {
  const [writer, reader] = await openTwice();
  const C = CounterEntity.Attribute;
  const seen = [];
  reader
    .select(C.id)
    .where(C.id.gt(0))
    .live((rows) => seen.push(rows.join()));
  await turn();
  add(writer, 1);
  writer.exec('BEGIN; INSERT INTO Counter VALUES (9, 0)');
  await turn();
  writer.run('ROLLBACK');
  await turn();
  add(reader, 2);
  await turn();
  add(writer, 3);
  await turn();
  assert.equal(seen, ['', '1', '1,2', '1,2,3']);
  await closeAll(writer, reader);
});

test("inside the other's transaction it reads the last save, or warns that it is behind", async () => {
  const [writer, reader] = await openTwice();
  const readInside = (id) => writer.transaction(() => (add(writer, id), ids(reader)));
  add(writer, 1);
  await writer.flush();
  assert.equal(await warningsOf(() => assert.equal(readInside(2), [1])), []);
  const [warning] = await warningsOf(() => assert.equal(readInside(3), [1]));
  assert.match(warning, /may be reading old rows.*app\.db.*in a transaction/);
  assert.equal(ids(reader), [1, 2, 3]);
  await closeAll(writer, reader);
});

test('of two transactions that overlap, the later is never saved, and its error has its data', async () => {
  const [first, second, file] = await openTwice();
  second.transaction(() => (add(first, 1), add(second, 2)));
  let error;
  const [warning] = await warningsOf(async () => (error = await rejects(second.flush(), 'STORAGE_CHANGED')));
  assert.match(warning, 'Open it again');
  await rejects(second.close(), 'STORAGE_CHANGED');
  await first.close();
  assert.equal([await saved(file), await saved(error.data)], [[1], [2]]);
});

test('a transaction that only reads keeps its view, and conflicts with nothing', async () => {
  const [writer, reader, file] = await openTwice();
  add(writer, 1);
  reader.transaction(() => (add(writer, 2), assert.equal(ids(reader), [1])));
  add(reader, 3);
  await closeAll(writer, reader);
  assert.equal(await saved(file), [1, 2, 3]);
});

test('a file that was deleted is a new database, and the old connection says so', async () => {
  const file = newFile();
  const old = await open(file);
  add(old, 1);
  await old.flush();
  fs.rmSync(file);
  const fresh = await open(file);
  assert.equal(ids(fresh), []);
  const warnings = await warningsOf(() => assert.equal([ids(old), ids(old)], [[1], [1]]));
  assert.is(warnings.length, 1);
  await closeAll(old, fresh);
});

test('commits that a failed close has lost do not come back through another connection', async () => {
  const [first, second, file] = await openTwice();
  add(first, 1);
  fs.writeFileSync(`${file}-wal`, '');
  await rejects(first.close(), 'BUSY');
  fs.rmSync(`${file}-wal`);
  add(second, 2);
  await second.close();
  assert.equal(await saved(file), [2]);
});

test('an upgrade is followed unless the old model would misread it', async () => {
  const file = newFile();
  const at = (version, fields) => {
    const { entities } = modelOf(`@Entity export class Event { id!: Int; ${fields} }`).EntityList;
    return new OpenHelper({ driver: sqlJs({ file }), entities, version }).open();
  };
  const old = await at(1, 'at!: Date;');
  const grown = await at(2, 'at!: Date; note!: string | null;');
  grown.run('INSERT INTO Event (at) VALUES (1700000000000)');
  assert.equal(rowsOf(old.query('SELECT at FROM Event')), [[1700000000000]]);
  const changed = await at(3, `@Attribute({ date: 'seconds' }) at!: Date; note!: string | null;`);
  const [warning] = await warningsOf(() =>
    assert.equal(rowsOf(old.query('SELECT at FROM Event')), [[1700000000000]]),
  );
  assert.match(warning, 'Event.at went from date:milliseconds to date:seconds');
  await closeAll(old, grown, changed);
});

test("another thread's save brings a warning", async () => {
  const file = newFile();
  const db = await open(file);
  const [core, driver] = ['rowlens', 'rowlens/sql.js'].map((name) =>
    JSON.stringify(import.meta.resolve(name)),
  );
  const source = `Promise.all([import(${core}), import(${driver})]).then(async ([{ OpenHelper }, { sqlJs }]) => {
    const db = await new OpenHelper({ driver: sqlJs({ file: ${JSON.stringify(file)} }), entities: [] }).open();
    db.run('INSERT INTO Counter VALUES (1, 0)');
    await db.close();
  })`;
  await once(new Worker(source, { eval: true, execArgv: [] }), 'exit');
  await turn();
  assert.match((await warningsOf(() => ids(db)))[0], 'may be reading old rows');
  await db.close();
});

test('any order of writes, reads, saves and reopenings acts as one database', async () => {
  const action = fc.constantFrom('add', 'undo', 'read', 'flush', 'reopen');
  const property = fc.asyncProperty(
    fc.array(fc.tuple(fc.nat(2), action), { minLength: 15 }),
    async (steps) => {
      const file = newFile();
      const all = [await open(file), await open(file), await open(file)];
      const expected = [];
      for (const [who, step] of steps) {
        const db = all[who];
        if (step === 'add') expected.push(Number(db.insert(CounterEntity, { value: 0 })));
        if (step === 'undo') db.exec('BEGIN; DELETE FROM Counter; ROLLBACK');
        if (step === 'read') assert.equal(ids(db), expected);
        if (step === 'flush') await db.flush();
        if (step === 'reopen') all[who] = await db.close().then(() => open(file));
      }
      await closeAll(...all);
      assert.equal(await saved(file), expected);
    },
  );
  assert.equal(await warningsOf(() => fc.assert(property, { seed: 1, numRuns: 40 })), []);
});

test.run();
