// Measures the memory of rowlens/json at 100,000 and 1,000,000 rows, each step in a process of its own.
// Usage, after a build: node scripts/json-memory.mjs [better-sqlite3 | sql.js]
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { rolldown } from 'rolldown';

const root = path.join(import.meta.dirname, '..');
const entities = path.join(root, '.cache/json-memory/entities.mjs');
const [driver = 'better-sqlite3', step, size, file] = process.argv.slice(2);
const megabytes = (bytes) => Math.round(bytes / 1e5) / 10;

if (step) console.log(JSON.stringify(await measure(Number(size))));
else await compare();

async function compare() {
  const fixture = path.join(root, 'packages/runtime/test/fixtures/library');
  execFileSync(process.execPath, [path.join(root, 'bin/rowlens.js'), 'generate'], { cwd: fixture });
  mkdirSync(path.dirname(entities), { recursive: true });
  const bundle = await rolldown({
    input: path.join(fixture, 'src/generated/index.ts'),
    external: /^rowlens/,
  });
  await bundle.write({ file: entities });
  const folder = mkdtempSync(path.join(tmpdir(), 'rowlens-json-memory-'));
  const results = [];
  try {
    for (const rows of [100_000, 1_000_000]) {
      for (const name of ['import', 'export', 'export with a write']) {
        const args = [
          '--expose-gc',
          import.meta.filename,
          driver,
          name,
          rows,
          path.join(folder, `${rows}.db`),
        ];
        results.push({ step: name, rows, ...JSON.parse(execFileSync(process.execPath, args)) });
      }
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  console.table(results);
}

async function measure(rows) {
  const { OpenHelper } = await import('rowlens');
  const { exportJsonStream, importJson } = await import('rowlens/json');
  const { EntityList } = await import(entities);
  const { betterSqlite3, sqlJs } = await import(`rowlens/${driver}`);
  const options = { driver: (betterSqlite3 ?? sqlJs)({ file }), version: 1, entities: EntityList.entities };
  const db = await new OpenHelper(options).open();
  let [heap, calls, bytes] = [0, 0, 0];
  const sample = () => {
    if (calls++ % 50 !== 0) return;
    globalThis.gc();
    heap = Math.max(heap, process.memoryUsage().heapUsed);
  };
  const started = process.cpuUsage();
  if (step === 'import') {
    const onProgress = (progress) => ((bytes = progress.bytes), sample());
    const { inserted } = await importJson(db, samples(rows), { onProgress });
    if (inserted !== rows) throw new Error(`Imported ${inserted} of ${rows} rows.`);
  } else {
    const stream = exportJsonStream(db);
    if (step !== 'export') db.run('INSERT INTO Counter (value) VALUES (1)');
    for await (const chunk of stream) {
      bytes += chunk.length;
      sample();
    }
  }
  const { user, system } = process.cpuUsage(started);
  const peak = process.resourceUsage().maxRSS * 1024;
  await db.close();
  return {
    'JSON, MB': megabytes(bytes),
    'database, MB': megabytes(statSync(file).size),
    'live heap, MB': megabytes(heap),
    'peak process, MB': megabytes(peak),
    'CPU, s': Math.round((user + system) / 1e5) / 10,
  };
}

async function* samples(rows) {
  yield Buffer.from('{"Sample":[');
  for (let start = 0; start < rows; start += 500) {
    const batch = Array.from({ length: 500 }, (_, offset) => {
      const id = start + offset + 1;
      const big = String(2n ** 60n + BigInt(id));
      return {
        id,
        real: id / 7,
        big,
        text: `Zoë, reader ${id}`,
        bytes: 'AAECAwQF',
        millis: new Date(id * 1e6),
        tags: ['a', 'b'],
      };
    });
    yield Buffer.from((start > 0 ? ',' : '') + JSON.stringify(batch).slice(1, -1));
  }
  yield Buffer.from(']}');
}
