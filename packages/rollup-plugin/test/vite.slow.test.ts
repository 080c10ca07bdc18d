import { TraceMap, originalPositionFor } from '@jridgewell/trace-mapping';
import type { Page } from 'playwright-core';
import { test } from 'uvu';
import * as assert from '../../runtime/test/assert.js';
import { MODEL, bundledApp } from './bundled-app.js';
import { VITE, inBrowser, visit } from './visit.js';

function viteApp(how: string, config = '', files = {}) {
  const project = bundledApp({
    'vite.config.js': `import rowlens from 'rowlens/rollup';\nexport default { plugins: [rowlens()], ${config} };`,
    'index.html': '<p id="page"></p><p id="worker"></p><script type="module" src="/src/page.ts"></script>',
    'src/page.ts': `import { read } from './read.js';
      const show = (id: string, text: string) => (document.getElementById(id)!.textContent = text);
      void read().then((text) => show('page', text));
      const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
      worker.onmessage = ({ data }) => show('worker', data);`,
    'src/worker.ts': `import { read } from './read.js';\nvoid read().then((text) => postMessage(text));`,
    ...files,
  });
  return how === 'installed' ? project.install() : project;
}

async function shows(page: Page, text: string) {
  for (const id of ['#page', '#worker']) await page.locator(id, { hasText: text }).waitFor();
}

for (const how of ['linked', 'installed']) {
  inBrowser(`${how}: the dev server runs a page and a worker, and follows the model`, async () => {
    const project = viteApp(how);
    await visit(project, 'dev', async (page) => {
      await shows(page, 'hello from notes');
      project.write('src/model.ts', MODEL.replace('text!: string', 'text!: symbol'));
      await page.locator('vite-error-overlay .message', { hasText: 'TS90002' }).waitFor();
      project.write('src/model.ts', MODEL.replace("'notes'", "'memos'"));
      await shows(page, 'hello from memos');
      assert.is(await page.locator('vite-error-overlay').count(), 0);
    });
  });

  inBrowser(`${how}: a build runs a page and a worker, under a base path`, async () => {
    const project = viteApp(how, `base: '/app/'`);
    project.succeed(VITE, 'build');
    assert.is(Object.keys(project.texts('dist/assets')).filter((name) => name.endsWith('.wasm')).length, 1);
    await visit(project, 'preview', (page) => shows(page, 'hello from notes'));
  });

  test(`${how}: server-side code runs, in development and built`, () => {
    const project = viteApp(how, '', {
      'serve.js': `import { createServer } from 'vite';
        const server = await createServer({ server: { middlewareMode: true, ws: false }, logLevel: 'warn' });
        console.log(await (await server.ssrLoadModule('/src/read.ts')).read());
        await server.close();`,
    });
    assert.is(project.succeed('serve.js'), 'hello from notes\n');
    project.succeed(VITE, 'build', '--ssr', 'src/main.ts');
    assert.is(project.succeed('dist/main.js'), 'hello from notes\n');
  });
}

inBrowser(
  'the dev server loads every browser entry, though the page imports none of their peers',
  async () => {
    const entries = ['core', 'provider', 'sql.js', 'indexeddb', 'opfs', 'list', 'react', 'json'];
    const project = viteApp('installed', '', {
      'src/page.ts': `${entries.map((entry, index) => `import * as entry${index} from 'rowlens/${entry}';`).join('\n')}
      const loaded = [${entries.map((_, index) => `entry${index}`)}].filter((entry) => Object.keys(entry).length > 0);
      document.getElementById('page')!.textContent = loaded.length + ' entries';`,
    });
    project.link('react');
    project.link('@sqlite.org/sqlite-wasm');
    await visit(project, 'dev', (page) => page.locator('#page', { hasText: '8 entries' }).waitFor());
  },
);

test('a project without React starts without a warning', () => {
  const project = viteApp('installed', '', {
    'optimize.js': `import { createServer } from 'vite';
      const server = await createServer({ server: { middlewareMode: true, ws: false }, logLevel: 'warn' });
      await server.environments.client.depsOptimizer.scanProcessing;
      await server.close();`,
  });
  assert.is(project.succeed('optimize.js'), '');
});

inBrowser('the dev server starts on a wrong model, and recovers', async () => {
  const project = viteApp('linked', '', { 'src/model.ts': MODEL.replace('text!: string', 'text!: symbol') });
  await visit(project, 'dev', async (page) => {
    await page.locator('vite-error-overlay .message', { hasText: 'TS90002' }).waitFor();
    project.write('src/model.ts', MODEL);
    await shows(page, 'hello from notes');
  });
});

test('cutting the decorators keeps the source map, and a class without semicolons', () => {
  const model = `import { Attribute, Entity } from 'rowlens'
    @Entity export class Note {
      id: number = 1
      @Attribute({ name: 'inside' }) in: string = 'kept'
    }
    console.log(new Note().in)`;
  const project = viteApp('linked', 'build: { sourcemap: true }', { 'src/model.ts': model });
  project.succeed(VITE, 'build', '--ssr', 'src/model.ts');
  assert.is(project.succeed('dist/model.js'), 'kept\n');
  const lines = project.read('dist/model.js').split('\n');
  const line = lines.findIndex((text) => text.includes('"kept"'));
  const map = new TraceMap(project.read('dist/model.js.map'));
  const found = originalPositionFor(map, { line: line + 1, column: lines[line]!.indexOf('"kept"') });
  assert.equal(
    [found.source, found.line, found.column],
    ['../src/model.ts', 4, model.split('\n')[3]!.indexOf("'kept'")],
  );
});

test('a library of each format runs, and shares one Rowlens with code that requires it', () => {
  const lib = `{ entry: 'src/main.ts', name: 'app', formats: ['cjs', 'iife', 'umd'], fileName: (format) => format + '.cjs' }`;
  const project = viteApp('linked', `build: { lib: ${lib} }`, {
    'src/required.cjs': `exports.required = require('rowlens/sql.js').sqlJs;`,
    'src/main.ts': `import { sqlJs } from 'rowlens/sql.js';
      import { read } from './read.js';
      import { required } from './required.cjs';
      void read().then((text) => console.log(text, required === sqlJs));`,
  });
  project.succeed(VITE, 'build');
  for (const format of ['cjs', 'iife', 'umd'])
    assert.is(project.succeed(`dist/${format}.cjs`), 'hello from notes true\n');
});

test.run();
