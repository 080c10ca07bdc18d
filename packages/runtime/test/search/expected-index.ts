import { highlight } from 'rowlens';
import * as assert from '../assert.js';
import { rowsOf } from '../conformance/expect.js';

const quote = (name) => `"${name.replaceAll('"', '""')}"`;
const sorted = (rows) =>
  rows.map((row) => JSON.stringify(row, (_, v) => (typeof v === 'bigint' ? `${v}n` : v))).sort();

/** Asserts that the index holds the table's text and nothing else, and that a search for each word finds its rows. */
export function assertIndexed(db, entity, fields, words, label = '') {
  const index = quote(`rowlens_search_${entity.TABLE_NAME}_index`);
  const columns = fields.map((field) => entity.Attribute[field]);
  const texts = `SELECT ${columns.map(({ name }) => quote(name))} FROM ${quote(entity.TABLE_NAME)}`;
  assert.equal(sorted(rowsOf(db.query(`SELECT * FROM ${index}`))), sorted(rowsOf(db.query(texts))), label);
  db.exec(`INSERT INTO ${index} (${index}) VALUES ('integrity-check')`);
  const rows = db.select(entity).plain();
  for (const word of words) {
    const expected = rows.all().filter((row) => fields.some((field) => row[field]?.includes(word)));
    assert.equal(sorted(rows.search(word).all()), sorted(expected), `${label}: ${word}`);
  }
  // The text that the index holds for each row is that row's.
  for (const { text, parts } of db
    .select({ text: columns[0], parts: highlight(columns[0]) })
    .search(words[0]))
    assert.is(parts?.map((part) => part.text).join('') ?? null, text, label);
}
