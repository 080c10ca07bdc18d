// In this process Svelte is its build for servers.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { alias } from 'rowlens';
import { liveList, liveQuery, rowTransport } from 'rowlens/svelte';
import { compileModule } from 'svelte/compiler';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { Money } from '../fixtures/library/src/money.js';
import { EntityList, LoanEntity, OrderEntity, PersonEntity, SampleEntity } from '../library.js';
import { addPeople, fails, openLibrary, rowsOf } from '../library.js';

const P = PersonEntity.Attribute;
const { loans, mentor } = PersonEntity.Relationship;
class Regular extends PersonEntity {}
const { encode, decode } = rowTransport([...EntityList.entities, Regular]);
const sent = (row) => decode(structuredClone(encode(row)));

test('live queries, lists and wrappers work with runes', () => {
  const source = readFileSync(`${import.meta.dirname}/svelte-scenarios.svelte.js`, 'utf8');
  const { code } = compileModule(source, { dev: true, filename: 'scenarios.svelte.js' }).js;
  // Beside this folder, so that its imports lead to the same files.
  const file = path.join(import.meta.dirname, '../.cache/svelte-scenarios.js');
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, code);
  const args = ['--conditions=browser', '--conditions=development', '--import', 'tsx', file];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    encoding: 'utf8',
    timeout: 300_000,
  });
  assert.is(status, 0, stdout + stderr);
  assert.match(stdout, /Passed: +[1-9]/);
});

test('on a server, both are loading and follow nothing', async () => {
  const db = addPeople(await openLibrary());
  const [query, list] = [liveQuery, liveList].map((live) => live(() => db.select(PersonEntity)));
  assert.equal([query.loading, query.rows, list.loading, list.count], [true, undefined, true, 0]);
  assert.is(db.engine.observer, undefined);
});

test('rowTransport keeps the class, every kind of value, and what was left out', async () => {
  const db = addPeople(await openLibrary());
  const values = {
    big: 2n ** 60n,
    bytes: Uint8Array.of(1),
    iso: new Date(5),
    tags: ['a'],
    price: new Money(3),
  };
  db.insert(OrderEntity, { price: 1.5 });
  for (const row of [
    db.get(SampleEntity, db.insert(SampleEntity, values)),
    Object.assign(new SampleEntity(), values),
    db.select(OrderEntity).first(),
    db.select(Regular).with(loans).with(mentor).first(),
    db.select(alias(Regular, 'other')).first(),
  ])
    assert.equal(sent(row), row);
  const narrowed = sent(db.select(PersonEntity).only(P._id).first());
  fails(() => narrowed.firstName, 'COLUMN_NOT_IN_CURSOR');
  fails(() => narrowed.loans, 'LINK_NOT_LOADED');
  assert.equal([null, 1, {}, [], { ...narrowed }].filter(encode), []);
});

test('a row that was sent saves as the original would have', async () => {
  const db = addPeople(await openLibrary());
  const ada = db.select(PersonEntity).with(loans).first();
  const before = ada.loans.length;
  ada.firstName = 'Edited';
  ada.loans.push(Object.assign(new LoanEntity(), { amount: 77, borrower: ada }));
  const copy = sent(ada);
  assert.ok(copy.loans.at(-1).borrower === copy);
  db.run('UPDATE Person SET visits = 50');
  db.save(copy);
  assert.equal(rowsOf(db.query('SELECT firstName, visits FROM Person WHERE _id = 1')), [['Edited', 50]]);
  assert.is(db.related(copy, loans).count(), before + 1);
});

test('rowTransport refuses a class that it was not given', () => {
  class Guest extends PersonEntity {}
  fails(() => encode(new Guest()), 'INVALID_ARGUMENT', 'A Guest cannot be sent');
  fails(() => rowTransport(EntityList.entities).decode(encode(new Regular())), 'INVALID_ARGUMENT', 'Reload');
  fails(() => rowTransport(EntityList), 'INVALID_ARGUMENT', 'EntityList.entities');
});

test.run();
