import * as core from 'rowlens/core';
import { exportJson, importJson } from 'rowlens/json';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { modelOf, open } from '../upgrade/models.js';
import { MODEL, ROW, releasedFile } from './model.js';

const { EverythingEntity } = modelOf(MODEL);
const data = releasedFile('database.sqlite');

test('a released database opens unchanged with either open helper', async () => {
  for (const options of [{}, { Helper: core.OpenHelper }]) {
    const db = await open(data, MODEL, 1, options);
    const cursor = db.query('SELECT * FROM Everything');
    cursor.moveToNext();
    assert.equal(new EverythingEntity(cursor).toObject(), ROW);
    assert.ok(data.equals(db.export()));
  }
});

test('a released JSON export imports whole, and is what an export still writes', async () => {
  const json = releasedFile('export.json');
  const db = await open(undefined, MODEL, 1);
  await importJson(db, json);
  assert.equal(db.get(EverythingEntity, 1).toObject(), ROW);
  assert.is(await exportJson(db), json.toString());
});

test.run();
