import { ConstraintError, alias, count, exists, sum } from 'rowlens';
import { connect } from 'rowlens/provider';
import { test } from 'uvu';
import * as assert from '../assert.js';
import * as Model from '../library.js';
import { ClubEntity, DebtorsQuery, LoanEntity, NoteEntity, PersonEntity, SampleEntity } from '../library.js';
import { rejects } from '../library.js';
import { served, settled } from './served.js';

const [P, L] = [PersonEntity.Attribute, LoanEntity.Attribute];
const names = (people) => people.map((person) => person.firstName);
const json = (value) => JSON.parse(JSON.stringify(value));

test(
  'every kind of query answers as it does locally',
  served({}, async ({ db, client }) => {
    db.insert(ClubEntity, { code: 'chess' });
    db.insert(Model.MembershipEntity, { person: 2, club: 'chess' });
    db.insert(Model.OrderEntity, { group: 'a', price: 2 });
    const Mentor = alias(PersonEntity, 'mentor');
    const { loans, clubs, mentor } = PersonEntity.Relationship;
    const queries = [
      (on) =>
        on
          .select(PersonEntity)
          .where(P.visits.gt(1))
          .orderBy(P.lastName.desc({ collate: 'nocase' }))
          .all(),
      (on) =>
        on
          .select(PersonEntity)
          .where(P._id.in(Array.from({ length: 40_000 }, (_, n) => n + 2)))
          .all(),
      (on) =>
        on
          .select(PersonEntity)
          .with(loans, (rows) => rows.limit(1).with(LoanEntity.Relationship.borrower))
          .all(),
      (on) => on.select(PersonEntity).with(clubs).with(mentor).all(),
      (on) => on.select(PersonEntity, Mentor).leftJoin(mentor, Mentor).all(),
      (on) =>
        on
          .select(PersonEntity, Model.BalanceView)
          .leftJoin(Model.BalanceView, Model.BalanceView.Attribute.person.eq(P._id))
          .all(),
      (on) =>
        on
          .select({ who: L.person, owed: sum(L.amount) })
          .groupBy(L.person)
          .having(count().gt(1))
          .all(),
      (on) =>
        on
          .select(P.firstName)
          .where(exists(on.select(LoanEntity).where(L.person.eq(P._id))))
          .all(),
      (on) => on.select(PersonEntity).only(P.lastName).where(P.lastName.contains('o')).first(),
      (on) => on.select(DebtorsQuery, { min: 1, except: [2] }).all(),
      (on) => on.select(Model.OrderEntity).all(),
      (on) => on.select(PersonEntity).page(2, 2),
      (on) => on.select(PersonEntity).orderBy(P.lastName).pageAfter(undefined, 2),
      (on) => on.select(LoanEntity).count(),
      (on) => on.select(LoanEntity).where(L.amount.gt(99)).exists(),
      (on) => on.related(db.get(PersonEntity, 2), clubs).all(),
      (on) => on.get(Model.MembershipEntity, { person: 2, club: 'CHESS' }) ?? null,
      (on) => on.get(PersonEntity, 1),
    ];
    for (const query of queries) assert.equal(json([await query(client)]), json([query(db)]), String(query));
  }),
);

test(
  'every type of value survives, in a whole result and in a single row',
  served({}, async ({ client }) => {
    const date = new Date('2024-02-29T12:00:00Z');
    const row = {
      ...{
        id: 1,
        int: -(2 ** 53) + 1,
        real: 0.1,
        big: -(2n ** 63n),
        text: `\ufeffa\0😀${'é'.repeat(300)}`,
        flag: false,
      },
      ...{ bytes: new Uint8Array([0, 255]), millis: date, seconds: date, iso: date, sqlDate: date },
      ...{ level: 2, color: 'red', tags: ['a'], price: null, loose: '' },
    };
    await client.insert(SampleEntity, row);
    assert.equal((await client.get(SampleEntity, 1)).toObject(), row);
    assert.equal((await client.select(SampleEntity).all())[0].toObject(), row);
  }),
);

test(
  'text that is not UTF-8 stays an error',
  served({}, async ({ db, client }) => {
    db.run("UPDATE Person SET firstName = CAST(x'c328' AS TEXT)");
    const ada = await client.get(PersonEntity, 1);
    Model.fails(() => ada.firstName, 'TYPE_MISMATCH');
    assert.is(ada.lastName, 'Byron');
  }),
);

test(
  'rows cross as one transferred buffer',
  served({}, async ({ client, providerPort }) => {
    const sent = [];
    const { postMessage } = providerPort;
    providerPort.postMessage = (message, transfer) => {
      sent.push(...transfer);
      postMessage.call(providerPort, message, transfer);
    };
    const cursor = await client.select(PersonEntity).cursor();
    assert.equal(
      sent.map((buffer) => buffer.byteLength),
      [0],
    );
    cursor.moveToLast();
    assert.is(new PersonEntity(cursor).firstName, 'Cy');
  }),
);

test(
  'writes run in the order they were called',
  served({}, async ({ db, client }) => {
    const results = await Promise.all([
      client.insert(PersonEntity, [
        { firstName: 'Di', lastName: 'Ng' },
        { lastName: 'Oz', firstName: 'Ed' },
      ]),
      client.insert(PersonEntity, { _id: 4, firstName: 'Dee', lastName: 'Ng' }, { onConflict: 'update' }),
      client
        .update(PersonEntity)
        .set({ visits: P.visits.plus(1) })
        .where(P._id.gt(3))
        .run(),
      client.delete(PersonEntity).where(P.firstName.eq('Ed')).run(),
      client.insert(LoanEntity, client.select({ person: P._id, amount: P.visits }).where(P._id.eq(4))),
    ]);
    assert.equal(results, [[4, 5], 4, 2, 1, 1]);
    assert.equal([db.get(PersonEntity, 4).firstName, db.get(LoanEntity, 4).amount], ['Dee', 1]);
  }),
);

test(
  'save, attach and remove work on a graph of wrappers',
  served({}, async ({ db, client }) => {
    const loan = Object.assign(new LoanEntity(), { amount: 7 });
    const di = Object.assign(new PersonEntity(), { firstName: 'Di', lastName: 'Ng', loans: [loan] });
    await client.save(di);
    assert.equal([di._id, loan.person], [4, 4]);
    await client.attach(di, PersonEntity.Relationship.clubs, Object.assign(new ClubEntity(), { code: 'go' }));
    assert.is(db.select(Model.MembershipEntity).count(), 1);
    assert.is(await client.remove(di), true);
    di.visits = 1;
    await rejects(client.save(di), 'NOT_FOUND');
  }),
);

test(
  'auto columns are filled unless they were given',
  served({}, async ({ db, client }) => {
    const old = new Date(1000);
    const id = await client.insert(NoteEntity, { text: 'a', updated: old });
    assert.equal(db.get(NoteEntity, id).updated, old);
    await client.update(NoteEntity).set({ text: 'b' }).allRows().run();
    assert.ok(db.get(NoteEntity, id).updated >= db.get(NoteEntity, id).created);
  }),
);

test(
  'a table with no key takes an upsert',
  served({}, async ({ db, client }) => {
    for (const end of [db, client])
      await end.insert(Model.OrderEntity, { group: 'a' }, { onConflict: 'update' });
    assert.is(db.select(Model.OrderEntity).count(), 2);
  }),
);

test(
  'errors keep their class, code and details',
  served({}, async ({ client }) => {
    const twin = { firstName: 'A', lastName: 'B', nickname: 'countess' };
    const error = await rejects(client.insert(PersonEntity, twin), 'CONSTRAINT', /Person.nickname/);
    assert.instance(error, ConstraintError);
    assert.equal([error.kind, error.table, error.column], ['unique', 'Person', 'nickname']);
    assert.match(error.cause.message, /UNIQUE/);
    await rejects(client.delete(PersonEntity).run(), 'MISSING_WHERE');
    await rejects(
      client
        .update(PersonEntity)
        .set({ visits: P.visits.plus(0.5) })
        .allRows()
        .run(),
      'INVALID_VALUE',
    );
  }),
);

test(
  'live follows writes from either side until it is stopped',
  served({}, async ({ db, client }) => {
    const seen = [];
    const stop = client
      .select(PersonEntity)
      .where(P.visits.gt(1))
      .live((people) => seen.push(people));
    await client.update(PersonEntity).set({ visits: 9 }).where(P._id.eq(3)).run();
    await client.insert(PersonEntity, { firstName: 'No', lastName: 'Match' });
    db.run('DELETE FROM Person WHERE _id = 2');
    await settled(client);
    stop();
    db.run('DELETE FROM Person');
    await settled(client);
    assert.equal(seen.map(names), [
      ['Ada', 'Bob'],
      ['Ada', 'Bob', 'Cy'],
      ['Ada', 'Cy'],
    ]);
    assert.is(db.engine.observer, undefined);
  }),
);

test(
  'a live listener that throws hears of it, and goes on',
  served({}, async ({ client }) => {
    const errors = [];
    const fail = (rows) => {
      throw new Error(`${rows.length} rows`);
    };
    client.select(LoanEntity).live(fail, (error) => errors.push(error.message));
    await client.delete(LoanEntity).allRows().run();
    await settled(client);
    assert.equal(errors, ['3 rows', '0 rows']);
  }),
);

test(
  'a change is announced before any read that shows it',
  served({}, async ({ client }) => {
    const order = [];
    client.executor.followList(client.select(PersonEntity).node, () => order.push('change'));
    for (const round of [1, 2]) {
      void client.update(PersonEntity).set({ visits: round }).allRows().run();
      await client.get(PersonEntity, 1).then(({ visits }) => order.push(visits));
    }
    assert.equal(order, ['change', 1, 'change', 2]);
  }),
);

test(
  'two clients on one port get their own answers',
  served({}, async ({ client, port }) => {
    const second = connect(port);
    assert.equal(names(await Promise.all([client.get(PersonEntity, 1), second.get(PersonEntity, 2)])), [
      'Ada',
      'Bob',
    ]);
    second.close();
    assert.is(await client.select(PersonEntity).count(), 3);
  }),
);

test(
  'a new wrapper that is saved twice at once is inserted once',
  served({}, async ({ db, client }) => {
    const note = Object.assign(new NoteEntity(), { text: 'once' });
    const first = client.save(note);
    await rejects(client.save(note), 'INVALID_ARGUMENT', /still being saved/);
    await client.save(await first);
    assert.is(db.select(NoteEntity).count(), 1);
  }),
);

test.run();
