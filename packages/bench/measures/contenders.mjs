// Each contender has a process of its own. They take turns, so that all meet the same noise.
import { fork } from 'node:child_process';
import { summarize } from './statistics.mjs';

const WARM_UPS = 3;

/** A name such as `drizzle@1` is a module in `folder`, below contenders/, and the version that it is to load. */
export async function startContender(name, { folder = '.', engine, file = '', execPath }) {
  const [module, version = ''] = name.split('@');
  const child = fork(
    new URL('../contender-process.mjs', import.meta.url),
    [`${folder}/${module}`, engine, file, version],
    { execPath },
  );
  let waiting;
  const answer = () => new Promise((resolve, reject) => (waiting = { resolve, reject }));
  child.on('message', (message) => waiting.resolve(message));
  child.on('exit', () => waiting.reject(new Error(`${name} on ${engine} ended early.`)));
  await answer();
  return { name, child, ask: (request) => (child.send(request), answer()) };
}

/** `reset` is SQL to run before each round, and `check` a query that gives the checksum of a write. */
export async function timeInTurns(processes, workload, rounds, { reset, check } = {}) {
  console.error(`  ${workload}`);
  const samples = {};
  let expected;
  for (let round = -WARM_UPS; round < rounds; round++) {
    for (const { name, ask } of processes) {
      const { ms, checksum, absent } = await ask({ action: 'time', workload, reset, check });
      if (absent) continue;
      expected ??= checksum;
      if (!(checksum > 0) || checksum !== expected)
        throw new Error(`${name} read ${checksum} in ${workload}, not ${expected}.`);
      if (round >= 0) (samples[name] ??= []).push(ms);
    }
  }
  return Object.fromEntries(Object.entries(samples).map(([name, times]) => [name, summarize(times)]));
}
