import { test } from 'uvu';
import { NOTES, READ_TEXT, notesMain } from '../../compiler/test/narrow/notes-app.js';
import { randomProgram } from '../../compiler/test/narrow/random-program.js';
import { ENTRY, entity } from '../../compiler/test/project/scratch.js';
import * as assert from '../../runtime/test/assert.js';
import { bundledApp } from './bundled-app.js';
import { VITE, inBrowser, visit } from './visit.js';

const ROLLUP = 'node_modules/rollup/dist/bin/rollup';

const viteConfig = (options = '') => `import rowlens from 'rowlens/rollup';
  export default { plugins: [rowlens(${options})], build: { sourcemap: true } };`;

const rollupConfig = (
  options = '',
  dir = 'dist',
) => `import { nodeResolve } from '@rollup/plugin-node-resolve';
  import typescript from '@rollup/plugin-typescript';
  import rowlens from 'rowlens/rollup';
  const plugins = [typescript({ sourceMap: true }), rowlens(${options}), nodeResolve()];
  export default { input: 'src/main.ts', output: { dir: '${dir}', sourcemap: true }, plugins };`;

const app = (files: Record<string, string>) =>
  bundledApp({
    'src/read.ts': '',
    'vite.config.js': viteConfig(),
    'rollup.config.js': rollupConfig(),
    ...files,
  });

test('Vite: random calls give the same rows in the same order', () => {
  const program = randomProgram(4000);
  const project = app({ ...program.files, 'whole.js': viteConfig('{ narrowSelects: false }') }).install();
  project.succeed(VITE, 'build', '--ssr', 'src/main.ts');
  project.succeed(VITE, 'build', '--ssr', 'src/main.ts', '--config', 'whole.js', '--outDir', 'whole');
  program.compare(project.succeed('dist/main.js'), project.succeed('whole/main.js'));
});

test('Rollup beside its TypeScript plugin: random calls give the same rows in the same order', () => {
  const program = randomProgram(5000);
  const project = app({ ...program.files, 'whole.js': rollupConfig('{ narrowSelects: false }', 'whole') });
  for (const config of ['rollup.config.js', 'whole.js']) project.succeed(ROLLUP, '--config', config);
  program.compare(project.succeed('dist/main.js'), project.succeed('whole/main.js'));
});

test('stack traces lead to the source, in a file that holds the model too', () => {
  const main = `${notesMain(`(note) => { if (note.text) throw new Error('here'); }`)}\n${NOTES['src/model.ts']}`;
  const project = app({ ...NOTES, 'src/model.ts': '', 'src/main.ts': main });
  const lines = main.split('\n');
  const line = lines.findIndex((text) => text.includes('here'));
  for (const build of [
    [ROLLUP, '--config'],
    [VITE, 'build', '--ssr', 'src/main.ts'],
  ]) {
    project.succeed(...build);
    assert.match(project.read('dist/main.js'), /narrow\S*\(db\.select\(\w+\), \["text"\]\)/);
    const trace = project.fail('--enable-source-maps', 'dist/main.js');
    for (const mark of ['new Error', 'each('])
      assert.match(trace, `src/main.ts:${line + 1}:${lines[line]!.indexOf(mark) + 1}`);
  }
});

test('include names only the model, and exclude keeps the queries of a file whole', () => {
  for (const [options, printed] of [
    [`{ include: 'src/model.ts' }`, 'narrowed Text\n'],
    [`{ exclude: 'src/main.ts' }`, 'whole Text\n'],
  ]) {
    const project = app({ ...NOTES, 'vite.config.js': viteConfig(options) });
    project.succeed(VITE, 'build', '--ssr', 'src/main.ts');
    assert.is(project.succeed('dist/main.js'), printed);
  }
});

test("rollup --watch follows the tsconfig entry's option", async () => {
  const project = app(NOTES);
  await project.watch([ROLLUP, '--config', '--watch'], async (watcher) => {
    await watcher.prints(/created dist/);
    await watcher.rests();
    assert.is(project.succeed('dist/main.js'), 'narrowed Text\n');
    const config = JSON.parse(project.read('tsconfig.json'));
    config.compilerOptions.plugins = [{ ...ENTRY, narrowSelects: false }];
    project.write('tsconfig.json', JSON.stringify(config));
    await watcher.until('a whole query', () => project.node('dist/main.js').output === 'whole Text\n');
  });
});

inBrowser('the dev server follows the callback, the model and a class in another file', async () => {
  const main = (callback: string) => notesMain(callback, 'document.body.append');
  const project = app({
    ...NOTES,
    'index.html': '<body><script type="module" src="/src/main.ts"></script>',
    'src/main.ts': main('(note) => seen.push(note.text)'),
  }).install();
  await visit(project, 'dev', async (page) => {
    const shows = (text: string) => page.locator('body', { hasText: text }).waitFor();
    await shows('narrowed Text');
    project.write('src/chosen.ts', READ_TEXT.overridden);
    await shows('whole Title');
    project.write('src/chosen.ts', READ_TEXT.generated);
    await shows('narrowed Text');
    project.write('src/main.ts', main('(note) => seen.push(note.title, note.added)'));
    await shows('whole Title,');
    project.write('src/model.ts', entity('Note', `title!: string; text!: string; added = 'Added';`));
    await shows('narrowed Title,Added');
  });
});

test.run();
