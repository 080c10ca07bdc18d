import { spawn } from 'node:child_process';
import { availableParallelism } from 'node:os';

const TIME_LIMIT_MS = 15 * 60_000;

/** Runs Node to its end, and gives whether it succeeded and all that it printed. */
export function runNode(args, { cwd, node = process.execPath } = {}) {
  return new Promise((resolve) => {
    const env = { ...process.env, NO_COLOR: '1' };
    const child = spawn(node, args, { cwd, env, stdio: ['ignore', 'pipe', 'pipe'], timeout: TIME_LIMIT_MS });
    let output = '';
    for (const stream of [child.stdout, child.stderr])
      stream.setEncoding('utf8').on('data', (text) => (output += text));
    child.on('close', (status) => resolve({ ok: status === 0, output }));
  });
}

/** Runs the jobs in order, one for each core at a time. */
export async function inParallel(jobs) {
  const queue = jobs.values();
  const work = async () => {
    for (const job of queue) await job();
  };
  await Promise.all(Array.from({ length: Math.min(4, availableParallelism()) }, work));
}
