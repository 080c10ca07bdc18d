import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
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
}

test('without its peer, betterSqlite3 says what to install', async () => {
  const home = path.dirname(newFile());
  fs.cpSync(path.join(import.meta.dirname, '../../../../dist/esm/runtime'), home, { recursive: true });
  fs.writeFileSync(path.join(home, 'package.json'), '{ "type": "module" }');
  const entry = pathToFileURL(path.join(home, 'src/drivers/better-sqlite3/index.js'));
  const { output } = await runChild(`
    const { betterSqlite3: alone } = await import('${entry}');
    await alone({ file: ':memory:' }).open().catch((error) => console.log(error.code, error.message));`);
  assert.match(output, /^DRIVER_UNAVAILABLE .* npm install better-sqlite3/);
});

testWith('nodeBefore22')('before Node 22, nodeSqlite says so and creates nothing', async () => {
  const file = newFile();
  await rejects(openLibrary({ driver: fileDrivers.nodeSqlite({ file }) }), 'DRIVER_UNAVAILABLE', /Node 22/);
  assert.equal(contentsOf(file), []);
});

test.run();
