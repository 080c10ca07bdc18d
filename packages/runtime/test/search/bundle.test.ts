import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { rolldown } from 'rolldown';
import { test } from 'uvu';
import * as assert from '../assert.js';

async function bundleOf(fixture) {
  const input = path.join(import.meta.dirname, '../../.cache/search-bundle.js');
  mkdirSync(path.dirname(input), { recursive: true });
  writeFileSync(
    input,
    `export { OpenHelper } from 'rowlens';
     export { serve } from 'rowlens/provider';
     export { EntityList } from '../test/fixtures/${fixture}/src/generated/index.ts';`,
  );
  return (await (await rolldown({ input, platform: 'browser' })).generate()).output[0].code;
}

test('only a model with fullText brings the code that keeps and searches an index', async () => {
  const bundles = [await bundleOf('library'), await bundleOf('notes')];
  for (const text of ['USING fts5', 'MATCH :match', 'fts5_source_id'])
    assert.equal([text, ...bundles.map((code) => code.includes(text))], [text, false, true]);
});

test.run();
