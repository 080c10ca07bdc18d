import { eq, inArray, sql } from 'drizzle-orm';
import { integer, real, sqliteTable, text } from 'drizzle-orm/sqlite-core';
import { COLUMNS, withPosts } from '../dataset.mjs';
import { maintenance, openEngine } from './engines.mjs';
import { peer } from './peer.mjs';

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
const tables = {
  Item: table('Item', itemColumns()),
  Draft: table('Draft', itemColumns()),
  Author: table('Author', { name: text() }),
  Post: table('Post', { author: integer(), title: text(), likes: integer() }),
  Tag: table('Tag', { label: text() }),
  Price: table('Price', { amount: real() }),
  Setting: table('Setting', { enabled: integer({ mode: 'boolean' }) }),
};
const { Item, Draft, Author, Post } = tables;

export default async function open(engine, file) {
  const connection = await openEngine(engine, file);
  const { drizzle } = await import(engine === 'sql.js' ? 'drizzle-orm/sql-js' : 'drizzle-orm/better-sqlite3');
  const db = drizzle(connection);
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
