import { execFile } from 'node:child_process';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { betterSqlite3 } from 'rowlens/better-sqlite3';
import { nodeSqlite } from 'rowlens/node-sqlite';
import { sqlJs } from 'rowlens/sql.js';
import { test } from 'uvu';
import * as assert from '../assert.js';
import { newFile } from '../drivers/folders.js';
import { rejects } from '../library.js';
import { all, modelOf, open } from './models.js';
import { testWith } from '../requirements.js';

const ONE = `@Entity class T { @Attribute({ autoIncrement: true }) id!: Int; n!: string; at!: Date; gone!: Int | null }
  @Entity class Child { @Relationship({ table: T, onDelete: 'cascade' }) t!: Int }`;
const TWO = ONE.replace(
  'n!: string; at!',
  "n!: number; @Attribute({ date: 'iso', renamedFrom: 'at' }) since!",
).replace('gone!: Int | null', 'added: Int = 1');
const SCRIPT = `INSERT INTO T VALUES (1, '2.50', 1500, 0), (9, '0', 0, 0); DELETE FROM T WHERE id = 9; INSERT INTO Child VALUES (1);
  CREATE VIEW mine AS SELECT "at" FROM T`;
const OPTIONS = {
  allowDrop: ['T.gone'],
  migrations: [{ version: 2, name: 'count', up: 'UPDATE T SET "added" = "added" + 1' }],
};

async function fileOf(driver) {
  const file = newFile();
  const db = await open(undefined, ONE, 1, { driver: driver({ file }) });
  db.exec(SCRIPT);
  await db.close();
  return file;
}

for (const [entry, driver, requirement] of [
  ['sql.js', sqlJs, 'sqlJs'],
  ['better-sqlite3', betterSqlite3, 'betterSqlite3'],
  ['node-sqlite', nodeSqlite, 'nodeSqlite'],
]) {
  const testIf = testWith(requirement);

  testIf(`${entry}: an upgrade is in the file when open resolves`, async () => {
    const file = await fileOf(driver);
    const db = await open(undefined, TWO, 2, { ...OPTIONS, driver: driver({ file }) });
    const reader = await open(undefined, TWO, 2, { driver: driver({ file, readOnly: true }) });
    assert.equal(all(reader, 'SELECT * FROM T, Child, mine, sqlite_sequence'), [
      [1, 2.5, '1970-01-01T00:00:01.500Z', 2, 1, '1970-01-01T00:00:01.500Z', 'T', 9],
    ]);
    await reader.close();
    await db.close();
  });

  testIf(`${entry}: a plain open, a refusal and a read-only open leave the file alone`, async () => {
    const file = await fileOf(driver);
    const state = () => [readFileSync(file).toString('hex'), statSync(file).mtimeMs, statSync(file).ino];
    const before = state();
    await (await open(undefined, ONE, 1, { driver: driver({ file }) })).close();
    await rejects(open(undefined, TWO, 2, { driver: driver({ file }) }), 'UPGRADE_REFUSED', /T\.gone/);
    const readOnly = { ...OPTIONS, driver: driver({ file, readOnly: true }) };
    await rejects(open(undefined, TWO, 2, readOnly), 'READ_ONLY', /needs an upgrade from version 1 to 2/);
    assert.ok(state().join() === before.join());
  });

  // sql.js lets one process at a time write a file.
  if (driver !== sqlJs)
    testIf(`${entry}: processes that open at once upgrade once`, async () => {
      const file = await fileOf(driver);
      const definitions = modelOf(TWO).EntityList.entities.map(({ $schema }) => $schema.definition);
      const program = `
        import { existsSync, writeFileSync } from 'node:fs';
        import { OpenHelper } from 'rowlens';
        import { Wrapper, defineSchema } from 'rowlens/internal';
        import { ${driver.name} as driver } from 'rowlens/${entry}';
        const [file, me, other] = process.argv.slice(1);
        const entities = ${JSON.stringify(definitions)}.map((definition) => class extends Wrapper { static $schema = defineSchema(definition); });
        class Helper extends OpenHelper { onUpgrade() { console.log('upgraded'); } }
        // Both have seen the old version before either asks for the lock.
        const log = ({ sql }) => {
          if (sql !== 'PRAGMA foreign_keys = OFF') return;
          writeFileSync(file + me, '');
          while (!existsSync(file + other)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
        };
        await (await new Helper({ driver: driver({ file }), entities, version: 2, log, ...${JSON.stringify(OPTIONS)} }).open()).close();`;
      const run = (...names) =>
        promisify(execFile)(process.execPath, ['--input-type=module', '-e', program, file, ...names], {
          timeout: 120_000,
        });
      const outputs = await Promise.all([run('a', 'b'), run('b', 'a')]);
      assert.is(outputs.map(({ stdout }) => stdout).join(''), 'upgraded\n');
      const db = await open(undefined, TWO, 2, { driver: driver({ file }) });
      assert.equal(all(db, 'SELECT added FROM T'), [[2]]);
      await db.close();
    });
}

test('an upgrade that runs out of room says so, and changes nothing', async () => {
  const file = await fileOf(sqlJs);
  const before = readFileSync(file);
  const migrations = [{ version: 2, name: 'small disk', up: 'PRAGMA max_page_count = 1' }];
  await rejects(open(undefined, TWO, 2, { ...OPTIONS, migrations, driver: sqlJs({ file }) }), 'DISK_FULL');
  assert.ok(readFileSync(file).equals(before));
});

test('an empty file that is read-only is refused', async () => {
  const file = newFile();
  writeFileSync(file, '');
  await rejects(
    open(undefined, ONE, 1, { driver: sqlJs({ file, readOnly: true }) }),
    'READ_ONLY',
    /has no tables yet/,
  );
});

test.run();
