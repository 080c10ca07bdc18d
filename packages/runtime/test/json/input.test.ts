import { Readable } from 'node:stream';
import fc from 'fast-check';
import { fillFromJson, importJson } from 'rowlens/json';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { PersonEntity, SampleEntity, openLibrary } from '../library.js';
import { LinkEntity, PlayerEntity, ask, inPieces, load, openExchange, refused } from './documents.js';

const samples = { entity: SampleEntity };
const clean = '[\n{"int":1,"text":"\ufeffZoë 😀\ufeff"},\n{"int":2,"text":"\\ufeff"}\n]';
const utf16 = (text) => Buffer.from(text, 'utf16le');

const forms = {
  'text with a byte-order mark': () => `\ufeff${clean}`,
  'UTF-8 with a byte-order mark, byte by byte': () => inPieces(Buffer.from(`\ufeff${clean}`), 1),
  'UTF-16 LE, byte by byte': () => inPieces(utf16(`\ufeff${clean}`), 1),
  'UTF-16 BE': () => utf16(`\ufeff${clean}`).swap16(),
  'UTF-16 LE with no mark': () => utf16(clean),
  'UTF-16 BE with no mark': () => utf16(clean).swap16(),
  'text cut inside a character': () => inPieces(clean, 1),
  'CRLF and blank lines': () => clean.replaceAll('\n', '\r\n\r\n'),
  'JSON Lines': () => `${clean.slice(1, -1).replace(',\n', '\r\n\n')}\n`,
  'keys in another case': () => clean.replaceAll('"int"', '"INT"').replaceAll('"text"', '" Text"'),
  'an ArrayBuffer': () => new TextEncoder().encode(clean).buffer,
  'a Blob': () => new Blob([clean]),
  'a web stream': () => new Response(clean).body,
  'a Node stream': () => Readable.from([Buffer.from(clean)]),
};
for (const [name, input] of Object.entries(forms)) {
  test(`reads ${name}`, async () => {
    const db = await openLibrary();
    await importJson(db, input(), samples);
    assert.equal(ask(db, 'SELECT int, text FROM Sample'), [
      [1, '\ufeffZoë 😀\ufeff'],
      [2, '\ufeff'],
    ]);
  });
}

const instant = Date.UTC(2024, 3, 3, 9, 30);
test('other spellings of a value give the same value', async () => {
  const db = await openLibrary();
  for (const [key, text, stored] of [
    ['int', '" 42 "', 42],
    ['int', '4.20e1', 42],
    ['int', '"+007"', 7],
    ['real', '"-1.5e3"', -1500],
    ['real', '5e-324', 5e-324],
    ['big', '9007199254740993', 9007199254740993n],
    ['big', '9.007199254740993e15', 9007199254740993n],
    ['text', '12345678901234567890.50', '12345678901234567890.50'],
    ['flag', '"TRUE"', 1],
    ['flag', '0', 0],
    ['level', '"2"', 2],
    ['bytes', '"__4"', new Uint8Array([255, 254])],
    ['millis', '"2024-04-03T11:30:00+02:00"', instant],
    ['millis', '"2024-04-03 09:30"', instant],
    ['iso', '"2024-04-03T04:30:00-0500"', '2024-04-03T09:30:00.000Z'],
    ['sqlDate', '"2024-04-03"', '2024-04-03 00:00:00'],
    ['loose', '9007199254740993', 9007199254740993n],
    ['loose', '"007"', '007'],
  ]) {
    await importJson(db, `{"id":null,"${key}":${text}}`, samples);
    assert.equal(ask(db, `SELECT ${key} FROM Sample ORDER BY id DESC`)[0], [stored], text);
  }
  await importJson(db, `{"id":99,"millis":${instant / 1000}}`, { ...samples, epoch: 'seconds' });
  assert.is(+db.get(SampleEntity, 99).millis, instant);
});

test('a wrong or ambiguous value is refused with its row and key', async () => {
  const db = await openLibrary();
  for (const [key, ...texts] of [
    ['millis', '"03/04/2024"', '"2024-02-30"', '1712136600', '"20240403"', '{"$date":1e99}'],
    [
      'int',
      '"many"',
      '""',
      '1.5',
      '"1,234"',
      '"1.000"',
      '1.0000000000000000001',
      '9007199254740992',
      'true',
      '1e999999999',
    ],
    ['real', '"1,5"', '"NaN"', '1e999', '"0x10"', '""', '[1]'],
    ['big', '9223372036854775808', '"1n"'],
    ['text', '"\\ud800"', 'true', '{}'],
    ['flag', '2', '"yes"'],
    ['bytes', '"some text"', '"a"', '[1]'],
    ['color', '"RED"'],
    ['loose', '18446744073709551616', '[]', '{"$blob":1}'],
  ]) {
    for (const text of texts) {
      const place = new RegExp(`^Sample row 2 \\(line 3\\), key "${key}": Sample.${key} cannot take`);
      await refused(db, `{"int":1}\n\n{"${key}":${text}}`, samples, 'INVALID_VALUE', place);
    }
  }
  const people = { entity: PersonEntity };
  await refused(db, '{"firstName":null}', people, 'INVALID_VALUE', /row 1 .*key "firstName"/);
  await refused(db, '{"firstName":"A"}', people, 'INVALID_VALUE', /row 1 .*lastName has no value/);
  await refused(
    db,
    '{"firstName":"A","lastName":"B","visits":-1}',
    people,
    'CONSTRAINT',
    /row 1 .*key "visits"/,
  );
  const site = '{"name":"A","site":"nowhere"}';
  await refused(
    await openExchange(),
    site,
    { entity: PlayerEntity },
    'INVALID_VALUE',
    /key "site".*codec refuses/,
  );
});

test('broken text is refused with its row and key', async () => {
  const db = await openLibrary();
  const place = /^Sample row 2, key "text", at line 2: /;
  const latin = Buffer.from('{"int":1}\n{"text":"Zoë"}', 'latin1');
  assert.match((await refused(db, latin, samples, 'INVALID_JSON', place)).message, 'not valid UTF-8');
  await refused(db, '{"int":1}\n{"text":"\ud800!"}', samples, 'INVALID_JSON', place);
  await refused(db, utf16('{"int":1}\n{"text":"\udc00"}'), samples, 'INVALID_JSON', place);
  await refused(db, utf16('{"int":1} ').subarray(0, -1), samples, 'INVALID_JSON', /middle of a character/);
});

test('what is not JSON, or not rows, is refused', async () => {
  const db = await openLibrary();
  for (const [text, message] of [
    ['[{"int":1},]', /no comma before "\]"/],
    ['{"int":1,}', /no comma before "}"/],
    ['{"int":}', /Expected a value, but found "}"/],
    ['{"real":NaN}', /key "real".*no bare NaN/],
    ['{"real":-Infinity}', /"Infinity" in quotes/],
    ['```json\n[]', /code fence/],
    ['[{"int":1}', /ends in the middle/],
    ['{"int":1}\n{"text":"a', /row 2, key "text", at line 2: The JSON ends/],
    ['[{"int":1}}', /Expected "," or "\]"/],
    ["{'int':1}", /double quotes/],
    ['// rows\n[]', /no comments/],
    ['[{"int":1},null]', /row 2 .*is an object, not null/],
    ['{"data":[{"int":1}]}', /None of its keys \("data"\)/],
    ['{"int":1,"INT":2}', /key "INT": The row also has "int"/],
    ['{"int":1,"int":2}', /key "int": The row also has "int"/],
  ])
    await refused(db, text, samples, 'INVALID_JSON', message);
  await refused(db, ' ', {}, 'INVALID_JSON', /empty/);
  await refused(db, '[]', {}, 'INVALID_JSON', /set the option entity/);
  await refused(db, '{"int":1}', {}, 'INVALID_JSON', /None of the keys \("int"\) names a table/);
  await refused(db, [{ int: 1 }], samples, 'INVALID_ARGUMENT', /JSON.stringify/);
  await refused(db, '{}', { conflict: 'ours' }, 'INVALID_ARGUMENT', /no option "conflict"/);
  await refused(db, '{}', { onConflict: 'mine' }, 'INVALID_ARGUMENT', /not "mine"/);
});

test('accepts the same texts as JSON.parse, and reads them alike', async () => {
  const db = await openLibrary();
  const edit = fc.tuple(
    fc.json({ maxDepth: 3 }),
    fc.nat(),
    fc.nat(1),
    fc.constantFrom('', ...'[]{},:"0-e. '),
  );
  const property = fc.asyncProperty(edit, async ([json, position, cut, added]) => {
    const at = position % json.length;
    const row = `[{"tags":[${json.slice(0, at)}${added}${json.slice(at + cut)}]}]`;
    let expected;
    try {
      expected = JSON.parse(row)[0].tags;
    } catch {
      return void (await refused(db, row, samples, 'INVALID_JSON', /line 1/));
    }
    await importJson(db, row, samples);
    assert.equal(db.select(SampleEntity).all().at(-1).tags, expected);
  });
  await fc.assert(property, { seed: 5, numRuns: 400 });
});

test('nesting is refused past 1,000 levels, without reading on', async () => {
  const db = await openLibrary();
  const nested = (levels) => `{"tags":${'['.repeat(levels - 1)}${']'.repeat(levels - 1)}}`;
  await importJson(db, nested(1000), samples);
  await refused(db, nested(1001), samples, 'INVALID_JSON', /key "tags".*more than 1000 levels/);
  let cancelled = false;
  const endless = new ReadableStream({
    start: (controller) => controller.enqueue('{"unknown":'),
    pull: (controller) => controller.enqueue('['.repeat(100)),
    cancel: () => void (cancelled = true),
  });
  await refused(db, endless, {}, 'INVALID_JSON', /more than 1000 levels/);
  assert.ok(cancelled);
});

test('unknown keys are skipped and listed, __proto__ among them', async () => {
  const db = await openLibrary();
  const text = `{"__proto__":{"x":1},"Balance":[{"person":1}],"sample":[{"int":1,"__proto__":{"int":2},"constructor":3},{"int":4,"constructor":5}]}`;
  assert.equal(await importJson(db, text), {
    ...{ inserted: 2, updated: 0, skipped: 0, tables: { Sample: { inserted: 2, updated: 0, skipped: 0 } } },
    unknownKeys: ['__proto__', 'Balance', 'Sample.__proto__', 'Sample.constructor'],
  });
  assert.equal(ask(db, 'SELECT int FROM Sample'), [[1], [4]]);
  assert.is({}.x, undefined);
});

test('keys are remoteNames, and earlier and SQL names are understood', async () => {
  const db = await openExchange();
  const { unknownKeys } = await load(db, {
    squads: [{ id: 1, display_name: 'Reds', name: 'other', captain: 1 }],
    Player: [{ title: 'Ann' }, { FULL_NAME: 'Bo' }],
    Link: [{ ÉTÉ: 'long', été: 'short' }],
  });
  assert.equal(unknownKeys, ['teams.name']);
  assert.equal(ask(db, 'SELECT name FROM teams UNION ALL SELECT full_name FROM Player').flat(), [
    'Reds',
    'Ann',
    'Bo',
  ]);
  assert.equal(ask(db, 'SELECT été, ÉTÉ FROM Link'), [['short', 'long']]);
  await refused(
    db,
    '{"Été":"?"}',
    { entity: LinkEntity },
    'INVALID_JSON',
    /row 1 .*"Été" fits "short" and "long"/,
  );
});

test('a date is read in any spelling that has one meaning', async () => {
  const db = await openLibrary();
  const read = async (millis) => {
    await importJson(db, JSON.stringify({ millis }), samples);
    return new Date(ask(db, 'SELECT millis FROM Sample ORDER BY id DESC')[0][0]).toISOString();
  };
  const spellings = {
    '2024-03-15T00:00:00.000Z':
      '2024/03/15|2024.3.15|2024-3-15|2024年3月15日|2024-Mar-15|15 Mar 2024|15-MAR-2024|15MAR2024|15th of March, 2024|' +
      'March 15, 2024|Mar. 15th 2024|Friday, March 15, 2024|15/03/2024|3/15/2024|15.03.2024|3/15/2024 12:00 AM',
    '2024-03-04T00:00:00.000Z': '2024/03/04|4 Mar 2024',
    '2024-09-09T00:00:00.000Z': '09/9/2024|9 Sept 2024',
    '2024-03-15T12:30:00.000Z':
      '2024/03/15 12:30|Fri, 15 Mar 2024 12:30:00 GMT|Fri Mar 15 2024 13:30:00 GMT+0100 (Central European Time)|' +
      '3/15/2024, 12:30:00\u202fPM|2024-03-15 12:30:00 UTC|15 Mar 2024 7:00 -0530|March 15, 2024 at 6:00 pm UTC+5:30',
  };
  for (const [expected, texts] of Object.entries(spellings))
    for (const text of texts.split('|')) assert.is(await read(text), expected, text);

  const refusedDate = (millis, message) =>
    refused(db, JSON.stringify({ millis }), samples, 'INVALID_VALUE', message);
  for (const text of ['03/04/2024', '3.4.2024 09:30', '12-11-2024'])
    await refusedDate(text, /Either number could be the month/);
  const wrong =
    '15/03/24|15 Mar 24|Mar 2024|2024/15/03|30 Feb 2024|13/13/2024|15 Ma 2024|15 Marble 2024|Mon, 15 Mar 2024|' +
    '15 Mar 2024 09:30 CST|15 Mar 2024 13:00 PM|15 Mar 2024 25:00|15 Mar 2024 09:30 +99|15 Mar 2024 or so';
  for (const text of wrong.split('|')) await refusedDate(text, /Give it an ISO 8601 date/);
});

test('a callback that is no function is refused before anything is read', async () => {
  await refused(
    await openLibrary(),
    '{}',
    { ...samples, onProgress: true },
    'INVALID_ARGUMENT',
    /onProgress is a function/,
  );
  assert.throws(
    () => fillFromJson(new SampleEntity(), { int: 1 }, { onUnknownKey: 'warn' }),
    (error) => error.code === 'INVALID_ARGUMENT',
  );
});

test.run();
