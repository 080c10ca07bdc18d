// Cases that random writes meet too seldom. Each is wrong if a log is trusted where it should not be, or is not quite
// like its table.
import { abs } from 'rowlens';
import { createList } from 'rowlens/list';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { record } from '../conformance/live.js';
import { fileDrivers } from '../drivers/file-drivers.js';
import { newFile } from '../drivers/folders.js';
import { SampleEntity, openLibrary } from '../library.js';
import { testWith } from '../requirements.js';
import { settled } from './crowd.js';

const S = SampleEntity.Attribute;
const PLAIN = '(id INTEGER PRIMARY KEY, int, text, loose)';
const CHILD = `CREATE TABLE child (id REFERENCES Sample ON DELETE CASCADE); INSERT INTO child VALUES (1)`;

const CASES = {
  'a BEFORE trigger that changes its own row': {
    setup: 'CREATE TRIGGER t UPDATE OF text ON Sample BEGIN UPDATE Sample SET int = 0 WHERE id = old.id; END',
    write: "UPDATE Sample SET text = 'x', int = 0 WHERE id = 1",
  },
  'a cascade that ends in RAISE(FAIL)': {
    setup: `${CHILD}; CREATE TRIGGER t AFTER DELETE ON child BEGIN SELECT RAISE(FAIL, 'no'); END`,
    write: 'DELETE FROM Sample WHERE id = 1',
  },
  'TEMP triggers that end in RAISE(IGNORE)': {
    // SQLite runs TEMP triggers in no fixed order, so one of these is likely to come before a log's.
    setup: Array.from(
      { length: 30 },
      (_, n) => `CREATE TEMP TRIGGER t${n} AFTER DELETE ON main.sample BEGIN SELECT RAISE(IGNORE); END;`,
    ).join(''),
    write: 'DELETE FROM Sample WHERE id = 1',
  },
  "a view's trigger that replaces": {
    setup: `CREATE VIEW v AS SELECT 1 AS id;
            CREATE TRIGGER t INSTEAD OF INSERT ON v BEGIN REPLACE INTO Sample (id) VALUES (new.id); END`,
    write: 'INSERT INTO v VALUES (1)',
  },
  'a unique column that replaces': {
    table: '(id INTEGER PRIMARY KEY, int, text, loose UNIQUE ON CONFLICT REPLACE)',
    write: 'INSERT INTO Sample (loose) VALUES (1)',
  },
  'a generated column': {
    table: '(id INTEGER PRIMARY KEY, int, text AS (int + 1), loose)',
    filter: S.text.isNotNull(),
    write: 'UPDATE Sample SET int = NULL WHERE id = 1',
  },
  'an indexed column that settles the order': {
    setup: 'CREATE INDEX i ON Sample (int, loose)',
    write: 'UPDATE Sample SET loose = 9 WHERE id = 1',
  },
  'a key that is set as rowid': { write: 'UPDATE Sample SET ROWID = 9 WHERE id = 1' },
  'a collation that the model does not know of': {
    table: '(id INTEGER PRIMARY KEY, int, text COLLATE NOCASE, loose)',
    filter: S.text.eq('a'),
    write: "INSERT INTO Sample (text) VALUES ('A')",
  },
  'an affinity that converts the compared value': {
    table: '(id INTEGER PRIMARY KEY, int, text, loose TEXT)',
    filter: S.loose.eq(1),
    write: 'DELETE FROM Sample WHERE id = 1',
  },
  'ANY in a strict table, which converts nothing': {
    table: '(id INTEGER PRIMARY KEY, int ANY, text ANY, loose ANY) STRICT',
    filter: S.loose.gt(5),
    write: "UPDATE Sample SET loose = '1' WHERE id = 1",
  },
  'a pragma that changes what LIKE matches': {
    setup: "UPDATE Sample SET text = 'A'",
    filter: S.text.like('a'),
    write: 'PRAGMA case_sensitive_like = ON',
  },
  'a script that commits and begins again': {
    write: (db) => [db.exec('DELETE FROM Sample WHERE id = 1; BEGIN'), db.run('ROLLBACK')],
  },
  'a script that commits earlier writes and begins again': {
    write: (db) => [
      ...['BEGIN', 'DELETE FROM Sample WHERE id = 1'].map((sql) => db.run(sql)),
      db.exec('COMMIT; BEGIN'),
      db.run('ROLLBACK'),
    ],
  },
  'a script that replaces the table and begins again': {
    write: (db) => [db.exec(`DROP TABLE Sample; CREATE TABLE Sample ${PLAIN}; BEGIN`), db.run('ROLLBACK')],
  },
  'a pragma that discards TEMP tables': {
    write: (db) => [db.run('PRAGMA temp_store = MEMORY'), db.run('DELETE FROM Sample WHERE id = 1')],
  },
  'a filter that fails on a row that is gone again': {
    filter: abs(S.int).eq(1),
    write: (db) => [
      db.run('UPDATE Sample SET int = -9223372036854775808 WHERE id = 1'),
      db.run('DELETE FROM Sample WHERE id = 1'),
    ],
  },
};

for (const [name, driver] of Object.entries(fileDrivers)) {
  testWith(name)(`${name}: live queries and lists are right on awkward tables`, async () => {
    for (const [label, { table = PLAIN, setup = '', filter = S.int.eq(1), write }] of Object.entries(CASES)) {
      await using db = await openLibrary({ driver: driver({ file: newFile() }) });
      db.exec(`DROP TABLE Sample; CREATE TABLE Sample ${table};
               INSERT INTO Sample (int, loose) VALUES (1, 1), (1, 2), (1, 3); ${setup}`);
      const query = db.select(S.id).where(filter);
      const { seen } = record(query);
      using list = createList(query, { windowSize: 1 });
      try {
        if (write.call) write(db);
        else db.run(write);
      } catch (error) {
        assert.is(error.code, 'CONSTRAINT', label);
      }
      await settled();
      assert.equal(seen.slice(1), [query.all()], label);
      const listed = Array.from({ length: list.count }, (_, position) => list.at(position));
      assert.equal([list.error, listed], [undefined, query.orderBy(S.id).all()], label);
    }
  });
}

test.run();
