import { test } from 'uvu';
import * as assert from '../../../runtime/test/assert.js';
import { generate } from '../compile/program.js';
import { checkFiles, databaseOf } from './pulling.js';

const { schemas } = generate(`
  export const options = { entities: [], functions: { slug: (text: string) => text } };
  @Entity({ indexes: [{ fields: ['tier'], where: 'visits <> 0' }] }) export class Customer {
    id!: Int;
    @Attribute({ unique: true }) email!: string;
    tier: 'basic' | 'gold' = 'basic';
    @Attribute({ check: 'visits >= 0' }) visits: Int = 0;
    active: boolean = true;
    @Attribute({ date: 'day' }) born!: Date | null;
  }
  @Entity export class Sale {
    id!: Int;
    @Relationship({ table: () => Customer, onDelete: 'cascade' }) customer!: Int;
    total: number = 1;
    @Attribute({ generated: 'total * 2' }) twice!: number | null;
  }
  @View({ sql: 'SELECT id FROM Customer WHERE visits > 9' }) export class Regular { id!: Int }
  @View({ sql: 'SELECT slug(email) AS slug FROM Customer' }) export class Slug { slug!: string }
  @Query({ sql: 'SELECT 1 AS one' }) export class One { one!: Int }`);

// The same meaning, with nearly everything spelt or ordered in another way.
const DDL = `
  create table sale (
    [ID] integer primary key, total double not null default 1.0, twice float as ((TOTAL*2)), customer int not null,
    constraint buyer foreign key (customer) references "customer" on delete cascade);
  create index any_name on sale (customer);
  create table customer (
    id integer primary key, born date default null, email varchar(80) not null, -- a comment
    tier text not null default "basic" check (tier in ('gold', 'basic')),
    visits bigint not null default (0), active boolean not null default true, check (customer.visits>=0));
  create unique index by_email on customer (email asc);
  create index by_tier on customer (tier) where (visits != 0);
  create view regular as select "id" from customer where visits > 9;
  create view slug as select slug(email) as slug from customer;`;

async function linesFor(files) {
  const { differences } = await checkFiles(files, schemas);
  return differences.flatMap(({ subject, onlyInModel, onlyInSource }) => [
    ...onlyInModel.map((text) => `${subject} - ${text}`),
    ...onlyInSource.map((text) => `${subject} + ${text}`),
  ]);
}

test('spelling, order and the names of indexes make no difference', async () => {
  assert.equal(await checkFiles({ 'schema.sql': DDL }, schemas), { differences: [], notes: [] });
  const filled = `${DDL} INSERT INTO customer (email, born, visits) VALUES ('a', '2030-01-31', 1)`;
  assert.equal(await linesFor({ 'app.db': databaseOf(filled) }), []);
});

test('each change of meaning is shown', async () => {
  for (const [from, to, ...expected] of [
    [
      'varchar(80) not null',
      'varchar(80)',
      'table Customer - email TEXT NOT NULL',
      'table Customer + email varchar(80)',
    ],
    ['varchar(80)', 'blob', '- email TEXT', '+ email BLOB'],
    ['varchar(80)', 'text collate nocase', '- email', '+ email TEXT NOT NULL COLLATE NOCASE'],
    ['total double', 'total integer', '- total REAL', '+ total INTEGER'],
    ['"basic"', "'Basic'", "DEFAULT 'basic'", "DEFAULT 'Basic'"],
    [
      "'gold', 'basic'",
      "'GOLD', 'basic'",
      "- CHECK (tier IN ('basic', 'gold'))",
      "+ CHECK (tier IN ('GOLD', 'basic'))",
    ],
    ['visits>=0', 'visits>0', '- CHECK (visits >= 0)', '+ CHECK (customer.visits>0)'],
    ['born date default null,', '', '- born TEXT'],
    ['born date', 'nick text, born date', '+ nick TEXT'],
    ['TOTAL*2))', 'TOTAL*2)) stored', '- twice', 'STORED'],
    ['[ID] integer', '[ID] int', '- PRIMARY KEY (id) as the rowid', '+ PRIMARY KEY (ID)'],
    ['[ID] integer primary key', '[ID] integer primary key autoincrement', '- PRIMARY', 'AUTOINCREMENT'],
    [' on delete cascade', '', 'ON DELETE CASCADE', '+ FOREIGN KEY (customer) REFERENCES customer (id)'],
    ['unique index', 'index', '- UNIQUE (email)', '+ INDEX (email)'],
    ['create index any_name on sale (customer);', '', 'table Sale - INDEX (customer)'],
    [' where (visits != 0)', '', '- INDEX (tier) WHERE visits <> 0', '+ INDEX (tier)'],
    ['visits > 9', 'visits > 8', 'view Regular - SELECT', 'visits > 8'],
    ['slug(email)', 'slug(tier)', 'view Slug - SELECT', 'slug(tier)'],
    ['view regular', 'view usual', 'view Regular - the whole view', 'view usual + the whole view'],
    ['create table sale', 'create table extra (a); create table sale', 'table extra + the whole table'],
  ]) {
    const lines = await linesFor({ 'schema.sql': DDL.replace(from, to) });
    assert.equal(
      lines.map((line, at) => (line.includes(expected[at]) ? expected[at] : line)),
      expected,
      to,
    );
  }
});

test('a full-text index is compared by its columns and its tokenizer', async () => {
  const model = generate(`@Entity({ fullText: ['title', 'text'] }) export class Note {
    id!: Int; title!: string; @Attribute({ name: 'body' }) text!: string }`);
  const differences = async (index) => {
    const table = 'CREATE TABLE Note (id INTEGER PRIMARY KEY, title TEXT NOT NULL, body TEXT NOT NULL);';
    const virtual = index && `CREATE VIRTUAL TABLE found USING fts5(${index}, content=Note);`;
    const { differences } = await checkFiles({ 'schema.sql': table + virtual }, model.schemas);
    return differences.flatMap(({ onlyInModel, onlyInSource }) => [onlyInModel, onlyInSource]);
  };
  const own = ['FULL-TEXT INDEX (title, body) unicode61'];
  assert.equal(await differences('body, title'), []);
  assert.equal(await differences(''), [own, []]);
  assert.equal(await differences('title, tokenize=porter'), [own, ['FULL-TEXT INDEX (title) porter']]);
});

test('what no model can say is noted, and is no difference', async () => {
  const more = `CREATE VIRTUAL TABLE words USING rtree(id, a, b); CREATE TRIGGER t AFTER INSERT ON sale BEGIN SELECT 1; END`;
  const { differences, notes } = await checkFiles({ '1.sql': DDL, '2.sql': more }, schemas);
  assert.equal(differences, []);
  assert.match(notes.join('\n'), /Virtual tables .*: words.\nTriggers .*: t\./);
});

test.run();
