import { writeDatabase } from './database-file.mjs';
import fs from 'fs';
if (!fs.existsSync('/tmp/b.db')) await writeDatabase('/tmp/b.db');
const [, , engine, ops, who = 'rowlens'] = process.argv;
fs.copyFileSync('/tmp/b.db', '/tmp/b1.db');
for (const n of who.split(',')) {
  const c = await (await import(`./contenders/${n}.mjs`)).default(engine, '/tmp/b1.db', '1');
  await c.warmUp();
  for (const op of ops.split(',')) {
    const ts = [];
    for (let r = 0; r < 15; r++) {
      gc();
      const t = performance.now();
      await c[op]();
      ts.push(performance.now() - t);
    }
    ts.sort((a, b) => a - b);
    console.log(n, op, ts[0].toFixed(1), ts[7].toFixed(1));
  }
}
