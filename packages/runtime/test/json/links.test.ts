import { fillFromJson } from 'rowlens/json';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { LoanEntity, PersonEntity, SampleEntity, addPeople, fails, openLibrary } from '../library.js';
import { TeamEntity, ask, load, openExchange, refused } from './documents.js';

const ada = { firstName: 'Ada', lastName: 'Byron' };
const people = { entity: PersonEntity };

test('nested rows get the keys that link them', async () => {
  const db = await openLibrary();
  const rows = [
    { ...ada, loans: [{ amount: 1 }, { amount: 2 }], clubs: [{ code: 'go' }, 'chess'], mentor: null },
    { ...ada, clubs: [{ code: 'GO' }], mentor: { ...ada, firstName: 'Mentor' }, loans: null },
  ];
  const { tables } = await load(db, rows, people);
  assert.equal(ask(db, 'SELECT person, amount FROM loans').flat(), [1, 1, 1, 2]);
  assert.equal(ask(db, 'SELECT * FROM Membership ORDER BY 1, 2').flat(), [1, 'chess', 1, 'go', 3, 'go']);
  assert.equal(ask(db, 'SELECT mentorId FROM Person ORDER BY _id').flat(), [null, null, 2]);
  assert.equal(tables.Club, { inserted: 2, updated: 0, skipped: 1 });
});

test('a parent may be nested many times, as a bare key, or before its own row', async () => {
  const db = await openLibrary();
  const borrower = { _id: 5, ...ada };
  await load(db, {
    loans: [
      { amount: 1, borrower: { _id: 5 } },
      { amount: 2, borrower },
      { amount: 3, person: borrower },
    ],
    Person: [
      { ...ada, _id: 1, mentor: borrower },
      { ...borrower, visits: 3 },
    ],
  });
  assert.equal(ask(db, 'SELECT person FROM loans').flat(), [5, 5, 5]);
  assert.equal(ask(db, 'SELECT _id, visits FROM Person ORDER BY 1').flat(), [1, 0, 5, 3]);
  const other = JSON.stringify({ loans: [{ amount: 1, borrower: { ...borrower, visits: 4 } }] });
  await refused(db, other, {}, 'CONSTRAINT', /key "borrower._id"/);
});

test('links nested to the limit are followed', async () => {
  const db = await openLibrary();
  let row = ada;
  for (let level = 1; level < 1000; level++) row = { ...ada, mentor: row };
  assert.is((await load(db, row, people)).inserted, 1000);
});

test('a fault in a nested row names its path', async () => {
  const db = await openLibrary();
  const text = (loan) => JSON.stringify([{ ...ada, loans: [{ amount: 1 }, loan] }]);
  await refused(
    db,
    text({ amount: 'x' }),
    people,
    'INVALID_VALUE',
    /^Person row 1 .*key "loans\[1\].amount"/,
  );
  await refused(
    db,
    text({ amount: 1, person: 7 }),
    people,
    'INVALID_VALUE',
    /"loans\[1\]": Loan.person is 7/,
  );
});

test('an orphan is named by its row and key', async () => {
  const db = addPeople(await openLibrary());
  const loans = (loan) =>
    JSON.stringify({
      loans: [
        { person: 1, amount: 1 },
        { amount: 1, ...loan },
      ],
    });
  const message = /^loans row 2 \(line 1\), key "person": No row of Person has the key 8,/;
  const error = await refused(db, loans({ person: 8 }), {}, 'CONSTRAINT', message);
  assert.equal([error.kind, error.table, error.column], ['foreignKey', 'loans', 'person']);
  await refused(db, loans({ borrower: 8 }), {}, 'CONSTRAINT', /row 2 .*key "borrower": No row of Person/);
  assert.equal(ask(db, 'PRAGMA defer_foreign_keys'), [[0]]);
  const boxes = '{"Shelf":[{"aisle":"a","bay":1}],"Box":[{"aisle":"a","bay":1},{"aisle":"a","bay":2}]}';
  await refused(
    await openExchange(),
    boxes,
    {},
    'CONSTRAINT',
    /^Box row 2 .*"aisle, bay": No row of Shelf has the key "a", 2/,
  );
});

test('fillFromJson fills a new wrapper and its links, for save', async () => {
  const db = await openLibrary();
  const unknown = [];
  const response = { ...ada, VISITS: '3', age: 36, loans: [{ amount: 4 }], mentor: { ...ada, _id: 7 } };
  const person = fillFromJson(new PersonEntity(), response, { onUnknownKey: (key) => unknown.push(key) });
  assert.equal([person.visits, person.loans[0].amount, unknown], [3, 4, ['Person.age']]);
  db.save(person);
  db.save(fillFromJson(new LoanEntity(), '{"amount":5,"borrower":{"_id":7}}'));
  assert.equal(ask(db, 'SELECT mentorId, amount FROM loans JOIN Person ON person = Person._id').flat(), [
    7,
    4,
    null,
    5,
  ]);
  assert.throws(() => fillFromJson(new TeamEntity(), '{}', { onUnknown() {} }), /no option "onUnknown"/);
  assert.is(fillFromJson(new TeamEntity(), Buffer.from('{"display_name":"Reds"}')).name, 'Reds');
});

test('fillFromJson edits a stored wrapper, and sets nothing when a value is wrong', async () => {
  const db = addPeople(await openLibrary());
  const person = db.get(PersonEntity, 1);
  fails(
    () => fillFromJson(person, { firstName: 'X', visits: 'many' }),
    'INVALID_VALUE',
    /^Person, key "visits"/,
  );
  assert.is(person.firstName, 'Ada');
  db.save(fillFromJson(person, { _id: 1, nickname: null }));
  assert.equal(ask(db, 'SELECT firstName, nickname FROM Person WHERE _id = 1'), [['Ada', null]]);
});

test('fillFromJson keeps large integers exact, or refuses them', () => {
  const text = '{"big":9007199254740993}';
  assert.is(fillFromJson(new SampleEntity(), text).big, 9007199254740993n);
  fails(() => fillFromJson(new SampleEntity(), JSON.parse(text)), 'INVALID_VALUE', /may have rounded/);
  const cycle = { ...ada };
  cycle.mentor = cycle;
  fails(() => fillFromJson(new PersonEntity(), cycle), 'INVALID_JSON', /1000 levels/);
  fails(() => fillFromJson(new PersonEntity(), Promise.resolve(ada)), 'INVALID_JSON', /JSON cannot hold/);
});

test.run();
