import { test } from 'uvu';
import * as assert from '../assert.js';
import { rejects } from '../library.js';
import { all, make, open } from './models.js';

const LAZY = '@Attribute({ lazy: true })';
const note = (title, scan) =>
  `@Entity class Note { id!: Int; ${title} title!: string; ${scan} scan!: string }`;

test('the last column becomes lazy with no upgrade, and another is moved behind it by one', async () => {
  const data = await make(note('', ''), "INSERT INTO Note VALUES (1, 'title', 'scan')");
  await (await open(data, note('', LAZY), 1)).close();
  await rejects(open(data, note(LAZY, ''), 1), 'SCHEMA_MISMATCH');
  await using db = await open(data, note(LAZY, ''), 2);
  assert.equal(all(db, 'SELECT * FROM Note'), [[1, 'scan', 'title']]);
});

test.run();
