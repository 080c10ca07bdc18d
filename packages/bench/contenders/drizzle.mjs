import { COLUMNS, withPosts } from '../dataset.mjs';
import { loadDrizzle } from './drizzle-versions.mjs';
import { maintenance, openEngine } from './engines.mjs';
import { peer } from './peer.mjs';

function tablesOf({ integer, real, sqliteTable, text }) {
  const table = (name, columns) => sqliteTable(name, { id: integer().primaryKey(), ...columns });
  const itemColumns = () => ({
    name: text(),
    email: text(),
    city: text(),
    note: text(),
    age: integer(),
    visits: integer(),
    score: real(),
    balance: real(),
    active: integer({ mode: 'boolean' }),
  });
  return {
    Item: table('Item', itemColumns()),
    Draft: table('Draft', itemColumns()),
    Author: table('Author', { name: text() }),
    Post: table('Post', { author: integer(), title: text(), likes: integer() }),
    Tag: table('Tag', { label: text() }),
    Price: table('Price', { amount: real() }),
    Setting: table('Setting', { enabled: integer({ mode: 'boolean' }) }),
  };
}

export default async function open(engine, file, version) {
  const connection = await openEngine(engine, file);
  const drizzle = await loadDrizzle(version, engine, connection);
  const { db, eq, inArray, sql } = drizzle;
  const tables = tablesOf(drizzle);
  const { Item, Draft, Author, Post } = tables;
  const items = db.select().from(Item).prepare();
  const two = db.select({ id: Item.id, name: Item.name }).from(Item).prepare();
  const byKey = db
    .select()
    .from(Item)
    .where(eq(Item.id, sql.placeholder('id')))
    .prepare();
  // Two selects, because a relational query returns its JSON unparsed on sql.js.
  const authors = db.select().from(Author).prepare();
  const posts = db
    .select()
    .from(Post)
    .where(inArray(Post.author, db.select({ id: Author.id }).from(Author)))
    .prepare();
  const add = db
    .insert(Draft)
    .values(Object.fromEntries(COLUMNS.map((name) => [name, sql.placeholder(name)])))
    .prepare();
  return {
    ...maintenance(engine, connection),
    ...peer({
      items: () => items.all(),
      twoColumns: () => two.all(),
      find: (id) => byKey.get({ id }),
      authors: () => withPosts(authors.all(), posts.all()),
      table: (name) => db.select().from(tables[name]).all(),
      insert: (rows) => db.transaction(() => rows.forEach((row) => add.run(row))),
    }),
  };
}
