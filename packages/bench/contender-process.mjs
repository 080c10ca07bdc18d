// Hosts one contender, and runs a workload whenever it is asked to.
import { items } from './dataset.mjs';
import { garbageOf } from './garbage.mjs';

const [name, engine, file, version] = process.argv.slice(2);
const contender = await (await import(`./contenders/${name}.mjs`)).default(engine, file, version);
await contender.warmUp();

async function time({ workload, reset, check }) {
  const rows = workload === 'insert' ? items() : undefined;
  if (reset) contender.exec(reset);
  globalThis.gc();
  const started = performance.now();
  const result = await contender[workload](rows);
  return { ms: performance.now() - started, checksum: check ? contender.scalar(check) : result };
}

process.on('message', async (request) => {
  const { action, workload, sql } = request;
  if (action === 'exec') process.send({ done: Boolean(contender.exec(sql)) });
  else if (!contender[workload]) process.send({ absent: true });
  else process.send(await (action === 'time' ? time(request) : garbageOf(contender[workload])));
});
process.send({ ready: true });
