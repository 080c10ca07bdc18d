// What it costs to list rows that each hold a large value. It counts processor time, which a busy machine changes least.
import { OpenHelper } from 'rowlens';
import { createList } from 'rowlens/list';
import { CaptionEntity, EagerPictureEntity, LazyPictureEntity } from '../model/generated/index.js';
import { summarize } from './statistics.mjs';

const ROWS = 200;
const SCREEN = 50;
const ENTITIES = [CaptionEntity, LazyPictureEntity, EagerPictureEntity];
const DRIVERS = {
  'sql.js': async () => (await import('rowlens/sql.js')).sqlJs(),
  'better-sqlite3': async () => (await import('rowlens/better-sqlite3')).betterSqlite3({ file: ':memory:' }),
};

// Each gives the share of its rows that it read.
const WORK = {
  [`\`all()\` of ${ROWS} rows`]: (db, entity) =>
    db
      .select(entity)
      .all()
      .filter(({ title }) => title).length / ROWS,
  [`a new list's first ${SCREEN} rows`](db, entity) {
    const list = createList(db.select(entity).orderBy(entity.Attribute.id), { windowSize: SCREEN });
    let read = 0;
    while (read < SCREEN && list.bind(read).title) read++;
    list[Symbol.dispose]();
    return read / SCREEN;
  },
};

/** A table of processor milliseconds, with a column for rows with no picture, a lazy one and an ordinary one. */
export async function measureLazy(engines, rounds) {
  const lines = [
    '| Processor ms | No picture | 1 MB, `lazy` | 1 MB, not lazy | `lazy` over none |',
    '| --- | --- | --- | --- | --- |',
  ];
  for (const engine of engines) {
    const db = await openFilled(engine);
    for (const [label, work] of Object.entries(WORK)) {
      // The large reads come apart from the others, which would otherwise pay for freeing their memory.
      const times = [
        ...medians([CaptionEntity, LazyPictureEntity], (entity) => work(db, entity), rounds, 1000),
        ...medians([EagerPictureEntity], (entity) => work(db, entity), rounds, 1),
      ];
      const cells = times.map((ms) => ms.toFixed(ms < 10 ? 3 : 0));
      lines.push(`| ${engine}: ${label} | ${cells.join(' | ')} | ${(times[1] / times[0]).toFixed(2)}× |`);
    }
    await db.close();
  }
  return lines.join('\n');
}

async function openFilled(engine) {
  const db = await new OpenHelper({ driver: await DRIVERS[engine](), version: 1, entities: ENTITIES }).open();
  const bytes = new Uint8Array(1_000_000).fill(7);
  for (const entity of ENTITIES)
    for (let row = 0; row < ROWS; row++)
      db.insert(entity, {
        title: `Picture ${row}`,
        taken: new Date(row),
        ...(entity !== CaptionEntity && { bytes }),
      });
  return db;
}

/** The tables take turns, so that they share whatever else the machine does. The first round warms up. */
function medians(entities, work, rounds, repeats) {
  const samples = Array.from({ length: rounds + 1 }, () =>
    entities.map((entity) => time(() => work(entity), repeats)),
  );
  return entities.map((_, at) => summarize(samples.slice(1).map((round) => round[at])).median);
}

function time(work, repeats) {
  globalThis.gc();
  const started = process.cpuUsage();
  for (let run = 0; run < repeats; run++) if (work() !== 1) throw new Error('A row is missing.');
  const { user, system } = process.cpuUsage(started);
  return (user + system) / 1000 / repeats;
}
