// release-0.1.sqlite was written by Rowlens 0.1, from MODEL and ROW. Every later release must open and upgrade it, so
// it is never written again.
import { readFileSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { MODEL, ROW } from '../released/model.js';
import { all, bytesOf, modelOf, open, upgraded } from './models.js';

const data = readFileSync(new URL('release-0.1.sqlite', import.meta.url));

test('a database of release 0.1 opens as it is', async () => {
  const db = await open(data, MODEL, 1);
  assert.equal(db.get(modelOf(MODEL).EverythingEntity, 1).toObject(), ROW);
  assert.ok(data.equals(db.export()));
});

test('a database of release 0.1 upgrades, by the kinds that it recorded', async () => {
  const next = MODEL.replace("@Attribute({ date: 'seconds' })", '')
    .replace('milliseconds!', "@Attribute({ date: 'iso' }) milliseconds!")
    .replace('flag!', "added: Int = 4; @Attribute({ name: 'on', renamedFrom: 'flag' }) flag!");
  const db = await upgraded(data, next, 2);
  assert.equal(db.get(modelOf(next).EverythingEntity, 1).toObject(), { ...ROW, added: 4 });
  assert.equal(all(db, 'SELECT * FROM Texts, sqlite_sequence'), [[ROW.text, 'Everything', 2]]);
});

test('keys and columns that a later release adds to format 1 are ignored', async () => {
  const later = await bytesOf(
    open(data, MODEL, 1),
    `ALTER TABLE rowlens_schema ADD COLUMN later;
     UPDATE rowlens_schema SET later = 1, schema = json_set(schema, '$[0].later', 1, '$[0].columns[0].later', 1)`,
  );
  for (const version of [1, 2])
    assert.equal((await open(later, MODEL, version)).get(modelOf(MODEL).EverythingEntity, 1).toObject(), ROW);
});

test.run();
