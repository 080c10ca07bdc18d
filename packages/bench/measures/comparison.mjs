// Rowlens against its peers: a process each, taking turns so that all meet the same noise.
import { fork } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import { SQL_JS_PRAGMAS } from '../contenders/engines.mjs';
import { ROWS } from '../dataset.mjs';
import { summarize } from './statistics.mjs';

export const PEERS = ['drizzle', 'kysely', 'typeorm'];
const WARM_UPS = 3;

export const WORKLOADS = {
  scanAll: { label: '`each`, reading all columns', target: 4.5 },
  scanTwo: { label: '`each` over whole entities, reading 2 columns', target: 9 },
  selectTwo: { label: 'the same, selecting just those 2', target: 6 },
  firstScreen: { label: '`cursor()`, then reading 50 rows', target: 3.5 },
  lookups: { label: '20,000 `get` calls, reading all columns', target: 8 },
  insert: { label: '`insert` of all rows', target: 2.5 },
  links: { label: 'a to-many link for 10,000 parents', target: 2 },
};

export async function compare(engine, file, rounds) {
  const names = ['rowlens', ...PEERS, 'driver', ...(engine === 'sql.js' ? ['floor'] : [])];
  const processes = [];
  try {
    for (const name of names) processes.push(await start(name, engine, file));
    const results = { times: {}, garbage: {} };
    const workloads = Object.keys(WORKLOADS);
    for (const workload of workloads) results.times[workload] = await time(processes, workload, rounds);
    for (const workload of workloads.filter((name) => name.startsWith('scan'))) {
      results.garbage[workload] = {};
      for (const { name, ask } of processes) {
        const { bytes, ...pauses } = await ask({ action: 'garbage', workload });
        results.garbage[workload][name] = { bytesPerRow: bytes / ROWS, ...pauses };
      }
    }
    if (engine === 'sql.js') {
      for (const { ask } of processes) await ask({ action: 'exec', sql: SQL_JS_PRAGMAS });
      results.times.lockedLookups = await time(processes, 'lookups', rounds);
    }
    return results;
  } finally {
    for (const { child } of processes) child.kill();
  }
}

async function time(processes, workload, rounds) {
  console.error(`  ${workload}`);
  const samples = {};
  let expected;
  for (let round = -WARM_UPS; round < rounds; round++) {
    for (const { name, ask } of processes) {
      const { ms, checksum, absent } = await ask({ action: 'time', workload });
      if (absent) continue;
      expected ??= checksum;
      if (!(checksum > 0) || checksum !== expected)
        throw new Error(`${name} read ${checksum} in ${workload}, not ${expected}.`);
      if (round >= 0) (samples[name] ??= []).push(ms);
    }
  }
  return Object.fromEntries(Object.entries(samples).map(([name, times]) => [name, summarize(times)]));
}

async function start(name, engine, file) {
  const copy = `${file}.${engine}.${name}`;
  copyFileSync(file, copy);
  const child = fork(new URL('../contender-process.mjs', import.meta.url), [name, engine, copy]);
  let waiting;
  const answer = () => new Promise((resolve, reject) => (waiting = { resolve, reject }));
  child.on('message', (message) => waiting.resolve(message));
  child.on('exit', () => waiting.reject(new Error(`${name} on ${engine} ended early.`)));
  await answer();
  return { name, child, ask: (request) => (child.send(request), answer()) };
}
