// A block that opens with `ts file=<path>`, or another language, shows that whole file. What runs the file proves
// the recipe, so samples.test.ts leaves such blocks alone.
import { readFileSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import * as assert from '../assert.js';

const root = path.join(import.meta.dirname, '../../../..');
const read = (file) => readFileSync(path.join(root, file), 'utf8');
const pages = readdirSync(`${root}/docs`).filter((name) => name.endsWith('.md'));

for (const page of ['README.md', ...pages.map((name) => `docs/${name}`)]) {
  for (const [, file, code] of read(page).matchAll(/^```\w+ file=(.*)\n([^]*?)^```$/gm)) {
    test(`${page} shows ${file} as it is`, () => assert.equal(code, read(file)));
  }
}

test.run();
