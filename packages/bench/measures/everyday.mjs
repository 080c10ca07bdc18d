// The small operations that an application repeats all day.
import { node24 } from '../../../scripts/node24.mjs';
import { startContender, timeInTurns } from './contenders.mjs';

const WRITE = {
  reset: 'UPDATE Contact SET visits = 0 WHERE visits',
  check: 'SELECT sum(id * visits) FROM Contact',
};

/** The targets are leads on sql.js and on the native drivers. */
export const OPERATIONS = {
  unique: { label: '10,000 of `where(unique).first()`', targets: [2, 0.6] },
  uniquePrepared: { label: 'the same with `db.prepare`', targets: [3, 0.95] },
  page: { label: '2,000 pages of 20 by an index', targets: [2, 1.1] },
  update: { label: '10,000 of `update().set().where().run()`', targets: [1.3, 0.5], ...WRITE },
  updatePrepared: { label: 'the same with `db.prepare`', targets: [3, 0.95], ...WRITE },
  edit: { label: '10,000 of `get`, edit and `save`', targets: [2, 0.5], ...WRITE },
  plain: { label: 'all rows as plain objects', targets: [1.3, 1.4] },
  json: { label: '`JSON.stringify` of all rows', targets: [1.2, 1.2] },
};

export async function compareEveryday(engine, rounds) {
  // Of the peers, only Drizzle 1.0 has a driver for node:sqlite.
  const builtIn = engine === 'node:sqlite';
  const names = builtIn ? ['rowlens', 'drizzle@1'] : ['rowlens', 'drizzle@1', 'drizzle', 'kysely'];
  const execPath = builtIn && parseInt(process.versions.node) < 24 ? `${node24()}/node` : undefined;
  const processes = [];
  try {
    for (const name of names)
      processes.push(await startContender(name, { folder: 'everyday', engine, execPath }));
    const times = {};
    for (const [name, operation] of Object.entries(OPERATIONS))
      times[name] = await timeInTurns(processes, name, rounds, operation);
    return times;
  } finally {
    for (const { child } of processes) child.kill();
  }
}
