import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { OpenHelper } from 'rowlens';
import { betterSqlite3 } from 'rowlens/better-sqlite3';
import { OpenHelper as CoreOpenHelper } from 'rowlens/core';
import { sqlJs } from 'rowlens/sql.js';
import { checkUpgrades } from 'rowlens/testing';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { rejects } from '../library.js';
import { testWith } from '../requirements.js';
import { make, modelOf } from '../upgrade/models.js';

const noteWith = (fields) => `@Entity export class Note { id!: Int; ${fields} }`;
const CURRENT = noteWith('text!: string; stars: Int = 0;');
const { EntityList, NoteEntity } = modelOf(CURRENT);
const { entities } = EntityList;
const open = (driver) => new OpenHelper({ driver, entities, version: 11 }).open();
const release = (version) =>
  make(noteWith('text!: string'), `INSERT INTO Note VALUES (1, 'v${version}')`, version);

const home = mkdtempSync(path.join(tmpdir(), 'rowlens-releases-'));
test.after(() => rmSync(home, { recursive: true }));

async function folderOf(files) {
  const folder = mkdtempSync(path.join(home, 'é '));
  for (const [name, data] of Object.entries(files)) writeFileSync(path.join(folder, name), await data);
  return folder;
}

test('it upgrades a copy of each release, oldest first, and leaves the files alone', async () => {
  const releases = await folderOf({
    'v10.sqlite': release(10),
    'v9.DB': release(9),
    'README.md': 'Releases',
  });
  const before = readFileSync(`${releases}/v9.DB`);
  const seen = [];
  const check = async (db, name) => seen.push([name, db.get(NoteEntity, 1).toObject()]);
  assert.equal(await checkUpgrades({ releases: pathToFileURL(releases), open, check }), [
    'v9.DB',
    'v10.sqlite',
  ]);
  assert.equal(seen, [
    ['v9.DB', { id: 1, text: 'v9', stars: 0 }],
    ['v10.sqlite', { id: 1, text: 'v10', stars: 0 }],
  ]);
  assert.ok(before.equals(readFileSync(`${releases}/v9.DB`)));
});

test('it names every release that fails, and why', async () => {
  const releases = await folderOf({
    '1.db': make(noteWith('text!: string; colour!: string'), `INSERT INTO Note VALUES (1, '', 'red')`),
    '2.db': release(2),
    '3.db': make(CURRENT, `INSERT INTO Note VALUES (1, '', 'many')`, 11),
    '4.db': make(
      CURRENT,
      'PRAGMA foreign_keys = OFF; CREATE TABLE tag (note REFERENCES Note); INSERT INTO tag VALUES (5)',
      11,
    ),
    '5.db': '',
    '6.db': 'version https://git-lfs.github.com/spec/v1',
    '7.db': release(7),
  });
  const check = (_, name) => assert.ok(name !== '7.db', 'my own check');
  const { message } = await rejects(
    checkUpgrades({ releases, open, check }),
    'UPGRADE_REFUSED',
    '6 of 7 releases',
  );
  for (const part of [
    /1\.db: [^]*colour/,
    /3\.db: Note\.stars/,
    /4\.db: .* tag /,
    /5\.db: /,
    /6\.db: /,
    /7\.db: my own/,
  ])
    assert.match(message, part);
});

test('it never passes without having checked something', async () => {
  const releases = await folderOf({ '1.db': release(1) });
  await rejects(
    checkUpgrades({ releases, open: () => open(sqlJs()) }),
    'UPGRADE_REFUSED',
    'must give its driver',
  );
  await rejects(
    checkUpgrades({ releases, open: async (driver) => void (await open(driver)) }),
    'UPGRADE_REFUSED',
    'return the database',
  );
  await rejects(
    checkUpgrades({ releases: await folderOf({}), open }),
    'INVALID_ARGUMENT',
    'nothing would be checked',
  );
  await rejects(checkUpgrades({ releases: `${releases}/none`, open }), 'CANNOT_OPEN', 'none');
  await rejects(checkUpgrades({ releases: [], open }), 'INVALID_ARGUMENT', 'folder');
  await rejects(checkUpgrades({ releases }), 'INVALID_ARGUMENT', 'a function');
  await rejects(checkUpgrades({ releases, open, verify() {} }), 'INVALID_ARGUMENT', '"verify"');
});

testWith('betterSqlite3')('it takes another driver, and the open helper of rowlens/core', async () => {
  const names = [];
  await checkUpgrades({
    releases: await folderOf({ '11.db': make(CURRENT, '', 11) }),
    driver: (data) => betterSqlite3({ file: ':memory:', data }),
    open: (driver) => (names.push(driver.name), new CoreOpenHelper({ driver, entities, version: 11 }).open()),
  });
  assert.equal(names, ['better-sqlite3', 'better-sqlite3']);
});

test('a model with fullText is told of the driver option', async () => {
  const model = modelOf("@Entity({ fullText: ['text'] }) export class Note { id!: Int; text!: string; }");
  const check = checkUpgrades({
    releases: await folderOf({ 'v1.sqlite': release(1) }),
    open: (driver) => new OpenHelper({ driver, entities: model.EntityList.entities, version: 2 }).open(),
  });
  await rejects(check, 'UPGRADE_REFUSED', 'the option driver: (data) => sqliteWasm({ data })');
});

test.run();
