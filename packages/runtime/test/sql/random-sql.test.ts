// Random rows and random uses of each construct, against the same answer worked out in JavaScript.
import fc from 'fast-check';
import * as R from 'rowlens';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { onEachStore } from '../everyday/stores.js';
import { E, EntryEntity } from './entries.js';

const maybe = (arbitrary) => fc.option(arbitrary, { freq: 5 });
const small = fc.integer({ min: -3, max: 6 });
const table = fc
  .array(
    fc.record({
      up: maybe(fc.nat()),
      team: maybe(fc.constantFrom('a', 'b', 'B')),
      points: maybe(small),
      settings: maybe(
        fc.record({
          theme: fc.constant('dark'),
          font: maybe(fc.record({ size: small, bold: fc.boolean() })),
        }),
      ),
    }),
    { maxLength: 14 },
  )
  .map((rows) =>
    rows.map(({ up, ...row }, at) => ({
      ...row,
      id: at + 1,
      parent: up === null ? null : (up % rows.length) + 1,
    })),
  );

function property(name, arbitraries, check) {
  onEachStore(name, (store, db) =>
    fc.assert(
      fc.asyncProperty(...arbitraries, async (rows, ...rest) => {
        db.delete(EntryEntity).allRows().run();
        db.transaction(() => {
          db.exec('PRAGMA defer_foreign_keys = ON');
          db.insert(EntryEntity, rows);
        });
        await check(store, rows, ...rest);
      }),
      { seed: 15, numRuns: 60 },
    ),
  );
}

const total = (values) => (values.length > 0 ? values.reduce((a, b) => a + b) : null);
const pointsOf = (rows) => rows.map(({ points }) => points).filter((points) => points !== null);
const sorted = (rows) => rows.map((row) => JSON.stringify(row)).sort();

property(
  'CASE, nullIf, JSON paths, tuples and filtered aggregates',
  [table, small, small],
  async (store, rows, low, high) => {
    const size = R.jsonPath(E.settings, 'font', 'size').number();
    const pairs = [
      ['a', low],
      ['b', high],
      ['B', low],
    ];
    assert.equal(
      await store
        .select({
          label: R.caseWhen(E.points.gt(high), 'high').when(size.lt(low), E.team).else('other'),
          unless: R.nullIf(E.points, low),
          text: R.cast(size, 'text'),
          changed: R.jsonPath(E.settings, 'font', 'size').set(E.points),
          listed: R.tuple(E.team, E.points).notIn(pairs),
        })
        .orderBy(E.id)
        .all(),
      rows.map(({ team, points, settings }) => ({
        label: points !== null && points > high ? 'high' : settings?.font?.size < low ? team : 'other',
        unless: points === low ? null : points,
        text: settings?.font ? `${settings.font.size}` : null,
        changed: { ...settings, font: { ...settings?.font, size: points } },
        listed: team !== null && points !== null && !pairs.some(([a, b]) => a === team && b === points),
      })),
    );
    const [where, kept] = [E.team.eq('a'), rows.filter(({ team }) => team === 'a')];
    assert.equal(
      await store
        .select({
          rows: R.count({ where }),
          kinds: R.count(E.points, { where, distinct: true }),
          sum: R.sum(E.points, { where }),
        })
        .first(),
      { rows: kept.length, kinds: new Set(pointsOf(kept)).size, sum: total(pointsOf(kept)) },
    );
  },
);

const reach = fc.constantFrom(0, 1, 2, Infinity);
property(
  'window functions',
  [table, fc.boolean(), fc.boolean(), fc.constantFrom('first', 'last'), reach, reach],
  async (store, rows, split, descending, nulls, before, after) => {
    const order = E.points[descending ? 'desc' : 'asc']({ nulls });
    const tied = { partitionBy: split ? [E.team] : [], orderBy: order };
    const exact = { ...tied, orderBy: [order, E.id] };
    const place = ({ points }) =>
      points === null ? (nulls === 'first' ? -99 : 99) : descending ? -points : points;
    const found = await store
      .select({
        number: R.rowNumber(exact),
        rank: R.rank(tied),
        dense: R.denseRank(tied),
        percent: R.percentRank(tied),
        share: R.cumeDist(tied),
        half: R.ntile(2, exact),
        running: R.sum(E.points, { over: tied }),
        framed: R.sum(E.points, { where: E.id.ne(2), over: { ...exact, rows: { before, after } } }),
        near: R.count({ over: { orderBy: E.id, range: { before, after } } }),
        previous: R.lag(E.team, exact),
        later: R.lead(E.id, { ...exact, offset: 2, fallback: -1 }),
        first: R.firstValue(E.id, exact),
        last: R.lastValue(E.id, exact),
      })
      .orderBy(E.id)
      .all();
    const expected = rows.map((row) => {
      const group = rows
        .filter(({ team }) => !split || team === row.team)
        .sort((a, b) => place(a) - place(b) || a.id - b.id);
      const at = group.indexOf(row);
      const earlier = group.filter((other) => place(other) < place(row));
      const upTo = group.filter((other) => place(other) <= place(row));
      return {
        number: at + 1,
        rank: earlier.length + 1,
        dense: new Set(earlier.map(place)).size + 1,
        percent: earlier.length / (group.length - 1 || 1),
        share: upTo.length / group.length,
        half: at < Math.ceil(group.length / 2) ? 1 : 2,
        running: total(pointsOf(upTo)),
        framed: total(
          pointsOf(group.filter(({ id }, index) => id !== 2 && index >= at - before && index <= at + after)),
        ),
        near: rows.filter(({ id }) => id >= row.id - before && id <= row.id + after).length,
        previous: group[at - 1]?.team ?? null,
        later: group[at + 2]?.id ?? -1,
        first: group[0].id,
        last: group.at(-1).id,
      };
    });
    assert.equal(found, expected);
  },
);

const { shape } = fc.letrec((tie) => ({
  shape: fc.oneof(
    { maxDepth: 3 },
    fc.record({ least: small, limit: maybe(fc.nat(4)) }),
    fc.record({
      method: fc.constantFrom('union', 'unionAll', 'intersect', 'except'),
      left: tie('shape'),
      right: tie('shape'),
    }),
    fc.record({ wrap: fc.constantFrom('subquery', 'cte'), inner: tie('shape'), most: small }),
  ),
}));

property('unions, subqueries and common tables, nested', [table, shape], async (store, rows, start) => {
  const build = ({ least, limit, method, left, right, wrap, inner, most }) => {
    if (wrap) {
      const [query, values] = build(inner);
      const source = R[wrap](query, 'same name');
      return [
        store.select(source).where(source.points.lte(most)),
        values.filter(({ points }) => points <= most),
      ];
    }
    if (!method) {
      const query = store.select({ team: E.team, points: E.points }).where(E.points.gte(least));
      const values = rows
        .filter(({ points }) => points !== null && points >= least)
        .map(({ team, points }) => ({ team, points }));
      return limit === null ? [query, values] : [query.orderBy(E.id).limit(limit), values.slice(0, limit)];
    }
    const [[first, a], [second, b]] = [build(left), build(right)];
    const inSecond = (row) => sorted(b).includes(JSON.stringify(row));
    const values = method.startsWith('union')
      ? [...a, ...b]
      : a.filter((row) => inSecond(row) === (method === 'intersect'));
    return [
      first[method](second),
      method === 'unionAll' ? values : [...new Set(sorted(values))].map((text) => JSON.parse(text)),
    ];
  };
  const [query, values] = build(start);
  assert.equal(sorted(await query.all()), sorted(values));
  assert.is(await query.count(), values.length);
});

property('recursive tables, over graphs with cycles', [table, fc.nat(5)], async (store, rows, most) => {
  const start = store.select({ id: E.id, depth: R.literal(0) }).where(E.id.eq(1));
  const levels = R.recursive(start, 'levels', (last) =>
    store
      .select({ depth: last.depth.plus(1), id: E.id })
      .from(last)
      .join(EntryEntity, E.parent.eq(last.id))
      .where(last.depth.lt(most)),
  );
  const expected = rows.slice(0, 1).map(({ id }) => ({ id, depth: 0 }));
  for (const { id, depth } of expected)
    for (const row of rows)
      if (row.parent === id && depth < most) expected.push({ id: row.id, depth: depth + 1 });
  assert.equal(sorted(await store.select(levels).all()), sorted(expected));
});

const moment = fc.oneof(
  fc.date({ min: new Date('0001-01-10'), max: new Date('9999-12-20'), noInvalidDate: true }),
  // The last and first instants of a month, around 1970 and around now.
  fc
    .tuple(fc.constantFrom(1969, 2023), fc.nat(26), fc.constantFrom(-1, 0, 1))
    .map(([year, month, step]) => new Date(Date.UTC(year, month) + step)),
);
const floorTo = (date, unit) => new Date(Math.floor(date / unit) * unit);
const FORMS = { millis: 'milliseconds', seconds: 'seconds', iso: 'iso', sqlDate: 'sql', day: 'day' };
const datesOf = (date) => ({
  millis: date,
  seconds: floorTo(date, 1000),
  iso: date,
  sqlDate: date,
  day: floorTo(date, 864e5),
});
const dated = fc
  .array(moment, { minLength: 1, maxLength: 6 })
  .map((dates) => dates.map((date, at) => ({ id: at + 1, ...datesOf(date) })));

property(
  'date parts, truncation and conversion in each stored form',
  [dated, fc.constantFrom(...Object.keys(FORMS)), fc.constantFrom(0, 60, -570, 345)],
  async (store, rows, field, utcOffset) => {
    const shift = field === 'day' ? 0 : utcOffset * 6e4;
    const select = (names, make) =>
      store
        .select(Object.fromEntries(names.map((name) => [name, make(name)])))
        .orderBy(E.id)
        .all();
    const monthStart = (date, month) => new Date(new Date(floorTo(date, 864e5)).setUTCMonth(month, 1));
    const local = rows.map((row) => new Date(+row[field] + shift));
    const parts = local.map((date) => ({
      year: date.getUTCFullYear(),
      quarter: Math.floor(date.getUTCMonth() / 3) + 1,
      month: date.getUTCMonth() + 1,
      day: date.getUTCDate(),
      hour: date.getUTCHours(),
      minute: date.getUTCMinutes(),
      second: date.getUTCSeconds(),
      weekday: date.getUTCDay(),
      dayOfYear: Math.floor((date - monthStart(date, 0)) / 864e5) + 1,
    }));
    assert.equal(
      await select(Object.keys(parts[0]), (part) => R.datePart(E[field], part, { utcOffset })),
      parts,
    );

    const starts = local.map((date) =>
      Object.entries({
        year: monthStart(date, 0),
        quarter: monthStart(date, date.getUTCMonth() - (date.getUTCMonth() % 3)),
        month: monthStart(date, date.getUTCMonth()),
        week: floorTo(date - ((date.getUTCDay() + 6) % 7) * 864e5, 864e5),
        day: floorTo(date, 864e5),
        hour: floorTo(date, 36e5),
        minute: floorTo(date, 6e4),
        second: floorTo(date, 1000),
      }).reduce((all, [unit, start]) => ({ ...all, [unit]: new Date(start - shift) }), {}),
    );
    assert.equal(
      await select(Object.keys(starts[0]), (unit) => R.truncateDate(E[field], unit, { utcOffset })),
      starts,
    );
    // Equality is of the stored form, so this shows that a result is spelt as the column would spell it.
    const same = R.truncateDate(E[field], 'month', { utcOffset }).eq(starts[0].month);
    assert.is(await store.select(same).where(E.id.eq(1)).first(), true);

    const converted = rows.map((row) => datesOf(row[field]));
    assert.equal(await select(Object.keys(FORMS), (to) => R.convertDate(E[field], FORMS[to])), converted);
    for (const [to, value] of Object.entries(converted[0]))
      assert.is(
        await store.select(R.convertDate(E[field], E[to]).eq(value)).where(E.id.eq(1)).first(),
        true,
        to,
      );
  },
);

test.run();
