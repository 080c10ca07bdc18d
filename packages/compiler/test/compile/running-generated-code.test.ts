import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { OpenHelper } from 'rowlens';
import { sqlJs } from 'rowlens/sql.js';
import ts from 'typescript';
import { test } from 'uvu';
import * as assert from '../../../runtime/test/assert.js';
import { LIBRARY } from './library-model.js';
import { generate } from './program.js';

// Inside the package, so that `rowlens` resolves.
const CACHE = path.join(import.meta.dirname, '.cache');
const { generated } = generate(LIBRARY);

/** Loads a fresh copy of the generated code, beginning with one file. The model's own file is left out. */
async function load(first, useDefineForClassFields) {
  mkdirSync(CACHE, { recursive: true });
  const root = mkdtempSync(`${CACHE}/run-`);
  const compilerOptions = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ES2022,
    useDefineForClassFields,
  };
  const write = (name, text) =>
    writeFileSync(`${root}/${name.replace(/ts$/, 'js')}`, ts.transpile(text, compilerOptions));
  mkdirSync(`${root}/generated`);
  write('types.ts', LIBRARY['types.ts']);
  for (const [name, text] of Object.entries(generated)) write(`generated/${name}`, text);
  await import(pathToFileURL(`${root}/generated/${first}.js`).href);
  return import(pathToFileURL(`${root}/generated/index.js`).href);
}

test.after(() => rmSync(CACHE, { recursive: true, force: true }));

for (const [first, useDefineForClassFields] of [
  ['member-entity', true],
  ['card-entity', false],
])
  test(`entities that refer to each other work when ${first} loads first`, async () => {
    const { EntityList, MemberEntity, CardEntity, BookEntity, LoanEntity, OverdueQuery } = await load(
      first,
      useDefineForClassFields,
    );
    const db = await new OpenHelper({ driver: sqlJs(), version: 1, entities: EntityList.entities }).open();
    const id = db.insert(MemberEntity, { lastName: 'Byron', address: { street: 'Main' } });
    db.insert(CardEntity, { memberId: id, number: 2n ** 60n });
    db.insert(BookEntity, { isbn: '007', title: 'Notes', price: { cents: 250 } });
    db.insert(LoanEntity, { member: id, book: '007' });

    const { card, books } = MemberEntity.Relationship;
    const member = db.select(MemberEntity).with(card).with(books).first();
    const [book] = member.books;
    assert.equal(
      [
        member.lastName,
        member.tags,
        member.active,
        member.address,
        member.card.number,
        book.price,
        book.titleLength,
      ],
      ['Byron', ['new'], true, { street: 'Main' }, 2n ** 60n, { cents: 250 }, 5],
    );
    const overdue = (day) =>
      db.select(OverdueQuery, { before: new Date(day), roles: ['reader'] }).all().length;
    assert.equal([overdue('2029-12-31'), overdue('2030-01-02')], [0, 1]);
    await db.close();
  });

test.run();
