import fc from 'fast-check';
import { exportJson, importJson } from 'rowlens/json';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { modelOf, open } from '../upgrade/models.js';
import { ask } from './documents.js';

const text = fc.string({ unit: fc.constantFrom(...'aA 1.e"\\\n\0\ufeffé😀'), maxLength: 4 });
const big = fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n });
const real = fc.oneof(fc.double({ noNaN: true }), big.map(Number));
const bytes = fc.uint8Array({ maxLength: 3 });
const date = fc.date({ noInvalidDate: true, min: new Date('0000-01-01'), max: new Date('9999-12-31') });
const anyText = fc.string({ unit: fc.constantFrom('a', '\ud83d', '\ude00', '\n', '\ufeff', '\\', 'u') });

// A field's type, its options and its values. Those before the last can be keys.
const TYPES = [
  ['Int', '', fc.maxSafeInteger()],
  ['number', "sqlType: 'REAL',", real],
  ['number', "sqlType: 'NUMERIC',", real],
  ['bigint', '', big],
  ['string', '', text],
  ['string', "collate: 'nocase',", text],
  ['boolean', '', fc.boolean()],
  ['Uint8Array', '', bytes],
  ...['milliseconds', 'seconds', 'iso', 'sql'].map((form) => ['Date', `date: '${form}',`, date]),
  ['SqlValue', '', fc.oneof(text, big, real, bytes)],
  ['Record<string, string[]>', '', fc.dictionary(anyText, fc.array(anyText), { maxKeys: 2 })],
];
const NAMES = ['__proto__', '$blob', '$date', 'a b', '"', 'length'];

const tables = fc.record({
  key: fc.array(fc.constantFrom(...TYPES.slice(0, -2)), { maxLength: 2 }),
  others: fc.array(fc.constantFrom(...TYPES), { minLength: 1, maxLength: 4 }),
  names: fc.shuffledSubarray(NAMES),
});

function sourceOf({ key, others, names }, at) {
  const fields = [...key, ...others].map(([type, options], index) => {
    const name = names[index] ? `remoteName: ${JSON.stringify(names[index])},` : '';
    const [role, orNull] = index < key.length ? ['primaryKey: true', ''] : ['', ' | null'];
    return `@Attribute({ ${options} ${name} ${role} }) f${index}!: ${type}${orNull};`;
  });
  return `@Entity export class T${at} { ${fields.join('\n')} }`;
}

// Compiling is slow, so one model holds many tables.
const shapes = fc.sample(tables, { seed: 3, numRuns: 24 });
const source = shapes.map(sourceOf).join('\n');
const blank = (await open(undefined, source, 1)).export();

// Both devices draw from one pool of keys, so that their rows meet.
const scenes = fc.nat(shapes.length - 1).chain((at) => {
  const { key, others } = shapes[at];
  const keys = fc.array(fc.tuple(...key.map(([, , values]) => values)), { minLength: 4, maxLength: 4 });
  const rest = fc.tuple(...others.map(([, , values]) => fc.option(values)));
  const device = fc.array(fc.tuple(fc.nat(3), rest), { maxLength: 5 });
  return fc.tuple(keys, device, device).map(([pool, ...devices]) => ({
    at,
    devices: devices.map((rows) =>
      rows.map(([pick, cells]) =>
        Object.fromEntries([...pool[pick], ...cells].map((value, index) => [`f${index}`, value])),
      ),
    ),
  }));
});

test('on random models an export restores its rows, and two exports merge as the rule says', async () => {
  const property = fc.asyncProperty(scenes, async ({ at, devices }) => {
    const entity = modelOf(source)[`T${at}Entity`];
    const db = await open(blank, source, 1);
    const columns = entity.$schema.columns.map(({ name }) => name);
    const stored = () => ask(db, `SELECT * FROM T${at} ORDER BY ${columns}`);
    const after = async (...imports) => {
      db.run(`DELETE FROM T${at}`);
      for (const [json, onConflict] of imports) await importJson(db, json, { entity, onConflict });
      return stored();
    };
    const exports = [];
    for (const rows of devices) {
      await after();
      db.insert(entity, rows, { onConflict: 'ignore' });
      const [expected, json] = [stored(), await exportJson(db, { entity, lines: true })];
      assert.equal(await after([json.split('\n').reverse().join('\n')]), expected);
      assert.equal(await after([json], [json, 'newest']), expected);
      exports.push(json);
    }
    const [a, b] = exports;
    const merged = await after([a], [b, 'ours']);
    if (shapes[at].key.length > 0) {
      await after();
      db.insert(entity, devices.flat(), { onConflict: 'ignore' });
      assert.equal(merged, stored());
    }
    assert.equal(await after([b], [a, 'theirs']), merged);
    assert.equal(await after([b], [a, (_, theirs) => theirs]), merged);
    assert.equal(await after([a], [b, (ours) => ours]), merged);
    await db.close();
  });
  await fc.assert(property, { seed: 3, numRuns: 60, includeErrorInReport: true });
});

test.run();
