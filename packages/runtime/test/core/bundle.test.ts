import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { rolldown } from 'rolldown';
import { test } from 'uvu';
import * as assert from '../assert.js';

/** The runtime's files that leave code in a bundle of the library model and this entry's open helper. */
async function bundledFiles(entry) {
  const input = path.join(import.meta.dirname, '../../.cache/core-bundle.js');
  mkdirSync(path.dirname(input), { recursive: true });
  writeFileSync(
    input,
    `export { OpenHelper } from '${entry}';
     export { sqlJs } from 'rowlens/sql.js';
     export { EntityList } from '../test/fixtures/library/src/generated/index.ts';`,
  );
  const { output } = await (await rolldown({ input, platform: 'browser', external: /^sql\.js/ })).generate();
  return Object.entries(output[0].modules)
    .filter(([, { renderedLength }]) => renderedLength > 0)
    .flatMap(([file]) => /runtime\/src\/(.*)\.js$/.exec(file.replaceAll(path.sep, '/'))?.[1] ?? []);
}

test('a bundle of rowlens/core holds no query builder, writes, live queries or automatic upgrades', async () => {
  const [small, whole] = [await bundledFiles('rowlens/core'), await bundledFiles('rowlens')];
  assert.ok(small.includes('open/open-database'));
  for (const part of [
    'api/store',
    'query/select-query',
    'query/to-sql',
    'write/',
    'database/live/',
    'upgrade/reconcile',
  ]) {
    const holds = (files) => files.some((file) => file.startsWith(part));
    assert.equal([holds(small), holds(whole)], [false, true], part);
  }
});

test.run();
