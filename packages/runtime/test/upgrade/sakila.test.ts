import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { all, makeForeign, open, refused, upgraded } from './models.js';
import { PUBLIC_DATA, testWith } from '../requirements.js';

const dump = `${PUBLIC_DATA}/sakila/sakila-dump.sql.gz`;
const FILM = `@Entity({ name: 'film', checks: ['length > 0'] }) class Film {
  @Attribute({ primaryKey: true }) film_id!: Int;
  @Attribute({ unique: true }) title!: string;
  description!: string | null;
  release_year!: Int | null;
  language_id!: Int;
  original_language_id!: Int | null;
  rental_duration: Int = 3;
  rental_rate: number = 4.99;
  length!: Int | null;
  replacement_cost: number = 19.99;
  rating: 'G' | 'PG' | 'PG-13' | 'R' | 'NC-17' | null = 'G';
  special_features!: string | null;
  last_update!: string;
  stars!: Int | null;
}`;

testWith('publicData')('Sakila keeps its rows, triggers and views through a rebuild of film', async () => {
  const data = await makeForeign(`PRAGMA foreign_keys = OFF; ${gunzipSync(readFileSync(dump))}`);
  const before = await open(data, '@Entity class Actor { actor_id!: Int }');
  const omitted = /leaves out: .*CHECK_special_features.*fk_film_language /;
  await refused(data, FILM, 1, {}, omitted);
  const statements = [];
  const after = await upgraded(data, FILM, 1, {
    allowDrop: ['film:constraints'],
    log: ({ sql }) => statements.push(sql),
  });
  assert.ok(statements.includes('DROP TABLE "film"'));

  const others =
    "SELECT type, name, sql FROM sqlite_schema WHERE sql NOT NULL AND name NOT IN ('film', 'rowlens_schema') ORDER BY 1, 2";
  const objects = all(before, others);
  assert.equal(all(after, others), objects);
  assert.equal(
    ['table', 'trigger', 'view'].map((kind) => objects.filter(([type]) => type === kind).length),
    [15, 30, 5],
  );
  const rowsIn = (db, sql) =>
    all(db, sql)
      .map((row) => JSON.stringify(row))
      .sort()
      .join('\n');
  for (const [type, name] of objects)
    if (type === 'table' || type === 'view')
      assert.ok(rowsIn(after, `SELECT * FROM ${name}`) === rowsIn(before, `SELECT * FROM ${name}`), name);
  const films = all(before, 'SELECT * FROM film').map((row) => [...row.with(3, Number(row[3])), null]);
  assert.is(films.length, 1000);
  assert.equal(all(after, 'SELECT * FROM film'), films);

  after.run("UPDATE film SET title = 'New' WHERE film_id = 1");
  assert.is.not(all(after, 'SELECT last_update FROM film WHERE film_id = 1')[0][0], films[0][12]);
});

test.run();
