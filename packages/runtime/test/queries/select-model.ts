// A small database, and the parts of a query, each with the same thing in plain JavaScript.
import { alias, coalesce, count, exists, not } from 'rowlens';
import { BoxEntity, EntityList, ItemEntity, SlotEntity } from '../fixtures/graph/src/generated/index.js';
import { openLibrary, rowsOf } from '../library.js';
import { LINKS, membersIn } from './graph-model.js';

export const db = await openLibrary({ entities: EntityList.entities });
db.exec(`INSERT INTO Box VALUES ('a', 1), ('B', 1), ('c', 0);
  INSERT INTO Item VALUES (1, 2, NULL, 'a'), (2, 0, 1, 'A'), (3, 2, 1, NULL), (4, 1, 4, 'b'), (5, 0, 3, 'B'), (6, 1, 1, 'a');
  INSERT INTO Use VALUES (1, 2), (2, 1), (3, 3), (1, 3), (1, 5), (4, 5);
  INSERT INTO Slot VALUES (x'', 9007199254740993, NULL, 0, NULL), (x'', 9007199254740992, 'b', 1, NULL),
    (x'00', -1, 'A', 1, '2001-01-01T00:00:00.000Z'), (x'0001', 0, NULL, 2, '1999-01-01T00:00:00.000Z'),
    (x'ff', -9223372036854775808, 'C', 1, '2001-01-01T00:00:00.000Z')`);
export const CLASSES = { Item: ItemEntity, Box: BoxEntity, Slot: SlotEntity };
export const tables = { Use: rowsOf(db.query('SELECT * FROM Use')) };
for (const [name, entity] of Object.entries(CLASSES))
  tables[name] = db
    .select(entity)
    .all()
    .map((row) => row.toObject());

export const pick = (list, choice) => list[choice % list.length];
const plain = (value, nocase) =>
  value instanceof Uint8Array
    ? Buffer.from(value).toString('hex')
    : nocase && typeof value === 'string'
      ? value.toLowerCase()
      : value;
const compare = (a, b) => (a < b ? -1 : a > b ? 1 : 0);
export const printed = (terms, values) =>
  values.map((value, at) => `${plain(value, terms[at].nocase)?.valueOf()}`).join('|');
export const bucket = (rows, keyOf) => {
  const buckets = new Map();
  for (const row of rows) buckets.set(keyOf(row), [...(buckets.get(keyOf(row)) ?? []), row]);
  return [...buckets.values()];
};

/** Each term is SQL, and how to compute the same from a row. `rowIn` finds the entity's part of that row. */
export function termsOf(table, entity, rowIn) {
  const terms = Object.entries(entity.Attribute).map(([field, term]) => ({
    term,
    of: (row) => rowIn(row)?.[field] ?? null,
    nocase: field === 'label' || field === 'boxId' || (table === 'Box' && field === 'id'),
  }));
  if (table !== 'Item') return terms;
  const Child = alias(ItemEntity, 'child');
  const childrenOf = (row) => tables.Item.filter(({ parentId }) => parentId === rowIn(row)?.id);
  const { id, parentId } = entity.Attribute;
  return [
    ...terms,
    { term: coalesce(parentId, 3), of: (row) => rowIn(row)?.parentId ?? 3 },
    {
      term: db.select(count()).from(Child).where(Child.Attribute.parentId.eq(id)),
      of: (row) => childrenOf(row).length,
    },
  ];
}

/** Keeps the rows whose term is, or is not, among what a subquery of sizes gives. */
export function filterOf(table, entity, rowIn, [kind, limit, offset]) {
  const Other = alias(ItemEntity, 'other');
  const [{ size }, other] = [entity.Attribute, Other.Attribute];
  const sizeOf = (row) => rowIn(row)?.size ?? null;
  const sizes = db
    .select(other.size)
    .distinct()
    .orderBy(other.size.desc())
    .offset(offset % 3);
  const listed = [2, 1, 0].slice(offset % 3);
  return pick(
    [
      [size.isNull(), (row) => sizeOf(row) === null],
      [size.lte(limit % 3), (row) => sizeOf(row) !== null && sizeOf(row) <= limit % 3],
      [size.in(sizes.limit(2)), (row) => listed.slice(0, 2).includes(sizeOf(row))],
      [size.notIn(sizes), (row) => sizeOf(row) !== null && !listed.includes(sizeOf(row))],
      [size.eq(sizes), (row) => sizeOf(row) === listed[0]],
      [
        exists(sizes.where(other.size.gte(size))),
        (row) => sizeOf(row) !== null && 3 - sizeOf(row) > offset % 3,
      ],
      [
        not(
          exists(
            db
              .select(Other)
              .where(other.id.lt(size))
              .limit(limit % 3),
          ),
        ),
        (row) => !(sizeOf(row) > 1 && limit % 3 > 0),
      ],
    ],
    kind,
  );
}

export function orderOf(terms, [which, direction, nulls, collate]) {
  const { term, of, nocase } = pick(terms, which);
  const options = {
    nulls: pick([undefined, 'first', 'last'], nulls),
    collate: pick([undefined, undefined, 'nocase'], collate),
  };
  const descending = direction % 2 === 1;
  const nullsLast = options.nulls ? options.nulls === 'last' : descending;
  return {
    ordering: term.asc
      ? term[descending ? 'desc' : 'asc'](options)
      : coalesce(term, 0)[descending ? 'desc' : 'asc'](options),
    compare(a, b) {
      const [x, y] = [a, b].map((row) => plain(of(row), nocase || options.collate));
      if (x === null || y === null) return compare(x === null, y === null) * (nullsLast ? 1 : -1);
      return compare(x, y) * (descending ? -1 : 1);
    },
  };
}
export const byAll = (orders) => (a, b) => orders.reduce((result, order) => result || order.compare(a, b), 0);

/** A row of a join is an array, with one row or null for each source. */
export function joined(start, joins) {
  const table = pick(Object.keys(CLASSES), start);
  const sources = [{ table, entity: start % 2 ? CLASSES[table] : alias(CLASSES[table], 'first') }];
  const steps = [(query) => query.from(sources[0].entity)];
  let rows = tables[table].map((row) => [row]);

  for (const [from, which, left] of joins) {
    const at = from % sources.length;
    const [name, link] = pick(
      [...Object.entries(LINKS[sources[at].table] ?? {}), ['size', { to: 'Slot' }]],
      which,
    );

    const [near, entity] = [sources[at].entity, alias(CLASSES[link.to], `joined${sources.length}`)];
    const on =
      name === 'size'
        ? [entity, entity.Attribute.size.gt(near.Attribute.size)]
        : [near.Relationship[name], entity];
    steps.push((query) => query[left % 2 ? 'leftJoin' : 'join'](...on));
    sources.push({ table: link.to, entity });
    rows = rows.flatMap((row) => {
      const found = !row[at]
        ? []
        : name === 'size'
          ? tables.Slot.filter(({ size }) => size > row[at].size)
          : membersIn(tables, link, row[at]);
      return (found.length === 0 && left % 2 ? [null] : found).map((other) => [...row, other]);
    });
  }
  return { sources, steps, rows };
}
