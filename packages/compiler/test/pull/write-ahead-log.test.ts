import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { test } from 'uvu';
import { pull } from '../../../../dist/esm/compiler/src/pull/index.js';
import * as assert from '../../../runtime/test/assert.js';
import { ROOT, Scratch } from '../project/scratch.js';
import { fieldsOf, refusal } from './pulling.js';
import { testWith } from '../../../runtime/test/requirements.js';

const withWriter = testWith('betterSqlite3');

function openInWalMode() {
  const project = new Scratch();
  const file = project.path('app.db');
  const Database = createRequire(`${ROOT}/packages/runtime/package.json`)('better-sqlite3');
  const writer = new Database(file);
  writer.exec('PRAGMA journal_mode = WAL; PRAGMA wal_autocheckpoint = 0; CREATE TABLE t (n INTEGER)');
  const fields = async (from = file) => fieldsOf((await pull([from])).text, 'T');
  return { project, file, writer, fields };
}

const fill = (value) =>
  `WITH RECURSIVE s(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM s WHERE i < 20000) INSERT INTO t (n) SELECT ${value} FROM s`;

withWriter('reads the commits in a -wal file, and changes no file', async () => {
  const { project, file, writer, fields } = openInWalMode();
  writer.exec(`${fill('i')}; INSERT INTO t VALUES (9007199254740993)`);
  const state = () => [readdirSync(project.folder), readFileSync(file), readFileSync(`${file}-wal`)];
  const before = state();
  assert.equal(await fields(), ['n: bigint | null']);
  assert.equal(state(), before);
  writer.close();
  assert.equal(await fields(), ['n: bigint | null']);
});

withWriter('leaves out an open transaction, and the frames of an earlier log', async () => {
  const { writer, fields } = openInWalMode();
  writer.exec(
    `${fill("'old'")}; DELETE FROM t; PRAGMA wal_checkpoint(RESTART); ALTER TABLE t ADD added TEXT`,
  );
  assert.equal(await fields(), ['n: Int | null', 'added: string | null']);
  writer.exec(`PRAGMA cache_size = 1; BEGIN; ALTER TABLE t ADD pending; ${fill("'new'")}`);
  assert.equal(await fields(), ['n: Int | null', 'added: string | null']);
  writer.close();
});

withWriter('stops at a torn commit, and refuses a damaged log', async () => {
  const { project, file, writer, fields } = openInWalMode();
  writer.exec("INSERT INTO t VALUES ('torn')");
  const [copy, log] = [project.path('copy.db'), readFileSync(`${file}-wal`)];
  writeFileSync(copy, readFileSync(file));
  writer.close();
  writeFileSync(`${copy}-wal`, log);
  assert.equal(await fields(copy), ['n: string | null']);
  writeFileSync(`${copy}-wal`, log.fill(0, log.length - 100));
  assert.equal(await fields(copy), ['n: Int | null']);
  writeFileSync(`${copy}-wal`, log.fill(7, 12, 16));
  assert.match(await refusal(pull([copy])), 'copy.db-wal may hold commits, but is damaged');
});

test.run();
