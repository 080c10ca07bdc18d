import { test } from 'uvu';
import { ENTRY, ROOT, ROWLENS, Scratch, entity, tsconfig } from '../../compiler/test/project/scratch.js';
import * as assert from '../../runtime/test/assert.js';
import { bundledApp } from './bundled-app.js';
import { VITE } from './visit.js';

const withEntry = (importExtension, options = {}) =>
  tsconfig({ ...options, plugins: [{ ...ENTRY, importExtension }] });
const exportOf = (project) => /export \* from '(.*)'/.exec(project.read('src/generated/index.ts'))[1];

test('the command takes importExtension from the entry, and its flag overrides that', () => {
  const project = new Scratch({ 'tsconfig.json': withEntry('.ts'), 'src/model.ts': entity('Apple') });
  project.succeed(ROWLENS, 'generate');
  assert.is(exportOf(project), './apple-entity.ts');
  project.succeed(ROWLENS, 'generate', '--import-extension', 'none');
  assert.is(exportOf(project), './apple-entity');
  assert.match(
    project.fail(ROWLENS, 'generate', '--import-extension', 'ts'),
    `sets importExtension to 'ts'. Use ".js", ".ts", or "" for none.`,
  );
});

test('tspc writes .ts imports, which TypeScript rewrites in its output', () => {
  const project = new Scratch({
    'tsconfig.json': withEntry('.ts', { rewriteRelativeImportExtensions: true }),
    'src/model.ts': entity('Apple'),
  });
  project.succeed(`${ROOT}/node_modules/ts-patch/bin/tspc.js`);
  assert.is(exportOf(project), './apple-entity.ts');
  project.succeed('dist/generated/index.js');
});

test("the plugin's importExtension overrides the entry", () => {
  const project = bundledApp({
    'vite.config.js': `import rowlens from 'rowlens/rollup';
      export default { plugins: [rowlens({ importExtension: '' })] };`,
  });
  project.succeed(VITE, 'build', '--ssr', 'src/main.ts');
  assert.is(exportOf(project), './note-entity');
  assert.is(project.succeed('dist/main.js'), 'hello from notes\n');
});

test.run();
