import { sql } from 'rowlens';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { LoanEntity, PersonEntity, rejects, rowsOf } from '../library.js';
import { served } from './served.js';

const P = PersonEntity.Attribute;

test(
  'raw SQL is refused by default',
  served({}, async ({ client }) => {
    const calls = [
      client.query('SELECT 1'),
      client.run(sql`DELETE FROM loans`),
      client
        .select(PersonEntity)
        .where(sql`visits > 1`)
        .all(),
      client
        .update(PersonEntity)
        .set({ visits: sql`1` })
        .allRows()
        .run(),
      client.resource('Person').query({ where: sql`1` }),
    ];
    await Promise.all(calls.map((call) => rejects(call, 'NOT_EXPOSED', /raw SQL/)));
  }),
);

test(
  'raw SQL runs when allowed, but opens no transaction',
  served({ allowRawSql: true }, async ({ db, client }) => {
    assert.equal(await client.run('UPDATE Person SET visits = :n', { n: 4 }), {
      changes: 3,
      lastInsertRowid: 3,
    });
    assert.equal(
      rowsOf(await client.query(sql`SELECT ${P.visits} FROM ${PersonEntity} WHERE _id IN (${[1]})`)),
      [[4]],
    );
    assert.is(
      await client
        .select(PersonEntity)
        .where(sql`${P.visits} > ${3}`)
        .count(),
      3,
    );
    await rejects(client.query(sql`SELECT 1 IN (${[new Date()]})`), 'INVALID_VALUE', /Date in raw SQL/);
    for (const statement of ['BEGIN', '/* */ savepoint a'])
      await rejects(client.run(statement), 'INVALID_ARGUMENT');
    assert.is(db.engine.inTransaction, false);
  }),
);

test(
  'a read-only provider refuses raw writes too',
  served({ allowRawSql: true, readOnly: true }, async ({ client }) => {
    await rejects(client.query('WITH a AS (SELECT 1) DELETE FROM loans RETURNING *'), 'READ_ONLY');
    await rejects(client.delete(LoanEntity).allRows().run(), 'READ_ONLY');
    assert.equal(rowsOf(await client.query('SELECT count(*) FROM loans')), [[3]]);
  }),
);

test.run();
