// What every driver that takes a file does alike, above all with a bad one.
import { once } from 'node:events';
import fs from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { PersonEntity, SampleEntity, addPeople, fails, openLibrary, rejects } from '../library.js';
import { runChild } from './child.js';
import { fileDrivers } from './file-drivers.js';
import { contentsOf, newFile } from './folders.js';
import { has, testWith } from '../requirements.js';

const whole = addPeople(await openLibrary({ version: 2 })).export();
const fileWith = (bytes) => {
  const file = newFile();
  fs.writeFileSync(file, bytes);
  return file;
};

for (const [name, driver] of Object.entries(fileDrivers)) {
  const each = (title, body) => testWith(name)(`${name}: ${title}`, body);
  const open = (options, more = {}) => openLibrary({ driver: driver(options), version: 2, ...more });
  const peopleIn = async (options) => {
    const db = await open(options);
    const count = db.select(PersonEntity).count();
    await db.close();
    return count;
  };
  const leavesAsItWas = async (file, action) => {
    const before = contentsOf(file);
    await action();
    assert.equal(contentsOf(file), before);
  };

  each('a file that is not a whole database is refused by name, and stays as it was', async () => {
    const cases = [
      ...['\n', 'notes', 'a,b\n'.repeat(5000)].map((text) => [text, 'NOT_A_DATABASE']),
      ...[4096, 5000, whole.length - 1].map((length) => [whole.slice(0, length), 'CORRUPT']),
    ];
    for (const [bytes, code] of cases) {
      const file = fileWith(bytes);
      await leavesAsItWas(file, () => rejects(open({ file, data: whole }), code, /app\.db/));
    }
  });

  each('a newer version and a failed upgrade leave the file as it was', async () => {
    const file = fileWith(whole);
    await leavesAsItWas(file, () => rejects(open({ file }, { version: 1 }), 'VERSION_TOO_NEW'));
    const migrations = [{ version: 3, name: 'broken', up: 'DELETE FROM loans; SELECT * FROM nowhere' }];
    const upgrade = () =>
      open({ file }, { version: 3, migrations }).then(assert.unreachable, (error) => error);
    await leavesAsItWas(file, async () => assert.match((await upgrade()).message, /nowhere/));
  });

  each('a file that was only read is not written', async () => {
    const file = fileWith(whole);
    await leavesAsItWas(file, async () => {
      const db = await open({ file });
      db.exec('PRAGMA cache_size = 100; CREATE TABLE IF NOT EXISTS loans (x); DELETE FROM loans WHERE 0');
      db.transaction(() => db.select(PersonEntity).all());
      fails(() => db.transaction(() => db.exec('DELETE FROM loans; nonsense')), 'SQL');
      await db.flush();
      await db.close();
    });
  });

  each('readOnly refuses writes, and creates nothing', async () => {
    const file = fileWith(whole);
    await leavesAsItWas(file, async () => {
      const db = await open({ file, readOnly: true });
      assert.is(
        db.transaction(() => db.select(PersonEntity).count()),
        3,
      );
      fails(() => db.run('DELETE FROM loans'), 'READ_ONLY');
      assert.is(db.export().length, whole.length);
      await db.close();
      await rejects(open({ file, readOnly: true }, { version: 3 }), 'READ_ONLY');
      await rejects(open({ file: `${file}.missing`, readOnly: true }), 'CANNOT_OPEN', /does not exist/);
    });
  });

  each('a file without write permission can be read, and refuses writes', async () => {
    const file = fileWith(whole);
    fs.chmodSync(file, 0o444);
    for (const folder of [path.dirname(file), path.join(file, '../..')]) fs.chmodSync(folder, 0o777);
    await leavesAsItWas(file, async () => {
      // Root may write to anything, so the child gives that up once it has loaded its code.
      const { output } = await runChild(`
        await (await open('${name}', { file: ':memory:' })).close();
        if (process.getuid() === 0) process.setuid(65534);
        const db = await open('${name}', { file: ${JSON.stringify(file)} });
        console.log(db.query('SELECT * FROM loans').count, await codeOf(() => db.run('DELETE FROM loans')));
        await db.close();`);
      assert.is(output, '3 READ_ONLY');
    });
  });

  each('a write that does not fit fails, and the file keeps its rows', async () => {
    const file = fileWith(whole);
    const { output } = await runChild(
      `const db = await open('${name}', { file: ${JSON.stringify(file)} });
       console.log(await codeOf(() => (db.run('INSERT INTO Sample (bytes) VALUES (zeroblob(4e6))'), db.flush())));
       await codeOf(() => db.close());`,
      { setup: 'ulimit -f 1000' },
    );
    // SQLite calls a file size limit an I/O error.
    assert.is(output, name === 'sqlJs' ? 'DISK_FULL' : 'IO');
    assert.equal(fs.readdirSync(path.dirname(file)), ['app.db']);
    assert.ok(fs.readFileSync(file).equals(whole));
  });

  each('wrong paths and options are refused', async () => {
    const file = newFile();
    await rejects(open({ file: path.join(file, 'inner.db') }), 'CANNOT_OPEN', /create its folder/);
    await rejects(open({ file: path.dirname(file) }), 'CANNOT_OPEN', /is not a file/);
    for (const wrong of [
      { file: '' },
      { file: 7 },
      { file: null },
      { filename: file },
      { file, readonly: true },
      file,
    ])
      await rejects(open(wrong), 'INVALID_ARGUMENT');
    await rejects(open({ file, data: `${file}.missing` }), 'CANNOT_OPEN', /app\.db\.missing/);
    assert.equal(contentsOf(file), []);
  });

  each('data is a path, a file URL or a web address, and is not looked at again', async () => {
    const prebuilt = fileWith(whole);
    const server = createServer((request, response) =>
      response.writeHead(request.url === '/a.db' ? 200 : 404).end(whole),
    );
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const origin = `http://127.0.0.1:${server.address().port}`;
    try {
      await leavesAsItWas(prebuilt, async () => {
        for (const data of [prebuilt, pathToFileURL(prebuilt), `${origin}/a.db`, whole.slice().buffer]) {
          const file = newFile();
          assert.is(await peopleIn({ file, data }), 3);
          assert.is(await peopleIn({ file: pathToFileURL(file), data: `${origin}/gone.db` }), 3);
        }
        assert.is(await peopleIn({ file: fileWith(''), data: prebuilt }), 3);
        assert.is(await peopleIn({ file: ':memory:', data: prebuilt }), 3);
        assert.is(await peopleIn({ file: newFile(), data: prebuilt, readOnly: true }), 3);
      });
      await rejects(open({ file: newFile(), data: `${origin}/gone.db` }), 'CANNOT_OPEN', /404/);
    } finally {
      server.close();
    }
  });

  each('a link stays a link, and a file keeps its permissions', async () => {
    const [file, link] = [newFile(), newFile()];
    fs.symlinkSync(file, link);
    await addPeople(await open({ file: link })).close();
    fs.chmodSync(file, 0o640);
    const db = await open({ file: link });
    db.insert(SampleEntity, {});
    await db.close();
    assert.ok(fs.lstatSync(link).isSymbolicLink());
    assert.is(fs.statSync(file).mode & 0o777, 0o640);
    assert.is(await peopleIn({ file }), 3);
  });

  each('every other driver reads what this one wrote', async () => {
    const file = newFile();
    await addPeople(await open({ file })).close();
    for (const other of Object.keys(fileDrivers).filter(has)) {
      const db = await open({ file }, { driver: fileDrivers[other]({ file }) });
      db.run('UPDATE Person SET visits = visits + 1');
      assert.is(db.get(PersonEntity, 1).firstName, 'Ada');
      await db.close();
    }
  });
}

test.run();
