// examples/frameworks has the real Vitest and Jest.
import { alias } from 'rowlens';
import { sameRow } from 'rowlens/testing';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { Money } from '../fixtures/library/src/money.js';
import { LoanEntity, PersonEntity, SampleEntity, addPeople, openLibrary } from '../library.js';
import { modelOf } from '../upgrade/models.js';

const P = PersonEntity.Attribute;
const { loans } = PersonEntity.Relationship;

test('it compares columns and loaded links, in both directions, wherever the rows came from', async () => {
  const db = addPeople(await openLibrary());
  class Ticked extends PersonEntity {
    ticked = false;
  }
  const ada = db.get(PersonEntity, 1);
  const linked = db.select(PersonEntity).with(loans);
  const owing = linked.first();
  owing.loans[0].amount++;
  const verdicts = (a, b) => [sameRow(a, b), sameRow(b, a)];
  for (const [a, b] of [
    [ada, db.select(PersonEntity).all()[0]],
    [ada, db.get(Ticked, 1)],
    [ada, db.select(alias(PersonEntity, 'other')).first()],
    [ada, ada.toObject()],
    [linked.first(), linked.first()],
    [linked.first(), linked.plain().first()],
    [db.select(PersonEntity).only(P._id).first(), { _id: 1 }],
  ])
    assert.equal(verdicts(a, b), [true, true]);
  for (const [a, b] of [
    [ada, db.get(PersonEntity, 2)],
    [ada, Object.assign(db.get(PersonEntity, 1), { visits: 77 })],
    [ada, { _id: 1 }],
    [ada, { ...ada.toObject(), more: 1 }],
    [ada, linked.first()],
    [owing, linked.first()],
    [ada, null],
    [ada, [ada]],
    [
      db.select(PersonEntity).only(P._id).first(),
      db.select(LoanEntity).only(LoanEntity.Attribute._id).first(),
    ],
  ])
    assert.equal(verdicts(a, b), [false, false]);
  assert.equal(verdicts({}, {}), [undefined, undefined]);
});

test('it tells apart the values of every type', async () => {
  const db = await openLibrary();
  const one = {
    big: 1n,
    bytes: Uint8Array.of(1),
    iso: new Date(1),
    tags: ['a'],
    price: new Money(1),
    loose: 1,
  };
  const other = {
    big: 2n,
    bytes: Uint8Array.of(2),
    iso: new Date(2),
    tags: ['b'],
    price: new Money(2),
    loose: '1',
  };
  const row = db.get(SampleEntity, db.insert(SampleEntity, one));
  assert.is(sameRow(row, { ...row.toObject(), ...one }), true);
  for (const [field, value] of Object.entries(other))
    assert.is(sameRow(row, { ...row.toObject(), [field]: value }), false, field);
});

test("it sees what a codec's value keeps private", () => {
  class Secret {
    #text;
    constructor(text) {
      this.#text = text;
    }
    toString() {
      return this.#text;
    }
  }
  const { VaultEntity } = modelOf('@Entity export class Vault { id!: Int; secret!: string }');
  const column = VaultEntity.$schema.column('secret');
  column.codec = () => ({ encode: String, decode: (text) => new Secret(text) });
  const [a, b, c] = ['a', 'a', 'c'].map((text) =>
    Object.assign(new VaultEntity(), { secret: new Secret(text) }),
  );
  assert.equal([sameRow(a, b), sameRow(a, c)], [true, false]);
});

test('links may lead back to their row', () => {
  const cyclic = (amount) => {
    const person = new PersonEntity();
    person.loans = [Object.assign(new LoanEntity(), { amount, borrower: person })];
    return person;
  };
  assert.equal([sameRow(cyclic(1), cyclic(1)), sameRow(cyclic(1), cyclic(2))], [true, false]);
});

test("importing it leaves a wrapper's JSON and its copies as they were", async () => {
  const db = await openLibrary();
  const row = db.get(SampleEntity, db.insert(SampleEntity, { big: 1n, iso: new Date(0) }));
  for (const copy of [row, Object.assign(new SampleEntity(), row)])
    assert.equal([copy.toJSON().big, copy.toJSON().iso], ['1', '1970-01-01T00:00:00.000Z']);
  assert.is(db.insert(SampleEntity, { ...row, id: 2 }), 2);
});

test.run();
