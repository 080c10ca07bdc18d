import { readFileSync, writeFileSync } from 'node:fs';

import { pathToFileURL } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { test } from 'uvu';
import * as assert from '../../../runtime/test/assert.js';
import { ROOT, ROWLENS, Scratch } from '../project/scratch.js';
import {
  assertJsonRoundTrip,
  createFrom,
  databaseOf,
  open,
  pullFiles,
  readEveryValue,
  structureOf,
} from './pulling.js';
import { PUBLIC_DATA, testWith } from '../../../runtime/test/requirements.js';

const withData = testWith('publicData');

async function goThrough(data, expectedRows) {
  const project = new Scratch();
  writeFileSync(project.path('app.db'), data);
  const output = project.succeed(ROWLENS, 'pull', 'app.db', '--out', 'src/model.ts');
  project.succeed(`${ROOT}/node_modules/ts-patch/bin/tspc.js`);
  const generated = await import(pathToFileURL(project.path('dist/generated/index.js')).href);
  const { entities } = generated.EntityList;

  const counts = await readEveryValue(entities, data);
  const tables = entities.filter(({ name }) => name.endsWith('Entity'));
  assert.is(
    tables.reduce((sum, table) => sum + counts[table.TABLE_NAME], 0),
    expectedRows,
  );
  assert.equal(structureOf(await createFrom(entities)), structureOf(data));
  await assertJsonRoundTrip(entities, data);
  return { output, generated, model: project.read('src/model.ts'), db: await open(entities, data) };
}

withData('Chinook goes through pull, tspc, a read of every value and JSON', async () => {
  const { output, generated, db } = await goThrough(
    readFileSync(`${PUBLIC_DATA}/chinook/chinook.sqlite`),
    15_607,
  );
  assert.is(output, 'src/model.ts: 11 tables, 0 views\n');
  const { EmployeeEntity, PlaylistEntity } = generated;
  assert.equal(db.get(EmployeeEntity, 1).birthDate, new Date('1962-02-18'));
  const playlists = db.select(PlaylistEntity).with(PlaylistEntity.Relationship.tracks).all();
  assert.is(playlists.flatMap(({ tracks }) => tracks).length, 8715);
  await db.close();
});

withData('Sakila does too, and its dump gives the same model as its database', async () => {
  const dump = gunzipSync(readFileSync(`${PUBLIC_DATA}/sakila/sakila-dump.sql.gz`));
  const { output, generated, model, db } = await goThrough(databaseOf(dump.toString()), 46_273);
  assert.match(output, /^src\/model.ts: 16 tables, 5 views\n- Triggers stay .*: (\w+, ){29}\w+\.\n$/);
  assert.is((await pullFiles({ 'sakila.sql': dump })).text, model);
  const { CustomerEntity, FilmEntity } = generated;
  assert.equal(db.get(CustomerEntity, 1).createDate, new Date('2006-02-14'));
  const { actors, language, originalLanguage } = FilmEntity.Relationship;
  const film = db
    .select(FilmEntity)
    .with(actors)
    .with(language)
    .with(originalLanguage)
    .where(FilmEntity.Attribute.filmId.eq(1))
    .first();
  assert.equal([film.actors.length, film.language.name.trim(), film.originalLanguage], [10, 'English', null]);
  await db.close();
});

test.run();
