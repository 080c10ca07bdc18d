// The smallest browser application: one entity, the open helper and sql.js, with SQLite itself left out.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { rolldown } from 'rolldown';
import { COMMAND, writeProject } from './build.mjs';

const MAIN = `
import { OpenHelper } from 'rowlens';
import { sqlJs } from 'rowlens/sql.js';
import { EntityList, Thing0Entity } from './generated/index.js';

const db = await new OpenHelper({ driver: sqlJs(), version: 1, entities: EntityList.entities }).open();
db.select(Thing0Entity).each((thing) => console.log(thing.field0));
`;

export async function measureBundle() {
  const folder = writeProject('bundle', 1);
  execFileSync(process.execPath, [COMMAND, 'generate'], { cwd: folder });
  writeFileSync(`${folder}/src/main.ts`, MAIN);
  const bundle = await rolldown({
    input: `${folder}/src/main.ts`,
    platform: 'browser',
    external: /^sql\.js/,
  });
  const { output } = await bundle.generate({ minify: true });
  return output.reduce((total, { code }) => total + gzipSync(code, { level: 9 }).length, 0);
}
