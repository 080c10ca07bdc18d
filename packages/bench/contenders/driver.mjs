// The engine's own API, with prepared statements.
import { COLUMNS, withPosts } from '../dataset.mjs';
import { maintenance, openEngine, prepareOn } from './engines.mjs';
import { peer } from './peer.mjs';

export default async function open(engine, file) {
  const db = await openEngine(engine, file);
  const [items, two, byKey, authors, posts, add] = [
    'SELECT * FROM Item',
    'SELECT id, name FROM Item',
    'SELECT * FROM Item WHERE id = ?',
    'SELECT * FROM Author',
    'SELECT * FROM Post WHERE author IN (SELECT id FROM Author)',
    `INSERT INTO Draft VALUES (${COLUMNS.map(() => '?')})`,
  ].map((sql) => prepareOn(engine, db, sql));
  return {
    ...maintenance(engine, db),
    ...peer({
      items: () => items.all(),
      twoColumns: () => two.all(),
      find: (id) => byKey.get([id]),
      authors: () => withPosts(authors.all(), posts.all()),
      table: (name) => prepareOn(engine, db, `SELECT * FROM ${name}`).all(),
      insert(rows) {
        db.exec('BEGIN');
        for (const { id, name, email, city, note, age, visits, score, balance, active } of rows) {
          add.run([id, name, email, city, note, age, visits, score, balance, +active]);
        }
        db.exec('COMMIT');
      },
    }),
  };
}
