// Times the rebuild of an indexed table of 100,000 rows and of 1,000,000, in which one column is converted.
// `node scripts/measure-upgrade.mjs [sql.js|better-sqlite3|node-sqlite]`, after `npm run build`.
import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { OpenHelper } from 'rowlens';
import { Wrapper, defineSchema } from 'rowlens/internal';
import { GENERATED_FORMAT } from '../dist/esm/runtime/src/model/definition.js';

const ROUNDS = 5;
const name = process.argv[2] ?? 'sql.js';
const { sqlJs, betterSqlite3, nodeSqlite } = await import(`rowlens/${name}`);
const driver = sqlJs ?? betterSqlite3 ?? nodeSqlite;
const folder = mkdtempSync(path.join(tmpdir(), 'rowlens-upgrade-'));

function open(file, version) {
  const columns = [
    { field: 'id', kind: 'int', sqlType: 'INTEGER', primaryKey: true },
    { field: 'title', kind: 'text', sqlType: 'TEXT' },
    { field: 'at', kind: 'date', sqlType: 'INTEGER', date: version === 1 ? 'milliseconds' : 'seconds' },
  ];
  const statements = [
    'CREATE TABLE Event (id INTEGER PRIMARY KEY NOT NULL, title TEXT NOT NULL, at INTEGER NOT NULL)',
    'CREATE INDEX by_title ON Event (title)',
  ];
  const definition = {
    format: GENERATED_FORMAT,
    kind: 'table',
    entity: 'Event',
    name: 'Event',
    statements,
    columns,
  };
  class EventEntity extends Wrapper {
    static $schema = defineSchema(definition);
  }
  return new OpenHelper({
    driver: driver({ file }),
    entities: [EventEntity],
    version,
  }).open();
}

async function measure(rows) {
  const original = path.join(folder, `${rows}.db`);
  const filled = await open(original, 1);
  filled.run(
    `WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ?)
     INSERT INTO Event SELECT i, printf('Event %07d', i * 7919 % 1000003), (1900000000 + i) * 1000 FROM n`,
    [rows],
  );
  await filled.close();
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    const file = path.join(folder, 'copy.db');
    copyFileSync(original, file);
    const [started, cpu] = [performance.now(), process.cpuUsage()];
    const db = await open(file, 2);
    const { user, system } = process.cpuUsage(cpu);
    rounds.push({ wall: performance.now() - started, cpu: (user + system) / 1000 });
    const cursor = db.query('SELECT count(*) FROM Event WHERE at = 1900000000 + id');
    if (!cursor.moveToNext() || cursor.getInt(0) !== rows) throw new Error('The upgrade lost rows.');
    await db.close();
  }
  const median = (key) => rounds.map((round) => round[key]).sort((a, b) => a - b)[ROUNDS >> 1];
  return { wall: median('wall'), cpu: median('cpu') };
}

try {
  const [small, large] = [await measure(100_000), await measure(1_000_000)];
  for (const key of ['wall', 'cpu']) {
    const times = `100,000 rows in ${small[key].toFixed(0)} ms, 1,000,000 in ${large[key].toFixed(0)} ms`;
    console.log(`${name}, ${key} time: ${times}, ${(large[key] / small[key]).toFixed(1)} times as long`);
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
