import fc from 'fast-check';
import { test } from 'uvu';
import { fails, same } from '../conformance/expect.js';
import { EntityList, SlotEntity } from '../fixtures/graph/src/generated/index.js';
import { openLibrary } from '../library.js';

const S = SlotEntity.Attribute;
const DEFAULTS = { label: null, size: 0, at: null };
const fields = {
  bytes: fc.constantFrom(new Uint8Array(), Uint8Array.of(0)),
  big: fc.constantFrom(1n, 2n ** 53n, 2n ** 53n + 1n),
  label: fc.constantFrom(null, 'a', 'A', 'b', 'c', 'd'),
  size: fc.constantFrom(0, 1, 2, 3, 4, 5, 6, -1),
  at: fc.constantFrom(null, new Date(1)),
};
const slot = fc.record(fields, { requiredKeys: ['bytes', 'big'], noNullPrototype: true });
const edits = fc.record(fields, { requiredKeys: ['size'], noNullPrototype: true });
const rule = fc.constantFrom(undefined, 'abort', 'ignore', 'update', 'replace');

const keyOf = ({ bytes, big }) => ({ bytes, big });
const sameKey = (a, b) => a.big === b.big && a.bytes.length === b.bytes.length;
const sameLabel = (a, b) => a.label !== null && a.label.toLowerCase() === b.label?.toLowerCase();
const inOrder = (rows) => [...rows].sort((a, b) => a.bytes.length - b.bytes.length || Number(a.big - b.big));

/** Stores `row` in place of `old`, or throws the code that the real write must fail with. */
function put(rows, row, old?) {
  if (row.size < 0 || rows.some((other) => other !== old && (sameKey(row, other) || sameLabel(row, other))))
    throw 'CONSTRAINT';
  rows[old ? rows.indexOf(old) : rows.length] = row;
  return row;
}

function insert(rows, given, onConflict) {
  const row = { ...DEFAULTS, ...given };
  const [byKey, byLabel] = [sameKey, sameLabel].map((clashes) => rows.find((other) => clashes(row, other)));
  const old = byKey ?? byLabel;
  if (!old || row.size < 0 || !onConflict || onConflict === 'abort') return keyOf(put(rows, row));
  if (onConflict === 'ignore') return undefined;
  return keyOf(put(rows, onConflict === 'replace' ? row : { ...old, ...given, ...keyOf(old) }, old));
}

// Each step is what to do to the database, and the same for an array of rows.
const inserting = fc
  .tuple(fc.array(slot, { maxLength: 3 }), rule)
  .map(([slots, onConflict]) => [
    (db) => db.insert(SlotEntity, slots, { onConflict }),
    (rows) => slots.map((given) => insert(rows, given, onConflict)),
  ]);
const step = fc.oneof(
  inserting,
  inserting,
  fc.tuple(fields.big, fc.constantFrom(-2, 1)).map(([big, change]) => [
    (db) =>
      db
        .update(SlotEntity)
        .set({ size: S.size.plus(change) })
        .where(S.big.gte(big))
        .run(),
    (rows) =>
      rows.filter((row) => row.big >= big).map((row) => put(rows, { ...row, size: row.size + change }, row))
        .length,
  ]),
  fields.label.map((label) => [
    (db) => db.delete(SlotEntity).where(S.label.eq(label)).run(),
    (rows) => {
      const kept = rows.filter((row) => row.label !== label && !sameLabel(row, { label }));
      return rows.splice(0, Infinity, ...kept).length - kept.length;
    },
  ]),
  fc.tuple(slot, edits).map(([start, changes]) => [
    (db) =>
      db
        .save(
          Object.assign(db.get(SlotEntity, keyOf(start)) ?? Object.assign(new SlotEntity(), start), changes),
        )
        .toObject(),
    (rows) => {
      const old = rows.find((row) => sameKey(row, start));
      return put(rows, { ...(old ?? { ...DEFAULTS, ...start }), ...changes }, old);
    },
  ]),
  slot.map((key) => [
    (db) =>
      db.remove(
        Object.assign(db.get(SlotEntity, keyOf(key)) ?? Object.assign(new SlotEntity(), key), { size: 9 }),
      ),
    (rows) => rows.some((row, at) => sameKey(row, key) && rows.splice(at, 1)),
  ]),
);

test('random inserts under each conflict rule, updates, saves and deletes agree with an array', async () => {
  const db = await openLibrary({ entities: EntityList.entities });
  const property = fc.property(fc.array(step, { maxLength: 12 }), (steps) => {
    db.delete(SlotEntity).allRows().run();
    let rows = [];
    for (const [write, model] of steps) {
      const next = [...rows];
      try {
        const expected = model(next);
        same(write(db), expected);
        rows = next;
      } catch (error) {
        if (error !== 'CONSTRAINT') throw error;
        fails(() => write(db), error);
      }
      const stored = db.select(SlotEntity).orderBy(S.bytes, S.big).all();
      same(
        stored.map((row) => row.toObject()),
        inOrder(rows),
      );
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test.run();
