import fc from 'fast-check';
import { alias, count, exists, max, sum } from 'rowlens';
import { test } from 'uvu';
import { same } from '../conformance/expect.js';
import { BoxEntity, ItemEntity } from '../fixtures/graph/src/generated/index.js';
import { LINKS, membersIn } from './graph-model.js';
import {
  CLASSES,
  bucket,
  byAll,
  db,
  filterOf,
  joined,
  orderOf,
  pick,
  printed,
  tables,
  termsOf,
} from './select-model.js';

const choices = (length) => fc.tuple(...Array(length).fill(fc.nat(59)));
const some = (length, maxLength) => fc.array(choices(length), { maxLength });

function pagesOf(query, size, total) {
  const [keyset, numbered] = [[], []];
  let page;
  do keyset.push(...(page = query.pageAfter(page?.next, size)).rows);
  while (page.next && keyset.length <= total);
  for (let number = 1; number <= Math.ceil(total / size) + 1; number++)
    numbered.push(...(page = query.page(number, size)).rows);
  same([page.total, page.pages], [total, Math.ceil(total / size)]);
  return [keyset, numbered];
}

const selects = fc.record({
  start: fc.nat(5),
  joins: some(3, 2),
  filters: some(4, 2),
  shape: fc.constantFrom('entities', 'columns', 'distinct', 'groups', 'distinct groups'),
  columns: fc.array(fc.nat(59), { minLength: 1, maxLength: 3 }),
  orders: some(4, 3),
  window: choices(3),
});

function checkSelect({ start, joins, filters, shape, columns, orders, window }) {
  const { sources, steps, ...found } = joined(start, joins);
  let { rows } = found;
  for (const [which, ...rest] of filters) {
    const at = which % sources.length;
    const [condition, holds] = filterOf(sources[at].table, sources[at].entity, (row) => row[at], rest);
    steps.push((query) => query.where(condition));
    rows = rows.filter(holds);
  }
  let orderable = sources.flatMap(({ table, entity }, at) => termsOf(table, entity, (row) => row[at]));
  let selected =
    shape === 'entities'
      ? orderable.filter(({ term }) => term.field)
      : columns.map((which) => pick(orderable, which));
  const valuesOf = (terms, row) =>
    printed(
      terms,
      terms.map(({ of }) => of(row)),
    );
  if (shape.endsWith('groups')) {
    const [keys, { size }] = [selected, sources.at(-1).entity.Attribute];
    rows = bucket(rows, (row) => valuesOf(keys, row)).filter((group) => group.length > window[0] % 2);
    steps.push((query) => query.groupBy(...keys.map(({ term }) => term)).having(count().gt(window[0] % 2)));
    const total = (group, add) =>
      group.flatMap((row) => row.at(-1)?.size ?? []).reduce((a, b) => add(a ?? 0, b), null);
    orderable = [
      { term: count(), of: (group) => group.length },
      { term: sum(size), of: (group) => total(group, (a, b) => a + b) },
      { term: max(size), of: (group) => total(group, Math.max) },
      ...keys.map((key) => ({ ...key, of: (group) => key.of(group[0]) })),
    ];
    selected = shape === 'groups' ? orderable : columns.map((which) => pick(orderable, which));
  }
  if (shape.startsWith('distinct')) {
    rows = bucket(rows, (row) => valuesOf(selected, row)).map(([row]) => row);
    steps.push((query) => query.distinct());
    orderable = selected;
  }
  const sorts = orders.map((order) => orderOf(orderable, order));
  steps.push((query) => query.orderBy(...sorts.map(({ ordering }) => ordering)));
  const targets =
    shape === 'entities' ? sources.map(({ entity }) => entity) : [{ ...selected.map(({ term }) => term) }];
  const query = steps.reduce((built, step) => step(built), db.select(...targets));
  const print = (row) =>
    shape === 'entities' ? valuesOf(selected, [row].flat()) : printed(selected, Object.values(row));

  // Rows that tie may come in any order, so each run of them is compared as a set.
  rows.sort(byAll(sorts));
  const ranks = rows.map((row) => rows.findIndex((other) => byAll(sorts)(row, other) === 0));
  const ranked = (texts) => texts.map((text, at) => `${ranks[at]} ${text}`).sort();
  const expected = ranked(rows.map((row) => valuesOf(selected, row)));
  const streamed = [];
  query.each((row) => streamed.push(print(row)));
  same(ranked(streamed), expected);
  for (const result of [query.all(), ...pagesOf(query, 1 + (window[0] % 7), rows.length)])
    same(ranked(result.map(print)), expected);
  const [offset, limit] = [window[1] % 6, window[2] % 4];
  const [part, length] = [query.offset(offset).limit(limit), rows.slice(offset, offset + limit).length];
  same(
    [part.all().length, part.count(), part.exists(), part.first() !== undefined],
    [length, length, length > 0, length > 0],
  );
}

test('random joins, subqueries, groups and pages agree with plain JavaScript', () => {
  fc.assert(fc.property(selects, checkSelect), { seed: 1, numRuns: 200 });
});

const loadsOf = (depth) =>
  fc.array(
    fc.record({
      link: fc.nat(4),
      filters: some(3, 1),
      orders: some(4, 2),
      window: choices(2),
      nested: depth > 0 ? loadsOf(depth - 1) : fc.constant([]),
    }),
    { maxLength: 2 },
  );

/** How to load links onto an entity, what a wrapper then shows, and what it should show. */
function loading(table, entity, loads) {
  const parts = loads.map(({ link: which, filters, orders, window: [offset, limit], nested }) => {
    const [name, link] = pick(Object.entries(LINKS[table]), which);
    const target = CLASSES[link.to];
    const inner = loading(link.to, target, nested);
    const terms = termsOf(link.to, target, (row) => row);
    const tests = filters.map((filter) => filterOf(link.to, target, (row) => row, filter));
    const sorts = [...orders, [0, 0, 0, 0]].map((order) => orderOf(terms, order));
    const [skipped, most] = [pick([0, 0, 1], offset), pick([9, 2, 1, 0], limit)];
    const refine = (rows) =>
      tests
        .reduce((query, [condition]) => query.where(condition), inner.load(rows))
        .orderBy(...sorts.map(({ ordering }) => ordering))
        .offset(skipped)
        .limit(most);
    const members = (row) =>
      membersIn(tables, link, row)
        .filter((member) => tests.every(([, holds]) => holds(member)))
        .sort(byAll(sorts))
        .slice(skipped, skipped + most);
    return { name, inner, refine, members };
  });
  const tree = (row, below) => ({
    ...row,
    ...Object.fromEntries(parts.map((part) => [part.name, below(part)])),
  });
  return {
    load: (query) =>
      parts.reduce((built, { name, refine }) => built.with(entity.Relationship[name], refine), query),
    shown: (row) =>
      tree(
        row.toObject(),
        ({ name, inner }) =>
          parts.findLast((part) => part.name === name).inner === inner &&
          [row[name] ?? []].flat().map(inner.shown),
      ),
    expected: (row) => tree(row, ({ members, inner }) => members(row).map(inner.expected)),
  };
}

test('random nested links, with filters, orders and limits, agree with plain JavaScript', () => {
  const loads = fc.record({
    start: fc.constantFrom(0, 1, 3, 4),
    joins: some(3, 1),
    loads: loadsOf(2),
    size: fc.integer({ min: 3, max: 9 }),
  });
  const property = fc.property(loads, ({ start, joins, loads, size }) => {
    const { sources, steps, rows } = joined(start, joins);
    const parts = sources.map(({ table, entity }) => loading(table, entity, LINKS[table] ? loads : []));
    const query = [...steps, ...parts.map(({ load }) => load)].reduce(
      (built, step) => step(built),
      db.select(...sources.map(({ entity }) => entity)),
    );
    const print = (way) => (row) =>
      JSON.stringify(
        [row].flat().map((part, at) => part && parts[at][way](part)),
        (_, value) => (typeof value === 'bigint' ? `${value}` : value),
      );
    const streamed = [];
    query.each((row) => streamed.push(print('shown')(row)));
    const results = [query.all(), ...pagesOf(query, size, rows.length)].map((result) =>
      result.map(print('shown')),
    );
    for (const result of [streamed, ...results]) same(result.sort(), rows.map(print('expected')).sort());
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('exists counts an offset in distinct rows', () => {
  const sizes = db.select(ItemEntity.Attribute.size).distinct();
  same(
    [2, 3].map((offset) =>
      db
        .select(BoxEntity)
        .where(exists(sizes.offset(offset)))
        .count(),
    ),
    [3, 0],
  );
});

test('a query can pass through one junction twice', () => {
  const [Used, Next] = [alias(ItemEntity, 'used'), alias(ItemEntity, 'next')];
  const twoAway = db
    .select(Next.Attribute.id)
    .from(ItemEntity)
    .join(ItemEntity.Relationship.uses, Used)
    .join(Used.Relationship.uses, Next);
  same(twoAway.where(ItemEntity.Attribute.id.eq(2)).orderBy(Next.Attribute.id).all(), [2, 3, 5]);
});

test.run();
