import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { sqlJs } from 'rowlens/sql.js';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { valueOf } from '../conformance/expect.js';
import { PersonEntity, addPeople, fails, openLibrary, rejects } from '../library.js';
import { runChild } from './child.js';
import { fileDrivers } from './file-drivers.js';
import { contentsOf, newFile } from './folders.js';
import { testWith } from '../requirements.js';

for (const name of ['betterSqlite3', 'nodeSqlite']) {
  const each = (title, body) => testWith(name)(`${name}: ${title}`, body);
  const open = (options) => openLibrary({ driver: fileDrivers[name](options) });
  const pragmas = (db) =>
    ['journal_mode', 'synchronous', 'busy_timeout'].map((key) => valueOf(db, `PRAGMA ${key}`));

  each('the first commit turns WAL on, and commits are synced', async () => {
    const fresh = await open({ file: newFile() });
    assert.equal(pragmas(fresh), ['wal', 3, 5000]);
    const found = await open({ file: newFile(), data: fresh.export(), busyTimeout: 70 });
    assert.equal(pragmas(found), ['delete', 3, 70]);
    assert.is(found.run('INSERT INTO Counter VALUES (8, 1)').lastInsertRowid, 8);
    assert.equal(pragmas(found), ['wal', 3, 70]);
    const plain = addPeople(await open({ file: newFile(), wal: false }));
    assert.equal(pragmas(plain), ['delete', 3, 5000]);
    for (const db of [fresh, found, plain]) await db.close();
  });

  each('a locked file gives BUSY, and works once it is free', async () => {
    const file = newFile();
    const owner = addPeople(await open({ file, wal: false }));
    owner.run('BEGIN EXCLUSIVE');
    await rejects(open({ file, busyTimeout: 0 }), 'BUSY', /app\.db/);
    owner.run('COMMIT');
    const other = await open({ file, busyTimeout: 0 });
    owner.run('BEGIN IMMEDIATE');
    fails(() => other.run('DELETE FROM loans'), 'BUSY');
    owner.run('COMMIT');
    assert.is(other.run('DELETE FROM loans').changes, 3);
    for (const db of [owner, other]) await db.close();
  });

  each(
    'a stream keeps its result while another connection writes, and holds no lock once closed',
    async () => {
      const file = newFile();
      const [reader, writer] = [addPeople(await open({ file })), await open({ file, busyTimeout: 0 })];
      const seen = [];
      reader.select(PersonEntity).each((person) => (seen.push(person._id), writer.run('DELETE FROM Person')));
      assert.equal(seen, [1, 2, 3]);
      reader.stream('SELECT * FROM sqlite_schema').close();
      assert.is(valueOf(writer, 'PRAGMA wal_checkpoint(TRUNCATE)'), 0);
      for (const db of [reader, writer]) await db.close();
    },
  );

  each('processes that start at once from data all keep their writes', async () => {
    const [file, data] = [newFile(), newFile()];
    await (await open({ file: data })).close();
    const body = `
      const db = await open('${name}', ${JSON.stringify({ file, data, busyTimeout: 60_000 })});
      for (let count = 0; count < 20; count++) db.transaction(() => db.run('INSERT INTO Counter (value) VALUES (1)'));
      await db.close();`;
    assert.equal(
      await Promise.all([1, 2, 3].map(() => runChild(body))),
      Array(3).fill({ status: 0, output: '' }),
    );
    const db = await open({ file });
    assert.is(valueOf(db, 'SELECT count(*) FROM Counter'), 60);
    await db.close();
  });

  each('sql.js refuses a file whose -wal holds commits, as file and as data', async () => {
    const [file, crashed] = [newFile(), newFile()];
    const db = addPeople(await open({ file }));
    fs.cpSync(path.dirname(file), path.dirname(crashed), { recursive: true });
    await db.close();
    const before = contentsOf(crashed);
    for (const options of [{ file: crashed }, { file: crashed, readOnly: true }, { data: crashed }])
      await rejects(openLibrary({ driver: sqlJs(options) }), 'BUSY', /app\.db-wal/);
    assert.equal(contentsOf(crashed), before);
    await (await open({ file: crashed })).close();
    const recovered = await openLibrary({ driver: sqlJs({ file: crashed }) });
    assert.is(recovered.select(PersonEntity).count(), 3);
    await recovered.close();
  });

  each('sql.js does not replace a file that this driver has open', async () => {
    const file = newFile();
    await (await open({ file })).close();
    const copy = await openLibrary({ driver: sqlJs({ file }) });
    const db = addPeople(await open({ file }));
    copy.run('INSERT INTO Counter VALUES (1, 1)');
    await rejects(copy.flush(), 'BUSY', /app\.db-wal/);
    await db.close();
    await rejects(copy.close(), 'STORAGE_CHANGED');
  });

  each('the -wal of a deleted database is not played into data', async () => {
    const [old, file] = [newFile(), newFile()];
    const db = await open({ file: old });
    const data = db.export();
    addPeople(db);
    fs.copyFileSync(`${old}-wal`, `${file}-wal`);
    const fresh = await open({ file, data });
    assert.is(fresh.select(PersonEntity).count(), 0);
    for (const opened of [db, fresh]) await opened.close();
  });

  each('the switch to WAL leaves an attached file alone', async () => {
    const db = await open({ file: newFile(), data: (await openLibrary()).export() });
    db.run('ATTACH ? AS archive', [newFile()]);
    db.transaction(() => addPeople(db).exec('CREATE TABLE archive.old (x)'));
    assert.equal(
      ['main', 'archive'].map((schema) => valueOf(db, `PRAGMA ${schema}.journal_mode`)),
      ['wal', 'delete'],
    );
    await db.close();
  });

  each('a WAL file in a read-only folder gets an error that names the folder', async () => {
    const file = newFile();
    const folder = path.dirname(file);
    await (await open({ file })).close();
    fs.chmodSync(path.dirname(folder), 0o777);
    fs.chmodSync(folder, 0o555);
    const options = JSON.stringify({ file, readOnly: true });
    const { output } = await runChild(`
      for (const name of ['${name}', 'sqlJs']) await (await open(name, { file: ':memory:' })).close();
      if (process.getuid() === 0) process.setuid(65534);
      await open('${name}', ${options}).catch((error) => console.log(error.message));
      console.log((await open('sqlJs', ${options})).query('SELECT * FROM Person').count);`);
    fs.chmodSync(folder, 0o755);
    assert.match(output, `the folder ${folder} is read-only`);
    assert.match(output, /sqlJs\(\{ file, readOnly: true \}\)\.\n0$/);
  });

  each('reading an open file as data, or with sql.js, keeps its locks', async () => {
    const file = newFile();
    const db = await open({ file, wal: false });
    const copy = await openLibrary({ driver: sqlJs({ file }) });
    db.run('BEGIN IMMEDIATE');
    for (const driver of [
      sqlJs({ data: file }),
      sqlJs({ file }),
      fileDrivers[name]({ file: newFile(), data: file }),
    ])
      await (await openLibrary({ driver })).close();
    const entry = JSON.stringify(import.meta.resolve('rowlens/sql.js'));
    const inThread = `import(${entry}).then(({ sqlJs }) => sqlJs({ data: ${JSON.stringify(file)} }).open())`;
    await once(new Worker(inThread, { eval: true, execArgv: [] }), 'exit');
    const rival = `
      const db = await open('${name}', ${JSON.stringify({ file, busyTimeout: 0 })});
      console.log(await codeOf(() => db.run('INSERT INTO Counter VALUES (1, 1)')));`;
    assert.is((await runChild(rival)).output, 'BUSY');

    // A save reads the file too, to see whether it has changed.
    db.exec('INSERT INTO Counter VALUES (2, 2); COMMIT; BEGIN IMMEDIATE');
    addPeople(copy);
    await rejects(copy.close(), 'STORAGE_CHANGED');
    assert.is((await runChild(rival)).output, 'BUSY');
    await db.close();
  });
}

/** What opening says in a copy of the runtime, beside which there is only the release of better-sqlite3 given. */
async function openWithPeer(version?) {
  const home = path.dirname(newFile());
  if (version) {
    const peer = path.join(home, 'node_modules/better-sqlite3');
    fs.mkdirSync(path.join(peer, 'lib'), { recursive: true });
    fs.writeFileSync(path.join(peer, 'package.json'), JSON.stringify({ version, exports: './lib/index.js' }));
    fs.writeFileSync(path.join(peer, 'lib/index.js'), "console.log('loaded')");
  }
  fs.cpSync(path.join(import.meta.dirname, '../../../../dist/esm/runtime'), home, { recursive: true });
  fs.writeFileSync(path.join(home, 'package.json'), '{ "type": "module" }');
  const entry = pathToFileURL(path.join(home, 'src/drivers/better-sqlite3/index.js'));
  const { output } = await runChild(`
    const { betterSqlite3: alone } = await import('${entry}');
    await alone({ file: ':memory:' }).open().catch((error) => console.log(error.code, error.message));`);
  return output;
}

test('without its peer, betterSqlite3 says what to install', async () => {
  assert.match(await openWithPeer(), /^DRIVER_UNAVAILABLE .* npm install better-sqlite3/);
});

testWith('nodeBefore22')('a better-sqlite3 that would crash this Node is not loaded', async () => {
  assert.match(await openWithPeer('13.2.0'), /^DRIVER_UNAVAILABLE better-sqlite3 13 needs Node 22/);
});

test('on Bun and Deno, no error blames a version of Node', async () => {
  for (const [key, label] of [
    ['bun', 'Bun 1.0.0'],
    ['deno', 'Deno 1.0.0'],
  ]) {
    const { output } = await runChild(`
      process.versions.${key} = '1.0.0';
      process.getBuiltinModule = () => undefined;
      await open('nodeSqlite', { file: ':memory:' }).catch((error) => console.log(error.message));`);
    assert.ok(output.startsWith(`${label} lacks node:sqlite`) && !/Node \d/.test(output), output);
  }
});

testWith('nodeBefore22')('before Node 22, nodeSqlite says so and creates nothing', async () => {
  const file = newFile();
  await rejects(openLibrary({ driver: fileDrivers.nodeSqlite({ file }) }), 'DRIVER_UNAVAILABLE', /Node 22/);
  assert.equal(contentsOf(file), []);
});

test.run();
