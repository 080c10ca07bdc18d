import path from 'node:path';
import { ESLint } from 'eslint';
import { test } from 'uvu';
import * as assert from './assert.js';

const root = path.join(import.meta.dirname, '../../..');
const eslint = new ESLint({ cwd: root });

/** The rules about imports that the project's own configuration reports for this code. */
async function broken(file, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath: `${root}/packages/${file}` });
  return messages
    .map(({ ruleId }) => ruleId ?? 'syntax')
    .filter((rule) => /layers|restricted|syntax/.test(rule));
}

test('every form of import is refused when it goes up a layer, and allowed when it goes down', async () => {
  const forms = (from) => [
    `import { a } from '${from}';`,
    `import type { A } from '${from}';`,
    `import '${from}';`,
    `export { a } from '${from}';`,
    `export type * from '${from}';`,
    `await import('${from}');`,
    `type A = import('${from}').A;`,
  ];
  for (const code of forms('../database/engine.js')) {
    assert.equal(await broken('runtime/src/query/new.ts', code), ['rowlens/layers'], code);
    assert.equal(await broken('runtime/src/batch/new.ts', code), [], code);
  }
});

test('a folder is told from a subfolder of its name, a neighbour, an entry and a new folder', async () => {
  for (const [file, from, allowed] of [
    ['json/read/new.ts', '../write/conflicts.js', true],
    ['database/live/new.ts', '../engine.js', true],
    ['database/live/new.ts', '../../write/insert.js', false],
    ['list/new.ts', '../provider/client.js', false],
    ['open/new.ts', '../index.js', false],
    ['open/new.ts', '../../../compiler/src/code.js', false],
    ['errors.ts', './model/schema.js', false],
    ['utils/new.ts', '../errors.js', false],
  ])
    assert.equal(
      await broken(`runtime/src/${file}`, `import '${from}';`),
      allowed ? [] : ['rowlens/layers'],
      `${file} ${from}`,
    );
});

test('the compiler sees the runtime through its two entries, and the hosts not at all', async () => {
  for (const [file, code, allowed] of [
    ['compiler/src/emit/new.ts', "import '@rowlens/runtime/shared';", true],
    ['compiler/src/emit/new.ts', "import '@rowlens/runtime/tooling';", false],
    ['compiler/src/plan/new.ts', "import '@rowlens/runtime/tooling';", true],
    ['compiler/src/plan/new.ts', "import '../../../runtime/src/database/engine.js';", false],
    ['compiler/src/plan/new.ts', 'db.engine.depth = 0;', false],
    ['transformer/src/new.ts', "import '@rowlens/runtime/shared';", false],
    ['runtime/src/shared.ts', "export * from './database/engine.js';", false],
    ['runtime/src/open/new.ts', "import '@rowlens/compiler';", false],
  ])
    assert.is((await broken(file, code)).length, allowed ? 0 : 1, `${file}: ${code}`);
});

test.run();
