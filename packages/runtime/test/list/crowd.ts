import { setImmediate } from 'node:timers/promises';

/** People numbered from 1, with many ties, mixed letter case and NULLs among their other columns. */
export function addCrowd(db, size) {
  db.run(
    `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ?)
     INSERT INTO Person (firstName, lastName, nickname, visits, mentorId)
     SELECT 'First ' || i, char(65 + i * 7 % 11 + i % 2 * 32), iif(i % 3, 'nick ' || i, NULL), i % 5,
            iif(i > 9 AND i % 4, i % 3 + 7, NULL) FROM n`,
    [size],
  );
  return db;
}

export const settled = () => setImmediate();

export async function until(condition) {
  for (const deadline = Date.now() + 60_000; !condition(); await settled())
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${condition}`);
}

/** Returns what `action` sent to console.error. */
export async function silenced(action) {
  const [logged, original] = [[], console.error];
  console.error = (error) => logged.push(error);
  try {
    await action();
  } finally {
    console.error = original;
  }
  return logged;
}
