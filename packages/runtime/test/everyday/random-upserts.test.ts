import fc from 'fast-check';
import { test } from 'uvu';
import { rowsOf, same } from '../conformance/expect.js';
import { AccountEntity } from '../fixtures/accounts/src/generated/index.js';
import { onEachStore, refuses } from './stores.js';

const DEFAULTS = { handle: null, team: 1, seat: null, name: 'nobody' };
const UNIQUE = [['id'], ['email'], ['handle'], ['team', 'seat']];
const fields = fc.record(
  {
    id: fc.constantFrom('a', 'b', 'c', '007'),
    email: fc.constantFrom('a@x', 'b@x', 'c@x', 'd@x', 'e@x'),
    handle: fc.constantFrom(null, 'p', 'q', 'r'),
    team: fc.constantFrom(1, 2),
    seat: fc.constantFrom(null, 1, 2),
    name: fc.constantFrom('Ann', 'Bob'),
  },
  { requiredKeys: ['id', 'email'], noNullPrototype: true },
);

/** Each makes an object of `given`, and says which fields that object gives. `old` is a stored wrapper, or undefined. */
const FORMS = {
  plain: (given) => [given, given],
  newWrapper: (given) => [Object.assign(new AccountEntity(), given), given],
  spreadOfNew: ({ id, ...rest }) => [
    { ...Object.assign(new AccountEntity(), rest), id },
    { id, ...rest },
  ],
  getters: (given) => {
    const getters = Object.entries(given).map(([field, value]) => [field, { get: () => value }]);
    return [Object.create(Object.defineProperties({}, Object.fromEntries(getters))), given];
  },
  spread: (given, old) => [
    { ...old, ...given },
    { ...old?.toObject(), ...given },
  ],
  assigned: (given, old) => [
    Object.assign(new AccountEntity(), old, given),
    { ...old?.toObject(), ...given },
  ],
  edited: (given, old) => [Object.assign(old ?? {}, given), { ...old?.toObject(), ...given }],
};

const collides = (set, a, b) => set.every((field) => a[field] !== null && a[field] === b[field]);

/** What the manual says that an insert does. It gives the key and the new rows, or nothing if it must fail. */
function expected(rows, given, rule) {
  const row = { ...DEFAULTS, ...given };
  const inTheWay = UNIQUE.map((set) => rows.find((other) => collides(set, row, other))).find(Boolean);
  if (!inTheWay) return [row.id, [...rows, row]];
  if (rule === 'ignore') return [undefined, rows];
  if (rule !== 'update' && rule !== 'replace') return undefined;
  const next = rule === 'replace' ? row : { ...inTheWay, ...given, id: inTheWay.id };
  const others = rows.filter((other) => other !== inTheWay);
  if (others.some((other) => UNIQUE.some((set) => collides(set, next, other)))) return undefined;
  return [next.id, [...others, next]];
}

const insert = fc.record({
  given: fields,
  form: fc.constantFrom(...Object.keys(FORMS)),
  from: fc.constantFrom('a', 'b'),
  onConflict: fc.constantFrom(undefined, 'abort', 'ignore', 'update', 'update', 'replace'),
});

for (const triggers of [false, true]) {
  onEachStore(
    `random inserts of every form of row agree with an array, ${triggers ? 'with' : 'without'} triggers`,
    async (store, db) => {
      db.exec('CREATE TABLE writes (name PRIMARY KEY, count)');
      for (const event of triggers ? ['INSERT', 'UPDATE'] : [])
        db.exec(`CREATE TRIGGER "on ${event}" AFTER ${event} ON Account BEGIN
        INSERT OR IGNORE INTO writes VALUES ('all', 0); UPDATE writes SET count = count + 1; END`);
      const property = fc.asyncProperty(
        fc.array(insert, { minLength: 4, maxLength: 10 }),
        async (inserts) => {
          db.exec("DELETE FROM Account; REPLACE INTO writes VALUES ('all', 0)");
          let [rows, writes] = [[], 0];
          for (const { given, form, from, onConflict } of inserts) {
            const [row, values] = FORMS[form](given, await store.get(AccountEntity, from));
            const outcome = expected(rows, values, onConflict);
            const write = () => store.insert(AccountEntity, row, { onConflict });
            if (outcome) same(await write(), outcome[0]);
            else await refuses(write, 'CONSTRAINT');
            rows = outcome?.[1] ?? rows;
            if (triggers && outcome?.[0]) writes++;
            const stored = db.select(AccountEntity).orderBy(AccountEntity.Attribute.id).all();
            same(
              stored.map((account) => account.toObject()),
              rows.toSorted((a, b) => (a.id < b.id ? -1 : 1)),
            );
            same(rowsOf(db.query('SELECT count FROM writes')), [[writes]]);
          }
        },
      );
      await fc.assert(property, { seed: 1, numRuns: 120 });
    },
  );
}

test.run();
