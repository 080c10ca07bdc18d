import { alias, exists, max } from 'rowlens';
import { Batch, serve } from 'rowlens/provider';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { BalanceView, DebtorsQuery, LoanEntity, NoteEntity, PersonEntity } from '../library.js';
import { ClubEntity, MembershipEntity, fails, rejects, rowsOf } from '../library.js';
import { served, settled } from './served.js';

const [P, L, N] = [PersonEntity.Attribute, LoanEntity.Attribute, NoteEntity.Attribute];
const { loans, clubs, mentor } = PersonEntity.Relationship;
const people = { entity: PersonEntity, columns: [P._id, P.firstName, 'lastName'] };
const limited = { entities: [people, { entity: LoanEntity, readOnly: true }, ClubEntity, BalanceView] };
const di = { firstName: 'Di', lastName: 'Ng' };

test(
  'a whole entity can be read, and its hidden getters throw',
  served(limited, async ({ client }) => {
    const ada = await client.select(PersonEntity).with(loans).first();
    assert.equal([ada.firstName, ada.loans.length], ['Ada', 2]);
    fails(() => ada.nickname, 'COLUMN_NOT_IN_CURSOR', /Person.nickname \(not exposed\)/);
    fails(() => ada.visits, 'COLUMN_NOT_IN_CURSOR');
    assert.equal(Object.keys(ada.toJSON()), ['_id', 'firstName', 'lastName', 'loans']);
    const { arena } = (await client.select(PersonEntity).cursor()).source.rows;
    assert.not.match(Buffer.from(arena).toString(), 'countess');
    const { next } = await client.select(PersonEntity).pageAfter(undefined, 2);
    assert.is((await client.select(PersonEntity).pageAfter(next, 2)).rows[0].firstName, 'Cy');
  }),
);

test(
  'a hidden column is refused wherever it stands',
  served(limited, async ({ db, client }) => {
    const before = db.export();
    const Other = alias(PersonEntity, 'loans');
    const all = client.select(PersonEntity);
    const batch = new Batch();
    batch.assert(PersonEntity, { values: { visits: 5 } });
    const calls = [
      () => client.select(P.nickname).all(),
      () => client.select({ a: P._id, b: P.nickname }).all(),
      () => client.select(max(P.visits)).all(),
      () => all.only(P.nickname).all(),
      () => all.where(P.nickname.isNull()).count(),
      () => all.orderBy(P.visits).all(),
      () => all.groupBy(P.visits).all(),
      () => all.groupBy(P._id).having(P.visits.gt(1)).all(),
      () => all.join(LoanEntity, L.amount.eq(P.visits)).all(),
      () => all.where(exists(client.select(LoanEntity).where(L.amount.eq(P.visits)))).all(),
      () => all.with(mentor).all(),
      () => client.select(Other).where(Other.Attribute.visits.gt(0)).all(),
      () =>
        client
          .select(LoanEntity)
          .with(LoanEntity.Relationship.borrower, (rows) => rows.orderBy(P.visits))
          .all(),
      () => client.insert(PersonEntity, { ...di, visits: 1 }),
      () => client.insert(PersonEntity, client.select({ firstName: P.firstName, lastName: P.nickname })),
      () => client.update(PersonEntity).set({ visits: 0 }).allRows().run(),
      () => client.update(PersonEntity).set({ lastName: P.nickname }).allRows().run(),
      () => client.delete(PersonEntity).where(P.visits.eq(0)).run(),
      () => new Promise((resolve, reject) => all.where(P.visits.gt(0)).live(resolve, reject)),
      () => client.resource('Person').query({ columns: ['NICKNAME'] }),
      () => client.resource('Person').query({ where: { visits: 0 } }),
      () => client.resource('Person').query({ where: P.visits.eq(0) }),
      () => client.resource('Person').query({ orderBy: 'visits desc' }),
      () => client.resource('Person').query({ columns: ['rowid'] }),
      () => client.resource('Person/1').update({ visits: 0 }),
      () => client.applyBatch(batch),
    ];
    for (const call of calls)
      await rejects(call(), 'NOT_EXPOSED', /no column .* It has _id, firstName and lastName/);
    assert.equal(db.export(), before);
  }),
);

test(
  'an entity that is not listed is refused wherever it stands',
  served(limited, async ({ client }) => {
    const calls = [
      client.select(NoteEntity).all(),
      client.select(DebtorsQuery, { min: 0, except: [] }).all(),
      client.select(PersonEntity).with(clubs).all(),
      client.select(PersonEntity).join(clubs).all(),
      client
        .select(PersonEntity)
        .where(P._id.in(client.select(MembershipEntity.Attribute.person)))
        .all(),
      client.insert(NoteEntity, { text: 'a' }),
      client.resource('sqlite_schema').query(),
    ];
    await Promise.all(
      calls.map((call) => rejects(call, 'NOT_EXPOSED', /It has Person, loans, Club and Balance/)),
    );
  }),
);

test(
  'read-only entities and views refuse writes',
  served(limited, async ({ client }) => {
    await rejects(client.insert(LoanEntity, { person: 1, amount: 1 }), 'READ_ONLY');
    await rejects(client.update(LoanEntity).set({ amount: 0 }).allRows().run(), 'READ_ONLY');
    await rejects(client.resource('loans/1').delete(), 'READ_ONLY');
    await rejects(client.resource('Balance').insert({ person: 1, owed: 1 }), 'READ_ONLY');
    assert.is(await client.select(LoanEntity).count(), 3);
  }),
);

test(
  'save and replace leave hidden values as they are',
  served(limited, async ({ db, client }) => {
    await client.save(Object.assign(await client.get(PersonEntity, 1), { lastName: 'King' }));
    await client.insert(
      PersonEntity,
      { _id: 1, firstName: 'A', lastName: 'King' },
      { onConflict: 'replace' },
    );
    await client
      .resource('Person')
      .insert({ _id: 1, firstName: 'Augusta', lastName: 'King' }, { onConflict: 'replace' });
    const { firstName, nickname, visits } = db.get(PersonEntity, 1);
    assert.equal([firstName, nickname, visits], ['Augusta', 'countess', 5]);
  }),
);

test(
  'a hidden column does not wake a live query',
  served(limited, async ({ db, client }) => {
    let deliveries = 0;
    client.select(PersonEntity).live(() => deliveries++);
    await settled(client);
    db.run('UPDATE Person SET visits = 77');
    await settled(client);
    assert.is(deliveries, 1);
  }),
);

const undated = { entities: [{ entity: NoteEntity, columns: [N.id, N.text] }] };

test(
  'the provider fills hidden auto columns',
  served(undated, async ({ db, client }) => {
    const id = await client.insert(NoteEntity, { text: 'a' });
    db.run('UPDATE Note SET updated = 0');
    await client.update(NoteEntity).set({ text: 'b' }).allRows().run();
    assert.ok(+db.get(NoteEntity, id).updated > 0);
    await rejects(client.insert(NoteEntity, { text: 'a', created: new Date() }), 'NOT_EXPOSED');
  }),
);

const keyless = { entities: [{ entity: PersonEntity, columns: ['firstName', 'lastName'] }, LoanEntity] };

test(
  'a hidden key is never returned',
  served(keyless, async ({ client }) => {
    await rejects(client.insert(PersonEntity, di), 'NOT_EXPOSED');
    await rejects(
      client.select(LoanEntity, PersonEntity).leftJoin(PersonEntity, L.amount.gt(0)).all(),
      'NOT_EXPOSED',
    );
    await rejects(client.resource('Person/1').query(), 'INVALID_ARGUMENT', /no exposed key/);
    assert.is(await client.resource('Person').insert(di), 'content://app/Person');
    assert.is(await client.resource('Person').insert(di, { onConflict: 'update' }), 'content://app/Person');
  }),
);

const renamed = {
  entities: [
    {
      entity: PersonEntity,
      columns: { id: P._id, name: 'firstName', family: 'lastName', handle: P.nickname },
    },
  ],
};

test(
  'a projection map renames columns',
  served(renamed, async ({ client }) => {
    const table = client.resource('content://app/Person');
    assert.is(await table.insert({ name: 'Di', family: 'Ng' }), 'content://app/Person/4');
    const cursor = await table.query({ where: { name: { startsWith: 'D' } }, orderBy: 'family' });
    assert.equal(
      [cursor.columnNames, rowsOf(cursor)],
      [['id', 'name', 'family', 'handle'], [[4, 'Di', 'Ng', null]]],
    );
    await rejects(table.query({ columns: ['firstName'] }), 'NOT_EXPOSED');
    assert.is((await client.get(PersonEntity, 4)).firstName, 'Di');
    const error = await rejects(
      table.insert({ name: 'A', family: 'B', handle: 'countess' }),
      'CONSTRAINT',
      /Person.handle/,
    );
    assert.is(error.column, 'handle');
  }),
);

const told = [];
const guarded = {
  entities: [{ entity: PersonEntity, columns: ['_id', 'firstName'] }, ClubEntity],
  onError: (error) => told.push(error.message),
};

test(
  'errors do not name what is hidden',
  served(guarded, async ({ db, client }) => {
    db.insert(ClubEntity, { code: 'go' });
    db.insert(MembershipEntity, { person: 1, club: 'go' });
    db.exec('CREATE TRIGGER peek BEFORE UPDATE ON Person BEGIN SELECT json_extract(1, OLD.nickname); END');
    const batch = new Batch();
    batch.insert(ClubEntity, { code: 'chess' });
    batch.delete(ClubEntity, { allRows: true });
    const errors = [
      await rejects(
        client.resource('Person').insert({ firstName: 'Di' }),
        'CONSTRAINT',
        /notNull\) failed on Person\. /,
      ),
      await rejects(client.resource('Club/go').delete(), 'CONSTRAINT', /foreignKey/),
      await rejects(client.resource('Person/1').update({ firstName: 'A' }), 'SQL'),
      await rejects(client.applyBatch(batch), 'CONSTRAINT', /^Operation 1 \(delete Club\)/),
    ];
    const secrets = /lastName|Membership|countess/;
    for (const error of errors)
      assert.not.match(JSON.stringify({ ...error, text: error.stack, cause: error.cause?.message }), secrets);
    assert.equal(
      told.map((message) => secrets.test(message)),
      [true, true, true, true],
    );
  }),
);

test(
  'serve() refuses options that would expose the wrong thing',
  served({}, async ({ db, providerPort }) => {
    for (const [options, message] of [
      [undefined, /needs the entities/],
      [{ entities: [], readonly: true }, /no option "readonly"/],
      [{ entities: [{ entity: PersonEntity, column: [] }] }, /no option "column"/],
      [{ entities: [PersonEntity, people] }, /twice/],
      [{ entities: [{ entity: PersonEntity, columns: [L._id] }] }, /not a column of Person/],
      [{ entities: [{ entity: PersonEntity, columns: { a: 'nope' } }] }, /no column "nope"/],
      [{ entities: [], routes: { a: {} } }, /needs one of/],
    ])
      fails(() => serve(db, providerPort, options), 'INVALID_ARGUMENT', message);
    fails(() => serve(db, null, { entities: [] }), 'INVALID_ARGUMENT', /Expected a Worker/);
  }),
);

test.run();
