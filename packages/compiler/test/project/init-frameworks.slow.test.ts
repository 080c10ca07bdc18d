import { test } from 'uvu';
import * as assert from '../../../runtime/test/assert.js';
import { ENTRY, ROWLENS, Scratch, tsconfig } from './scratch.js';

const using = (names, rest = {}) =>
  JSON.stringify({ devDependencies: Object.fromEntries(names.map((name) => [name, '*'])), ...rest });
const ESM = { type: 'module' };
const BUNDLER = tsconfig({ module: 'esnext', moduleResolution: 'bundler', plugins: [] });

// The project's files, the folder and the import that it should get, and what init should say.
const PROJECTS = {
  Next: [{ 'package.json': using(['next', 'webpack']) }, 'lib', '', /rowlens generate && next build/],
  'Next with src': [{ 'package.json': using(['next']), 'src/app/page.tsx': '' }, 'src', '', /next dev/],
  SvelteKit: [
    { 'package.json': using(['@sveltejs/kit', 'vite'], ESM), 'vite.config.ts': '' },
    'src/lib',
    '.js',
    /rowlens\(\), sveltekit\(\)[^]*rowlens\/svelte/,
  ],
  'Vue, with Vitest': [
    { 'package.json': using(['vue', 'vite', 'vitest'], ESM), 'index.html': '' },
    'src',
    '.js',
    /rowlens\(\), vue\(\)\]\n.*rowlens\/vue\.\n\nTo compare rows/,
  ],
  esbuild: [{ 'package.json': using(['esbuild']) }, 'src', '.js', /npx esbuild[^]*\.wasm beside it/],
  webpack: [{ 'package.json': using(['webpack'], ESM) }, 'src', '', /extensions: \['\.ts'/],
  'webpack, where imports end in .js': [
    {
      'webpack.config.js': '',
      'tsconfig.json': BUNDLER,
      'src/a.ts': "export * from './b.js';",
      'src/b.ts': 'export {};',
    },
    'src',
    '.js',
    /extensionAlias/,
  ],
  Vitest: [
    { 'package.json': using(['vitest'], ESM) },
    'src',
    '.js',
    /plugin to your vitest config[^]*sameRow/,
  ],
  Jest: [{ 'package.json': using(['jest']) }, 'src', '', /npx jest"\.\nTo compare/],
  'Jest with ES modules': [{ 'package.json': using(['jest'], ESM) }, 'src', '.js', /moduleNameMapper/],
  "Node's type stripping": [
    { 'package.json': using([], { ...ESM, scripts: { start: 'node --watch src/main.ts' } }) },
    'src',
    '.ts',
    /node <your file>\.ts[^]*other files\.\n$/,
  ],
  tsx: [
    { 'package.json': using(['tsx'], { ...ESM, scripts: { start: 'node --import tsx src/main.ts' } }) },
    'src',
    '.js',
    /npx tsc/,
  ],
  Bun: [{ 'package.json': `\ufeff${using(['@types/bun'], ESM)}` }, 'src', '.js', /bunx rowlens generate/],
  Deno: [{ 'deno.json': '{}' }, 'src', '.ts', /deno task generate/],
};

for (const [name, [files, folder, extension, advice]] of Object.entries(PROJECTS)) {
  test(`${name}: init picks the import ending and the next step, and the result type-checks`, () => {
    const project = new Scratch({ 'tsconfig.json': undefined, ...files });
    assert.match(project.succeed(ROWLENS, 'init'), advice);
    assert.match(project.read(`${folder}/generated/index.ts`), `from './person-entity${extension}';`);
    project.succeed('node_modules/typescript/bin/tsc', '--noEmit', '--skipLibCheck');
  });
}

test('an entry that is there stays, and init says what it lacks', () => {
  const project = new Scratch({ 'package.json': using(['next']) });
  assert.match(project.succeed(ROWLENS, 'init'), 'need "importExtension": ""');
  assert.is(project.read('tsconfig.json'), tsconfig());
  project.write('tsconfig.json', tsconfig({ plugins: [{ ...ENTRY, importExtension: '.ts' }] }));
  assert.match(
    project.succeed(ROWLENS, 'init'),
    /^(?![^]*need "importExtension")[^]*rewriteRelativeImportExtensions/,
  );
});

test.run();
