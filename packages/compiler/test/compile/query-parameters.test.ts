import { pathToFileURL } from 'node:url';
import { OpenHelper } from 'rowlens';
import { sqlJs } from 'rowlens/sql.js';
import { test } from 'uvu';
import * as assert from '../../../runtime/test/assert.js';
import { Scratch } from '../project/scratch.js';
import { IMPORTS, generate, typeErrors } from './program.js';

const CODECS = `import type { Codec, Int } from 'rowlens';
  export const cents: Codec<number, Int> = { encode: (n) => n * 100, decode: (n) => n / 100 };
  export const pattern: Codec<RegExp> = { encode: (r) => r.source, decode: (text) => new RegExp(text) };`;
const day = (number) => new Date(Date.UTC(2030, 0, number, 12));

// Each condition finds the second row alone.
const CASES = [
  ['number', 'price > :p', 1.5],
  ['number | null', ':p IS NULL OR :p < i.price', 1.5],
  ['number', 'price > :p * 100', 1.5],
  ['Int', 'price = :p', 200],
  ['RegExp', 'rule = :p', /b/],
  ['RegExp[]', 'rule IN (:p)', [/b/, /c/]],
  ['Date', "date(at, 'unixepoch') = date(:p)", day(2)],
  ['Date', "date(at, 'unixepoch') = date(:p, 'unixepoch')", day(2)],
  ['Date', ':p BETWEEN at AND at + 60 AND seen > 0', day(2)],
  ['Date | null', ':p IS NULL OR i.seen = :p AND at > 0', day(2)],
];

test('a parameter is bound as what it is compared with is stored', async () => {
  const queries = CASES.map(
    ([type, where], index) =>
      `@Query<{ p: ${type} }>({ sql: "SELECT id FROM Item i WHERE ${where}" }) class Q${index} { id!: Int }`,
  );
  const built = generate({
    'codecs.ts': CODECS,
    'model.ts': `${IMPORTS} import { cents, pattern } from './codecs.js';
      @Entity export class Item {
        id!: Int; @Attribute({ codec: cents }) price!: number; @Attribute({ codec: pattern }) rule!: RegExp;
        @Attribute({ date: 'seconds' }) at!: Date; seen!: Date;
      }
      ${queries.join('\n')}`,
  });
  assert.equal(typeErrors(built), []);
  const project = new Scratch({ 'codecs.ts': CODECS });
  for (const [name, text] of Object.entries(built.generated)) project.write(`generated/${name}`, text);
  const generated = await import(pathToFileURL(project.path('generated/index.ts')).href);

  const db = await new OpenHelper({ driver: sqlJs(), entities: generated.EntityList.entities }).open();
  db.insert(generated.ItemEntity, [
    { price: 1, rule: /a/, at: day(1), seen: day(1) },
    { price: 2, rule: /b/, at: day(2), seen: day(2) },
  ]);
  CASES.forEach(([, where, p], index) => {
    const rows = db.select(generated[`Q${index}Query`], { p }).all();
    assert.equal(
      rows.map(({ id }) => id),
      [2],
      where,
    );
  });
  await db.close();
});

test.run();
