import fc from 'fast-check';
import { and, not, or } from 'rowlens';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { SampleEntity, openLibrary } from '../library.js';

const S = SampleEntity.Attribute;
const VALUES = {
  int: fc.integer({ min: -3, max: 3 }),
  real: fc.constantFrom(-1.5, 0, 0.1, 2, 1e300),
  big: fc.constantFrom(-(2n ** 63n), 0n, 2n ** 53n, 2n ** 53n + 1n),
  text: fc.string({ unit: fc.constantFrom(...'aAb%_\\é'), maxLength: 3 }),
  flag: fc.boolean(),
  iso: fc.constantFrom(0, 999, 1e12).map((time) => new Date(time)),
};
const FIELDS = Object.keys(VALUES);
const orNull = (values) => fc.option(values, { freq: 5 });

// The reference: SQL's three-valued logic in plain JavaScript, with null for "unknown".
const fold = (text) => text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
const compare = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
const all = (results) => (results.includes(false) ? false : results.includes(null) ? null : true);
const negate = (result) => (result === null ? null : !result);
const COMPARISONS = { eq: [0], ne: [-1, 1], gt: [1], gte: [0, 1], lt: [-1], lte: [-1, 0] };
const comparing = (name, a, b) =>
  a === null || b === null ? null : COMPARISONS[name].includes(compare(a, b));
const within = (value, list) =>
  value === null
    ? list.includes(null) || (list.length > 0 && null)
    : list.some((item) => comparing('eq', value, item));
const comparison = fc.constantFrom(...Object.keys(COMPARISONS));

const leaves = FIELDS.flatMap((field) => [
  fc
    .tuple(comparison, VALUES[field])
    .map(([name, value]) => [S[field][name](value), (row) => comparing(name, row[field], value)]),
  fc
    .tuple(VALUES[field], VALUES[field])
    .map(([low, high]) => [
      S[field].between(low, high),
      (row) => all([comparing('gte', row[field], low), comparing('lte', row[field], high)]),
    ]),
  fc
    .tuple(fc.array(orNull(VALUES[field]), { maxLength: 3 }), fc.constantFrom(1, 70), fc.boolean())
    .map(([items, copies, inside]) => {
      const list = Array(copies).fill(items).flat();
      return inside
        ? [S[field].in(list), (row) => within(row[field], list)]
        : [S[field].notIn(list), (row) => negate(within(row[field], list))];
    }),
  fc
    .boolean()
    .map((isNull) => [S[field][isNull ? 'eq' : 'ne'](null), (row) => (row[field] === null) === isNull]),
]);
const searches = Object.entries({ contains: 'includes', startsWith: 'startsWith', endsWith: 'endsWith' }).map(
  ([name, method]) =>
    VALUES.text.map((text) => [
      S.text[name](text),
      (row) => (row.text === null ? null : fold(row.text)[method](fold(text))),
    ]),
);
const columns = comparison.map((name) => [S.int[name](S.real), (row) => comparing(name, row.int, row.real)]);

const { condition } = fc.letrec((tie) => {
  const parts = fc.array(tie('condition'), { minLength: 1, maxLength: 3 });
  return {
    condition: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(...leaves, ...searches, ...searches, columns),
      tie('condition').map(([term, holds]) => [not(term), (row) => negate(holds(row))]),
      parts.map((list) => [
        and(...list.map(([term]) => term)),
        (row) => all(list.map(([, holds]) => holds(row))),
      ]),
      parts.map((list) => [
        or(...list.map(([term]) => term)),
        (row) => negate(all(list.map(([, holds]) => negate(holds(row))))),
      ]),
    ),
  };
});

const order = fc.record({
  field: fc.constantFrom(...FIELDS),
  direction: fc.constantFrom('asc', 'desc'),
  nulls: fc.constantFrom(undefined, 'first', 'last'),
  collate: fc.constantFrom(undefined, 'nocase'),
});

function byOrders(orders) {
  return (a, b) => {
    for (const { field, direction, nulls = direction === 'asc' ? 'first' : 'last', collate } of orders) {
      const [x, y] = [a[field], b[field]].map((value) =>
        collate && typeof value === 'string' ? fold(value) : value,
      );
      const result =
        x === null || y === null
          ? compare(y === null, x === null) * (nulls === 'first' ? 1 : -1)
          : compare(x, y) * (direction === 'asc' ? 1 : -1);
      if (result !== 0) return result;
    }
    return a.id - b.id;
  };
}

test('random conditions, orders and keyset pages agree with plain JavaScript', async () => {
  const db = await openLibrary();
  const shape = fc.record(Object.fromEntries(FIELDS.map((field) => [field, orNull(VALUES[field])])));
  const rows = fc.sample(shape, { seed: 1, numRuns: 60 }).map((row, index) => ({ ...row, id: index + 1 }));
  db.insert(SampleEntity, rows);
  const property = fc.property(
    condition,
    fc.array(order, { maxLength: 3 }),
    fc.integer({ min: 5, max: 30 }),
    ([term, holds], orders, size) => {
      const query = db
        .select(S.id)
        .where(term)
        .orderBy(...orders.map(({ field, direction, ...options }) => S[field][direction](options)), S.id);
      const expected = rows
        .filter((row) => holds(row) === true)
        .sort(byOrders(orders))
        .map(({ id }) => id);
      assert.equal([query.all(), query.count()], [expected, expected.length]);
      const paged = [];
      let page;
      do paged.push(...(page = query.pageAfter(page?.next, size)).rows);
      while (page.next && paged.length <= rows.length);
      assert.equal(paged, expected);
    },
  );
  fc.assert(property, { seed: 7, numRuns: 600 });
});

test.run();
