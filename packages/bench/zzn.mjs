import Database from 'better-sqlite3';
import { FILL } from './everyday-dataset.mjs';
const db = new Database(':memory:');
db.exec(FILL);
let out;
db.function('f', { varargs: true, directOnly: true, safeIntegers: true }, (...r) => {
  out.push(r);
  return null;
});
db.function('g', { varargs: true, directOnly: true }, (...r) => {
  out.push(r);
  return null;
});
const cols = 'id,name,email,city,note,rank,visits,score,active,joined';
const cs = Array.from({ length: 10 }, (_, i) => 'c' + i).join();
const wrap = (fn, s) =>
  db.prepare(`WITH r(${cs}) AS (${s}) SELECT 1 FROM (SELECT * FROM r LIMIT -1 OFFSET 0) WHERE ${fn}(${cs})`);
for (const [s, n, arg] of [
  [`SELECT ${cols} FROM Contact WHERE id=? LIMIT 1`, 5000, (i) => BigInt(i * 7 + 1)],
  [`SELECT ${cols} FROM Contact WHERE rank>=? ORDER BY rank LIMIT +20`, 500, (i) => BigInt(i * 70)],
]) {
  const a = db.prepare(s).raw().safeIntegers(),
    b = db.prepare(s).raw(),
    c = wrap('f', s),
    d = wrap('g', s),
    m = n > 1000 ? 'get' : 'all';
  const fs = {
      big: (i) => a[m](arg(i)),
      num: (i) => b[m](arg(i)),
      fbig: (i) => {
        out = [];
        c.get(arg(i));
      },
      fnum: (i) => {
        out = [];
        d.get(arg(i));
      },
    },
    best = {};
  for (let r = 0; r < 25; r++)
    for (const k in fs) {
      const t = process.cpuUsage();
      for (let i = 0; i < n; i++) fs[k](i);
      const u = process.cpuUsage(t);
      best[k] = Math.min(best[k] ?? 1e9, (u.user + u.system) / n);
    }
  console.log(best);
}
