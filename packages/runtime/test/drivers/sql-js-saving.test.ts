import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { SaveError } from 'rowlens';
import { sqlJs } from 'rowlens/sql.js';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { rowsOf } from '../conformance/expect.js';
import { fails, openLibrary, rejects } from '../library.js';
import { runChild } from './child.js';
import { newFile } from './folders.js';

const open = (options) => openLibrary({ driver: sqlJs(options) });
const add = (db, id) => db.run('INSERT INTO Counter VALUES (?, 0)', [id]);

async function idsIn(data) {
  const db = await open({ data });
  const ids = rowsOf(db.query('SELECT id FROM Counter')).flat();
  await db.close();
  return ids;
}

async function savedFile() {
  const file = newFile();
  await (await open({ file })).close();
  return file;
}

test('commits are saved with no flush, many in one save', async () => {
  const file = await savedFile();
  const db = await open({ file });
  for (const id of [1, 2, 3]) add(db, id);
  let ids;
  while ((ids = await idsIn(file)).length === 0) await sleep(10);
  assert.equal(ids, [1, 2, 3]);
  const { ino } = fs.statSync(file);
  await db.close();
  assert.is(fs.statSync(file).ino, ino);
});

test('no uncommitted row is saved, and no committed one is forgotten', async () => {
  const file = await savedFile();
  const db = await open({ file });
  let flushed;
  fails(() => db.transaction(() => (add(db, 9), (flushed = db.flush()), db.run('nonsense'))), 'SQL');
  await flushed;
  db.exec('INSERT INTO Counter VALUES (1, 0); BEGIN; INSERT INTO Counter VALUES (2, 0)');
  await rejects(db.flush(), 'INVALID_ARGUMENT', /transaction is open/);
  await sleep(100);
  assert.equal(await idsIn(file), []);
  db.run('ROLLBACK');
  await db.close();
  assert.equal(await idsIn(file), [1]);
});

test('a save keeps streams, settings and temporary tables', async () => {
  const db = await open({ file: newFile() });
  db.exec('CREATE TEMP TABLE kept (x); INSERT INTO Counter VALUES (1, 0), (2, 0)');
  const stream = db.stream('SELECT id FROM Counter');
  await db.flush();
  assert.equal(rowsOf(stream), [[1], [2]]);
  assert.equal(
    rowsOf(db.query('SELECT foreign_keys, (SELECT count(*) FROM kept) FROM pragma_foreign_keys')),
    [[1, 0]],
  );
  await db.close();
});

test("another writer's save is never overwritten, and the loser gets its data", async () => {
  for (const file of [await savedFile(), newFile()]) {
    const second = await open({ file, onError() {} });
    await runChild(`
      const first = await open('sqlJs', { file: ${JSON.stringify(file)} });
      first.run('INSERT INTO Counter VALUES (1, 0)');
      await first.close();`);
    add(second, 2);
    const error = await rejects(second.close(), 'STORAGE_CHANGED', /app\.db was changed/);
    assert.instance(error, SaveError);
    assert.equal([await idsIn(file), await idsIn(error.data)], [[1], [2]]);
  }
});

test('of processes that race to save, each acknowledged write is kept', async () => {
  const file = await savedFile();
  const body = `
    for (let kept = 0; kept < 10; ) {
      const db = await open('sqlJs', { file: ${JSON.stringify(file)} }).catch(() => undefined);
      db?.run('INSERT INTO Counter (value) VALUES (1)');
      if (db && (await codeOf(() => db.close())) === 'ok') kept++;
    }`;
  assert.equal(
    await Promise.all([1, 2, 3].map(() => runChild(body))),
    Array(3).fill({ status: 0, output: '' }),
  );
  assert.is((await idsIn(file)).length, 30);
});

test('a failed save is reported, and the next one makes up for it', async () => {
  const file = await savedFile();
  let onError;
  const reported = new Promise((resolve) => (onError = resolve));
  const db = await open({ file, onError });
  const folder = path.dirname(file);
  fs.renameSync(folder, `${folder}-away`);
  add(db, 1);
  assert.is((await reported).code, 'CANNOT_OPEN');
  await rejects(db.flush(), 'CANNOT_OPEN', /app\.db could not be written/);
  fs.renameSync(`${folder}-away`, folder);
  fs.utimesSync(file, 1, 1);
  await db.close();
  assert.equal(await idsIn(file), [1]);
});

test('a process that ends without close() still saves its commits', async () => {
  for (const ending of [
    '',
    'process.exit()',
    "throw new Error('crash')",
    'db.transaction(() => (add(2), process.exit()))',
  ]) {
    const file = await savedFile();
    await runChild(`
      const db = await open('sqlJs', { file: ${JSON.stringify(file)} });
      const add = (id) => db.run('INSERT INTO Counter VALUES (?, 0)', [id]);
      add(1);
      ${ending}`);
    assert.equal(await idsIn(file), [1], ending);
  }
});

test('a process killed in mid-save leaves the last good file, and its draft is cleared away', async () => {
  const file = await savedFile();
  await runChild(`
    import fs from 'node:fs';
    const db = await open('sqlJs', { file: ${JSON.stringify(file)} });
    db.run('INSERT INTO Counter VALUES (1, 0)');
    fs.fsyncSync = () => process.kill(process.pid, 'SIGKILL');
    await db.flush();`);
  assert.is(fs.readdirSync(path.dirname(file)).length, 2);
  const db = await open({ file });
  add(db, 2);
  await db.close();
  assert.equal([await idsIn(file), fs.readdirSync(path.dirname(file))], [[2], ['app.db']]);
});

test('a file with an unfinished journal is refused', async () => {
  const file = await savedFile();
  fs.writeFileSync(`${file}-journal`, Buffer.from('d9d505f920a163d7', 'hex'));
  await rejects(open({ file }), 'BUSY', /app\.db-journal/);
  fs.writeFileSync(`${file}-journal`, new Uint8Array(512));
  await (await open({ file })).close();
});

test('outside the node export condition, a file gets a clear error', async () => {
  const portable = await import('../../../../dist/esm/runtime/src/drivers/sql-js/index.js');
  await rejects(
    openLibrary({ driver: portable.sqlJs({ file: 'app.db' }) }),
    'DRIVER_UNAVAILABLE',
    /indexedDb/,
  );
});

test('sql.js works when the application started it first, also after its memory grows', async () => {
  const { output } = await runChild(`
    import { readFileSync } from 'node:fs';
    import initSqlJs from 'sql.js/dist/sql-wasm-browser.js';
    const SQL = await initSqlJs({ wasmBinary: readFileSync('node_modules/sql.js/dist/sql-wasm-browser.wasm') });
    const own = new SQL.Database();
    const used = SQL._sqlite3_memory_used();
    const db = await open('sqlJs', {});
    const echo = (text) => {
      const cursor = db.query('SELECT ?', [text]);
      return cursor.moveToNext() && cursor.getString(0) === text;
    };
    const results = [SQL._sqlite3_memory_used() > used, echo('small')];
    own.exec('SELECT length(randomblob(40e6))');
    results.push(echo('after their growth'), echo('é'.repeat(15e6)), echo('after ours'));
    console.log(results.join(), own.exec('SELECT 7')[0].values[0][0], Object.hasOwn(Uint8Array.prototype, 'subarray'));`);
  assert.is(output, 'true,true,true,true,true 7 false');
});

test('SQL that names another file is refused, before anything has run', async () => {
  const file = newFile();
  const db = await open({ file });
  for (const [sql, params] of [
    ["ATTACH 'archive.db' AS archive"],
    ['attach database archive as archive'],
    ["ATTACH 'archive' || ? AS ?", ['.db', 'archive']],
    ['ATTACH :file AS archive', { file: `${file}.old` }],
    ["VACUUM INTO 'backup.db'"],
    ['VACUUM main INTO (?)', ['backup.db']],
  ]) {
    for (const call of ['run', 'query', 'stream'])
      fails(() => db[call](sql, params), 'INVALID_ARGUMENT', /saves one database/);
    if (!params)
      fails(
        () => db.exec(`INSERT INTO Counter VALUES (1, 0); ${sql}`),
        'INVALID_ARGUMENT',
        /saves one database/,
      );
  }
  db.exec(`ATTACH ":memory:" AS a; ATTACH 'file::memory:' AS b; INSERT INTO Club VALUES ('; VACUUM INTO x')`);
  assert.equal(
    rowsOf(db.query('SELECT name FROM pragma_database_list'))
      .flat()
      .filter((name) => name !== 'temp'),
    ['main', 'a', 'b'],
  );
  await db.close();
  assert.equal(await idsIn(file), []);
});

test('a database in memory may give its scratch data a name', async () => {
  const db = await open();
  db.exec("ATTACH 'scratch.db' AS scratch; CREATE TABLE scratch.t AS SELECT 7");
  assert.equal(rowsOf(db.query('SELECT * FROM scratch.t')), [[7]]);
});

test("the open transaction is read from SQLite's own flag in this release of sql.js", async () => {
  assert.ok((await open()).engine.connection.autocommit > 0);
});

test('options of the wrong kind are refused', async () => {
  for (const options of [
    null,
    new URL('file:///app.db'),
    { store: () => {} },
    { file: 'file://host/a' },
    { file: 'a\0b' },
  ])
    await rejects(open(options), 'INVALID_ARGUMENT');
});

test.run();
