import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { sqliteWasm } from 'rowlens/sqlite-wasm';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { PersonEntity, addPeople, openLibrary, rejects } from '../library.js';
import { newFile } from './folders.js';

test('it starts from a path or a file URL, and grows past what it was given', async () => {
  const file = newFile();
  const source = addPeople(await openLibrary({ driver: sqliteWasm() }));
  writeFileSync(file, source.export());
  await source.close();
  for (const data of [file, pathToFileURL(file)]) {
    const db = await openLibrary({ driver: sqliteWasm({ data }) });
    db.insert(PersonEntity, { firstName: 'x'.repeat(5e6), lastName: '' });
    db.exec('VACUUM');
    assert.is(db.select(PersonEntity).count(), 4);
    await db.close();
  }
});

test('options that promise a file are refused, since nothing would be saved', async () => {
  for (const options of [{ file: 'app.db' }, 'app.db', new URL('file:///app.db'), null])
    await rejects(openLibrary({ driver: sqliteWasm(options) }), 'INVALID_ARGUMENT', /sqliteWasm\(\)/);
  await rejects(openLibrary({ driver: sqliteWasm({ data: 'no such file.db' }) }), 'CANNOT_OPEN');
});

test.run();
