import { OpenHelper } from 'rowlens';
import { sqlJs } from 'rowlens/sql.js';
import { test } from 'uvu';
import * as assert from '../../../runtime/test/assert.js';
import { generate } from '../compile/program.js';
import { pullFiles } from './pulling.js';

const SCRIPT =
  'CREATE TABLE t (id INTEGER PRIMARY KEY, x REAL NOT NULL, whole REAL AS (floor(x))); INSERT INTO t (x) VALUES (2.5)';

test('a column computed with floor() is pulled, from a script and from a database', async () => {
  const db = await new OpenHelper({ driver: sqlJs(), entities: [] }).open();
  db.exec(SCRIPT);
  for (const files of [{ 'a.sql': SCRIPT }, { 'a.db': db.export() }])
    assert.match((await pullFiles(files)).text, /generated: .*floor\(x\)/);
  await db.close();
});

test("a model may compute with SQLite's math functions, and read with those that only sql.js has", () => {
  const { generated } = generate(`
    @Entity class T { x!: number; @Attribute({ generated: 'floor(x) + log(x) + sqrt(x)' }) y!: number }
    @View({ sql: 'SELECT stdev(x) AS spread FROM T' }) class Spread { spread!: number }`);
  assert.match(Object.values(generated).join(), /floor\(x\)/);
});

test.run();
