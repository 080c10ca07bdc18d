import { MessageChannel } from 'node:worker_threads';
import { RowlensError } from 'rowlens';
import { connect, serve } from 'rowlens/provider';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { LoanEntity, PersonEntity, SampleEntity, rejects, rowsOf } from '../library.js';
import { served, settled } from './served.js';

const [P, L] = [PersonEntity.Attribute, LoanEntity.Attribute];

test(
  'tables, views and rows are queried by URI',
  served({}, async ({ client }) => {
    const people = client.resource('content://app/Person');
    const ids = async (options) => rowsOf(await people.query({ columns: ['_id'], ...options })).flat();
    assert.equal(await ids({ where: { mentorId: 1, visits: { gte: 1, lt: 3 } } }), [2]);
    assert.equal(await ids({ where: { nickname: null, _id: [1, 3] } }), [3]);
    assert.equal(await ids({ where: P.visits.gt(0), orderBy: P.visits.asc() }), [2, 1]);
    assert.equal(await ids({ orderBy: ['lastName DESC', '_id'], limit: 1, offset: 1 }), [1]);
    assert.equal(rowsOf(await client.resource('content://app/Balance').query()), [
      [1, 40],
      [2, 5],
    ]);
    const cursor = await client.resource('content://app/Person/2').query();
    assert.equal([cursor.count, cursor.moveToFirst(), new PersonEntity(cursor).firstName], [1, true, 'Bob']);
  }),
);

test(
  'rows are inserted, updated and deleted by URI',
  served({}, async ({ db, client }) => {
    const samples = client.resource('content://app/Sample');
    const values = { iso: new Date(5000), flag: true, tags: ['a'], big: 2n ** 60n };
    const uri = await samples.insert(values);
    assert.is(uri, 'content://app/Sample/1');
    const { iso, flag, tags, big } = db.get(SampleEntity, 1);
    assert.equal({ iso, flag, tags, big }, values);
    assert.is(await samples.insert({ id: 1 }, { onConflict: 'ignore' }), undefined);
    assert.is(
      await samples.bulkInsert([
        { int: 1 },
        { int: 2 },
        { text: 'a' },
        Object.assign(new SampleEntity(), { int: 2 }),
      ]),
      4,
    );
    assert.is(await client.resource(uri).update({ flag: false, text: undefined }), 1);
    assert.is(
      await samples.update({ text: 'b' }, { where: { tags: { eq: ['a'] }, iso: new Date(5000) } }),
      1,
    );
    assert.is(await samples.delete({ where: { int: 2 } }), 2);
    assert.is(await client.resource(uri).delete(), 1);
    assert.is(await samples.delete({ allRows: true }), 2);
  }),
);

test(
  'every kind of key makes a URI that finds its row',
  served({}, async ({ client }) => {
    for (const [table, row, expected] of [
      ['Club', { code: 'a/b ?#%é' }, 'Club/a%2Fb%20%3F%23%25%C3%A9'],
      ['Club', { code: '007' }, 'Club/007'],
      ['Membership', { person: 2, club: '007' }, 'Membership/2/007'],
      ['Counter', { id: 2n ** 53n + 1n, value: 2n ** 62n }, 'Counter/9007199254740993'],
    ]) {
      const uri = await client.resource(table).insert(row);
      assert.is(uri, `content://app/${expected}`);
      assert.equal(rowsOf(await client.resource(uri).query()), [Object.values(row)]);
    }
  }),
);

test(
  'a mistaken call by URI touches nothing',
  served({}, async ({ db, client }) => {
    const before = db.export();
    const people = client.resource('Person');
    for (const [call, code] of [
      [() => people.delete(), 'MISSING_WHERE'],
      [() => people.update({ visits: 0 }, { where: {} }), 'MISSING_WHERE'],
      [() => people.delete({ where: { _id: undefined } }), 'INVALID_VALUE'],
      [() => people.delete({ where: undefined, allRows: true }), 'INVALID_ARGUMENT'],
      [() => people.delete({ where: { _id: {} } }), 'INVALID_ARGUMENT'],
      [() => people.delete({ where: '_id = 1' }), 'INVALID_ARGUMENT'],
      [() => people.delete({ allRows: true, limit: 1 }), 'INVALID_ARGUMENT'],
      [() => people.update({ visits: 1.5 }, { allRows: true }), 'INVALID_VALUE'],
      [() => people.update({ visits: P.visits.plus(1) }, { allRows: true }), 'INVALID_ARGUMENT'],
      [() => people.insert({ firstName: () => 'Di' }), 'INVALID_ARGUMENT'],
      [() => people.bulkInsert([{ firstName: 'Di', lastName: 'Ng' }, { firstName: 'Ed' }]), 'CONSTRAINT'],
      [() => client.resource('Person/1').insert({}), 'INVALID_ARGUMENT'],
      [() => client.resource('content://other/Person/1').delete(), 'NOT_EXPOSED'],
      ...[
        'Person/',
        'Person/undefined',
        'Person/1.0',
        'Person/1/2',
        'Person?_id=1',
        'Person/%',
        'file://app/Person',
        'content://app',
        '',
        7,
      ].map((uri) => [() => client.resource(uri).delete({ allRows: true }), 'INVALID_ARGUMENT']),
    ])
      await rejects(call(), code);
    assert.equal(db.export(), before);
  }),
);

test(
  "a row's observer hears of that row, and a view's of its tables",
  served({}, async ({ db, client }) => {
    const heard = [];
    const stops = ['Person', 'Person/1', 'Balance'].map((uri) =>
      client.resource(uri).observe(() => heard.push(uri)),
    );
    const after = async (statement) => {
      await settled(client);
      db.run(statement);
      await settled(client);
      return heard.splice(0);
    };
    assert.equal(await after('UPDATE Person SET visits = 9 WHERE _id = 2'), ['Person']);
    assert.equal(await after('UPDATE loans SET amount = 1'), ['Balance']);
    assert.equal(await after('DELETE FROM Person WHERE _id = 1'), ['Person', 'Person/1', 'Balance']);
    for (const stop of stops) stop();
    assert.equal(await after('DELETE FROM Person'), []);
    await rejects(
      new Promise((resolve, reject) => client.resource('Nope').observe(resolve, reject)),
      'NOT_EXPOSED',
    );
  }),
);

let kept;
const settings = new Map();
const routes = {
  'people/:id/loans': {
    reads: [LoanEntity],
    get: ({ db, params, query }) =>
      db
        .select(LoanEntity)
        .where(L.person.eq(+params.id))
        .where(L.amount.gte(+query.get('min'))),
    post: ({ db, params, body }) => db.insert(LoanEntity, { person: +params.id, amount: body.amount }),
  },
  'people/:id': {
    get: ({ db, params }) => ({
      found: db.select(PersonEntity).where(P._id.eq(+params.id)).with(PersonEntity.Relationship.loans).all(),
    }),
  },
  'people/kept': { get: ({ db }) => (kept ??= db.query('SELECT firstName FROM Person')) },
  'settings/:name': {
    get: async ({ params }) => settings.get(params.name),
    put: ({ params, body }) => void settings.set(params.name, body),
    delete: ({ params }) => settings.delete(params.name),
  },
  broken: {
    get: () => Promise.reject(new Error('out of ink')),
    post: () => () => {},
    put() {
      throw new RowlensError('NOT_FOUND', 'No such thing.');
    },
  },
};
const routed = { entities: [], routes, authority: 'library', onError() {} };

test(
  'a route gives its controller the parameters, and returns a query as a cursor',
  served(routed, async ({ client }) => {
    assert.is(await client.route('people/2/loans').post({ amount: 8 }), 4);
    assert.equal(rowsOf(await client.route('content://library/people/2/loans?min=6').get()), [[4, 2, 8]]);
    await rejects(client.route('people/9/loans').post({ amount: 8 }), 'CONSTRAINT');
  }),
);

test(
  'a controller can return wrappers, or a cursor that it keeps',
  served(routed, async ({ client }) => {
    const { found } = await client.route('people/2').get();
    assert.equal([found[0].firstName, found[0].loans], ['Bob', [{ _id: 3, person: 2, amount: 5 }]]);
    const route = client.route('people/kept');
    for (const cursor of [await route.get(), await route.get(), kept])
      assert.equal(rowsOf(cursor).flat(), ['Ada', 'Bob', 'Cy']);
  }),
);

test(
  'a route needs no table',
  served(routed, async ({ client }) => {
    const route = client.route('settings/a%2Fb');
    await route.put({ since: new Date(1) });
    assert.equal([await route.get(), [...settings.keys()]], [{ since: new Date(1) }, ['a/b']]);
    assert.equal([await route.delete(), await route.get()], [true, undefined]);
  }),
);

test(
  'a missing or failing controller gives an error',
  served(routed, async ({ client }) => {
    await rejects(client.route('people/1/pets').get(), 'NOT_EXPOSED', /No route matches/);
    await rejects(client.route('people/1/loans').put(), 'NOT_EXPOSED', /has no put. It has get, post/);
    await rejects(client.route('broken').get(), 'PROVIDER_FAILED', /out of ink/);
    await rejects(client.route('broken').post(), 'PROVIDER_FAILED', /cloned/);
    await rejects(client.route('broken').put(), 'NOT_FOUND', /No such thing/);
  }),
);

test(
  'routes are observed, across ports',
  served(routed, async ({ db, client, provider }) => {
    const { port1, port2 } = new MessageChannel();
    serve(db, port1, routed);
    const heard = [];
    for (const uri of ['settings/a', 'settings/b', 'people/1/loans'])
      client.route(uri).observe(() => heard.push(uri));
    await settled(client);
    await connect(port2).route('settings/a').put(1);
    port2.close();
    provider.notify('settings');
    db.run('DELETE FROM loans');
    await settled(client);
    assert.equal(heard, ['settings/a', 'settings/a', 'settings/b', 'people/1/loans']);
  }),
);

test.run();
