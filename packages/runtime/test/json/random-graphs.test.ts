import fc from 'fast-check';
import { exportJson, importJson } from 'rowlens/json';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { ClubEntity, LoanEntity, MembershipEntity, PersonEntity, openLibrary } from '../library.js';
import { contents, load } from './documents.js';

const SIZE = 5;
const person = fc.record({
  mentor: fc.option(fc.integer({ min: 1, max: SIZE })),
  loans: fc.array(fc.nat(9), { maxLength: 2 }),
  clubs: fc.subarray(['go', 'chess']),
});
const graphs = fc.array(person, { minLength: SIZE, maxLength: SIZE });
const ids = Array.from({ length: SIZE }, (_, at) => at + 1);
const orders = fc.shuffledSubarray(ids, { minLength: SIZE });

async function openGraph(people, nicknames = ids) {
  const db = await openLibrary();
  for (const code of new Set(people.flatMap(({ clubs }) => clubs))) db.insert(ClubEntity, { code });
  for (const _id of ids)
    db.insert(PersonEntity, { _id, firstName: 'F', lastName: 'L', nickname: `n${nicknames[_id - 1]}` });
  for (const [at, { mentor, loans, clubs }] of people.entries()) {
    db.run('UPDATE Person SET mentorId = ? WHERE _id = ?', [mentor, at + 1]);
    for (const amount of loans) db.insert(LoanEntity, { person: at + 1, amount });
    for (const club of clubs) db.insert(MembershipEntity, { person: at + 1, club });
  }
  return db;
}

test('rows with any links nested in them, in any order, give the same database', async () => {
  const { loans, clubs, mentor, pupils } = PersonEntity.Relationship;
  const rules = fc.constantFrom('fail', 'ours', 'theirs', 'newest');
  const extras = fc.subarray([mentor, pupils]);
  const property = fc.asyncProperty(
    graphs,
    orders,
    extras,
    rules,
    async (people, order, more, onConflict) => {
      const [db, copy] = [await openGraph(people), await openLibrary()];
      const query = [loans, clubs, ...more].reduce((all, link) => all.with(link), db.select(PersonEntity));
      const rows = JSON.parse(await exportJson(db, { query }));
      await load(copy, { Person: order.map((id) => rows[id - 1]) }, { onConflict });
      assert.equal(await exportJson(copy), await exportJson(db));
      await Promise.all([db.close(), copy.close()]);
    },
  );
  await fc.assert(property, { seed: 8, numRuns: 60, includeErrorInReport: true });
});

test('unique values that move along a chain are merged in any order, with or without nested rows', async () => {
  const property = fc.asyncProperty(graphs, orders, fc.boolean(), async (people, order, nested) => {
    const moved = ids.map((id) => id + 1);
    const [ours, theirs] = [await openGraph(people), await openGraph(people, moved)];
    const everyone = theirs.select(PersonEntity);
    const query = nested ? everyone.with(PersonEntity.Relationship.loans) : everyone;
    const rows = JSON.parse(await exportJson(theirs, { query }));
    const json = JSON.stringify(order.map((id) => rows[id - 1]));
    await importJson(ours, json, { entity: PersonEntity, onConflict: 'theirs' });
    assert.equal(contents(ours), contents(theirs));
    await Promise.all([ours.close(), theirs.close()]);
  });
  await fc.assert(property, { seed: 8, numRuns: 30, includeErrorInReport: true });
});

test.run();
