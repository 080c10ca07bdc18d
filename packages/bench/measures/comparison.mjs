// Rowlens against its peers, on whole tables.
import { copyFileSync } from 'node:fs';
import { SQL_JS_PRAGMAS } from '../contenders/engines.mjs';
import { DRAFT_CHECKSUM, ROWS } from '../dataset.mjs';
import { startContender, timeInTurns } from './contenders.mjs';

export const PEERS = ['drizzle@1', 'drizzle', 'kysely', 'typeorm'];

export const WORKLOADS = {
  scanAll: { label: '`each`, reading all columns', target: 3 },
  scanTwo: { label: '`each` over whole entities, reading 2 columns', target: 10 },
  scanTwoWhole: { label: 'the same, where the compiler cannot narrow it' },
  selectTwo: { label: 'the same, selecting just those 2' },
  firstScreen: { label: '`cursor()`, then reading 50 rows' },
  lookups: { label: '20,000 `get` calls, reading all columns', target: 12 },
  insert: { label: '`insert` of all rows', target: 2.5, reset: 'DELETE FROM Draft', check: DRAFT_CHECKSUM },
  links: { label: 'a to-many link for 10,000 parents', target: 2 },
};

export async function compare(engine, file, rounds) {
  const names = ['rowlens', ...PEERS, 'driver', ...(engine === 'sql.js' ? ['floor'] : [])];
  const processes = [];
  try {
    for (const name of names) {
      const copy = `${file}.${engine}.${name}`;
      copyFileSync(file, copy);
      processes.push(await startContender(name, { engine, file: copy }));
    }
    const results = { times: {}, garbage: {} };
    const workloads = Object.keys(WORKLOADS);
    for (const workload of workloads)
      results.times[workload] = await timeInTurns(processes, workload, rounds, WORKLOADS[workload]);
    for (const workload of workloads.filter((name) => /^scan(All|Two)$/.test(name))) {
      results.garbage[workload] = {};
      for (const { name, ask } of processes) {
        const { bytes, ...pauses } = await ask({ action: 'garbage', workload });
        results.garbage[workload][name] = { bytesPerRow: bytes / ROWS, ...pauses };
      }
    }
    if (engine === 'sql.js') {
      for (const { ask } of processes) await ask({ action: 'exec', sql: SQL_JS_PRAGMAS });
      results.times.lockedLookups = await timeInTurns(processes, 'lookups', rounds);
    }
    return results;
  } finally {
    for (const { child } of processes) child.kill();
  }
}
