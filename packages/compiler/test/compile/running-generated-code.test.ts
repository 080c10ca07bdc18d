import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { OpenHelper } from 'rowlens';
import { sqlJs } from 'rowlens/sql.js';
import ts from 'typescript';
import { test } from 'uvu';
import * as assert from '../../../runtime/test/assert.js';
import { modelOf, open } from '../../../runtime/test/upgrade/models.js';
import { LIBRARY } from './library-model.js';
import { generate } from './program.js';
import { refuses } from './refuses.js';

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

test('a query or a view that extends an entity has its columns, without its table options or links', async () => {
  const model = `
    @Entity class Note {
      @Attribute({ primaryKey: true, autoIncrement: true }) key!: Int;
      @Attribute({ name: 'made_at', date: 'seconds', index: true, auto: 'createdAt', renamedFrom: 'at' }) made!: Date;
      @Attribute({ unique: true, onConflict: 'fail', collate: 'nocase', check: "title <> ''", sqlType: 'CLOB' }) title!: string;
      @Attribute({ generated: 'length(title)', stored: true }) size!: Int;
      @Attribute({ defaultSql: 'NULL' }) @Relationship({ table: () => Note }) parent!: Int | null;
      @Relationship({ by: 'parent' }) replies!: Note[];
    }
    @Query({ sql: 'SELECT * FROM Note' }) class All extends Note {}
    @View({ sql: 'SELECT *, 7 AS more FROM Note' }) class Wider extends Note { more!: Int }`;
  const { AllQuery, WiderView } = modelOf(model);
  const db = await open(undefined, model, 1);
  db.run("INSERT INTO Note (made_at, title) VALUES (60, 'Hi')");
  const row = { key: 1, made: new Date(60_000), title: 'Hi', size: 2, parent: null };
  assert.equal(db.select(AllQuery).first().toObject(), row);
  assert.equal(db.select(WiderView).first().toObject(), { ...row, more: 7 });
  await db.close();
  refuses(
    `abstract class Base { @Attribute({ unique: true, «nmae»: 'a' }) a!: Int }
    @Query({ sql: 'SELECT 1 a, 2 b' }) class Q extends Base { @Attribute({ «unique»: true }) b!: Int }`,
    '90009 nmae is not an option',
    '90009 unique is not an option',
  );
});

test.run();
