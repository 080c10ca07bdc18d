import { test } from 'uvu';
import * as assert from '../../../runtime/test/assert.js';
import { ENTRY, ROWLENS, Scratch, entity, tsconfig } from './scratch.js';

const GENERATE = [ROWLENS, 'generate'];

test('writes only what changed, and --check tells whether anything would', () => {
  const project = new Scratch({ 'src/a.ts': entity('Apple'), 'src/b.ts': entity('Berry') });
  assert.match(project.fail(...GENERATE, '--check'), 'index.ts is missing or out of date');
  assert.not.ok(project.has('src/generated'));

  assert.match(project.succeed(...GENERATE), 'wrote 3 of 3 files');
  project.write('src/generated/index.ts', project.read('src/generated/index.ts').replaceAll('\n', '\r\n'));
  const times = project.times();
  project.succeed(...GENERATE, '--check');
  assert.match(project.succeed(...GENERATE), 'up to date');

  project.remove('src/b.ts');
  assert.match(project.fail(...GENERATE, '--check'), /berry.* is no longer in the model/i);
  assert.equal(project.times(), times);
});

test("a renamed entity's file goes, and files that Rowlens did not write stay", () => {
  const project = new Scratch({ 'src/a.ts': entity('Apple'), 'src/generated/mine.ts': 'export {};' });
  project.succeed(...GENERATE);
  project.write('src/generated/emitted.d.ts', project.read('src/generated/index.ts').split('\n')[0]!);
  project.write('src/a.ts', entity('Apricot'));
  project.succeed(...GENERATE);
  assert.is(project.generated('Apple'), '');
  assert.ok(project.generated('Apricot'));
  assert.ok(project.has('src/generated/mine.ts') && project.has('src/generated/emitted.d.ts'));
});

test("refuses to replace a user's file, or to write where it cannot", () => {
  const project = new Scratch({ 'src/a.ts': entity('Apple'), 'src/generated/index.ts': 'export {};' });
  assert.match(project.fail(...GENERATE), /index\.ts was not written by Rowlens/);
  assert.equal(project.texts(), { 'index.ts': 'export {};' });
  assert.match(project.fail(...GENERATE, '--out-dir', 'package.json'), 'cannot write to');
});

test('a wrong, half-typed or unresolvable model leaves the earlier files', () => {
  const project = new Scratch({ 'src/a.ts': entity('Apple') });
  project.succeed(...GENERATE);
  const good = project.texts();

  project.write('src/a.ts', entity('Apple', 'a!: symbol;\n  b!: symbol;'));
  assert.match(project.fail(...GENERATE), /src\/a\.ts\(5,\d+\): error TS9.*\nsrc\/a\.ts\(6,\d+\): error TS9/);
  project.write('src/a.ts', entity('Apple').replace('export class', 'export clas'));
  assert.match(project.fail(...GENERATE), /src\/a\.ts\(\d+,\d+\): error TS90001.*syntax error/);
  project.write('src/a.ts', entity('Apple'));
  project.remove('node_modules/rowlens');
  assert.match(project.fail(...GENERATE), /rowlens cannot be found/);
  assert.equal(project.texts(), good);
});

test('a syntax error outside the model does not stop it', () => {
  const project = new Scratch({ 'src/a.ts': entity('Apple'), 'src/app.ts': 'const = ;' });
  project.succeed(...GENERATE);
  assert.ok(project.generated('Apple'));
});

test('takes its options from the tsconfig entry, and from flags before that', () => {
  const project = new Scratch({
    'tsconfig.json': undefined,
    'app/tsconfig.json': tsconfig({ plugins: [{ ...ENTRY, outDir: 'src/db', naming: 'snake_case' }] }),
    'app/src/a.ts': entity('GreenApple'),
  });
  project.succeed(...GENERATE, '-p', 'app');
  assert.match(project.generated('GreenApple', 'app/src/db'), 'green_apple');
  project.succeed(...GENERATE, '-p', 'app/tsconfig.json', '--out-dir', 'out');
  assert.ok(project.generated('GreenApple', 'out'));
  assert.match(project.fail(...GENERATE, '-p', 'nowhere'), 'There is no tsconfig at');
});

test('follows a tsconfig that only lists references', () => {
  const project = new Scratch({
    'tsconfig.json': '{ "files": [], "references": [{ "path": "node.json" }, { "path": "app.json" }] }',
    'node.json': '{ "files": ["vite.config.ts"] }',
    'app.json': tsconfig({ plugins: [] }),
    'src/a.ts': entity('Apple'),
  });
  project.succeed(...GENERATE);
  assert.ok(project.generated('Apple'));
});

test('names a wrong option and the right ones', () => {
  const project = new Scratch({ 'src/a.ts': entity('Apple') });
  for (const [option, message] of [
    [
      { outdir: 'x' },
      'unknown option "outdir". The options are outDir, importExtension, naming, narrowSelects, checkSql, externalTables.',
    ],
    [{ narrowSelects: 'no' }, `sets narrowSelects to 'no'. Use true or false`],
    [{ naming: 'snake' }, `sets naming to 'snake'. Use "snake_case"`],
    [{ outDir: 7 }, 'sets outDir to 7'],
  ] as const) {
    project.write('tsconfig.json', tsconfig({ plugins: [{ ...ENTRY, ...option }] }));
    assert.match(project.fail(...GENERATE), message);
  }
  project.write('tsconfig.json', '{ "compilerOptions": ');
  assert.match(project.fail(...GENERATE), 'tsconfig.json cannot be read');
  assert.match(project.fail(...GENERATE, '--wacth'), /'--wacth'[^]*Usage: rowlens generate/);
  assert.match(project.fail(...GENERATE, '--watch', '--check'), 'Use one of them');
  assert.match(project.fail(ROWLENS, 'generat'), /no command "generat"[^]*generate/);
  assert.match(project.succeed(...GENERATE, '--help'), '--check');
  assert.not.ok(project.has('src/generated'));
});

test("writes the same files with its own TypeScript when the project's has no API", () => {
  const project = new Scratch({ 'src/a.ts': entity('Apple', 'picked!: Date;') });
  project.succeed(...GENERATE);
  project.remove('node_modules/typescript');
  project.write('node_modules/typescript/package.json', '{ "version": "7.0.0" }');
  project.succeed(...GENERATE, '--check');
});

test('reads a tsconfig written for a later TypeScript', () => {
  const project = new Scratch({ 'src/a.ts': entity('Apple', 'picked!: Date; seeds!: Uint8Array;') });
  project.succeed(...GENERATE);
  project.write('tsconfig.json', tsconfig({ target: 'es2031', lib: ['es2031'], module: 'node30' }));
  project.succeed(...GENERATE, '--check');
  project.write('tsconfig.json', tsconfig({ target: 'es222' }));
  assert.match(project.fail(...GENERATE), /TS90900[^]*'--target' option must be/);

  project.remove('node_modules/typescript');
  project.write('node_modules/typescript/package.json', '{ "version": "7.1.0" }');
  project.write('base.json', tsconfig({ target: 'ES2026', lib: ['ES2026', 'dom', 'esnext.wishes'] }));
  const later = { module: 'wasm', moduleResolution: 'url', jsx: 'solid', declaration: 'lazy', wishes: 3 };
  for (const config of [
    tsconfig({ target: 'es2026', lib: undefined }),
    '{ "extends": "./base.json" }',
    tsconfig(later, { watchOptions: { watchFile: 'psychic', patience: 1 } }),
  ]) {
    project.write('tsconfig.json', config);
    project.succeed(...GENERATE, '--check');
  }
});

test.run();
