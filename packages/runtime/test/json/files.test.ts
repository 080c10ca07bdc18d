import { readFileSync } from 'node:fs';
import { betterSqlite3 } from 'rowlens/better-sqlite3';
import { exportJson, exportJsonStream, importJson } from 'rowlens/json';
import { sqlJs } from 'rowlens/sql.js';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { newFile } from '../drivers/folders.js';
import { LoanEntity, NoteEntity, addPeople, openLibrary, rejects } from '../library.js';
import { ask } from './documents.js';
import { testWith } from '../requirements.js';

test('a file saved while an import is being read holds none of it', async () => {
  const file = newFile();
  const db = await openLibrary({ driver: sqlJs({ file }) });
  let saved;
  async function* input() {
    yield '{"Sample":[{"int":1},';
    db.insert(NoteEntity, { text: 'mine' });
    await db.flush();
    saved = await openLibrary({ driver: sqlJs({ data: readFileSync(file) }) });
    yield '{"int":2}]}';
  }
  await importJson(db, input());
  await db.close();
  const counts = 'SELECT count(*) FROM Note UNION ALL SELECT count(*) FROM Sample';
  assert.equal(ask(saved, counts).flat(), [1, 0]);
  assert.equal(
    ask(await openLibrary({ driver: sqlJs({ data: readFileSync(file) }) }), counts).flat(),
    [1, 2],
  );
});

test('an export that fails while a write sets it aside does not fail the write', async () => {
  const db = addPeople(await openLibrary());
  db.run("UPDATE loans SET amount = 'lots'");
  const stream = exportJsonStream(db);
  assert.is(db.run('DELETE FROM loans').changes, 3);
  await rejects(stream.pipeTo(new WritableStream()), 'TYPE_MISMATCH', /loans row 1/);
});

testWith('betterSqlite3')("another connection's commits do not reach a running export", async () => {
  const file = newFile();
  const db = addPeople(await openLibrary({ driver: betterSqlite3({ file }) }));
  const other = await openLibrary({ driver: betterSqlite3({ file }) });
  db.insert(LoanEntity, Array(9000).fill({ person: 2, amount: 1 }));
  const expected = await exportJson(db);
  const chunks = [];
  for await (const chunk of exportJsonStream(db)) {
    chunks.push(chunk);
    other.exec('DELETE FROM Person; INSERT INTO Counter (value) VALUES (1)');
  }
  assert.is(Buffer.concat(chunks).toString(), expected);
  await exportJsonStream(db).cancel();
  other.exec('DELETE FROM Counter');
  assert.equal(ask(db, 'SELECT count(*) FROM Counter'), [[0]]);
  await Promise.all([db.close(), other.close()]);
});

test.run();
