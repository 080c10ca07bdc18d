// Random upserts, updates with a rule and deletes, each with `returning`, against the same steps on an array.
import fc from 'fast-check';
import { coalesce } from 'rowlens';
import { Batch } from 'rowlens/provider';
import { test } from 'uvu';
import { same } from '../conformance/expect.js';
import { TallyEntity } from '../fixtures/office/src/generated/index.js';
import { onEachStore, refuses } from './stores.js';

const T = TallyEntity.Attribute;
const DEFAULTS = { hits: 1, site: 1, slot: null, seen: null };
const FIELDS = ['id', 'path', ...Object.keys(DEFAULTS)];
const UNIQUE = [['id'], ['path'], ['site', 'slot']];
const REFUSED = Symbol();

// Each has the builder's form and JavaScript's, as functions of the stored row and the incoming one.
const SETS = {
  nothing: [() => ({}), () => ({})],
  add: [(a, b) => ({ hits: a.hits.plus(b.hits) }), (a, b) => ({ hits: a.hits + b.hits })],
  subtract: [(a, b) => ({ hits: a.hits.minus(b.site) }), (a, b) => ({ hits: a.hits - b.site })],
  keepDate: [(a, b) => ({ seen: coalesce(b.seen, a.seen) }), (a, b) => ({ seen: b.seen ?? a.seen })],
  swap: [(a, b) => ({ site: a.hits, hits: b.site }), (a, b) => ({ site: a.hits, hits: b.site })],
  rename: [() => ({ path: 'a', seen: new Date(9000) }), () => ({ path: 'a', seen: new Date(9000) })],
  move: [(a) => ({ slot: a.site, hits: a.hits.minus(1) }), (a) => ({ slot: a.site, hits: a.hits - 1 })],
};
const CONDITIONS = {
  more: [(a, b) => b.hits.gt(a.site), (a, b) => b.hits > a.site],
  newer: [(a, b) => b.seen.gte(a.seen), (a, b) => !!a.seen && !!b.seen && b.seen >= a.seen],
  unplaced: [(a) => a.slot.isNull(), (a) => a.slot === null],
  any: [(a) => a.id.gt(0), () => true],
};
const chosen = Object.fromEntries(FIELDS.map((field) => [field, T[field]]));
const RETURNING = {
  wrappers: [true, (row) => row],
  columns: [chosen, (row) => row],
  computed: [
    { id: T.id, twice: T.hits.times(2), free: T.slot.isNull() },
    ({ id, hits, slot }) => ({ id, twice: hits * 2, free: slot === null }),
  ],
};

const keyOf = (object) => fc.constantFrom(...Object.keys(object));
const given = fc.record(
  {
    path: fc.constantFrom('a', 'b', 'c', 'd', 'e'),
    hits: fc.integer({ min: 0, max: 3 }),
    site: fc.constantFrom(1, 2),
    slot: fc.constantFrom(null, 1, 2),
    seen: fc.constantFrom(null, new Date(1000), new Date(2000)),
  },
  { requiredKeys: ['path'], noNullPrototype: true },
);
const shared = { returning: keyOf(RETURNING), where: keyOf(CONDITIONS), batched: fc.boolean() };
const steps = fc.array(
  fc.oneof(
    {
      weight: 5,
      arbitrary: fc.record({
        ...shared,
        kind: fc.constant('insert'),
        rows: fc.array(given, { maxLength: 3 }),
        on: fc.constantFrom(UNIQUE[1], UNIQUE[1], UNIQUE[2]),
        set: fc.option(keyOf(SETS)),
      }),
    },
    {
      weight: 3,
      arbitrary: fc.record({
        ...shared,
        kind: fc.constant('update'),
        set: fc.constantFrom('add', 'rename', 'move', 'swap'),
        rule: fc.constantFrom('ignore', 'replace'),
      }),
    },
    { weight: 1, arbitrary: fc.record({ ...shared, kind: fc.constant('delete') }) },
  ),
  { minLength: 4, maxLength: 14 },
);

const collides = (fields, a, b) => fields.every((field) => a[field] !== null && a[field] === b[field]);
const inTheWay = (table, row) =>
  table.filter((other) => other.id !== row.id && UNIQUE.some((fields) => collides(fields, row, other)));

/** Changes `table` as the manual says, and gives the rows to return. */
function model(table, { kind, rows, on, set, where, rule }) {
  const holds = CONDITIONS[where][1];
  const remove = (gone) => gone.map((row) => table.splice(table.indexOf(row), 1)[0]);
  const check = (row) => {
    if (row.hits < 0) throw REFUSED;
    return row;
  };
  if (kind === 'delete') return remove(table.filter((row) => holds(row, row)));
  if (kind === 'update')
    return table
      .filter((row) => holds(row, row))
      .flatMap((row) => {
        if (!table.includes(row)) return [];
        const next = check({ ...row, ...SETS[set][1](row, row) });
        if (rule === 'ignore' && inTheWay(table, next).length > 0) return [];
        remove(inTheWay(table, next));
        return { ...Object.assign(row, next) };
      });
  return rows.map((fields) => {
    const incoming = { id: (table.at(-1)?.id ?? 0) + 1, ...DEFAULTS, ...fields };
    const stored = table.find((row) => collides(on, row, incoming));
    if (stored && !holds(stored, incoming)) return undefined;
    const next = check(stored ? { ...stored, ...(set ? SETS[set][1](stored, incoming) : fields) } : incoming);
    if (inTheWay(table, next).length > 0) throw REFUSED;
    if (!stored) table.push(next);
    return { ...Object.assign(stored ?? {}, next) };
  });
}

async function run(store, { kind, rows, on, set, where, rule, batched, ...step }) {
  const [[returning], [condition]] = [RETURNING[step.returning], CONDITIONS[where]];
  const batch = new Batch();
  const applied = async (added) => (await store.applyBatch(batch)).get(added);
  if (kind === 'insert') {
    const onConflict = {
      on: on.map((field) => T[field]),
      where: (incoming) => condition(T, incoming),
      ...(set && { set: (incoming) => SETS[set][0](T, incoming) }),
    };
    const call = [TallyEntity, rows, { onConflict, returning }];
    return batched ? applied(batch.insert(...call)) : store.insert(...call);
  }
  const changes = kind === 'update' && { set: SETS[set][0](T, T), onConflict: rule };
  if (batched) return applied(batch[kind](TallyEntity, { ...changes, where: condition(T, T), returning }));
  const query = store[kind](TallyEntity).where(condition(T, T));
  return (changes ? query.set(changes.set).onConflict(rule) : query).returning(returning).all();
}

onEachStore('random upserts, conflict rules and returned rows agree with an array', async (store, db) => {
  const property = fc.asyncProperty(steps, async (played) => {
    db.delete(TallyEntity).allRows().run();
    let table = [];
    for (const step of played) {
      const next = structuredClone(table);
      let expected;
      try {
        expected = model(next, step).map((row) => row && RETURNING[step.returning][1](row));
      } catch (error) {
        if (error !== REFUSED) throw error;
        await refuses(() => run(store, step), 'CONSTRAINT');
      }
      if (expected) {
        const rows = (await run(store, step)).map((row) =>
          row instanceof TallyEntity ? Object.fromEntries(FIELDS.map((field) => [field, row[field]])) : row,
        );
        same(step.kind === 'insert' ? rows : rows.sort((a, b) => a.id - b.id), expected);
        table = next;
      }
      same(db.select(chosen).orderBy(T.id).all(), table);
    }
  });
  await fc.assert(property, { seed: 15, numRuns: Number(process.env.ROWLENS_SEEDS ?? 80) });
});

test.run();
