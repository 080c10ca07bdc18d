import fc from 'fast-check';
import { MessageChannel } from 'node:worker_threads';
import { connect, serve } from 'rowlens/provider';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { rejects, rowsOf } from '../library.js';
import { all, modelOf, open } from '../upgrade/models.js';

const big = fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n });
const real = fc.oneof(fc.double({ noNaN: true }), big.map(Number), fc.constantFrom(1e20, Infinity));
const bytes = fc.uint8Array({ maxLength: 2 });
const text = fc.oneof(
  fc.constantFrom('', '7', '-0', '1.5', '1e3', 'Infinity', "'7'", "x'07'", "x''"),
  fc.string({ unit: fc.constantFrom(..."7x'/%?#. é\0"), maxLength: 4 }),
);
const KEYS = {
  Words: ['string', text],
  Bytes: ['Uint8Array', bytes],
  Reals: ['number', real],
  Bigs: ['bigint', big],
  Loose: ['NonNullable<SqlValue>', fc.oneof(text, bytes, real, big, fc.constant(7))],
};
const source = Object.entries(KEYS)
  .map(
    ([name, [type]]) =>
      `@Entity export class ${name} { @Attribute({ primaryKey: true ${type === 'number' ? ", sqlType: 'REAL'" : ''} }) id!: ${type}; mark!: Int }`,
  )
  .join('\n');

const db = await open(undefined, source, 1);
const { port1, port2 } = new MessageChannel();
serve(db, port1, { entities: modelOf(source).EntityList.entities });
const client = connect(port2);
test.after(() => port1.close());

for (const [table, [, keys]] of Object.entries(KEYS)) {
  test(`the URI of a row of ${table} finds that row and no other`, () => {
    const property = fc.asyncProperty(fc.array(keys, { minLength: 10 }), async (ids) => {
      db.run(`DELETE FROM ${table}`);
      for (const [mark, id] of ids.entries()) {
        const uri = await client.resource(table).insert({ id, mark }, { onConflict: 'ignore' });
        if (uri) assert.equal(rowsOf(await client.resource(uri).query({ columns: ['mark'] })), [[mark]], uri);
      }
    });
    return fc.assert(property, { seed: 2, numRuns: 15, includeErrorInReport: true });
  });
}

test('a SqlValue key is quoted only where it could be taken for another type', async () => {
  db.run('DELETE FROM Loose');
  const paths = [];
  for (const id of [7, '7', 1.5, 2 ** 60, 'go', "'", Uint8Array.of(7)])
    paths.push(decodeURIComponent(await client.resource('Loose').insert({ id, mark: 0 })).split('/')[4]);
  assert.equal(paths, ['7', "'7'", '1.5', '1.152921504606847e+18', 'go', "'", "x'07'"]);
  await rejects(client.resource('Loose/99999999999999999999').delete(), 'INVALID_ARGUMENT');
  assert.equal(all(db, 'SELECT count(*) FROM Loose'), [[7]]);
});

test.run();
