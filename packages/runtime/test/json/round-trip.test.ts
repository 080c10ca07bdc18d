import { createRequire } from 'node:module';
import fc from 'fast-check';
import { sum } from 'rowlens';
import { exportJson, exportJsonStream, importJson } from 'rowlens/json';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { Money } from '../fixtures/library/src/money.js';
import * as library from '../library.js';
import { open } from '../upgrade/models.js';
import { PlayerEntity, ask, contents, inPieces, load, openExchange } from './documents.js';

const { BalanceView, DebtorsQuery, LoanEntity, PersonEntity, SampleEntity } = library;
const { addPeople, openLibrary, rejects } = library;

async function assertSurvives(db, openCopy = openLibrary) {
  const copy = await openCopy();
  await importJson(copy, await exportJson(db));
  assert.equal(contents(copy), contents(db));
  await copy.close();
}

test('the format is exactly as documented', async () => {
  const db = await openLibrary({ entities: [SampleEntity, library.CounterEntity, BalanceView, LoanEntity] });
  const at = new Date('2030-01-31T09:00:00Z');
  db.insert(SampleEntity, {
    ...{
      int: -7,
      real: 0.1,
      big: 2n ** 63n - 1n,
      text: 'é"\n',
      flag: true,
      bytes: new Uint8Array([255, 254]),
    },
    ...{ millis: at, seconds: at, iso: at, sqlDate: at, level: 2, color: 'red', tags: ['a'] },
    ...{ price: new Money(5), loose: 2n ** 60n },
  });
  db.insert(library.CounterEntity, [
    { id: 2n, value: 0n },
    { id: 1n, value: -1n },
  ]);
  const date = '"2030-01-31T09:00:00.000Z"';
  assert.is(
    await exportJson(db),
    `{
  "Sample": [
    {"id":1,"int":-7,"real":0.1,"big":"9223372036854775807","text":"é\\"\\n","flag":true,"bytes":"//4=","millis":${date},"seconds":${date},"iso":${date},"sqlDate":${date},"level":2,"color":"red","tags":["a"],"price":"5c","loose":{"$bigint":"1152921504606846976"}}
  ],
  "Counter": [
    {"id":"1","value":"-1"},
    {"id":"2","value":"0"}
  ],
  "loans": []
}
`,
  );
});

test('random values of every type come back exactly, however the bytes are cut', async () => {
  const text = fc.string({
    unit: fc.oneof(
      fc.constantFrom('\ufeff', '\0', '"', '\\'),
      fc.string({ unit: 'binary', minLength: 1, maxLength: 1 }),
    ),
  });
  const big = fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n });
  const real = fc.double({ noNaN: true });
  const date = fc.date({ noInvalidDate: true });
  const near = fc.date({ noInvalidDate: true, min: new Date('0000-01-01'), max: new Date('9999-12-31') });
  const bytes = fc.uint8Array();
  const row = fc.record(
    {
      ...{ int: fc.maxSafeInteger(), real, big, text, flag: fc.boolean(), bytes, tags: fc.array(text) },
      ...{ millis: date, seconds: date, iso: near, sqlDate: near, loose: fc.oneof(text, big, real, bytes) },
    },
    { requiredKeys: [] },
  );
  const property = fc.asyncProperty(
    fc.array(row, { minLength: 5 }),
    fc.integer({ min: 1, max: 40 }),
    async (rows, size) => {
      const [db, copy] = [await openLibrary(), await openLibrary()];
      db.insert(SampleEntity, rows);
      await importJson(copy, inPieces(Buffer.from(await exportJson(db)), size));
      assert.equal(contents(copy), contents(db));
      await Promise.all([db.close(), copy.close()]);
    },
  );
  await fc.assert(property, { seed: 5, numRuns: 60 });
});

test('limits, infinities, empty values and a 6 MB row survive', async () => {
  const db = await openLibrary();
  const loose = [2 ** 60, 1e300, -Infinity, 2n ** 53n + 1n, '', '12', new Uint8Array(0), '{"$blob":""}', 0];
  db.insert(SampleEntity, [
    ...loose.map((value) => ({ loose: value })),
    { real: Infinity, big: -(2n ** 63n), text: '\ufeff', bytes: new Uint8Array(0) },
    { text: 'x'.repeat(6e6), bytes: new Uint8Array(3e5).fill(7) },
    { real: -Infinity, text: '', millis: new Date(8.64e15) },
  ]);
  await assertSurvives(db);
});

test('dates and JSON that another program stored come back as they were', async () => {
  const db = await openLibrary();
  db.run(
    `INSERT INTO Sample (iso, sqlDate, seconds, tags)
     VALUES ('2006-02-14', '2005-05-24 22:53:30.123456+02:00', 1.5, '[9007199254740993,1.0,{"__proto__":1}]')`,
  );
  assert.match(await exportJson(db), '"seconds":{"$date":1.5},"iso":{"$date":"2006-02-14"}');
  await assertSurvives(db);
});

test('tables with no key, cycles, composite keys and generated columns survive', async () => {
  const db = addPeople(await openLibrary());
  db.insert(library.OrderEntity, [{ group: 'b', price: 1 }, { group: 'b', price: 1 }, {}]);
  db.insert(library.NoteEntity, { text: 'kept', created: new Date(1), updated: new Date(2) });
  await assertSurvives(db);
  const teams = await openExchange();
  await load(teams, {
    Box: [{ id: 1, aisle: 'a', bay: 1 }],
    Player: [{ id: 1, name: 'Ann', team: 4, shout: 'ignored', site: 'https://a.example' }],
    teams: [{ id: 4, display_name: 'Reds', captain: 1 }],
    Shelf: [{ aisle: 'a', bay: 1 }],
  });
  assert.is(teams.get(PlayerEntity, 1).shout, 'ANN');
  await assertSurvives(teams, openExchange);
});

test('an entity, a view and each kind of query can be exported', async () => {
  const db = addPeople(await openLibrary());
  const [P, L] = [PersonEntity.Attribute, LoanEntity.Attribute];
  const rows = async (options) => JSON.parse(await exportJson(db, options));
  assert.equal((await rows({ entity: BalanceView }))[0], { person: 1, owed: 40 });
  assert.equal(await rows({ query: db.select(DebtorsQuery, { min: 6, except: [] }) }), [
    { firstName: 'Ada', owed: 40 },
  ]);
  assert.equal(await rows({ query: db.select(P.firstName).orderBy(P.firstName.desc()) }), [
    'Cy',
    'Bob',
    'Ada',
  ]);
  assert.equal(await rows({ query: db.select({ owed: sum(L.amount) }).from(LoanEntity) }), [{ owed: 45 }]);
  const cy = db.select(PersonEntity, LoanEntity).leftJoin(LoanEntity.Relationship.person).where(P._id.eq(3));
  assert.equal(
    (await rows({ query: cy })).map((row) => [row.Person.firstName, row.loans]),
    [['Cy', null]],
  );
  assert.is(
    await exportJson(db, { query: db.select(LoanEntity).where(L.person.eq(1)), lines: true }),
    '{"_id":1,"person":1,"amount":10}\n{"_id":2,"person":1,"amount":30}\n',
  );
});

test('loaded links are nested, and import again', async () => {
  const [db, copy] = [addPeople(await openLibrary()), await openLibrary()];
  const { loans, mentor } = PersonEntity.Relationship;
  const text = await exportJson(db, { query: db.select(PersonEntity).with(loans).with(mentor) });
  assert.is(JSON.parse(text)[1].mentor.firstName, 'Ada');
  await importJson(copy, text, { entity: PersonEntity });
  assert.equal(contents(copy), contents(db));
});

test('a stream shows the moment of the call while writes go on', async () => {
  const db = addPeople(await openLibrary());
  db.insert(
    LoanEntity,
    Array.from({ length: 9000 }, (_, amount) => ({ person: 2, amount })),
  );
  const expected = await exportJson(db);
  const chunks = [];
  for await (const chunk of exportJsonStream(db)) {
    chunks.push(chunk);
    db.exec('DELETE FROM Person; INSERT INTO Counter (value) VALUES (1)');
  }
  assert.ok(chunks.length > 3);
  assert.is(Buffer.concat(chunks).toString(), expected);
  assert.equal(ask(db, 'SELECT count(*) FROM loans'), [[0]]);
});

test('a stream fails when its database closes, rather than ending early', async () => {
  const db = addPeople(await openLibrary());
  db.insert(
    LoanEntity,
    Array.from({ length: 9000 }, (_, amount) => ({ person: 2, amount })),
  );
  const stream = exportJsonStream(db);
  await db.close();
  await rejects(stream.pipeTo(new WritableStream()), 'CLOSED');
});

test('a stored value that does not fit, and wrong options, are refused', async () => {
  const db = addPeople(await openLibrary());
  await rejects(exportJson(db, { lines: true }), 'INVALID_ARGUMENT', /Set entity or query/);
  await rejects(exportJson(db, { entity: undefined }), 'INVALID_ARGUMENT', /not a generated class/);
  await rejects(exportJson(db, { query: db.select(LoanEntity).all() }), 'INVALID_ARGUMENT', /select\(\)/);
  await rejects(exportJson(db, PersonEntity), 'INVALID_ARGUMENT', /an object of entity, query and lines/);
  db.run("UPDATE loans SET amount = 'lots' WHERE _id = 2");
  await rejects(exportJson(db), 'TYPE_MISMATCH', /^loans row 2: Loan.amount holds "lots"/);
});

test('the entry loads from CommonJS', async () => {
  const db = await openLibrary();
  const entry = createRequire(import.meta.url)('rowlens/json');
  await entry.importJson(db, '{"Counter":[{"id":1,"value":9007199254740993}]}');
  assert.equal(ask(db, 'SELECT value FROM Counter'), [[9007199254740993n]]);
});

test('a stored JSON null is not exported from a field that could not import it', async () => {
  const db = await open(undefined, '@Entity export class Post { id!: Int; tags!: string[] }', 1);
  db.run("INSERT INTO Post VALUES (1, ' null')");
  await rejects(exportJson(db), 'TYPE_MISMATCH', /^Post row 1: Post.tags holds null/);
});

test.run();
