// What Rowlens itself allocates and holds while it reads a long table.
import { readOtherEntities } from '../contenders/rowlens.mjs';
import { openFilled } from '../database-file.mjs';
import { garbageOf } from '../garbage.mjs';
import { ItemEntity } from '../.cache/built/generated/index.js';
import { summarize } from './statistics.mjs';

const ROWS = 1_000_000;
// A local variable that is not inlined would box every double, which is not what is being measured.
const total = new Float64Array(1);

// A loop each, as an application has, so that every call site sees one getter.
const READS = {
  'a whole number': (cursor, row) => {
    while (cursor.moveToNext()) total[0] += row.fromCursor(cursor).visits;
  },
  'a fraction': (cursor, row) => {
    while (cursor.moveToNext()) total[0] += row.fromCursor(cursor).score;
  },
  'a boolean': (cursor, row) => {
    while (cursor.moveToNext()) total[0] += row.fromCursor(cursor).active ? 1 : 0;
  },
  'a short text': (cursor, row) => {
    while (cursor.moveToNext()) total[0] += row.fromCursor(cursor).name.length;
  },
};

export async function measureAllocation() {
  const db = await openFilled(ROWS);
  readOtherEntities(db);
  const query = db.select(ItemEntity);
  const streams = [ROWS / 10, ROWS].map((rows) => measureStream(query.limit(rows), rows));
  const snapshot = query.cursor();
  const cursors = { snapshot: () => (snapshot.moveToPosition(-1), snapshot), stream: () => query.stream() };
  const bytesPerRow = {};
  for (const [label, read] of Object.entries(READS)) {
    bytesPerRow[label] = {};
    for (const [kind, open] of Object.entries(cursors)) {
      const work = () => read(open(), new ItemEntity());
      for (let warmUp = 0; warmUp < 3; warmUp++) work();
      const samples = [];
      for (let round = 0; round < 3; round++) samples.push((await garbageOf(work)).bytes / ROWS);
      bytesPerRow[label][kind] = summarize(samples).median;
    }
  }
  await db.close();
  return { bytesPerRow, streams };
}

function measureStream(query, rows) {
  const held = () => {
    // Twice, because buffers are freed only after the collection that found them dead.
    globalThis.gc();
    globalThis.gc();
    const { heapUsed, external } = process.memoryUsage();
    return heapUsed + external;
  };
  const times = Array.from({ length: 7 }, () => {
    const started = performance.now();
    query.each((row) => (total[0] += row.score + row.name.length));
    return performance.now() - started;
  });
  const before = held();
  let growth;
  query.each((row, index) => {
    total[0] += row.score + row.name.length;
    if (index === rows - 1) growth = held() - before;
  });
  return { rows, growth, ms: summarize(times).median };
}
