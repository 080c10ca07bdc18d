// Each workload takes a contender, and gives processor milliseconds from a write until its listeners have run.
import { setImmediate } from 'node:timers/promises';
import { summarize } from '../statistics.mjs';
import { ONE_ROW_QUERIES, itemOf } from './rows.mjs';

const ROUNDS = 7;
const MOST_CALLS = 200;
const ROUND_MS = 150;
let serial = 0;

export async function processorTime(work) {
  const started = process.cpuUsage();
  await work();
  await setImmediate();
  const { user, system } = process.cpuUsage(started);
  return (user + system) / 1000;
}

/** The median time of each step, which run in turn. A first round warms up. */
async function timeInTurn(steps) {
  const samples = steps.map(() => []);
  for (let round = 0; round <= ROUNDS; round++) {
    const totals = steps.map(() => 0);
    let calls = 0;
    for (; calls < MOST_CALLS && Math.max(...totals) < ROUND_MS; calls++)
      for (const [index, step] of steps.entries()) totals[index] += await step();
    if (round > 0) totals.forEach((total, index) => samples[index].push(total / calls));
  }
  return samples.map((times) => summarize(times).median);
}

/** A step that times `write`, and fails unless its effect has reached the listeners by then. */
const step = (write, arrived) => async () => {
  serial++;
  const time = await processorTime(write);
  if (!arrived()) throw new Error(`A listener missed this write: ${write}`);
  return time;
};

export async function underList(contender, size) {
  let shown, first;
  const stop = contender.list((rows) => (shown = rows));
  await setImmediate();
  // It sorts before the screen, so every row there moves.
  const above = { ...itemOf(size + 1), name: 'Name 2000', age: 40 };
  const moving = (write) =>
    step(
      () => ((first = shown[0].id), write()),
      () => shown[0].id !== first,
    );
  const [edit, insert, remove] = await timeInTurn([
    step(
      () => contender.update(shown[5].id, { visits: serial }),
      () => shown[5].visits === serial,
    ),
    moving(() => contender.insert([above])),
    moving(() => contender.remove(above.id)),
  ]);
  await stop();
  return { edit, insert, remove };
}

export async function underOneRowQueries(contender) {
  const visits = [];
  const stops = Array.from({ length: ONE_ROW_QUERIES }, (_, index) =>
    contender.live('id', index + 1, ([row]) => (visits[index] = row?.visits)),
  );
  const index = () => serial % ONE_ROW_QUERIES;
  const [time] = await timeInTurn([
    step(
      () => contender.update(index() + 1, { visits: serial }),
      () => visits[index()] === serial,
    ),
  ]);
  for (const stop of stops) await stop();
  return time;
}

/** The query's column has no index, so running it again reads the whole table. */
export async function ruledOut(contender) {
  let calls = 0;
  const stop = contender.live('email', itemOf(1).email, () => calls++);
  await setImmediate();
  const before = calls;
  const [time] = await timeInTurn([
    step(
      () => contender.update(2, { visits: serial }),
      () => calls === before,
    ),
  ]);
  await stop();
  return time;
}
