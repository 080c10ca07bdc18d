// The smallest browser applications: one entity, an open helper and sql.js, with SQLite itself left out.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { rolldown } from 'rolldown';
import { COMMAND, writeProject } from './build.mjs';

/** Each entry with its limit in bytes, and how an application reads its rows. */
const APPLICATIONS = [
  {
    entry: 'rowlens/core',
    limit: 25_000,
    read: `const cursor = db.query('SELECT * FROM Thing0');
const thing = new Thing0Entity();
while (cursor.moveToNext()) console.log(thing.fromCursor(cursor).field0);`,
  },
  {
    entry: 'rowlens',
    limit: 56_000,
    read: 'db.select(Thing0Entity).each((thing) => console.log(thing.field0));',
  },
];

export async function measureBundles() {
  const folder = writeProject('bundle', 1);
  execFileSync(process.execPath, [COMMAND, 'generate'], { cwd: folder });
  const results = [];
  for (const { entry, limit, read } of APPLICATIONS) {
    writeFileSync(
      `${folder}/src/main.ts`,
      `import { OpenHelper } from '${entry}';
import { sqlJs } from 'rowlens/sql.js';
import { EntityList, Thing0Entity } from './generated/index.js';

const db = await new OpenHelper({ driver: sqlJs(), version: 1, entities: EntityList.entities }).open();
${read}
`,
    );
    const bundle = await rolldown({
      input: `${folder}/src/main.ts`,
      platform: 'browser',
      external: /^sql\.js/,
    });
    const { output } = await bundle.generate({ minify: true });
    const bytes = output.reduce((total, { code }) => total + gzipSync(code, { level: 9 }).length, 0);
    results.push({ entry, limit, bytes });
  }
  return results;
}
