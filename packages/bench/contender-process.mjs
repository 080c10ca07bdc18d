// Hosts one contender, and runs a workload whenever it is asked to.
import { DRAFT_CHECKSUM, items } from './dataset.mjs';
import { garbageOf } from './garbage.mjs';

const [name, engine, file] = process.argv.slice(2);
const contender = await (await import(`./contenders/${name}.mjs`)).default(engine, file);
await contender.warmUp();

async function time(workload) {
  const rows = workload === 'insert' ? items() : undefined;
  if (rows) contender.exec('DELETE FROM Draft');
  globalThis.gc();
  const started = performance.now();
  const result = await contender[workload](rows);
  return { ms: performance.now() - started, checksum: rows ? contender.scalar(DRAFT_CHECKSUM) : result };
}

process.on('message', async ({ action, workload, sql }) => {
  if (action === 'exec') process.send({ done: Boolean(contender.exec(sql)) });
  else if (!contender[workload]) process.send({ absent: true });
  else process.send(await (action === 'time' ? time(workload) : garbageOf(contender[workload])));
});
process.send({ ready: true });
