import { TraceMap, originalPositionFor } from '@jridgewell/trace-mapping';

import rowlens from 'rowlens/rollup';
import { test } from 'uvu';
import { ROOT, ROWLENS, entity } from '../../compiler/test/project/scratch.js';
import {
  WATCHED_FILES,
  editSqlWhileWatching,
  editWhileWatching,
  filesWithSql,
} from '../../compiler/test/project/watch-scenario.js';
import * as assert from '../../runtime/test/assert.js';
import { MODEL, bundledApp, runElsewhere } from './bundled-app.js';
import { inBrowser, visit } from './visit.js';

const ROLLUP = ['node_modules/rollup/dist/bin/rollup', '--config'];
const SCRIPT_FORMATS = ['cjs', 'iife', 'umd'];

function config(plugins: string, output = `{ dir: 'dist' }`, input = 'src/main.ts') {
  return `import { nodeResolve } from '@rollup/plugin-node-resolve';
    import typescript from '@rollup/plugin-typescript';
    import rowlens from 'rowlens/rollup';
    export default { input: '${input}', output: ${output}, plugins: [${plugins}] };`;
}

for (const plugins of ['rowlens(), typescript(), nodeResolve()', 'nodeResolve(), typescript(), rowlens()']) {
  test(`${plugins}: bundles of each format run away from node_modules`, () => {
    const outputs = `[{ dir: 'dist/es' }, ...${JSON.stringify(SCRIPT_FORMATS)}.map((format) => ({ dir: 'dist/' + format, format, entryFileNames: '[name].cjs' }))]`;
    const project = bundledApp({ 'rollup.config.js': config(plugins, outputs) });
    if (plugins.startsWith('rowlens')) project.install();
    project.succeed(...ROLLUP, '--failAfterWarnings');
    assert.is(runElsewhere(project.path('dist/es'), 'main.js'), 'hello from notes\n');
    for (const format of SCRIPT_FORMATS)
      assert.is(runElsewhere(project.path(`dist/${format}`), 'main.cjs'), 'hello from notes\n');
    assert.not.match(project.read('dist/es/main.js'), /__esDecorate|__decorate|@Entity\(/);
    project.succeed(ROWLENS, 'generate', '--check');
  });
}

inBrowser('a classic script in a folder finds its .wasm file, in a page and as a worker', async () => {
  const outputs = `['iife', 'umd'].map((format) => ({ dir: 'dist/' + format, format }))`;
  const project = bundledApp({
    'rollup.config.js': config('rowlens(), typescript(), nodeResolve()', outputs),
    // By then the script is no longer the document's current one.
    'src/main.ts': `import { read } from './read.js';
      setTimeout(() => void read().catch(String).then((text) => postMessage(text)));`,
  });
  project.succeed(...ROLLUP);
  project.write(
    'dist/index.html',
    `<script>
    onmessage = ({ data }) => document.body.append(Object.assign(document.createElement('p'), { textContent: data }));
    for (const format of ['iife', 'umd']) new Worker(format + '/main.js').onmessage = onmessage;
    </script><body><script src="iife/main.js"></script><script src="umd/main.js"></script>`,
  );
  await visit(project, 'preview', async (page) => {
    await page.locator('p').nth(3).waitFor();
    assert.equal(await page.locator('p').allTextContents(), Array(4).fill('hello from notes'));
  });
});

test('source maps lead back to the model', () => {
  const plugins = 'rowlens(), typescript({ sourceMap: true }), nodeResolve()';
  const output = `{ dir: 'dist', sourcemap: true }`;
  const project = bundledApp({ 'rollup.config.js': config(plugins, output, 'src/model.ts') });
  project.succeed(...ROLLUP);
  const lines = project.read('dist/model.js').split('\n');
  const line = lines.findIndex((text) => text.includes('throw'));
  const map = new TraceMap(project.read('dist/model.js.map'));
  const found = originalPositionFor(map, { line: line + 1, column: lines[line]!.indexOf('throw') });
  assert.equal([found.source, found.line, found.column], ['../src/model.ts', 9, 2]);
  assert.equal(map.sourcesContent, [MODEL]);
});

test('include and exclude choose the model files', () => {
  const options = `{ include: 'src/**', exclude: [/draft/], outDir: 'src/db', naming: 'snake_case' }`;
  const project = bundledApp({
    'rollup.config.js': config(
      `rowlens(${options}), typescript(), nodeResolve()`,
      undefined,
      'src/db/index.ts',
    ),
    'tsconfig.json': '{ "compilerOptions": { "strict": true, "module": "preserve", "rootDir": "." } }',
    'src/main.ts': entity('GreenApple'),
    'src/read.ts': '',
    'src/draft.ts': entity('Draft', 'wrong!: symbol;'),
    'other/pear.ts': entity('Pear'),
  });
  project.succeed(...ROLLUP);
  assert.match(project.read('dist/index.js'), 'green_apple');
  assert.not.match(project.read('src/db/index.ts'), /Draft|Pear/);
});

test('a wrong model fails the build with every error and a frame', () => {
  const project = bundledApp({
    'rollup.config.js': config('rowlens(), typescript(), nodeResolve()'),
    'src/bad.ts': entity('Bad', 'a!: symbol;\n  b!: symbol;'),
  });
  const output = project.fail(...ROLLUP);
  assert.match(output, /bad\.ts\(5,\d+\): error TS90002.*\n.*bad\.ts\(6,\d+\): error TS90002/);
  assert.match(output, /5: +a!: symbol;\n +\^/);
  assert.not.ok(project.has('src/generated') || project.has('dist'));
});

test('wrong options are refused at once', () => {
  assert.throws(
    () => rowlens({ outdir: 'x' } as never),
    /unknown option "outdir".*outDir, importExtension, naming, narrowSelects, .*include/,
  );
  assert.throws(() => rowlens({ include: [7] } as never), /include must be a glob/);
  assert.throws(() => rowlens({ tsconfig: false } as never), /tsconfig must be the path/);
});

test('a minified build opens the database of a plain one and changes nothing', () => {
  const terser = JSON.stringify(
    `${ROOT}/examples/rollup/node_modules/@rollup/plugin-terser/dist/es/index.js`,
  );
  const outputs = `[{ dir: 'plain' }, { dir: 'small', plugins: [(await import(${terser})).default()] }]`;
  const project = bundledApp({
    'rollup.config.js': config(
      `rowlens(), typescript(), nodeResolve({ exportConditions: ['node'] })`,
      outputs,
    ),
    'src/pear.ts': entity('Pear'),
    'src/main.ts': `import { OpenHelper } from 'rowlens';
      import { sqlJs } from 'rowlens/sql.js';
      import { EntityList, PearEntity } from './generated/index.js';
      export async function open(data?: Uint8Array) {
        const db = await new OpenHelper({ driver: sqlJs({ data }), version: 1, entities: EntityList.entities }).open();
        if (!data) db.insert(PearEntity, { id: 7 });
        return { name: PearEntity.name, id: db.get(PearEntity, 7)?.id, bytes: db.export() };
      }`,
    'compare.js': `const plain = await (await import('./plain/main.js')).open();
      const small = await (await import('./small/main.js')).open(plain.bytes.slice());
      console.log(plain.name === small.name, small.id, Buffer.compare(plain.bytes, small.bytes));`,
  });
  project.succeed(...ROLLUP);
  assert.is(project.succeed('compare.js'), 'false 7 0\n');
});

test('--watch follows edits, and comes to rest', async () => {
  const project = bundledApp({
    ...WATCHED_FILES,
    'rollup.config.js': config('typescript(), rowlens(), nodeResolve()'),
    'src/main.ts': `export * from './generated/index.js';`,
  });
  const isCurrent = () => /^(?!.*ShelfEntity).*CrateEntity/s.test(project.read('dist/main.js'));
  await editWhileWatching(
    project,
    [...ROLLUP, '--watch', '--no-watch.clearScreen'],
    /created dist/,
    isCurrent,
  );
  assert.match(project.read('dist/main.js'), /size\W* REAL/);
  assert.match(project.read('dist/main.js'), 'CrateEntity');
  assert.not.match(project.read('dist/main.js'), 'ShelfEntity');
});

test('checkSql spares excluded files, and --watch checks again after each edit', async () => {
  const options = { module: 'preserve' };
  const plugins = (given = '') => config(`typescript(), rowlens(${given}), nodeResolve()`);
  const project = bundledApp({
    ...filesWithSql(options),
    'rollup.config.js': plugins("{ exclude: 'src/main.ts' }"),
  });
  project.succeed(...ROLLUP);
  project.write('rollup.config.js', plugins());
  await editSqlWhileWatching(
    project,
    [...ROLLUP, '--watch', '--no-watch.clearScreen'],
    /created dist/,
    options,
  );
});

test.run();
