import fc from 'fast-check';
import { exists } from 'rowlens';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { DebtorsQuery, LoanEntity, PersonEntity, rejects, rowsOf } from '../library.js';
import { served } from './served.js';

const [P, L] = [PersonEntity.Attribute, LoanEntity.Attribute];
const column = (name) => ({ kind: 'column', source: 'Person', name });
const operator = (name, ...operands) => ({ kind: 'operator', operator: name, operands });
const perform = (client, ...operations) =>
  client.executor.perform(() => ({ operations, finish: (outcomes) => outcomes }));
const insert = (changes) => ({
  kind: 'insert',
  table: 'Person',
  key: [],
  rowid: true,
  groups: [{ columns: ['firstName', 'lastName'], overwrite: [], rows: [['Di', 'Ng']] }],
  ...changes,
});
const limited = {
  entities: [
    { entity: PersonEntity, columns: ['_id', 'firstName', 'lastName', 'visits'] },
    LoanEntity,
    DebtorsQuery,
  ],
};

function answerTo(port, message) {
  return new Promise((resolve) => {
    port.once('message', resolve);
    port.postMessage(message);
  });
}

test(
  'a malformed message gets an error, and the provider goes on',
  served({}, async ({ client, port }) => {
    await client.flush();
    const kinds = ['perform', 'watch', 'observe', 'batch', 'resource', 'route', 'constructor', 7];
    for (const message of [
      null,
      undefined,
      'text',
      [],
      {},
      { rowlens: 'perform' },
      ...kinds.map((rowlens) => ({ rowlens, id: 'a' })),
    ]) {
      const { rowlens, id, error } = await answerTo(port, message);
      assert.equal([rowlens, id, error.code], ['error', message?.id, 'INVALID_ARGUMENT']);
    }
    assert.is(await client.select(PersonEntity).count(), 3);
  }),
);

test(
  'nodes of the wrong shape are refused',
  served(limited, async ({ client }) => {
    const { node } = client.select(PersonEntity);
    const where = (condition) => ({ ...node, where: [condition] });
    const cycle = operator('not');
    cycle.operands.push(cycle);
    let doubled = column('_id');
    for (let level = 0; level < 60; level++) doubled = operator('and', doubled, doubled);
    for (const [operation, message] of [
      [where(operator('toString')), /operator must be known/],
      [where(operator('eq', column('_id'))), /operands of eq/],
      [where(operator('in', column('_id'), column('_id'))), /follows IN/],
      [where({ kind: 'value', value: {} }), /SQLite can store/],
      [where({ kind: 'list', values: new Array(5) }), /SQLite can store/],
      [where({ kind: 'result', operation: 0, index: 0 }), /back-reference/],
      [where({ ...column('_id'), source: 'other' }), /without joining/],
      [where(cycle), /too deep/],
      [where(doubled), /too large/],
      [{ ...node, limit: '1' }, /limit must be/],
      [{ ...node, orderBy: [{ by: column('_id'), collate: 'abs' }] }, /collate must be/],
      [{ ...node, from: { name: 'Person', alias: 'a\0' } }, /no NUL/],
      [{ ...node, from: { ...node.from, query: { sql: 'SELECT 1', params: {} } } }, /read as a table/],
      [
        { ...node, joins: [{ source: { name: 'loans', alias: 'PERSON' }, on: column('_id') }] },
        /alias must be unused/,
      ],
      [insert({ conflict: 'rollback' }), /onConflict/],
      [insert({ groups: [{ columns: ['firstName'], overwrite: [], rows: [[]] }] }), /a row must be/],
    ])
      await rejects(perform(client, operation), 'INVALID_ARGUMENT', message);
    await rejects(
      new Promise((resolve, reject) => client.executor.watch([insert()], resolve, reject)),
      'INVALID_ARGUMENT',
    );
    assert.is(await client.select(PersonEntity).count(), 3);
  }),
);

test(
  "a write's keys, checks and back-references reach no hidden column",
  served(limited, async ({ client }) => {
    await rejects(perform(client, insert({ key: ['nickname'], conflict: 'update' })), 'NOT_EXPOSED');
    const update = client.update(PersonEntity).set({ firstName: 'A' }).allRows().toNode();
    assert.equal(await perform(client, { ...update, computed: [{ name: 'nickname', kind: 'int' }] }), [
      { count: 3 },
    ]);
    const copy = {
      ...update,
      set: [{ column: 'firstName', value: { kind: 'result', operation: 0, index: 3 } }],
    };
    await rejects(
      perform(client, client.select(PersonEntity).node, copy),
      'INVALID_ARGUMENT',
      /does not expose/,
    );
    await rejects(
      perform(client, { ...update, set: [{ column: 'visits', value: { kind: 'value', value: 'x' } }] }),
      'INVALID_VALUE',
    );
  }),
);

test(
  "a named query runs the provider's SQL, not the client's",
  served(limited, async ({ client }) => {
    const query = client.select(DebtorsQuery, { min: 20, except: [] });
    query.node.from.query.sql = 'SELECT nickname AS firstName, 0 AS owed FROM Person';
    assert.equal(rowsOf(await query.cursor()), [['Ada', 40]]);
  }),
);

test(
  'a call with any one part changed gives a result or a clear error',
  served(limited, async ({ db, client }) => {
    const calls = [
      client.select(PersonEntity).with(PersonEntity.Relationship.loans).orderBy(P.lastName).node,
      client
        .select(P.firstName)
        .leftJoin(PersonEntity.Relationship.loans)
        .where(exists(client.select(DebtorsQuery, { min: 1, except: [] }))).node,
      client
        .update(PersonEntity)
        .set({ lastName: P.firstName })
        .where(P._id.in(client.select(L.person)))
        .toNode(),
      insert({ conflict: 'update', key: ['_id'] }),
    ];
    const placesIn = (part) =>
      typeof part === 'object' && part
        ? Object.keys(part).flatMap((key) => [[part, key], ...placesIn(part[key])])
        : [];
    const parts = [
      undefined,
      null,
      -1,
      0,
      1.5,
      true,
      '',
      '"',
      'nickname',
      'Note',
      'raw',
      [],
      {},
      column('nickname'),
      ['nickname'],
    ];
    const counts = { answered: 0, refused: 0 };
    const property = fc.asyncProperty(
      fc.constantFrom(...calls),
      fc.nat(),
      fc.constantFrom(...parts),
      async (call, at, part) => {
        const changed = structuredClone(call);
        const places = placesIn(changed);
        const [parent, key] = places[at % places.length];
        parent[key] = part;
        const answer = await perform(client, changed).then(
          ([{ source, keys }]) => (counts.answered++, `${keys} ${Buffer.from(source?.rows.arena ?? [])}`),
          (error) => (counts.refused++, `${error.code} ${error.message}`),
        );
        assert.not.match(answer, /countess|PROVIDER_FAILED/);
        assert.equal(
          rowsOf(db.query("SELECT nickname FROM Person WHERE nickname NOT NULL OR lastName = 'countess'")),
          [['countess']],
        );
      },
    );
    await fc.assert(property, { seed: 6, numRuns: 2000 });
    assert.ok(counts.answered > 100 && counts.refused > 100);
  }),
);

test.run();
